// Power series at an enclosure that is small. See docs/proofs/any-integrand.md.
#pragma once

#include "engines/quadrature/enclosure.hpp"

namespace kzero::detail::quadrature {

/// A function of w, near 0.
struct Taylor {
  /// Its first `count` terms, with a remainder that holds for |w| ≤ reach.
  std::function<Series(long count, const Bound& reach)> series;
  /// Its first `count` terms at a series that starts with 0, if there is a quick way.
  std::function<ComplexPolynomial(const ComplexPolynomial&, long count)> at_series = nullptr;
  /// An asymptotic series is not: its remainder holds only at the values that w does take.
  bool is_analytic = true;
};

/// f(h). Throws NoEnclosure unless h is small enough.
Enclosure compose(const Taylor& f, const Enclosure& h);

/// Σ weight(k) · Π(a)ₖ/(Π(b)ₖ k!) · wᵏ, for at most one more a than b. From k = 1 on, a weight must
/// be at most twice the one before.
Taylor hypergeometric(const Neighbourhood& near, const std::vector<Constant>& a,
                      std::vector<Constant> b,
                      const std::function<Rational(long)>& weight = nullptr);

/// w ↦ f(centre + w), from values of f alone, which must not be finite unless f is analytic on the
/// ball. `value` is f(centre), if that is known exactly.
Taylor sampled(const Neighbourhood& near, std::function<ComplexBall(const ComplexBall&)> f,
               ComplexBall centre, std::optional<Constant> value);

}  // namespace kzero::detail::quadrature
