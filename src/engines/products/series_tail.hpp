// The tails ∫_T^∞ by the factors' asymptotic series, multiplied out and integrated term by term.
// T depends on the least scale alone, however near a threshold the integral lies.
// See docs/proofs/integrals.md.
#pragma once

#include "engines/products/part.hpp"
#include "numbers/complex_polynomial.hpp"

namespace kzero::detail::integral {

/// v^exponent · e^(φ(v)−φ(1)) · (series(1/v) + e), where |e| ≤ remainder·v^(−terms) for v = u/T ≥
/// 1, and φ is the phase of the rates at T.
struct AsymptoticWave {
  std::vector<Constant> rates;
  Constant exponent;
  ComplexPolynomial series;
  Bound remainder;
};

/// The remainder of the product of two waves of so many terms.
Bound product_remainder_bound(const AsymptoticWave& a, const AsymptoticWave& b, long terms);

/// Bounds v^x·e^(−decay·(v−1)) for v ≥ 1. Infinite unless decay > 0.
Bound overshoot_bound(const Ball& x, const Ball& decay);

class SeriesTail : public Part {
 public:
  /// Keeps `terms` powers of 1/u. The product must not grow exponentially. A `weight`, which has
  /// no rates, multiplies it.
  SeriesTail(const Product& product, const Constant& T, long terms, Precision precision,
             const Job& job, const AsymptoticWave* weight = nullptr);

  std::vector<Jet> at(const Members& members, const Job& job) const override;

 private:
  /// Of the order −1 and up.
  Jet integral_of(const AsymptoticWave& wave, const Constant& s, const Job& job) const;

  Constant T_;
  long terms_;
  long order_;
  long stride_;
  Precision precision_;
  std::vector<AsymptoticWave> waves_;
};

}  // namespace kzero::detail::integral
