// Integrals of sums of products of named functions. See docs/proofs/integrals.md.
#pragma once

#include "engines/plan.hpp"
#include "special/integrand.hpp"

namespace kzero::detail::integral {

inline constexpr long max_power_of_t = 1'000'000;
inline constexpr long max_imaginary_power = 10'000;
/// An argument's power of t, and its reciprocal, are at most this in size.
inline constexpr long max_argument_power = 200;
/// Of the arguments' powers of t, the greatest over their greatest common divisor.
inline constexpr long max_power_ratio = 60;

/// The integral of an integrand from `from` ≥ 0 to `to` > from, or to ∞.
struct Piece {
  Integrand integrand;
  Constant from = 0;
  std::optional<Constant> to;
  bool is_mirrored = false;  ///< whether its t is minus the user's

  /// Whether the functions are of negative powers of t. Throws an InputError if only some are.
  bool has_negative_powers() const;
  /// The same integral in the variable 1/t.
  Piece inverted() const;
};

/// A sum of pieces. Each of their terms stands for the constant term of its continuation in the
/// power of t, which makes the sum the integral wherever that converges.
struct Integral {
  std::vector<Piece> pieces;

  /// Equal keys mean equal values.
  std::string key() const;
  /// Whether the value is known to be real.
  bool is_real() const;
};

/// Throws an InputError if a term is past a limit.
void check_limits(const Integral& integral);

/// Balls that aim at `accuracy` bits of each term. Terms with the same functions share one descent,
/// whichever integrals they are in. No term may grow exponentially toward an end of its range.
Plan plan_integrals(const std::vector<const Integral*>& integrals, Precision accuracy,
                    const Job& job);

}  // namespace kzero::detail::integral
