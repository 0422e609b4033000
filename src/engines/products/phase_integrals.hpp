// E(z) = ∫₁^∞ v^(z−1) e^(φ(v)−φ(1)) dv, continued in z. See docs/proofs/integrals.md.
#pragma once

#include "engines/products/envelope.hpp"

namespace kzero::detail::integral {

/// E(z − m + ε) for 0 ≤ m < count, up to the order `order`, aiming at `precision` bits of the
/// first. The phase is that of `rates` at T. Their zero parts must be plain, and e^φ must not grow.
std::vector<Jet> phase_integrals(const Constant& z, const std::vector<Constant>& rates,
                                 const Constant& T, long count, long order, Precision precision,
                                 const Job& job = {});

/// Bounds ∫₀¹ v^(x−1) (|log v|ʳ/r!) |e^(λ(v−1))| dv. Infinite unless x > 0.
Bound inner_integral_bound(const Ball& x, const ComplexBall& lambda, long r);

}  // namespace kzero::detail::integral
