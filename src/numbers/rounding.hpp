// Correct rounding: to the nearest decimal of so many significant digits, ties to even.
#pragma once

#include "numbers/ball.hpp"
#include "numbers/complex_ball.hpp"
#include "numbers/decimal.hpp"

namespace kzero::detail {

/// The rounding that every point of x shares. If there is none, the result is an undecided
/// enclosure of x with at most `digits` digits.
/// Throws a ResourceError if x is not finite or its decimal exponent passes ±10¹⁸.
Rounded round_decimal(const Ball& x, long digits);

/// Always decided, exact ties included.
Rounded round_decimal(const Rational& x, long digits);

/// The result has an imaginary part unless z is exactly real.
RoundedValue round_decimal(const ComplexBall& z, long digits);

/// A decimal of `digits` digits that is at least `bound`, which must be finite.
Decimal round_up(const Bound& bound, long digits);

/// A ball that contains x.
Ball to_ball(const Decimal& x, Precision precision);

/// Exact, and so as long as x's exponent is large.
Rational to_rational(const Decimal& x);

// The leading digits of a number's decimal expansion, with no rounding.

/// The first `digits` significant digits that every point of x shares, if there are such.
std::optional<Decimal> truncate_decimal(const Ball& x, long digits);

/// An expansion that ends goes on with zeros.
Decimal truncate_decimal(const Rational& x, long digits);

}  // namespace kzero::detail
