// The error bounds of the trapezoid rule for f(x) = e^(sx) K₀(eˣ)ⁿ with real s > 0.
// None of them is used by the descent. See docs/proofs/quadrature.md.
#pragma once

#include "numbers/ball.hpp"

namespace kzero::detail {

/// ∫ f dx = c(n, s − 1).
struct K0Integrand {
  long n = 1;
  long s = 1;

  bool operator==(const K0Integrand&) const = default;
  bool operator<(const K0Integrand& f) const { return std::pair(n, s) < std::pair(f.n, f.s); }
};

/// Bounds |∫ f − Σ|/Σ, where Σ = h Σ_i f(ih) over all integers i, from the strip |Im x| ≤ d < π/2.
Bound discretisation_bound(long s, const Ball& h, const Ball& d);

/// Bounds h Σ_{i ≥ 0} f(x + i·step), with h = |step|. Infinite unless the steps lead away from the
/// peak of the majorant that K₀(t) ≤ √(π/2t) e^(−t) gives.
Bound outer_nodes_bound(K0Integrand f, const Ball& x, const Ball& step);

/// Bounds what h Σ_{i ≥ 0} f(x − ih) loses when K₀ⁿ is cut to `terms` powers of y = t²/4.
/// `ell` is log 2 − γ − x, and must be positive.
Bound left_series_bound(K0Integrand f, const Ball& x, const Ball& ell, const Ball& h, long terms);

}  // namespace kzero::detail
