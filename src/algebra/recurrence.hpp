// Linear recurrences with polynomial coefficients.
#pragma once

#include <vector>

#include "algebra/polynomials.hpp"
#include "numbers/polynomial.hpp"

namespace kzero::detail {

/// The relation Σ polynomial(k) x(k + shift) = 0. Shifts increase from 0; no polynomial is zero.
struct Recurrence {
  struct Term {
    long shift;
    Polynomial polynomial;

    friend bool operator==(const Term&, const Term&) = default;
  };

  std::vector<Term> terms;

  /// From Σᵢ polynomials[i](k) x(k+i) = 0, not all zero, with k moved so that the lowest shift is
  /// 0. The result has no common integer factor, and its first polynomial leads with a positive
  /// term.
  static Recurrence normalized(std::vector<Polynomial> polynomials);

  /// The greatest common divisor of the shifts, or 1 for a single term.
  long stride() const;
  /// The number of initial values along the stride.
  long order() const { return terms.back().shift / stride(); }

  friend bool operator==(const Recurrence&, const Recurrence&) = default;
};

/// With g the stride of `recurrence`, which x obeys, let u(k) = Σ weights[i](k) x(k + i·g), for at
/// most order() + 1 weights. Returns coprime polynomials p with Σ p[i](k) u(k + i·g) = 0, as an
/// identity of meromorphic functions.
Polynomials combination_recurrence(const Recurrence& recurrence, Polynomials weights,
                                   const Job& job = {});

}  // namespace kzero::detail
