// The moments and integrals within simplified expressions, computed together.
#pragma once

#include <span>

#include "evaluate/integration.hpp"
#include "families/family.hpp"

namespace kzero::detail {

/// A value of a family, at checked arguments.
struct Moment : EngineValue {
  Moment(const Family* own_family, Row own_row) : family(own_family), row(std::move(own_row)) {}

  std::string name() const { return family->name_of(row); }
  const std::string& key() const override { return identity; }
  std::optional<Rational> exact() const override { return family->exact(row); }
  ComplexBall enclose(Precision precision) const override;

  const Family* family;
  Row row;
  std::string identity;
  long index = 0;  ///< in its simplifier's list
  // For an integral that the user wrote.
  std::shared_ptr<const Family> owner;
  std::optional<BoundIntegral> integral;
};

/// Requires a node of the kind `computed`.
const Moment& moment_of(const Expr& expr);

/// The distinct moments of some expressions of one simplifier, in its order.
std::vector<const Moment*> moments_in(std::span<const Expr> expressions);

/// The rows of the largest determinant, or 0.
long largest_matrix(const Expr& expr);

/// A ball for each of those expressions, which are constant, from one pass at a working precision.
/// Cancellation leaves a ball wider, perhaps not even finite. Throws a ResourceError if the work
/// cannot fit in memory.
std::vector<ComplexBall> enclose_together(std::span<const Expr> expressions, Precision precision,
                                          Method method, const Job& job);

/// A simplified constant as an exact argument, or else as one that `text` names and that is
/// enclosed on demand.
Constant as_argument(const Expr& constant, const std::string& text);

/// The inverse of that. Requires an argument that is exact or was made so.
Expr as_expr(const Constant& value);

}  // namespace kzero::detail
