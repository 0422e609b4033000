// Where a wrong claim goes wrong. This only describes a fault that is already proved.
#pragma once

#include "numbers/ball.hpp"
#include "numbers/decimal.hpp"

namespace kzero::detail {

/// The first digit at which `claimed` leaves both the expansion of x and its rounding. A carry is
/// not held against it: 0.2000 for 0.1997 is wrong from the third digit, not the first.
long first_wrong_digit(const Ball& x, const Decimal& claimed);

/// Digits enough to show that x and y differ, and at least `digits`.
long digits_to_differ(const Ball& x, const Ball& y, long digits);

}  // namespace kzero::detail
