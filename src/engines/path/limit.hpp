// What a solution comes to at the end of a path, from its coordinates there: its value, and the
// terms that integration by parts leaves.
#pragma once

#include "engines/path/equation.hpp"
#include "engines/path/exponents.hpp"
#include "numbers/complex_matrix.hpp"

namespace kzero::detail {

struct EndValue {
  enum class Kind {
    limit,        ///< the solution is proved to tend to the value
    finite_part,  ///< it does so if some coordinates that are only enclosed near zero are zero
    divergent,    ///< it is proved to have no finite limit
  };

  Kind kind = Kind::limit;
  /// The coordinate of the monomial 1, or 0 if that is no monomial.
  ComplexBall value;
  std::optional<long> row;  ///< of that coordinate
  long culprit = 0;         ///< if divergent, a monomial that is present and has no limit
};

/// `coordinates` is a column.
EndValue end_value(const LocalBasis& basis, const ComplexMatrix& coordinates);

/// The constant terms of the expansions of tˢ θˡf at c, for a solution f and each l below the
/// order.
class BoundaryTerms {
 public:
  /// From f's coordinates at c ≠ 0, as a column.
  BoundaryTerms(const DifferentialEquation& equation, const PathPoint& c,
                const ComplexMatrix& coordinates);

  /// By l, for s ≥ 0.
  std::vector<ComplexBall> operator()(long s) const;

 private:
  ComplexBall c_;
  ComplexMatrix poles_;  ///< entry (l, n) is the coefficient of (t − c)⁻ⁿ in θˡf
};

}  // namespace kzero::detail
