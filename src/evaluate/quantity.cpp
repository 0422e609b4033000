#include "evaluate/quantity.hpp"

#include "evaluate/evaluator.hpp"
#include "numbers/rounding.hpp"

namespace kzero::detail {
namespace {

Rounded shorten(const WrittenReal& x, long digits) {
  Rounded result{x.value, x.uncertainty()};
  if (result.radius.is_zero() || x.digits() <= digits) return result;
  const long place = x.value.exponent + 1 - digits;
  if (result.radius.exponent >= place) return result;
  // The digits dropped and the old radius are each less than a unit in the new last place.
  result.value.digits.resize(digits);
  result.radius = {.digits = "2", .exponent = place};
  return result;
}

RoundedValue shorten(const WrittenNumber& x, long digits) {
  RoundedValue result{shorten(x.real, digits), shorten(x.imag, digits)};
  if (result.imag->value.is_zero() && result.imag->radius.is_zero()) result.imag.reset();
  return result;
}

Rounded whole_number(const Integer& x) {
  if (x.is_zero()) return {};
  const std::string digits = abs(x).text();
  return {{x.sign() < 0, digits, std::ssize(digits) - 1}, {}};
}

Ball ball_around(const Rounded& x) {
  const Precision precision = bits_for_digits(std::ssize(x.value.digits)) + bound_precision;
  return to_ball(x.value, precision).widen(to_ball(x.radius, bound_precision).magnitude());
}

}  // namespace

Decimal WrittenReal::uncertainty() const {
  if (kind == Kind::rounded) return half_unit();
  if (kind != Kind::digits) return radius;
  return radius.is_zero() || radius.exponent < last_place ? unit() : radius;
}

std::vector<RoundedValue> approximate(const std::vector<Quantity>& quantities, long digits,
                                      Method method, const Job& job) {
  std::vector<Formula> expressions;
  for (const Quantity& quantity : quantities) {
    if (const auto* text = std::get_if<std::string>(&quantity)) expressions.emplace_back(*text);
  }
  const Evaluator evaluator(std::move(expressions), method);
  std::vector<RoundedValue> computed = evaluator.round(digits, job);

  std::vector<RoundedValue> values;
  long next = 0;
  for (const Quantity& quantity : quantities) {
    if (const auto* number = std::get_if<WrittenNumber>(&quantity)) {
      values.push_back(shorten(*number, digits));
      continue;
    }
    // Looking for an exact value can be slow, and only a whole number is worth keeping as one.
    RoundedValue& value = computed[next];
    const auto exact = value.real.value.exponent >= 0 ? evaluator.exact(next) : std::nullopt;
    if (exact && exact->is_integer()) value = {whole_number(exact->numerator()), {}};
    values.push_back(std::move(value));
    ++next;
  }
  return values;
}

bool rests_on_finite_part(const Quantity& quantity) {
  const auto* text = std::get_if<std::string>(&quantity);
  return text != nullptr && Evaluator(*text).rests_on_finite_part(0);
}

std::optional<long> shortest_long_decimal(std::string_view text) {
  std::optional<long> least;
  for (const long digits : Formula(text).decimal_lengths()) {
    if (digits >= least_inexact_digits) least = std::min(digits, least.value_or(digits));
  }
  return least;
}

ComplexBall to_ball(const RoundedValue& x) {
  return {ball_around(x.real), x.imag ? ball_around(*x.imag) : Ball()};
}

std::vector<ComplexBall> balls_of(const std::vector<RoundedValue>& values) {
  std::vector<ComplexBall> balls;
  balls.reserve(values.size());
  for (const RoundedValue& value : values) balls.push_back(to_ball(value));
  return balls;
}

}  // namespace kzero::detail
