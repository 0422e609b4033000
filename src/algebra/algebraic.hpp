// Exact algebraic numbers: the singular points of an operator, and its exponents there.
#pragma once

#include "numbers/constant.hpp"
#include "numbers/polynomial.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

class Qqbar;

/// One root of an irreducible polynomial, as Calcium's qqbar. Cheap to copy, and safe to use from
/// several threads.
class Algebraic {
 public:
  Algebraic(const Gaussian& z);

  /// The distinct roots of p ≠ 0. Throws an InputError if some are too close to be told apart.
  static std::vector<Algebraic> roots(const Polynomial& p, const Job& job = {});
  /// The value, if x is made of Gaussian rationals, their roots and the results of constant(), and
  /// each step is sure to be of moderate degree and height.
  static std::optional<Algebraic> of(const Constant& x);

  /// A Gaussian rational, or else one atom.
  Constant constant() const;

  /// Primitive, with a positive leading term.
  const Polynomial& minimal_polynomial() const;
  long degree() const { return minimal_polynomial().degree(); }
  /// The roots of the minimal polynomial, this one included.
  std::vector<Algebraic> conjugates() const;
  /// The value, if both its parts are rational.
  const std::optional<Gaussian>& gaussian() const;
  /// The value, if it is an integer that fits.
  std::optional<long> whole() const;
  bool is_real() const { return enclose(bound_precision).is_real(); }
  /// Whether the minimal polynomial has coefficients short enough for of() to compute with it.
  bool is_moderate() const;

  /// With about `precision` accurate bits. A part that is zero is exactly so.
  ComplexBall enclose(Precision precision) const;

  Algebraic conjugate() const;

  // The work grows quickly with the product of the degrees.
  friend Algebraic operator-(const Algebraic& x);
  friend Algebraic operator+(const Algebraic& x, const Algebraic& y);
  friend Algebraic operator*(const Algebraic& x, const Algebraic& y);
  friend bool operator==(const Algebraic& x, const Algebraic& y);
  /// The principal value. The base must not be zero.
  friend Algebraic pow(const Algebraic& base, const Rational& exponent);
  /// The sign of Re x − Re y.
  friend int compare_real_parts(const Algebraic& x, const Algebraic& y);

 private:
  struct Root;
  using Roots = std::shared_ptr<std::vector<Root>>;

  Algebraic(Roots roots, long index) : roots_(std::move(roots)), index_(index) {}
  explicit Algebraic(Qqbar value);

  const Qqbar& value() const;

  Roots roots_;  ///< all the conjugates if they were found together, and else this one alone
  long index_ = 0;
};

}  // namespace kzero::detail
