// Numbers as people give them: an expression, or a decimal that is only so accurate.
#pragma once

#include <variant>
#include <vector>

#include "kzero/method.hpp"
#include "numbers/complex_ball.hpp"
#include "numbers/decimal.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// Shorter decimals, such as 0.125, are more likely meant exactly than rounded.
inline constexpr long least_inexact_digits = 6;

/// A decimal, and what its writer meant by it.
struct WrittenReal {
  enum class Kind {
    exact,      ///< a whole number
    digits,     ///< rounded or truncated at `last_place`, or else within `radius`
    rounded,    ///< correctly rounded, as in kzero's tables
    enclosure,  ///< within `radius`
  };

  Kind kind = Kind::exact;
  Decimal value;
  long last_place = 0;  ///< the power of ten of the last digit, which a zero has too
  Decimal radius;

  long digits() const { return std::ssize(value.digits); }
  /// One unit in the last place.
  Decimal unit() const { return {.digits = "1", .exponent = last_place}; }
  Decimal half_unit() const { return {.digits = "5", .exponent = last_place - 1}; }
  /// The farthest that the number meant can be from `value`.
  Decimal uncertainty() const;
};

struct WrittenNumber {
  WrittenReal real;
  WrittenReal imag;

  long digits() const { return std::max(real.digits(), imag.digits()); }
  bool is_exact() const {
    return real.kind == WrittenReal::Kind::exact && imag.kind == WrittenReal::Kind::exact;
  }
};

/// The text of an expression, or a number.
using Quantity = std::variant<std::string, WrittenNumber>;

/// Each quantity to at most `digits` digits: expressions correctly rounded, and decimals as they
/// were written. A whole number keeps all its digits and has radius zero.
std::vector<RoundedValue> approximate(const std::vector<Quantity>& quantities, long digits,
                                      Method method, const Job& job);

/// Whether it holds an integral whose convergence is not proved.
bool rests_on_finite_part(const Quantity& quantity);

/// The digits of an expression's shortest decimal that may be a rounded one. It counts as exact.
std::optional<long> shortest_long_decimal(std::string_view text);

/// A ball that contains all that x allows.
ComplexBall to_ball(const RoundedValue& x);
std::vector<ComplexBall> balls_of(const std::vector<RoundedValue>& values);

}  // namespace kzero::detail
