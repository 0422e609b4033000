#include "jobs/fractions/reference.hpp"

namespace kzero::detail {
namespace {

constexpr Precision spare_bits = 128;

}  // namespace

Reference::Reference(const ContinuedFraction& fraction, Convergents walker, long last_index,
                     Precision expected_bits, Method method, const Job& job)
    : fraction_(&fraction), anchor_(std::move(walker)), precision_(expected_bits + spare_bits) {
  if (!fraction.tail && !fraction.limits.empty()) {
    evaluator_.emplace(fraction.limits.front(), method);
    if (const auto x = evaluator_->exact(0)) exact_ = {0, {x->numerator()}, x->denominator()};
    return;
  }
  // Twice as deep, a geometric fraction's own error no longer shows in the estimates.
  anchor_.advance_to(fraction.tail ? last_index : 2 * last_index + 32, job);
  while (anchor_.state()(0, 0).is_zero() && !anchor_.has_ended()) {
    anchor_.advance_to(anchor_.index() + 1);
  }
  if (fraction.tail) return;
  exact_ = {anchor_.index(), {anchor_.state()(1, 0)}, anchor_.state()(0, 0)};
  if (!anchor_.has_ended()) stand_in_ = anchor_.index();
}

Effort Reference::effort(const Convergent& x) const {
  // Neighbouring convergents differ by at least 1/(q q′), and one step sets how large q′ can be.
  long bits = x.q.bits() + x.p.front().bits();
  for (const Polynomial& a : fraction_->coefficients)
    bits += a(x.index + fraction_->order()).bits();
  const Precision allowed = evaluator_ ? evaluator_->effort(0, 1).last : 8 * spare_bits;
  return {precision_, std::max(precision_, 4 * bits + allowed)};
}

// With the state's rows Q and P, the limit is P·w/Q·w = P₀/Q₀ + Σ (Pᵢ Q₀ − P₀ Qᵢ) wᵢ/(Q₀ Q·w).
// The cancellation lies in the exact brackets, so a rough w gives the limit to many digits.
std::vector<ComplexBall> Reference::from_tail(Precision precision, const Job& job) const {
  const IntegerMatrix& state = anchor_.state();
  const long order = fraction_->order();
  std::vector<ComplexBall> limits(order - 1);
  refine({2 * spare_bits, 2 * (precision + spare_bits)}, [&](Precision rough) {
    const std::vector<Ball> w = fraction_->tail(anchor_.index(), rough, job);
    Ball denominator;
    for (long i = 0; i < order; ++i) denominator += w[i] * state(0, i);
    denominator *= state(0, 0);
    bool accurate = true;
    for (long row = 1; row < order; ++row) {
      Ball offset;
      for (long i = 1; i < order; ++i) {
        job.poll();
        offset += w[i] * (state(row, i) * state(0, 0) - state(row, 0) * state(0, i));
      }
      limits[row - 1] = Ball(state(row, 0), precision + 8) / state(0, 0) + offset / denominator;
      accurate &= limits[row - 1].accurate_bits() >= precision;
    }
    return accurate;
  });
  return limits;
}

const std::vector<ComplexBall>& Reference::enclose(Precision precision, const Job& job) {
  if (limits_.empty() || precision > precision_) {
    limits_ = evaluator_ ? evaluator_->enclose(precision, job) : from_tail(precision, job);
    precision_ = precision;
  }
  return limits_;
}

}  // namespace kzero::detail
