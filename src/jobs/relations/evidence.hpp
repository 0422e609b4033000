// How far a vector of coefficients can be trusted to be a relation and not a coincidence.
// These are estimates: they decide what is reported, and enter no bound.
#pragma once

#include <vector>

#include "numbers/complex_ball.hpp"

namespace kzero::detail {

/// The digits that a relation must hold to beyond those that its coefficients use up.
inline constexpr double least_spare_evidence = 10;
/// A vector that fits with this many digits to spare is worth a mention.
inline constexpr double least_spare_mention = 4;
/// Numbers with no more digits than a double are never enough.
inline constexpr double least_evidence = 18;

/// log₁₀ of the number of vectors with as few non-zero entries as m, and none larger. About one of
/// them fits any numbers to that many digits.
double digits_used(const std::vector<Integer>& m);

/// The same, or fewer where many of those vectors differ only by the `known` relations.
double digits_used(const std::vector<Integer>& m, const std::vector<std::vector<Integer>>& known);

/// How well Σ mᵢxᵢ vanishes.
struct Fit {
  double digits = 0;      ///< counted on the least certain term; infinite for an exact zero
  bool possible = false;  ///< whether the sum is zero for some points of the balls
  double missed_by = 0;   ///< if not, the digits by which the sum exceeds its radius
};

Fit fit_of(const std::vector<Integer>& m, const std::vector<ComplexBall>& x);

/// The digits to which a relation must hold to be reported.
double digits_to_convince(double used);

/// About how many digits of each number will exclude the relations of norm below `norm`.
double digits_to_exclude(const Integer& norm, const std::vector<ComplexBall>& x);

}  // namespace kzero::detail
