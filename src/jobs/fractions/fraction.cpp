#include "jobs/fractions/fraction.hpp"

#include <array>

#include "expression/evaluate.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long steps_per_leaf = 32;
constexpr long steps_worth_a_thread = 2048;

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

// Column i holds the part of u(index + i) that the terms up to u(index − 1) contribute.
void Convergents::step(IntegerMatrix& matrix, long index) const {
  const long order = fraction_->order();
  std::vector<Integer> factors(order);
  for (long i = 0; i < order; ++i) factors[i] = fraction_->coefficients[i](index + i);
  if (index == 0 && fraction_->opening) factors = {0, 1};
  for (long row = 0; row < order; ++row) {
    const Integer latest = matrix(row, 0);
    for (long i = 0; i < order; ++i) {
      fmpz_mul(matrix.entry(row, i), latest.raw(), factors[i].raw());
      if (i + 1 < order)
        fmpz_add(matrix.entry(row, i), matrix.entry(row, i), matrix.entry(row, i + 1));
    }
  }
}

IntegerMatrix Convergents::product(long first, long count, const Job& job) const {
  if (count <= steps_per_leaf) {
    IntegerMatrix result(fraction_->order(), fraction_->order());
    fmpz_mat_one(result.raw());
    for (long i = 0; i < count; ++i) {
      step(result, first + i);
      job.advance(1.0 / count);
    }
    return result;
  }
  std::array<IntegerMatrix, 2> halves;
  const auto half = [&](long i) {
    halves.at(i) = product(first + i * (count / 2), (count + i) / 2, job.part(0.4));
  };
  if (count >= steps_worth_a_thread) {
    parallel_for(2, half);
  } else {
    half(0);
    half(1);
  }
  job.advance(0.2);
  return halves[0] * halves[1];
}

void Convergents::advance_to(long index, const Job& job) {
  long reached = index_;
  while (!ended_ && reached < index) {
    job.poll();
    ++reached;
    ended_ = fraction_->order() == 2 && fraction_->b(reached + 1).is_zero();
  }
  const long count = reached - index_;
  if (count > steps_per_leaf) {
    state_ = state_ * product(index_ + 1, count, job);
  } else {
    for (long i = 1; i <= count; ++i) {
      step(state_, index_ + i);
      job.advance(1.0 / count);
    }
  }
  index_ = index;
}

Convergent Convergents::reduced() {
  const long order = fraction_->order();
  Integer common;
  for (long row = 0; row < order; ++row) common = gcd(common, state_(row, 0));
  // The state is invertible until the fraction ends, so its first column is not zero.
  const int sign = state_(state_(0, 0).is_zero() ? 1 : 0, 0).sign();
  const Integer divisor = sign < 0 ? -common : common;
  Convergent result{index_, {}, exact_quotient(state_(0, 0), divisor)};
  for (long row = 1; row < order; ++row)
    result.p.push_back(exact_quotient(state_(row, 0), divisor));

  for (long row = 0; row < order; ++row) {
    for (long i = 1; i < order; ++i) common = gcd(common, state_(row, i));
  }
  fmpz_mat_scalar_divexact_fmpz(state_.raw(), state_.raw(), common.raw());
  return result;
}

}  // namespace kzero::detail
