// Exact algebraic numbers: the singular points of an operator, and its exponents there.
#pragma once

#include <functional>
#include <memory>

#include "numbers/complex_polynomial.hpp"
#include "numbers/gaussian.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// One root of an irreducible polynomial. Cheap to copy, and safe to use from several threads.
class Algebraic {
 public:
  using Encloser = std::function<ComplexBall(Precision)>;

  Algebraic(const Gaussian& z);

  /// The distinct roots of p ≠ 0. Throws an InputError if some are too close to be told apart.
  static std::vector<Algebraic> roots(const Polynomial& p, const Job& job = {});
  /// The root of p ≠ 0 to which the enclosures shrink as the precision rises.
  static Algebraic root(const Polynomial& p, const Encloser& enclose);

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

  /// With about `precision` accurate bits. The ball is real if the number is.
  ComplexBall enclose(Precision precision) const;

  Algebraic conjugate() const;
  /// Throws an InputError for zero.
  Algebraic inverse() const;

  // The work grows quickly with the product of the degrees.
  friend Algebraic operator-(const Algebraic& x);
  friend Algebraic operator+(const Algebraic& x, const Algebraic& y);
  friend Algebraic operator*(const Algebraic& x, const Algebraic& y);
  friend bool operator==(const Algebraic& x, const Algebraic& y);

 private:
  class Roots;

  Algebraic(std::shared_ptr<Roots> roots, long index) : roots_(std::move(roots)), index_(index) {}

  std::shared_ptr<Roots> roots_;
  long index_ = 0;
};

/// The sign of Re x − Re y.
int compare_real_parts(const Algebraic& x, const Algebraic& y);

/// The polynomial over the integers to which the enclosures shrink as the precision rises.
Polynomial whole_polynomial(const std::function<ComplexPolynomial(Precision)>& enclose);

}  // namespace kzero::detail
