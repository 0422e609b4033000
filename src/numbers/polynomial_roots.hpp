// The complex roots of a polynomial over the integers. docs/proofs/paths.md has the proof.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "numbers/complex_ball.hpp"
#include "numbers/polynomial.hpp"

namespace kzero::detail {

/// Roots are told apart with at most so many bits.
inline constexpr Precision max_isolation_precision = 8192;

/// Disjoint enclosures of the roots, which must be simple and not 0. A ball is real if its root is.
/// The real roots come first, and each root above the axis is followed by its conjugate.
class RootEnclosures {
 public:
  explicit RootEnclosures(Polynomial p) : p_(std::move(p)) {}

  /// With `precision` accurate bits, and always in the same order. Calls `poll` now and then.
  /// Throws an InputError past max_isolation_precision.
  const std::vector<ComplexBall>& at(Precision precision, const std::function<void()>& poll = {});

 private:
  /// Takes `found` if the balls show which roots are real, and which of the old balls each is in.
  void accept(const std::vector<ComplexBall>& found);

  Polynomial p_;
  std::vector<ComplexBall> balls_;
  Precision working_ = bound_precision;
  Precision accuracy_ = 0;
};

/// Enclosures of the roots of p, which must be simple, each with `precision` accurate bits.
inline std::vector<ComplexBall> complex_roots(const Polynomial& p, Precision precision) {
  const long zeros = p[0].is_zero() ? 1 : 0;
  std::vector<ComplexBall> roots(zeros);
  RootEnclosures others(make<Polynomial>(fmpz_poly_shift_right, p, zeros));
  for (const ComplexBall& root : others.at(precision)) roots.push_back(root.at(precision));
  return roots;
}

}  // namespace kzero::detail
