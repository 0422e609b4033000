// An integral with weights over a range of t ≥ 0, made ready for the engine.
#pragma once

#include "engines/moment_sums.hpp"
#include "engines/weighted/shape.hpp"

namespace kzero::detail::weighted {

struct WeightedTerm {
  Constant coefficient;
  Shape shape;
  /// In t, the term but for the shape's weights.
  IntegrandTerm rest;
};

/// The integral in the variable u = tʰ, which makes the powers in all arguments whole and coprime.
struct WeightedPiece {
  /// From `from` ≥ 0 to `to` > from, or to ∞. The user's `variable` is −t if it is mirrored. Throws
  /// an InputError past a limit, or for a singular point in the range that has no plain formula.
  WeightedPiece(const WeightedIntegrand& integrand, const Constant& from,
                const std::optional<Constant>& to, std::string own_variable, bool mirrored);

  /// Whether the value is known to be real.
  bool is_real() const;
  /// The user's variable at u > 0.
  Constant place_of(const Constant& u) const {
    return pow(u, h.inverse()) * (is_mirrored ? -1 : 1);
  }

  Rational h;
  std::vector<WeightedTerm> terms;
  /// Increasing: the finite ends, and between them every singular point of a weight.
  std::vector<Constant> points;
  bool is_infinite = false;
  std::string variable;
  bool is_mirrored;

 private:
  void add_singular_points();
};

/// Each term stands for the constant term of its continuation in the power of the distance to each
/// singular point, which makes the sum the integral wherever that converges. Terms that differ by
/// whole powers of u share their descents. See docs/proofs/weights.md.
void add_moments(SumOfMoments& sum, const WeightedPiece& piece);

}  // namespace kzero::detail::weighted
