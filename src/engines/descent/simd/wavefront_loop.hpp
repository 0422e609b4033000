// The digits of one band of a wavefront.

namespace kzero::detail::HWY_NAMESPACE {

/// The rows run side by side, since each division waits on its own remainder. Each hands its digits
/// to the next in registers.
template <bool traces>
void run_band_ticks(const WavefrontPass& pass, const Band& band) {
  SimdVector fresh[band_rows];
  SimdVector carried[band_rows];
  Vector newest[band_rows + 1];
  Vector operands[band_rows + 1];
  LongDivision divisions[band_rows];
  KZERO_EACH(i, band_rows) {
    store(hn::Mul(load(band.rows[i].fresh), load(pass.in_use)), fresh[i]);
    store(hn::Mul(load(band.rows[i].carried), load(pass.in_use)), carried[i]);
    newest[i + 1] = operands[i + 1] = all(0);
    divisions[i] = {all(0), all(0)};
  }
  const Vector source_weight = load(pass.source_weight);
  const Divisor divisor{load(pass.pivot), load(pass.inverse), all(pass.base), all(1 / pass.base)};
  const Band own = band;  // which no store can alias
  const long last_lane = pass.steps - 1;
  for (long first = 0; first < own.ticks; first += band_visit) {
    const double* sources[band_rows];
    const double* old[band_rows];
    KZERO_EACH(i, band_rows) {
      sources[i] = own.rows[i].sources.at(first, tile_columns);
      old[i] = own.rows[i].old.at(first, 1);
      __builtin_prefetch(old[i] + fetched_ahead);
      fetch_to_write(own.rows[i].result + first + fetched_ahead);
    }
    const SimdVector* before = own.before.at(first, 1);
    KZERO_EACH(k, band_visit) {
      operands[0] = load(before[k]);
      KZERO_EACH(back, band_rows) {
        const long i = band_rows - 1 - back;
        // Two rows share a tile, and each fetches one of its lines.
        __builtin_prefetch(sources[i] + (k + 16) * tile_columns + i / 2 * (most_lanes - 1));
        const Vector source = hn::Mul(source_weight, load(sources[i] + k * tile_columns));
        const Vector terms = hn::MulAdd(load(carried[i]), moved_on(operands[i], old[i][k]),
                                        hn::MulAdd(load(fresh[i]), operands[i], source));
        operands[i + 1] = newest[i + 1];
        newest[i + 1] = divisions[i].next(terms, divisor);
        own.rows[i].result[first + k] = lane_of(newest[i + 1], last_lane);
        if constexpr (traces) store(newest[i + 1], own.trace[(first + k) * band_rows + i]);
      }
      store(newest[band_rows], own.after[first + k]);
    }
  }
}

inline void run_band(const WavefrontPass& pass, const Band& band) {
  band.trace != nullptr ? run_band_ticks<true>(pass, band) : run_band_ticks<false>(pass, band);
}

}  // namespace kzero::detail::HWY_NAMESPACE
