#include "families/shards.hpp"

#include <cmath>
#include <numeric>

#include "families/row_blocks.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// A forecast cut to 12 bits. Then the last bits of a machine's logarithms hardly ever matter, and
/// its product with a count is exact.
double coarse_seconds(double seconds) {
  int exponent = 0;
  const double mantissa = std::frexp(std::min(seconds, 1e30), &exponent);
  return std::ldexp(std::round(std::ldexp(mantissa, 12)), exponent - 12);
}

/// The running total of a rate that is constant in pieces.
class RunningCost {
 public:
  /// From `first` on, each unit costs `rate`. Call it with increasing `first`, starting at 0.
  void set_rate(long first, double rate) {
    pieces_.push_back({first, coarse_seconds(rate), pieces_.empty() ? 0 : before(first)});
  }

  double before(long end) const {
    const RateStep& piece = *std::prev(std::partition_point(
        pieces_.begin(), pieces_.end(), [&](const RateStep& p) { return p.first <= end; }));
    return piece.total + piece.rate * (end - piece.first);
  }

 private:
  struct RateStep {
    long first;
    double rate;
    double total;
  };
  std::vector<RateStep> pieces_;
};

/// The time of any span: a cost for each row, and one for each block that it touches. The latter is
/// the work that a block's rows share, such as a run-up, and a cut through the block doubles it.
class SpanForecast {
 public:
  SpanForecast(const TableRequest& request, const Job& job)
      : request_(request),
        planner_(request.planner(job)),
        blocks_(request, {0, request.grid.size()}) {
    const long samples =
        std::min(blocks_.size(), std::clamp(200'000 / blocks_[0].count, 24L, 256L));
    for (long i = 0; i < samples; ++i) {
      const long first = i * blocks_.size() / samples;
      const long count = (i + 1) * blocks_.size() / samples - first;
      // An even stride could fall in step with an axis, and meet only one of its values.
      constexpr long golden = 40'503;  // 2¹⁶/φ
      const long offset = (i * golden + 32'768) % 65'536 * count / 65'536;
      sample(first, blocks_[first + offset], count == 1, std::max(64 / samples, 2L));
    }
  }

  double seconds(long first, long end) const {
    return rows_.before(end) - rows_.before(first) + shared_.before(blocks_.holding(end - 1) + 1) -
           shared_.before(blocks_.holding(first));
  }

 private:
  /// Lets `block` stand for those from `first` on. What its slices cost apart, beyond what they
  /// cost together, is the shared work.
  void sample(long first, RowSpan block, bool is_alone, long slices) {
    slices = std::min(slices, block.count);
    const auto slice = [&](long i) {
      const long start = i * block.count / slices;
      return RowSpan{block.first + start, (i + 1) * block.count / slices - start};
    };
    const auto cost = [&](RowSpan span) {
      return std::min(BlockPlan(request_, planner_, span).cost.seconds, 1e30);
    };
    std::vector<double> apart(slices);
    for (long i = 0; i < slices; ++i) apart[i] = cost(slice(i));
    const double total = std::accumulate(apart.begin(), apart.end(), 0.0);
    const double shared = slices == 1 ? 0
                                      : std::clamp((total - cost(block)) / (slices - 1), 0.0,
                                                   std::ranges::min(apart));
    shared_.set_rate(first, shared);
    const auto set_rate = [&](long row, double seconds, long rows) {
      rows_.set_rate(row, std::max(seconds / rows, timing::table_row(request_.digits)));
    };
    if (!is_alone) return set_rate(blocks_[first].first, total - slices * shared, block.count);
    for (long i = 0; i < slices; ++i) set_rate(slice(i).first, apart[i] - shared, slice(i).count);
  }

  const TableRequest& request_;
  TablePlanner planner_;
  RowBlocks blocks_;
  RunningCost rows_;
  RunningCost shared_;  ///< by block
};

/// Each span but the last takes the rows that fit in `limit`, or one row, and leaves one for each
/// later span. The last takes the rest.
std::vector<RowSpan> fill_shards(const SpanForecast& forecast, long rows, long count,
                                 double limit) {
  std::vector<RowSpan> spans;
  long first = 0;
  for (long later = count - 1; later > 0; --later) {
    long end = first + 1;
    for (long most = rows - later; end < most;) {
      const long middle = (end + most + 1) / 2;
      if (forecast.seconds(first, middle) <= limit) {
        end = middle;
      } else {
        most = middle - 1;
      }
    }
    spans.push_back({first, end - first});
    first = end;
  }
  spans.push_back({first, rows - first});
  return spans;
}

}  // namespace

std::vector<RowSpan> cut_shards(const TableRequest& request, long count, const Job& job) {
  const long rows = request.grid.size();
  const long filled = std::min(count, rows);
  if (count == 1) return {{0, rows}};
  TableRequest neutral = request;
  neutral.method = Method::automatic;
  std::vector<RowSpan> spans;
  with_threads(1, [&] {  // the engines' forecasts consult the number of threads
    const SpanForecast forecast(neutral, job);
    double low = 0;
    double high = forecast.seconds(0, rows);
    while (high - low > high * 1e-6) {
      const double limit = (low + high) / 2;
      const RowSpan last = fill_shards(forecast, rows, filled, limit).back();
      (forecast.seconds(last.first, rows) <= limit ? high : low) = limit;
    }
    spans = fill_shards(forecast, rows, filled, high);
  });
  spans.resize(count, {rows, 0});
  return spans;
}

}  // namespace kzero::detail
