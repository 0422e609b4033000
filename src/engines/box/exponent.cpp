#include "engines/box/exponent.hpp"

#include <cmath>

#include "engines/box/bounds.hpp"

namespace kzero::detail::box {

Exponent::Exponent(const Constant& s, Precision precision) {
  if (s.is_exact()) {
    const Integer common = lcm(s.exact().real.denominator(), s.exact().imag.denominator());
    numerator_ = {Ball((-s.exact().real * common).numerator(), precision),
                  Ball((-s.exact().imag * common).numerator(), precision)};
    denominator_ *= common;
    if (s.is_rational()) rational_ = -s.exact().real / 2;
  } else {
    numerator_ = -s.enclose(precision).at(precision);
  }
  k_ = std::max(0L, std::lround(-coarse_real().approximate()));
}

Ball Exponent::coarse_real() const { return numerator_.real().at(coarse_precision) / denominator_; }
Ball Exponent::coarse_imag() const { return numerator_.imag().at(coarse_precision) / denominator_; }

ComplexBall Exponent::box_integral(const ComplexBall& deflated) const {
  // 1/((σ + k) Γ(σ)) = (−1)ᵏ (1 − σ − k)ₖ / Γ(σ + k + 1). Arb takes a long rising factorial as a
  // quotient of Gamma values, so (σ)ₖ itself would meet their poles.
  const Precision precision = numerator_.precision();
  const ComplexBall shifted_gamma =
      rational_ ? Ball::of(arb_gamma_fmpq, precision, *rational_ + (k_ + 1)) : gamma(plus(k_ + 1));
  const auto rising = ComplexBall::of(acb_rising_ui, precision, -plus(k_ - 1), k_);
  const ComplexBall value = deflated * (k_ % 2 == 0 ? rising : -rising) / shifted_gamma;
  return numerator_.is_real() ? as_real(value) : value;
}

}  // namespace kzero::detail::box
