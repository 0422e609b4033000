// One solution of an equation, as users single it out.
#pragma once

#include "engines/path/phases.hpp"
#include "jobs/ode/leading_terms.hpp"
#include "numbers/complex_matrix.hpp"
#include "numbers/rational_polynomial.hpp"

namespace kzero::detail {

/// Further terms are checked up to so many places past the least exponent of their class.
inline constexpr long max_checked_terms = 20'000;

/// A solution, by its coordinates in the local basis at `origin`.
class LocalSolution {
 public:
  /// From Taylor coefficients, up to the last that the equation leaves free. Further ones are
  /// checked with at least `precision` bits. Throws an InputError if there are too few, or they do
  /// not fit.
  static LocalSolution from_taylor(const DifferentialEquation& equation, const PathPoint& origin,
                                   const std::vector<PathPoint>& coefficients, Precision precision);
  /// From its coefficients of the basis's monomials; those left out are 0. Other terms are checked.
  static LocalSolution from_terms(const DifferentialEquation& equation, const PathPoint& origin,
                                  const LeadingTerms& terms, const std::string& variable,
                                  Precision precision);

  /// A path that starts at the origin, on the branch that the coordinates refer to.
  Path start() const { return {{origin_}, {.mirrored = mirrored_}}; }
  const std::vector<PathPoint>& coordinates() const { return coordinates_; }
  /// The coordinates as a column.
  ComplexMatrix enclose(Precision precision) const;
  /// Which coordinates are not known to be zero.
  std::vector<bool> support() const;
  /// The solution's phase along a path from start().
  KnownPhase phase(const PathPhases& phases) const;
  /// The exact value at z, where the solution is found to be a polynomial with rational data, or z
  /// is the origin and `moved` says that the path has not left it.
  std::optional<Gaussian> exact_value(const PathPoint& z, bool moved) const;

 private:
  LocalSolution(const DifferentialEquation& equation, const PathPoint& origin, bool mirrored);

  /// Sets the coordinates that the terms give. Returns a term that the solution then lacks, if any.
  const LeadingTerm* fit(const std::vector<LeadingTerm>& terms, Precision precision);

  /// Whether a solution from Taylor coefficients is proved to be a power series, where `last` is
  /// the greatest whole exponent. A logarithm that is only enclosed near zero proves nothing.
  bool lacks_logarithms(long last) const;

  /// Its real and imaginary parts, in powers of t − origin; empty if it is not found to be a
  /// polynomial.
  std::vector<RationalPolynomial> as_polynomial() const;

  const DifferentialEquation* equation_;
  const LocalBasis* basis_;
  PathPoint origin_;
  bool mirrored_;
  bool power_series_ = false;
  std::vector<PathPoint> coordinates_;
  std::vector<RationalPolynomial> polynomial_;
};

/// The monomials of a basis, in order, for the local variable x.
std::string basis_text(const LocalBasis& basis, const std::string& x);

}  // namespace kzero::detail
