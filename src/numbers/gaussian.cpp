#include "numbers/gaussian.hpp"

#include "kzero/errors.hpp"

namespace kzero::detail {
namespace {

std::optional<Integer> exact_root(const Integer& x, const Integer& degree) {
  if (x <= 1) return x;
  if (degree > x.bits()) return {};
  const auto root = make<Integer>(fmpz_root, x, degree.to_long());
  return pow(root, degree.to_long()) == x ? std::optional(root) : std::nullopt;
}

std::optional<Gaussian> exact_root(const Gaussian& z, const Integer& degree) {
  if (degree == 1) return z;
  const bool negative = z.real.sign() < 0;
  if (!z.imag.is_zero() || (negative && degree != 2)) return {};
  const auto numerator = exact_root(abs(z.real.numerator()), degree);
  const auto denominator = exact_root(z.real.denominator(), degree);
  if (!numerator || !denominator) return {};
  const Rational root(*numerator, *denominator);
  return negative ? Gaussian{0, root} : Gaussian{root};
}

Gaussian whole_power(const Gaussian& z, long exponent) {
  if (z.imag.is_zero()) return {pow(z.real, exponent)};
  if (exponent < 0) return whole_power(z.inverse(), -exponent);
  return exponent == 0 ? Gaussian{1} : power_by_squaring(z, exponent);
}

}  // namespace

std::optional<long> Gaussian::whole() const {
  if (!is_integer() || !real.numerator().fits_long()) return {};
  return real.numerator().to_long();
}

long Gaussian::bits() const {
  const auto height = [](const Rational& x) {
    return x.is_zero() ? 0 : static_cast<long>(fmpq_height_bits(x.raw()));
  };
  return height(real) + height(imag);
}

ComplexBall Gaussian::enclose(Precision precision) const {
  const auto part = [&](const Rational& x) {
    return x.is_integer() ? Ball(x.numerator(), precision) : Ball(x, precision);
  };
  return {part(real), part(imag)};
}

Gaussian Gaussian::inverse() const {
  if (imag.is_zero()) return {real.inverse()};
  const Rational norm = real * real + imag * imag;
  return {real / norm, -imag / norm};
}

std::optional<Gaussian> exact_power(const Gaussian& base, const Gaussian& exponent, long room) {
  if (exponent.is_zero()) return Gaussian{1};
  if (base.is_zero()) {
    if (exponent.real.sign() <= 0) throw InputError("division by zero");
    return base;
  }
  if (!exponent.imag.is_zero()) return {};
  const auto root = exact_root(base, exponent.real.denominator());
  if (!root) return {};
  const Integer power = exponent.real.numerator();
  const bool unit = root->bits() == 1;  // ±1 or ±i
  if (unit) return whole_power(*root, static_cast<long>(fmpz_fdiv_ui(power.raw(), 4)));
  if (abs(power) > room / root->bits()) return {};
  return whole_power(*root, power.to_long());
}

}  // namespace kzero::detail
