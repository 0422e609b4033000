#include "jobs/ode/values.hpp"

#include <numeric>

#include "engines/path/limit.hpp"
#include "engines/path/transition.hpp"
#include "evaluate/operator_reader.hpp"
#include "families/finite_part.hpp"
#include "jobs/ode/problem.hpp"
#include "numbers/estimate.hpp"
#include "numbers/precision.hpp"
#include "numbers/rounding.hpp"
#include "numbers/undecided.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The bits beyond the first try, after which a value that may be zero or a tie is left enclosed.
constexpr Precision spare_ode_bits = 512;
/// A matrix of size 2ⁿ or 2⁻ⁿ may cancel, and gets 3n more, up to this n.
constexpr Precision most_cancelled_bits = 100'000;

Precision spare_bits_for(const ComplexMatrix& matrix) {
  const double size = std::abs(approximate_log(matrix.magnitude())) / std::log(2.0);
  if (!std::isfinite(size)) return matrix.magnitude().is_finite() ? 0 : 16 * spare_ode_bits;
  return spare_ode_bits + 3 * static_cast<Precision>(std::min<double>(size, most_cancelled_bits));
}

/// Rounds the values of one point into `rows`. Each function says whether they are final.
struct PointRounder {
  const OdeProblem& problem;
  const Path& path;
  long digits;
  bool last_try;
  OdeValue* rows;

  bool round(const ComplexBall& ball, OdeValue& row) const {
    if (!last_try && !ball.is_finite()) return false;
    row.value = round_decimal(ball, digits);
    return last_try || row.value.decided();
  }

  bool round_matrix(const ComplexMatrix& matrix) const {
    const PathPhases phases(problem.equation(), path);
    bool done = true;
    for (long i = 0; i < matrix.rows(); ++i) {
      for (long j = 0; j < matrix.columns(); ++j) {
        done &= round(with_phase(matrix(i, j), phases.rows[i] * phases.columns[j]),
                      rows[i * matrix.columns() + j]);
      }
    }
    return done;
  }

  bool round_value(const LocalSolution& solution, const ComplexMatrix& matrix) const {
    const LocalBasis& basis = end_basis(problem.equation(), path);
    const EndValue end = end_value(basis, matrix * solution.enclose(matrix.precision()));
    if (end.kind == EndValue::Kind::divergent) {
      const LocalMonomial& term = basis.monomials()[end.culprit];
      throw InputError("the solution has no finite limit at " +
                       excerpt(OdeProblem::end_text(path)) + ", where it has a term in " +
                       monomial_text(problem.end_variable(path), term.exponent, term.log_power) +
                       "; --transition gives the coefficients there");
    }
    const bool moved = path.vertices.size() > 1;
    const auto exact =
        path.to_infinity ? std::nullopt : solution.exact_value(path.vertices.back(), moved);
    rows->finite_part = end.kind == EndValue::Kind::finite_part && !(exact && moved);
    if (exact) {
      rows->value = {round_decimal(exact->real, digits), {}};
      if (!exact->imag.is_zero()) rows->value.imag = round_decimal(exact->imag, digits);
      return true;
    }
    const PathPhases phases(problem.equation(), path);
    return round(with_phase(end.value, solution.phase(phases) * phases.rows[end.row.value_or(0)]),
                 *rows);
  }
};

}  // namespace

OdeValues ode_values(const OdeValueRequest& request, const Job& job) {
  if (request.initial.has_value() + request.local.has_value() + request.transition != 1) {
    throw InputError(
        "--at needs just one of --initial, --local and --transition, as in --initial 0,1 --at 1");
  }
  const FinitePartWatch in_options;
  OperatorReader reader;
  const Operator op = reader.read(request.equation, job.part(0));
  const OdeProblem problem(request, op, reader.variable(), job);
  const std::optional<LocalSolution>& solution = problem.solution();
  OdeValues result = problem.labels();

  const Precision first = Effort::for_digits(request.digits).first;
  const bool limited = request.working_digits > 0;
  const Precision last = limited ? std::max(first, bits_for_digits(request.working_digits))
                                 : first + spare_ode_bits + 3 * most_cancelled_bits;
  std::vector<long> pending = consecutive(problem.paths().size());
  job.announce("the path");
  refine({first, last}, [&](Precision precision) {
    const auto paths = mapped(pending, [&](long i) { return problem.paths()[i]; });
    std::vector<long> undecided;
    const auto take = [&](long k, const ComplexMatrix& matrix) {
      const PointRounder point{problem, paths[k], request.digits,
                               precision >= (limited ? last : first + spare_bits_for(matrix)),
                               &result.rows[pending[k] * problem.values_per_point()]};
      if (!(solution ? point.round_value(*solution, matrix) : point.round_matrix(matrix)))
        undecided.push_back(pending[k]);
    };
    transition_matrices(problem.equation(), paths,
                        {precision, SeriesKernel::best, job.part(precision == first ? 1 : 0)},
                        solution ? solution->support() : std::vector<bool>(), take);
    std::sort(undecided.begin(), undecided.end());
    pending = std::move(undecided);
    return pending.empty();
  });
  for (OdeValue& row : result.rows) {
    row.finite_part = row.finite_part || in_options.has_seen();
    if (!limited) require_aim(row.name, row.value, request.digits, "set --max-digits");
  }
  return result;
}

}  // namespace kzero::detail
