#include "engines/path/bounds.hpp"

#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

/// Σ |pⱼ|ρʲ/j over j ≥ first ≥ 1.
Bound integrated_norm(const ComplexPolynomial& p, long first, const Bound& rho) {
  Bound sum;
  auto power = make<Bound>(mag_pow_ui, rho, static_cast<ulong>(first));
  for (long j = first; j < p.length(); ++j, power = power * rho)
    sum = sum + make<Bound>(mag_div_ui, p[j].magnitude() * power, static_cast<ulong>(j));
  return sum;
}

}  // namespace

Bound reciprocal_bound(const DifferentialEquation& equation, const Disc& disc, const Bound& rho) {
  const ComplexBall step = disc.step(bound_precision);
  const Ball reach = ball_of_bound(step.magnitude() * rho);
  // Enough bits to place the centre within a small part of the step.
  const double size = approximate_log(disc.centre.enclose(bound_precision).magnitude()) -
                      approximate_log(step.magnitude());
  const Precision precision = bound_precision + static_cast<long>(1.5 * std::max(size, 0.0));
  const ComplexBall centre = disc.centre.enclose(precision);
  Bound product = Bound::power_of_two(0);
  for (long i = 0; i < std::ssize(equation.singular_points()); ++i) {
    if (i == disc.singular_index) continue;
    const auto& [place, multiplicity] = equation.singular_points()[i];
    const Ball distance = Ball::of(acb_abs, bound_precision, place.enclose(precision) - centre);
    product = product * make<Bound>(mag_pow_ui, quotient_if_positive(distance, distance - reach),
                                    static_cast<ulong>(multiplicity));
  }
  return product;
}

Bound quotient_weight(const ComplexPolynomial& a, const ComplexPolynomial& leading,
                      const ComplexPolynomial& inverse, long terms, const Bound& rho,
                      const Bound& reciprocal) {
  const ComplexPolynomial first = series_product(a, inverse, terms);
  const ComplexPolynomial rest = a - first * leading;
  return integrated_norm(first, 1, rho) +
         integrated_norm(rest, terms, rho) * reciprocal * inverse[0].magnitude();
}

DiscMajorant::DiscMajorant(const DifferentialEquation& equation, const Disc& disc, long margin)
    : margin_(margin),
      reciprocal_(reciprocal_bound(equation, disc, radius())),
      weights_(equation.order(), Bound::infinite()) {
  if (!reciprocal_.is_finite()) return;
  // W is crude, so enough terms are taken one by one that the rest hardly counts.
  const auto crude_bits = static_cast<long>(approximate_log(reciprocal_) / std::log(2.0));
  LocalOperator op(equation, disc, bound_precision + 4 * crude_bits);
  // Beside a singular point it comes with thousands of bits, which only its own cancelling needed.
  for (ComplexPolynomial& a : op.a) a = a.at(2 * bound_precision + 4 * crude_bits);
  const long terms = op.degree() + 2 + 2 * crude_bits;
  const ComplexPolynomial inverse = series_inverse(op.a.back(), terms);
  for (long i = 0; i < op.order(); ++i)
    weights_[i] = quotient_weight(op.a[i], op.a.back(), inverse, terms, radius(), reciprocal_);
}

Bound DiscMajorant::radius() const {
  return Bound::power_of_two(0) + Bound::power_of_two(-margin_);
}

Bound DiscMajorant::amplification(const LocalBasis& basis, long group, long head) const {
  const ExponentClass& own = basis.classes()[group];
  const Precision precision = bound_precision + own.least.minimal_polynomial()[0].bits();
  const ComplexBall lambda = own.least.enclose(precision);
  const long sigma = basis.is_ordinary() || own.logs() == 1 ? 0 : 1;
  const Ball n(head, bound_precision);
  Bound inverse = Bound::power_of_two(0);  // of the monic Q₀(λ + n + S)
  Bound forward = Bound::power_of_two(0);
  for (const LocalMonomial& monomial : basis.monomials()) {
    const Ball delta =
        ball_of_bound((monomial.exponent.enclose(precision) - lambda).magnitude()) + sigma;
    inverse = inverse * quotient_if_positive(Ball(1, bound_precision), n - delta);
    forward = forward * (n + delta).magnitude();
  }
  if (!inverse.is_finite()) return inverse;
  const Bound w = (n + sigma).magnitude() + lambda.magnitude();
  Bound exponent;
  for (long i = std::ssize(weights_) - 1; i >= 0; --i) exponent = exponent * w + weights_[i];
  exponent = exponent * n.magnitude() * inverse;
  return make<Bound>(mag_exp, exponent) * reciprocal_ * forward * inverse;
}

Bound DiscMajorant::jet_error(const Bound& error, long i) const {
  return error * Bound::power_of_two(margin_ * i);
}

double DiscMajorant::growth() const {
  const long r = std::ssize(weights_);
  double most = 0;
  for (long i = 0; i < r; ++i)
    most = std::max(most, std::exp(approximate_log(weights_[i]) / static_cast<double>(r - i)));
  return most;
}

}  // namespace kzero::detail
