// The sizes that a function can have as x falls to 0. Here L = log(1/x), and 0 < x ≤ 2^(−depth),
// where depth ≥ 4. See docs/proofs/any-integrand.md.
#pragma once

#include "engines/quadrature/bounds.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail::quadrature {

inline constexpr long least_depth = 4;

/// Whether it is proved to be zero.
bool vanishes(const Constant& x);

inline Constant conj(const Constant& x) { return 2 * real_part(x) - x; }

/// x^power · L^logs · exp(Σ rate·size).
struct Scale {
  struct Rate {
    std::shared_ptr<const Scale> size;  ///< positive, and exact
    /// Without this the rate may vary with x, within its range.
    std::optional<Constant> exact;
    ComplexBall range;
  };

  Constant power = 0;
  Constant logs = 0;
  std::map<std::string, Rate> rates = {};  ///< by their sizes' keys

  static Scale exponential(const Scale& size, const Constant& rate);
  static Scale exponential(const Scale& size, const ComplexBall& range);

  bool is_exact() const;
  bool is_positive() const;
  bool is_plain_power() const { return rates.empty() && logs == 0; }
  /// For exact scales, equal keys mean equal functions.
  std::string key() const;

  /// With each of its exponents multiplied by a. That is its power, if a is whole or it is
  /// positive.
  Scale to_the(const Constant& a) const;
  Scale conjugate() const;
  Scale modulus() const;
  friend Scale operator*(const Scale& a, const Scale& b);

  /// Bounds its modulus, and the integral of that from 0. Infinite if that fails.
  Bound supremum(long depth) const;
  Bound absolute_integral(long depth) const;
};

/// The integral of x^(s−1) L^logs from 0 to 2^(−depth). Not finite unless it is proved to converge.
ComplexBall power_integral(const Constant& s, const Constant& logs, long depth,
                           Precision precision);

}  // namespace kzero::detail::quadrature
