#include "jobs/verify/wrong_digit.hpp"

#include <algorithm>

#include "numbers/rounding.hpp"

namespace kzero::detail {
namespace {

Decimal centre_to(const Ball& x, long digits) { return round_decimal(x.midpoint(), digits).value; }

long shared_digits(const Decimal& x, const Decimal& y) {
  if (x.negative != y.negative || x.exponent != y.exponent) return 0;
  return std::mismatch(x.digits.begin(), x.digits.end(), y.digits.begin(), y.digits.end()).first -
         x.digits.begin();
}

}  // namespace

long first_wrong_digit(const Ball& x, const Decimal& claimed) {
  if (x.contains_zero() || claimed.is_zero()) return 1;
  const long length = std::ssize(claimed.digits);
  const Decimal expansion = centre_to(x, length + 8);
  const Decimal error = centre_to(x - to_ball(claimed, x.precision()), 3);
  const long shared =
      std::max(shared_digits(claimed, expansion), shared_digits(claimed, centre_to(x, length)));
  const long by_size = error.is_zero() ? length : expansion.exponent - error.exponent;
  return std::min(std::max(shared + 1, by_size), length);
}

long digits_to_differ(const Ball& x, const Ball& y, long digits) {
  const Decimal gap = centre_to(x - y, 1);
  if (gap.is_zero() || x.contains_zero()) return digits;
  return std::max(digits, centre_to(x, 1).exponent - gap.exponent + 3);
}

}  // namespace kzero::detail
