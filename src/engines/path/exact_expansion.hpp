// What must be decided exactly at a singular point c. It is worked out in ℚ(c).
#pragma once

#include <map>

#include "algebra/polynomials.hpp"
#include "engines/path/exponents.hpp"
#include "numbers/complex_polynomial.hpp"
#include "numbers/rational_polynomial.hpp"

namespace kzero::detail {

/// How often `factor` divides p ≠ 0.
long times_divisible(Polynomial p, const Polynomial& factor);

/// An operator as Σⱼ xʲ Qⱼ(θ), up to a power of x, where x = t − c and θ = x d/dx.
class ExactExpansion {
 public:
  /// From the coefficients of D⁰, D¹, …, which must outlive this.
  ExactExpansion(const Polynomials& coefficients, Algebraic c);

  /// Fuchs's criterion.
  bool is_regular() const;
  /// The roots of Q₀. Requires is_regular().
  std::vector<LocalExponent> exponents() const;
  /// Whether every solution is proved to be a Laurent series.
  bool is_single_valued() const;

  /// The solution with these coefficients at the exponents 0, 1, …, if it is a polynomial in x of
  /// at most this degree. Requires is_regular(), and a rational c.
  std::optional<RationalPolynomial> polynomial_solution(const std::map<long, Rational>& given,
                                                        long degree) const;
  /// Likewise its first `count` terms, if no logarithm enters there and they end by this degree.
  std::optional<RationalPolynomial> power_series(const std::map<long, Rational>& given, long count,
                                                 long degree) const;

 private:
  /// No later Qⱼ is other than zero.
  long span() const;
  /// Entry j has the coefficients of Qⱼ, as coefficient() gives them, for j < count.
  std::vector<std::vector<RationalPolynomial>> first_operators(long count) const;
  long order() const { return std::ssize(*coefficients_) - 1; }
  /// The coefficient of θ(θ−1)⋯(θ−i+1) in Qⱼ, as a polynomial in c.
  Polynomial coefficient(long j, long i) const;
  RationalPolynomial reduced(const RationalPolynomial& p) const;
  /// Q₀, if it is a multiple of a polynomial over the integers.
  std::optional<Polynomial> rational_indicial() const;
  ComplexPolynomial indicial_at(const ComplexBall& c) const;
  bool lacks_logarithms(const std::vector<long>& exponents) const;

  const Polynomials* coefficients_;
  Algebraic c_;
  long valuation_;  ///< of the leading coefficient
};

}  // namespace kzero::detail
