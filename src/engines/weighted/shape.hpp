// One term of an integrand, in a variable u > 0 in which all arguments have whole powers.
#pragma once

#include "engines/products/product.hpp"
#include "engines/weighted/exact_polynomial.hpp"
#include "engines/weighted/integrand.hpp"

namespace kzero::detail::weighted {

/// A Weight whose argument is a quotient of polynomials in u.
struct PolynomialWeight {
  WeightKind kind;
  ExactPolynomial numerator;
  ExactPolynomial denominator;
  Constant exponent = 1;

  /// u^k.
  static PolynomialWeight monomial(const Constant& k) {
    return {WeightKind::power, {0, 1}, {1}, k};
  }

  bool is_elliptic() const { return kind == WeightKind::ellipk || kind == WeightKind::ellipe; }
  /// How many equal factors it stands for: 1 for a power.
  long count() const { return kind == WeightKind::power ? 1 : exponent.exact().whole().value(); }
  /// The numerator of 1 − argument.
  ExactPolynomial complement() const { return difference(denominator, numerator); }
  ComplexBall argument(const ComplexBall& u) const;
  /// One factor, then its companion: 1 for a logarithm, and the other elliptic integral.
  std::vector<ComplexBall> values(const ComplexBall& u) const;
  /// Whether it is proved to be real at u.
  bool is_real_at(const Constant& u) const;
};

/// uᵏ · Π weights · Π named functions.
struct Shape {
  Constant k;
  std::vector<PolynomialWeight> weights;
  integral::Product named;  ///< only its factors count

  /// Identifies all but k.
  std::string key() const;
  /// Of its system. As a double, since it may be far past the limit.
  double dimension() const;
  /// f(1/u)/u², where f is the shape without its named functions.
  Shape inverted() const;
  /// An estimate of the logarithm of its size at u. Not finite at a singular point.
  double log_size(const Ball& u) const;
};

}  // namespace kzero::detail::weighted
