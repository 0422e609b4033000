// Bounds on a product from T on, in v = u/T ≥ 1. See docs/proofs/integrals.md.
#pragma once

#include "engines/products/part.hpp"

namespace kzero::detail::integral {

/// Entry p − 1 is the coefficient of vᵖ in an exponent φ(v).
using PhasePolynomial = std::vector<ComplexBall>;

/// The phase of exp(Σ rates[p − 1]·uᵖ).
PhasePolynomial phase_at(const std::vector<Constant>& rates, const Constant& T,
                         Precision precision);

/// Bounds ∫₁^∞ v^(x−1) (logʳ v/r!) |e^(φ(v)−φ(1))| dv. Infinite unless x is below the rate of decay
/// at 1.
Bound phase_integral_bound(const Ball& x, const PhasePolynomial& phase, long r);

/// |Σ branches(y)| ≤ size·(y/x)^exponent·e^(rate·(y − x)) for y ≥ x, where `rate` is at least the
/// real part of each branch's.
struct Envelope {
  Bound size;
  Ball exponent;
};
Envelope envelope_of(const std::vector<Branch>& branches, const Ball& x);

/// A tail that is only bounded.
class DroppedTail : public Part {
 public:
  DroppedTail(const Product& product, const Constant& T);

  std::vector<Jet> at(const Members& members, const Job& job) const override;

 private:
  long order_;
  Envelope envelope_;
  PhasePolynomial growth_;
};

}  // namespace kzero::detail::integral
