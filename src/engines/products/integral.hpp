// Integrals of sums of products of named functions. See docs/proofs/integrals.md.
#pragma once

#include "engines/moment_sums.hpp"
#include "engines/products/product.hpp"

namespace kzero::detail::integral {

inline constexpr long max_power_of_t = 1'000'000;
inline constexpr long max_imaginary_power = 10'000;
/// An argument's power of t, and its reciprocal, are at most this in size.
inline constexpr long max_argument_power = 200;
/// Of the arguments' powers of t, the greatest over their greatest common divisor.
inline constexpr long max_power_ratio = 60;

/// The sign of the powers of t in the functions' arguments and of `others`, or 0 if there is none.
/// Throws an InputError if they differ.
int sign_of_powers(const Integrand& integrand, int others = 0);

/// A whole power of u = tʰ in an argument. Throws an InputError past the limit.
long checked_degree(const Rational& degree, long limit);

/// The factors as functions of u = tʰ, where h divides their powers. Throws as checked_degree().
std::vector<Power> factors_in(const std::vector<Factor>& factors, const Rational& h);

/// The integral of an integrand from `from` ≥ 0 to `to` > from, or to ∞.
struct ProductPiece {
  Integrand integrand;
  Constant from = 0;
  std::optional<Constant> to;
  bool is_mirrored = false;  ///< whether its t is minus the user's

  /// Whether the functions are of negative powers of t. Throws an InputError if only some are.
  bool has_negative_powers() const { return sign_of_powers(integrand) < 0; }
  /// The same integral in the variable 1/t.
  ProductPiece inverted() const;
};

/// A sum of pieces. Each of their terms stands for the constant term of its continuation in the
/// power of t, which makes the sum the integral wherever that converges.
struct Integral {
  std::vector<ProductPiece> pieces;
};

/// Throws an InputError if a term is past a limit.
void check_limits(const Integral& integral);

/// Terms with the same functions share one descent. No term may grow exponentially toward an end of
/// its range, if the sum is to be planned.
void add_moments(SumOfMoments& sum, const ProductPiece& piece);

}  // namespace kzero::detail::integral
