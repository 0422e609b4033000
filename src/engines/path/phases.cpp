#include "engines/path/phases.hpp"

namespace kzero::detail {
namespace {

/// The m for which log x has imaginary part πm, on the real segment from c to z.
long half_turns(const PathPoint& c, const PathPoint& z, const LocalBranch& branch) {
  const Ball angle = local_logarithm(c, z, {branch.mirrored}, bound_precision).imag();
  return 2 * branch.turns + (angle.is_positive() ? 1 : 0);
}

/// Of e^(±iπmν), or unknown if m ≠ 0 and a logarithm may add to it.
KnownPhase monomial_phase(const Algebraic& nu, long m, bool log_free) {
  if (!nu.is_real()) return KnownPhase::unknown;
  if (m == 0) return KnownPhase::real;
  const auto& exact = nu.gaussian();
  if (!log_free || !exact || !(exact->real * (2 * m)).is_integer()) return KnownPhase::unknown;
  return (exact->real * m).is_integer() ? KnownPhase::real : KnownPhase::imaginary;
}

bool has_no_logarithms(const DifferentialEquation& equation, const PathPoint& c) {
  const auto index = equation.singular_index(c);
  return !index || equation.is_single_valued(*index);
}

}  // namespace

KnownPhase operator*(KnownPhase a, KnownPhase b) {
  if (a == KnownPhase::unknown || b == KnownPhase::unknown) return KnownPhase::unknown;
  return a == b ? KnownPhase::real : KnownPhase::imaginary;
}

KnownPhase phase_of(const PathPoint& z) {
  const ComplexBall ball = z.enclose(bound_precision);
  return ball.is_real()          ? KnownPhase::real
         : ball.real().is_zero() ? KnownPhase::imaginary
                                 : KnownPhase::unknown;
}

ComplexBall with_phase(const ComplexBall& z, KnownPhase phase) {
  if (phase == KnownPhase::unknown) return z;
  return phase == KnownPhase::real ? ComplexBall(as_real(z)) : ComplexBall(Ball(), as_imaginary(z));
}

PathPhases::PathPhases(const DifferentialEquation& equation, const Path& path)
    : rows(equation.order(), KnownPhase::unknown), columns(rows) {
  if (!path.vertices.front().is_real() || !path.vertices.back().is_real()) return;
  const Path flat = straightened(equation, path, Shortcuts::past_apparent);
  const std::vector<PathPoint>& vertices = flat.vertices;
  if (!std::ranges::all_of(vertices, &PathPoint::is_real)) return;
  is_flat = true;

  const LocalBasis& first = start_basis(equation, flat);
  const long leaving = first.is_ordinary() || vertices.size() == 1
                           ? 0
                           : half_turns(vertices[0], vertices[1], flat.start);
  starts_real = leaving == 0;
  for (long j = 0; j < first.size(); ++j) {
    const LocalMonomial& own = first.monomials()[j];
    const bool log_free =
        leaving != 0 &&
        ((own.log_power == 0 && own.shift == first.classes()[own.group].members.back().shift) ||
         has_no_logarithms(equation, vertices[0]));
    columns[j] = monomial_phase(own.exponent, leaving, log_free);
  }

  const LocalBasis& last = end_basis(equation, flat);
  const PathPoint end = flat.to_infinity ? Gaussian{0} : vertices.back();
  long arriving = 0;
  if (!last.is_ordinary() && (flat.to_infinity || vertices.size() > 1)) {
    arriving = half_turns(end, flat.to_infinity ? vertices.back() : vertices.end()[-2], flat.end);
  }
  for (long i = 0; i < last.size(); ++i) {
    const LocalMonomial& own = last.monomials()[i];
    const bool top_power =
        arriving != 0 &&
        (own.log_power + 1 == last.classes()[own.group].logs_up_to(own.shift) ||
         has_no_logarithms(flat.to_infinity ? equation.inverted() : equation, end));
    rows[i] = monomial_phase(own.exponent, arriving, top_power);
  }
}

}  // namespace kzero::detail
