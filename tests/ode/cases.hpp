#pragma once

#include "engines/path/transition.hpp"
#include "evaluate/operator_reader.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail {

inline Operator operator_of(const std::string& text) { return OperatorReader().read(text); }

/// A fraction of a small numerator, up to `most` in size.
inline Rational random_fraction(Random& random, long most) {
  const long denominator = random.between(1, 6);
  return {random.between(-most * denominator, most * denominator), denominator};
}

inline Gaussian random_gaussian(Random& random, long most) {
  const Rational real = random_fraction(random, most);
  return {real, random_fraction(random, most)};
}

/// With small coefficients.
inline Operator random_operator(Random& random, long order, long degree) {
  Polynomials coefficients;
  for (long i = 0; i <= order; ++i) {
    std::vector<Integer> terms(degree + 1);
    for (Integer& term : terms) term = random.between(-5, 5);
    if (i == order) terms[0] = random.between(1, 5);
    coefficients.emplace_back(terms);
  }
  return from_derivatives(coefficients);
}

/// Whether z meets the reference, and is known to within 2⁻ᵇⁱᵗˢ(1 + |reference|).
inline bool agrees(const ComplexBall& z, const ComplexBall& reference, long bits) {
  return z.overlaps(reference) &&
         (z - reference).magnitude() <
             Bound::power_of_two(-bits) * (Bound::power_of_two(0) + reference.magnitude());
}

inline bool agrees(const ComplexMatrix& a, const ComplexMatrix& reference, long bits) {
  bool all = true;
  for (long i = 0; i < a.rows(); ++i) {
    for (long j = 0; j < a.columns(); ++j) all = all && agrees(a(i, j), reference(i, j), bits);
  }
  return all;
}

/// Whether check_path() accepts it.
inline bool is_open(const DifferentialEquation& equation, const Path& path) {
  try {
    check_path(equation, path);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace kzero::detail
