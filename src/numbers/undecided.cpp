#include "numbers/undecided.hpp"

#include <cmath>
#include <numbers>

#include "kzero/errors.hpp"
#include "numbers/estimate.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A tie is shown as its even neighbour, with a little more than half a unit.
Rounded standard_tie(const Ball& x, long digits) {
  const Ball step = abs(x.midpoint()) / pow(Ball(10, x.precision()), digits + 2);
  Rounded result = round_decimal(x.midpoint() - step, digits);
  if ((result.value.digits.back() - '0') % 2 == 1)
    result = round_decimal(x.midpoint() + step, digits);
  return {result.value, {.digits = "51", .exponent = result.value.last_place() - 1}, false};
}

/// Widens each undecided part, and returns by how many bits the worst of them is too wide for that.
double widen_to_standard(RoundedValue& value, const ComplexBall& z, long digits, Precision last) {
  constexpr long spare_digits = 15;
  const RoundedValue own = value;
  double excess = 0;
  const auto widen = [&](Rounded& part, const Ball& x, const std::optional<Rounded>& other) {
    if (part.decided) return;
    const long scale = other && other->decided ? other->value.exponent : 0;
    const long places = static_cast<long>(last * std::log10(2.0)) - spare_digits;
    const Rounded standard = x.contains_zero()
                                 ? Rounded{{}, {.digits = "1", .exponent = scale - places}, false}
                                 : standard_tie(x, digits);
    const Ball offset =
        abs(x - to_ball(standard.value, x.precision())) / to_ball(standard.radius, bound_precision);
    if ((1 - offset).is_positive()) {
      part = standard;
    } else {
      excess = std::max({excess, approximate_log(offset.magnitude()) * std::numbers::log2e, 1.0});
    }
  };
  widen(value.real, z.real(), own.imag);
  if (value.imag) widen(*value.imag, z.imag(), own.real);
  return excess;
}

}  // namespace

RoundedValue standard_enclosure(const ComplexBall& z, long digits, Precision last,
                                const std::function<ComplexBall(Precision)>& again) {
  RoundedValue value = round_decimal(z, digits);
  const double excess = widen_to_standard(value, z, digits, last);
  if (excess == 0 || !again || excess > last + 4096) return value;
  const ComplexBall better = again(last + std::lround(excess) + bound_precision);
  if (!better.is_finite()) return value;
  value = round_decimal(better, digits);
  widen_to_standard(value, better, digits, last);
  return value;
}

bool meets_aim(const RoundedValue& value, long digits) {
  const auto is_narrow = [&](const Rounded& x, const Decimal& other) {
    const long first = x.value.is_zero() ? std::max(other.exponent, 0L) - 1 : x.value.exponent;
    return x.decided || x.radius.exponent <= first - digits;
  };
  const Rounded imag = value.imag.value_or(Rounded());
  return is_narrow(value.real, imag.value) && is_narrow(imag, value.real.value);
}

void require_aim(const std::string& name, const RoundedValue& value, long digits,
                 const std::string& remedy) {
  if (meets_aim(value, digits)) return;
  const auto shown = [](const Rounded& x) {
    return excerpt(x.value.text()) + " +/- " + x.radius.scientific();
  };
  throw ResourceError("'" + excerpt(name) + "' was not found to " + counted(digits, "digit") +
                      ", but only enclosed in " + shown(value.real) +
                      (value.imag ? ", with the imaginary part " + shown(*value.imag) : "") +
                      "; write it so that less cancels, or " + remedy +
                      " to work with more digits");
}

}  // namespace kzero::detail
