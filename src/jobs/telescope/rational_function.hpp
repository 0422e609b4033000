// Polynomials and fractions over ℤ in the variable, the parameter and a few other symbols.
#pragma once

#include <map>
#include <string>

#include "numbers/calcium.hpp"
#include "numbers/polynomial.hpp"

namespace kzero::detail::telescope {

inline constexpr long max_symbols = 8;
inline constexpr long variable = 0;   ///< the symbol t
inline constexpr long parameter = 1;  ///< the symbol p

const fmpz_mpoly_ctx_struct* ring();

struct PolyTraits {
  using Struct = fmpz_mpoly_struct;
  static void init(Struct* x) { fmpz_mpoly_init(x, ring()); }
  static void clear(Struct* x) { fmpz_mpoly_clear(x, ring()); }
  static void set(Struct* x, const Struct* y) { fmpz_mpoly_set(x, y, ring()); }
};

class Poly : public Owned<PolyTraits> {
 public:
  Poly() = default;
  Poly(const Integer& value) { fmpz_mpoly_set_fmpz(raw(), value.raw(), ring()); }
  Poly(const Polynomial& p, long symbol);
  static Poly symbol(long index) { return make<Poly>(fmpz_mpoly_gen, index, ring()); }

  long size() const { return raw()->length; }
  bool is_zero() const { return size() == 0; }
  bool is_number() const { return fmpz_mpoly_is_fmpz(raw(), ring()) != 0; }
  /// Of the leading term. Requires a polynomial that is not zero.
  int sign() const { return fmpz_sgn(raw()->coeffs); }
  long bits() const { return std::abs(fmpz_mpoly_max_bits(raw())); }
  /// −1 for zero.
  long degree(long symbol) const { return fmpz_mpoly_degree_si(raw(), symbol, ring()); }
  /// Those that occur, in order.
  std::vector<long> symbols() const;
  Integer content() const;
  Integer constant_term() const;
  Poly term(long i) const { return make<Poly>(fmpz_mpoly_get_term, *this, i, ring()); }
  /// By the power of the symbol; none is zero.
  std::map<long, Poly> coefficients(long symbol) const;
  /// Nothing if another symbol occurs.
  std::optional<Polynomial> univariate(long symbol) const;
  /// The irreducible factors that are not numbers, each with a positive leading term.
  std::vector<std::pair<Poly, long>> factors() const;
  /// Multiplied out, as "x^2-9".
  std::string text(const std::vector<std::string>& names) const;

  using Self = const Poly&;
  friend Poly operator-(Self p) { return make<Poly>(fmpz_mpoly_neg, p, ring()); }
  friend Poly operator+(Self p, Self q) { return make<Poly>(fmpz_mpoly_add, p, q, ring()); }
  friend Poly operator-(Self p, Self q) { return make<Poly>(fmpz_mpoly_sub, p, q, ring()); }
  friend Poly operator*(Self p, Self q) { return make<Poly>(fmpz_mpoly_mul, p, q, ring()); }
  /// Requires that q divides p.
  friend Poly operator/(Self p, Self q) { return make<Poly>(fmpz_mpoly_divides, p, q, ring()); }
  friend Poly gcd(Self p, Self q) { return make<Poly>(fmpz_mpoly_gcd, p, q, ring()); }
  friend Poly lcm(Self p, Self q) { return p * (q / gcd(p, q)); }
  friend bool operator==(Self p, Self q) { return fmpz_mpoly_equal(p.raw(), q.raw(), ring()) != 0; }
};

/// The greatest divisor in which t does not occur.
Poly fixed_part(const Poly& p);

struct RationalFunctionTraits {
  using Struct = fmpz_mpoly_q_struct;
  static void init(Struct* x) { fmpz_mpoly_q_init(x, ring()); }
  static void clear(Struct* x) { fmpz_mpoly_q_clear(x, ring()); }
  static void set(Struct* x, const Struct* y) { fmpz_mpoly_q_set(x, y, ring()); }
};

/// In lowest terms. Division by zero throws an InputError.
class RationalFunction : public Owned<RationalFunctionTraits> {
 public:
  RationalFunction() = default;
  RationalFunction(std::signed_integral auto value) { fmpz_mpoly_q_set_si(raw(), value, ring()); }
  RationalFunction(const Rational& value) { fmpz_mpoly_q_set_fmpq(raw(), value.raw(), ring()); }
  RationalFunction(const Poly& p) { fmpz_mpoly_set(&raw()->num, p.raw(), ring()); }
  static RationalFunction symbol(long index) { return Poly::symbol(index); }

  Poly numerator() const { return make<Poly>(fmpz_mpoly_set, &raw()->num, ring()); }
  Poly denominator() const { return make<Poly>(fmpz_mpoly_set, &raw()->den, ring()); }
  bool is_zero() const { return raw()->num.length == 0; }
  /// The value, if no symbol occurs.
  std::optional<Rational> number() const;
  std::optional<long> whole() const;
  bool has(long symbol) const;
  /// The number whose quotient has coprime coefficients and a positive leading term.
  Rational content() const;
  /// Of a polynomial over ℚ, and else 0.
  Rational constant_term() const;
  RationalFunction derivative(long symbol) const;
  /// With a value for the variable t.
  RationalFunction at(const RationalFunction& value) const;
  /// Factored if it is short, in the expression language.
  std::string text(const std::vector<std::string>& names) const;

  using Self = const RationalFunction&;
  friend RationalFunction operator-(Self x) {
    return make<RationalFunction>(fmpz_mpoly_q_neg, x, ring());
  }
  friend RationalFunction operator+(Self x, Self y) {
    return make<RationalFunction>(fmpz_mpoly_q_add, x, y, ring());
  }
  friend RationalFunction operator-(Self x, Self y) {
    return make<RationalFunction>(fmpz_mpoly_q_sub, x, y, ring());
  }
  friend RationalFunction operator*(Self x, Self y) {
    return make<RationalFunction>(fmpz_mpoly_q_mul, x, y, ring());
  }
  friend RationalFunction operator/(Self x, Self y) { return x * y.inverse(); }
  friend bool operator==(Self x, Self y) {
    return fmpz_mpoly_q_equal(x.raw(), y.raw(), ring()) != 0;
  }

  RationalFunction inverse() const;
  /// Throws an InputError if the result could be too large.
  RationalFunction power(long exponent) const;
};

}  // namespace kzero::detail::telescope
