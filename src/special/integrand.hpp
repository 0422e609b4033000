// Sums of products of named functions of t > 0, in a canonical form.
#pragma once

#include "special/solution.hpp"

namespace kzero::detail {

inline constexpr long max_integrand_terms = 5000;
inline constexpr long max_integrand_pairs = 80'000;  ///< of terms, in one product of two sums
inline constexpr long max_integrand_factors = 2000;  ///< in one term, counted with their powers
inline constexpr long max_integrand_logs = 40;

/// function(t^power)^exponent.
struct Factor {
  SolutionPointer function;
  Rational power = 1;
  long exponent = 1;
};

/// coefficient · tᵏ · log^logs t · exp(Σ rate·t^power) · Π factors.
struct IntegrandTerm {
  Constant coefficient = 1;
  Constant k = 0;
  long logs = 0;
  std::map<Rational, Constant> rates;     ///< by power; none is zero
  std::map<std::string, Factor> factors;  ///< by function and power

  bool is_monomial() const { return logs == 0 && rates.empty() && factors.empty(); }
  /// The factors, with the exponentials among them.
  std::vector<Factor> all_factors() const;
  /// Identifies all but the coefficient and tᵏ.
  std::string product_key() const;
};

/// The operations throw an InputError past a limit.
class Integrand {
 public:
  Integrand() = default;
  Integrand(IntegrandTerm term);
  Integrand(const Constant& value) : Integrand(IntegrandTerm{value}) {}

  /// coefficient · tᵏ.
  static Integrand monomial(const Constant& coefficient, const Constant& k) {
    return IntegrandTerm{coefficient, k};
  }
  /// exp(rate · t^power).
  static Integrand exponential(const Constant& rate, const Rational& power);
  /// function(t^power).
  static Integrand of(SolutionPointer function, const Rational& power);

  /// By a key that identifies all but the coefficient, which is not known to be zero.
  const std::map<std::string, IntegrandTerm>& terms() const { return terms_; }
  /// Equal texts mean equal functions.
  std::string key() const;

  Integrand& operator+=(const Integrand& other);
  friend Integrand operator+(Integrand a, const Integrand& b) { return a += b; }
  friend Integrand operator*(const Integrand& a, const Integrand& b);

 private:
  std::map<std::string, IntegrandTerm> terms_;
};

/// Throws an InputError if sums of these lengths are too long to multiply.
void require_short_product(long a, long b);

/// Requires exponent ≥ 0.
Integrand pow(const Integrand& base, long exponent);

}  // namespace kzero::detail
