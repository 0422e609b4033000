#include "engines/descent/simd/multipliers.hpp"

#include <cmath>

#include "engines/descent/simd/digits.hpp"

namespace kzero::detail {
namespace {

std::optional<Linear> without_twos(const Integer& constant, const Integer& slope) {
  const auto twos = static_cast<long>(fmpz_val2(gcd(constant, slope).raw()));
  if (std::max(constant.bits(), slope.bits()) - twos > double_bits - narrowest_digit) return {};
  const auto odd = [&](const Integer& x) {
    return static_cast<double>(make<Integer>(fmpz_tdiv_q_2exp, x, twos).to_long());
  };
  return Linear{odd(constant), odd(slope), twos};
}

}  // namespace

double Multiplier::greatest(double top) const {
  return std::max(std::abs(at(0)), std::abs(at(top)));
}

double Multiplier::least(double top) const {
  if (at(0) * at(top) > 0) return std::min(std::abs(at(0)), std::abs(at(top)));
  return slope == 0 ? 0 : std::abs(std::remainder(constant, slope));
}

Multiplier Linear::scaled(long multiple, long scale) const {
  const double factor = multiple * two_to(std::clamp(twos - scale, -100L, 100L));
  return {constant * factor, slope * factor};
}

std::optional<std::vector<Linear>> linear_coefficients(const Stepper& stepper, Stretch stretch) {
  const System& system = stepper.system();
  if (!stepper.is_rational() || !stepper.is_real() || std::ssize(system.rows) != system.slots)
    return {};
  std::vector<Linear> coefficients;
  const long count = std::ssize(system.coefficients);
  for (long c = 0; c <= count; ++c) {
    const Integer last = c < count ? stepper.whole(c, stretch.low) : stepper.g();
    const auto linear =
        without_twos(last, c < count ? stepper.whole(c, stretch.low + 1) - last : 0);
    if (!linear) return {};
    coefficients.push_back(*linear);
  }
  return coefficients;
}

bool digits_fit(long width, double greatest_sum, double greatest_ratio) {
  return width >= narrowest_digit && greatest_sum + 4 < two_to(double_bits - width) &&
         8 * greatest_ratio < two_to(width);
}

}  // namespace kzero::detail
