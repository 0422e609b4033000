#include "jobs/fractions/fraction.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Column i of the state at m holds the part of u(m + i) that the terms up to u(m − 1) contribute.
StepMatrix step_after(const ContinuedFraction* fraction, long m) {
  const bool opens = m == -1 && fraction->opening;
  StepMatrix step;
  step.entries.reserve(2 * fraction->order());
  for (long i = 0; i < fraction->order(); ++i) {
    step.entries.push_back({0, i, opens ? Integer(i) : fraction->coefficients[i](m + 1 + i)});
    if (i > 0) step.entries.push_back({i, i - 1, 1});
  }
  return step;
}

Rational opening_term(std::string_view text, const std::string& name, const Rational& otherwise) {
  if (text.empty()) return otherwise;
  if (const auto value = is_expression(text) ? Evaluator(text).exact(0) : std::nullopt)
    return *value;
  throw InputError(name + " must be a whole number or a fraction, not '" + excerpt(text) + "'");
}

}  // namespace

ContinuedFraction continued_fraction(Polynomial a, Polynomial b, const std::string& limit) {
  ContinuedFraction result{{std::move(a), std::move(b)}, IntegerMatrix(2, 2)};
  result.start.set(0, 1, 1);
  result.start.set(1, 0, 1);
  if (!limit.empty()) result.limits = {limit};
  return result;
}

// The fraction is a0 + b1·y, where y is that with a(0) = 0 and b(1) = 1. The steps follow y, and
// the start holds the linear map.
void set_opening(ContinuedFraction& fraction, std::string_view a0, std::string_view b1) {
  if (a0.empty() && b1.empty()) return;
  const ContinuedFraction::Opening opening{opening_term(a0, "a0", fraction.a(0)),
                                           opening_term(b1, "b1", fraction.b(1))};
  const Integer denominator = opening.a0.denominator() * opening.b1.denominator();
  fraction.start.set(0, 1, denominator);
  fraction.start.set(1, 0, (opening.b1 * denominator).numerator());
  fraction.start.set(1, 1, (opening.a0 * denominator).numerator());
  fraction.opening = opening;
}

Convergents::Convergents(const ContinuedFraction& fraction)
    : fraction_(&fraction), runner_(std::bind_front(step_after, &fraction), fraction.start, -1) {}

void Convergents::advance_to(long index, const Job& job) {
  long reached = index_;
  while (!ended_ && reached < index) {
    job.poll();
    ++reached;
    ended_ = fraction_->order() == 2 && fraction_->b(reached + 1).is_zero();
  }
  runner_.advance(reached - index_, job);
  index_ = index;
}

Convergent Convergents::reduced() {
  const long order = fraction_->order();
  Integer common;
  for (long row = 0; row < order; ++row) common = gcd(common, state()(row, 0));
  // The state is invertible until the fraction ends, so its first column is not zero.
  const int sign = state()(state()(0, 0).is_zero() ? 1 : 0, 0).sign();
  const Integer divisor = sign < 0 ? -common : common;
  Convergent result{index_, {}, exact_quotient(state()(0, 0), divisor)};
  for (long row = 1; row < order; ++row)
    result.p.push_back(exact_quotient(state()(row, 0), divisor));

  for (long row = 0; row < order; ++row) {
    for (long i = 1; i < order; ++i) common = gcd(common, state()(row, i));
  }
  runner_.divide_numerators(common);
  return result;
}

}  // namespace kzero::detail
