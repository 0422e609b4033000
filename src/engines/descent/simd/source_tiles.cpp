#include "engines/descent/simd/source_tiles.hpp"

namespace kzero::detail {

static_assert(Digits::margin >= band_visit);

std::optional<SourceTiles> SourceTiles::of(const Stepper& chain, long width, long rows) {
  const std::vector<System::Row>& own = chain.system().rows;
  // A tile's columns are its own rows and those of the tile of its parity before.
  std::vector<Digits> recent(2 * tile_columns);
  const Digits none;
  std::vector<const Digits*> columns(tile_columns - 1);
  SourceTiles result;
  for (long first = 0; first < rows; first += 2 * most_lanes) {
    const auto has_source = [&](long r) {
      return 0 <= r && r < std::ssize(own) && own[r].source != System::no_source;
    };
    for (long r = first; r < first + 2 * most_lanes; ++r) {
      if (has_source(r)) recent[r % recent.size()].set(chain.boundary().real[own[r].source], width);
    }
    for (const long parity : {0, 1}) {
      for (long c = 0; c < std::ssize(columns); ++c) {
        const long r = first + parity + 2 * (most_lanes - 1 - c);
        columns[c] = has_source(r) ? &recent[r % recent.size()] : &none;
      }
      if (!result.add(columns)) return {};
    }
  }
  return result;
}

bool SourceTiles::add(const std::vector<const Digits*>& columns) {
  long first = never;
  long end = -never;
  long longest = 0;
  for (const Digits* column : columns) {
    if (column->count() <= 0) continue;
    first = std::min(first, column->first + Digits::margin);
    end = std::max(end, column->first + Digits::margin + column->count());
    longest = std::max(longest, column->count());
  }
  if (longest == 0) first = end = 0;
  if (end - first > 2 * longest + 1000) return false;
  Tile& tile = tiles_.emplace_back(
      Tile{std::vector<double>((end - first + 2 * band_visit) * tile_columns), first - band_visit});
  for (long c = 0; c < std::ssize(columns); ++c) {
    const Digits& column = *columns[c];
    for (long i = Digits::margin; i < Digits::margin + column.count(); ++i)
      tile.digits[(column.first + i - tile.first) * tile_columns + c] = column.padded[i];
  }
  return true;
}

DigitStream<double> SourceTiles::stream(long v, long place) const {
  const Tile& tile = tiles_[v / (2 * most_lanes) * 2 + v % 2];
  return {tile.digits.data() + most_lanes - 1 - v / 2 % most_lanes, place - tile.first,
          tile.digits.size() / tile_columns - band_visit};
}

}  // namespace kzero::detail
