// The lattice in which integer relations are short vectors, and the bound that excludes them.
// docs/proofs/exclusion.md has the notation and the proof.
#pragma once

#include <optional>
#include <vector>

#include "jobs/relations/lll.hpp"
#include "numbers/complex_ball.hpp"
#include "numbers/integer_matrix.hpp"

namespace kzero::detail {

/// The numbers x, times 2^scale, as a lattice.
struct Embedding {
  Embedding(const std::vector<ComplexBall>& x, long scale);

  /// The vectors of Zⁿ whose images are the rows of `lattice`.
  IntegerMatrix coefficients(const IntegerMatrix& lattice) const;

  long scale;
  /// Row i is wᵢ times the i-th unit vector, followed by the rounded parts of 2^scale·xᵢ.
  IntegerMatrix rows;
  /// log₂ wᵢ. The weights are 1 until the scale passes the accuracy of xᵢ.
  std::vector<long> weight_bits;
  /// ‖m·rows‖² ≤ squared_stretch·‖m‖² for each relation m among any points of the balls.
  Bound squared_stretch;
};

/// The scale at which the least accurate number has a radius of about 1.
long common_scale(const std::vector<ComplexBall>& x, long digits);

/// The same among the numbers that m uses; nothing if those are all exact.
std::optional<long> accuracy_scale(const std::vector<Integer>& m,
                                   const std::vector<ComplexBall>& x);

/// A few larger scales, in rising order, at which a group of more accurate numbers is used up.
std::vector<long> finer_scales(const std::vector<ComplexBall>& x);

/// A basis of Zⁿ whose images in the lattice are LLL-reduced.
IntegerMatrix reduce_basis(const Embedding& embedding, const Job& job,
                           const StageWatcher& watch = nullptr);

/// The same, from a basis that is reduced for an embedding of the same numbers at a smaller scale.
IntegerMatrix reduce_basis(const Embedding& embedding, const IntegerMatrix& basis,
                           const Embedding& earlier, const Job& job,
                           const StageWatcher& watch = nullptr);

/// Row i, or its negative, so that the first entry other than zero is positive.
std::vector<Integer> signed_row(const IntegerMatrix& basis, long i);

/// A lower bound on the Euclidean norm of every relation that is not a combination of the first
/// `known` rows of `basis`, which may be any basis of Zⁿ. Requires known < n.
/// Throws a ResourceError if the rows span only a part of Zⁿ.
Integer exclusion_bound(const Embedding& embedding, const IntegerMatrix& basis, long known);

}  // namespace kzero::detail
