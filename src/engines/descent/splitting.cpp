#include "engines/descent/splitting.hpp"

#include "engines/cost.hpp"
#include "engines/descent/blocks.hpp"
#include "engines/descent/diagonal.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Adds a column of the block, times `input`, to `sums`. This and the division by q are the
/// kernel's only rounding, and are ball arithmetic.
void add_column(std::vector<Ball>& sums, const Block& block, long column, const Ball& input) {
  const Ball rounded = input.at(sums.front().precision());
  for (long i = 0; i < std::ssize(sums); ++i) {
    // A zero keeps an input that is not finite from the slots that do not depend on it.
    const fmpz* entry = block.matrix.entry(i, column);
    if (fmpz_is_zero(entry) == 0)
      arb_addmul_fmpz(sums[i].raw(), rounded.raw(), entry, rounded.precision());
  }
}

/// Longer blocks cost more to build, and shorter ones more to apply.
long block_steps(double step_bits, Precision precision) {
  return std::max(static_cast<long>(precision / 3.0 / step_bits), 8L);
}

/// Entering a chain's diagonals and leaving them take plain steps, and a block must lie between.
bool can_split(const SystemShape& shape, const Rational& s, long steps) {
  if (shape.denominator.is_zero() || shape.carried == 0) return false;
  return shape.is_chain ? s.sign() > 0 && steps > shape.carried + 1 : steps > 1;
}

/// Takes the carried slots of x down the stretch, and calls `after` with each index reached.
void apply_blocks(const Stepper& stepper, Stretch stretch, double step_bits,
                  const PrecisionSchedule& precisions, std::vector<Ball>& x, const Job& job,
                  const std::function<void(long)>& after) {
  const Blocks blocks(stepper, job);
  const std::vector<long>& carried = blocks.carried();
  const long m = std::ssize(carried);
  const auto precision_at = [&](long i) { return precisions.at(stepper.approximate_s(i)); };
  std::vector<long> cuts{stretch.high};
  while (cuts.back() > stretch.low)
    cuts.push_back(
        std::max(cuts.back() - block_steps(step_bits, precision_at(cuts.back())), stretch.low));

  parallel_in_order(std::ssize(cuts) - 1, [&](long b) {
    Block block = blocks.of({cuts[b], cuts[b + 1]});
    std::vector<Ball> sums(m, Ball(0, precision_at(cuts[b + 1])));
    const std::vector<Ball>& sources = stepper.boundary().real;
    for (long j = 0; j < std::ssize(sources); ++j) add_column(sums, block, m + j, sources[j]);
    return [&, b, block = std::move(block), sums = std::move(sums)]() mutable {
      for (long j = 0; j < m; ++j) add_column(sums, block, j, x[carried[j]]);
      for (long j = 0; j < m; ++j) x[carried[j]] = sums[j] / block.q;
      after(cuts[b + 1]);
      job.advance(static_cast<double>(cuts[b] - cuts[b + 1]) / stretch.steps());
    };
  });
}

}  // namespace

double splitting_seconds(const SystemShape& shape, const Rational& s, long steps,
                         Precision precision) {
  if (!can_split(shape, s, steps)) return HUGE_VAL;
  const double step_bits = block_step_bits(shape, s + shape.stride * steps);
  const double typical = 0.7 * precision;  // as the precision schedule leaves it
  const long length = std::min(block_steps(step_bits, static_cast<Precision>(typical)), steps);
  const double m = shape.carried;
  const double to_apply = m * (m + shape.sources + 2) * typical / (length * step_bits) *
                          product_seconds(length * step_bits);
  return (block_seconds(shape, step_bits, length) + to_apply) * steps / length;
}

double splitting_speedup() { return std::pow(std::min(thread_count(), 16L), 0.6); }

bool descend_by_splitting(const Stepper& stepper, Stretch stretch,
                          const PrecisionSchedule& precisions, std::vector<Ball>& x, const Job& job,
                          const Checkpoint& checkpoint) {
  if (!stepper.is_rational()) return false;
  const SystemShape shape = shape_of(stepper.system(), stepper.boundary());
  if (!can_split(shape, stepper.s(stretch.low), stretch.steps())) return false;
  const double step_bits = block_step_bits(shape, stepper.s(stretch.high));

  if (!shape.is_chain) {
    // A block sets only the carried slots, so the last step is a plain one.
    apply_blocks(stepper, {stretch.high, stretch.low + 1}, step_bits, precisions, x, job,
                 [&](long i) {
                   if (checkpoint.is_due()) checkpoint.save(x, i - stretch.low);
                 });
    stepper.step(stretch.low, x, precisions.full());
    return true;
  }
  const System system = on_diagonals(stepper.system());
  const Stepper diagonals(system, stepper.boundary(), stepper.origin(), precisions.full());
  std::vector<Ball> diagonal = enter_diagonal(stepper, stretch.high, x, precisions.full());
  apply_blocks(diagonals, {stretch.high - 1 - shape.carried, stretch.low}, step_bits, precisions,
               diagonal, job, [&](long i) {
                 if (checkpoint.is_due())
                   checkpoint.save(leave_diagonal(stepper, i, diagonal, precisions.full()),
                                   i - stretch.low);
               });
  x = leave_diagonal(stepper, stretch.low, diagonal, precisions.full());
  return true;
}

}  // namespace kzero::detail
