#include "engines/products/envelope.hpp"

namespace kzero::detail::integral {

PhasePolynomial phase_at(const std::vector<Constant>& rates, const Constant& T,
                         Precision precision) {
  PhasePolynomial phase;
  for (const Constant& rate : rates)
    phase.push_back((rate * pow(T, std::ssize(phase) + 1)).enclose(precision));
  return phase;
}

Bound phase_integral_bound(const Ball& x, const PhasePolynomial& phase, long r) {
  // The decay at v = 1 lasts, if the highest term outweighs all the lower ones that grow.
  Ball decay(0, bound_precision);
  std::optional<Ball> margin;
  for (long p = std::ssize(phase); p > 0; --p) {
    const Ball slope = phase[p - 1].real().at(bound_precision) * p;
    if (slope.is_zero()) continue;
    margin = margin ? *margin + greater(slope, Ball()) : slope;
    decay -= slope;
  }
  const Ball gap = decay - x.at(bound_precision);
  if ((margin && !margin->is_negative()) || !gap.is_positive()) return Bound::infinite();
  return pow(gap, -r - 1).magnitude();
}

Envelope envelope_of(const std::vector<Branch>& branches, const Ball& x) {
  Envelope envelope{{}, branches.front().exponent.enclose(bound_precision).real()};
  for (const Branch& branch : branches) {
    const Ball exponent = branch.exponent.enclose(bound_precision).real();
    const Ball growth = pow(x, exponent) * exp(branch.rate.enclose(x.precision()).real() * x);
    envelope.size = envelope.size + branch.coefficient.enclose(bound_precision).magnitude() *
                                        growth.magnitude() * branch.remainder_bound(0, x);
    envelope.exponent = greater(envelope.exponent, exponent);
  }
  return envelope;
}

DroppedTail::DroppedTail(const Product& product, const Constant& T)
    : order_(product.logs),
      envelope_{Bound::power_of_two(0), {}},
      growth_(phase_at(product.growth(), T, bound_precision)) {
  for (const Power& f : product.factors) {
    const Envelope own = envelope_of(f.function->branches.front(),
                                     pow(T, f.power).enclose(2 * bound_precision).real());
    envelope_.size = envelope_.size * make<Bound>(mag_pow_ui, own.size, f.exponent);
    envelope_.exponent += own.exponent * (f.power * f.exponent);
  }
}

std::vector<Jet> DroppedTail::at(const Members& members, const Job& /*job*/) const {
  // The bound grows with s, so the top member's serves all.
  const Ball x = members.top.enclose(bound_precision).real() + envelope_.exponent;
  Jet jet;
  for (long r = 0; r <= order_; ++r)
    jet.terms.push_back(ComplexBall().widen(envelope_.size * phase_integral_bound(x, growth_, r)));
  return {members.depths.size(), jet};
}

}  // namespace kzero::detail::integral
