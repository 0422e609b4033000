// The digits of the skewed schedule.

namespace kzero::detail::HWY_NAMESPACE {

/// The right side of a row at the ticks of the pass's next visit.
template <long ticks>
HWY_INLINE void add_terms(Vector (&sums)[ticks], const SkewRow& row, const SkewPass& pass) {
  const long t = pass.tick;
  const SkewTerm* term = row.source;
  if (term != row.fresh) {
    const Vector weight = load(term->weight);
    const double* stored = term->stored.at(t, 1);
    SimdVector* const history = term->history;
    __builtin_prefetch(stored + fetched_ahead);
    KZERO_EACH(k, ticks) {
      // Each lane takes the digit that the lane before had, `skew` ticks ago.
      SimdVector& digits = history[(t + k) & (pass.skew - 1)];
      const Vector source = moved_on(load(digits), stored[k]);
      store(source, digits);
      sums[k] = hn::Mul(weight, source);
    }
    ++term;
  } else {
    KZERO_EACH(k, ticks) sums[k] = all(0);
  }
  for (; term != row.carried; ++term) {
    const Vector weight = load(term->weight);
    const SimdVector* history = term->history + pass.phase;
    KZERO_EACH(k, ticks) sums[k] = hn::MulAdd(weight, load(history[k]), sums[k]);
  }
  for (; term != row.terms_end; ++term) {
    const Vector weight = load(term->weight);
    const SimdVector* history = term->history + pass.phase;
    const double* stored = term->stored.at(t, 1);
    __builtin_prefetch(stored + fetched_ahead);
    KZERO_EACH(k, ticks)
    sums[k] = hn::MulAdd(weight, moved_on(load(history[k]), stored[k]), sums[k]);
  }
}

template <long ticks>
HWY_INLINE void give_out(const Vector (&digits)[ticks], const SkewRow& row, long phase,
                         long oldest) {
  SimdVector* const history = row.history + phase;
  KZERO_EACH(k, ticks) store(digits[k], history[oldest + k]);
  if (phase < oldest) return;
  KZERO_EACH(k, ticks) store(digits[k], history[k - oldest]);
}

template <long ticks>
HWY_INLINE void visit(SkewRow& row, const SkewPass& pass, double inverse_base) {
  Vector x[ticks];
  add_terms(x, row, pass);
  const Divisor divisor{load(row.pivot), load(row.inverse), all(pass.base), all(inverse_base)};
  LongDivision division{load(row.rest), load(row.pending)};
  KZERO_EACH(k, ticks) x[k] = division.next(x[k], divisor);
  store(division.rest, row.rest);
  store(division.pending, row.pending);
  give_out(x, row, pass.phase, pass.oldest);
  double* const result = row.result + (pass.tick - row.start);
  fetch_to_write(result + fetched_ahead);
  KZERO_EACH(k, ticks) result[k] = lane_of(x[k], pass.steps - 1);
  if (HWY_UNLIKELY(row.trace != nullptr)) {
    KZERO_EACH(k, ticks) store(x[k], row.trace[pass.tick + k - row.start]);
  }
}

/// Lets the rows begin and end whose time it is.
HWY_INLINE void change_rows(SkewPass& pass) {
  for (; pass.waiting != pass.rows_end && (*pass.waiting)->start == pass.tick; ++pass.waiting)
    pass.next_end = std::min(pass.next_end, (*pass.waiting)->end);
  if (pass.tick != pass.next_end) return;
  pass.next_end = never;
  for (SkewRow** row = pass.running; row != pass.waiting; ++row) {
    if ((*row)->end == pass.tick) {
      std::swap(*row, *pass.running++);
    } else {
      pass.next_end = std::min(pass.next_end, (*row)->end);
    }
  }
}

/// No row reads a digit that is younger than a visit, so the order of the running rows is free, and
/// the processor overlaps their divisions.
template <long ticks>
void run_visits(SkewPass& shared, long until) {
  SkewPass pass = shared;  // which no store can alias
  const long round = 2 * pass.oldest;
  const double unit = 1 / pass.base;
  Vector zeros[ticks];
  KZERO_EACH(k, ticks) zeros[k] = hn::Zero(Tag());
  while (pass.tick < until) {
    change_rows(pass);
    SkewRow** row = pass.draining;
    for (; row != pass.running; ++row) give_out(zeros, **row, pass.phase, pass.oldest);
    for (; row != pass.waiting; ++row) visit<ticks>(**row, pass, unit);
    pass.tick += ticks;
    pass.phase = pass.phase + ticks < round ? pass.phase + ticks : 0;
    while (pass.draining != pass.running && pass.tick >= (*pass.draining)->end + round)
      ++pass.draining;
    if (pass.draining == pass.waiting)
      pass.tick = pass.waiting == pass.rows_end ? never : (*pass.waiting)->start;
  }
  shared = pass;
}

inline void run_skewed(SkewPass& pass, long until) {
  if (pass.visit == short_visit) return run_visits<short_visit>(pass, until);
  run_visits<long_visit>(pass, until);
}

}  // namespace kzero::detail::HWY_NAMESPACE
