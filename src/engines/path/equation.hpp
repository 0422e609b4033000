// A differential equation, with its singular points. docs/proofs/paths.md has the mathematics of
// this folder.
#pragma once

#include <mutex>

#include "algebra/operator.hpp"
#include "engines/path/exponents.hpp"
#include "engines/path/point.hpp"

namespace kzero::detail {

/// Points are told from singular points, and paths are steered past them, with at most so many
/// bits.
inline constexpr Precision max_geometry_precision = 12'288;
inline constexpr Precision first_geometry_precision = 192;
inline constexpr long max_singular_points = 500;

/// Σ pᵢ(t) y⁽ⁱ⁾ = 0. Safe to use from several threads.
class DifferentialEquation {
 public:
  struct SingularPoint {
    Algebraic place;
    long multiplicity;  ///< as a root of the leading coefficient
  };

  /// `op` must have order at least 1. Throws an InputError past max_singular_points.
  explicit DifferentialEquation(const Operator& op, const Job& job = {})
      : DifferentialEquation(op, "0", job) {}

  /// The equation of y(1/t).
  const DifferentialEquation& inverted() const;

  const Operator& in_theta() const { return operator_; }
  /// p₀, p₁, …
  const Polynomials& coefficients() const { return coefficients_; }
  long order() const { return operator_.order(); }
  /// The finite ones.
  const std::vector<SingularPoint>& singular_points() const { return singular_points_; }

  /// The index of the singular point at z, if z is one. Throws an InputError if z is not known
  /// exactly and cannot be told from one.
  std::optional<long> singular_index(const PathPoint& z) const;
  /// Throws an InputError at an irregular singular point.
  const LocalBasis& basis(const std::optional<long>& singular_index) const;
  const LocalBasis& basis_at(const PathPoint& z) const { return basis(singular_index(z)); }
  /// Whether every solution is proved to be single-valued around this singular point.
  bool is_single_valued(long singular_index) const;

 private:
  DifferentialEquation(const Operator& op, std::string name_of_zero, const Job& job);

  std::string name_of_zero_;  ///< for messages, which speak of the user's variable
  Operator operator_;
  Polynomials coefficients_;
  std::vector<SingularPoint> singular_points_;
  LocalBasis taylor_basis_;

  mutable std::mutex mutex_;
  mutable std::unique_ptr<const DifferentialEquation> inverted_;
  mutable std::vector<std::optional<LocalBasis>> bases_;
  mutable std::vector<std::optional<bool>> single_valued_;
};

}  // namespace kzero::detail
