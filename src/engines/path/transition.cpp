#include "engines/path/transition.hpp"

#include <bit>
#include <numeric>

#include "engines/path/cover.hpp"
#include "engines/path/series.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// ⋯M₂M₁, grouped as a balanced tree. Multiplied one by one, n balls' radii could grow n times by a
/// constant factor; so they grow log n times.
class RunningProduct {
 public:
  void clear() { blocks_.clear(); }

  void push(ComplexMatrix matrix) {
    long count = 1;
    for (; !blocks_.empty() && blocks_.back().count == count; count *= 2, blocks_.pop_back())
      matrix = matrix * blocks_.back().own;
    ComplexMatrix total = blocks_.empty() ? matrix : matrix * value();
    blocks_.push_back({count, std::move(matrix), std::move(total)});
  }

  /// Requires a factor.
  const ComplexMatrix& value() const { return blocks_.back().total; }

 private:
  struct Block {
    long count;
    ComplexMatrix own;
    ComplexMatrix total;
  };
  std::vector<Block> blocks_;
};

/// The effort for each of so many factors of a product.
DiscEffort effort_per_factor(DiscEffort effort, size_t factors, long order) {
  effort.precision += (2 + order) * std::bit_width(factors);
  effort.job = effort.job.part(1 / static_cast<double>(factors));
  return effort;
}

ComplexMatrix step_matrix(const DifferentialEquation& equation, const Path& path,
                          const PathStep& step, const std::vector<bool>& wanted,
                          const DiscEffort& effort) {
  const Disc& disc = step.disc;
  if (step.kind == PathStep::Kind::cross) return cross_disc(equation, disc, effort);
  const bool leaving = step.kind == PathStep::Kind::leave;
  // The edge is only near the segment, and may be across the cut from it.
  const auto log_x = [&](Precision precision) {
    const PathPoint& neighbour = path.vertices[leaving ? 1 : path.vertices.size() - 2];
    const ComplexBall ratio = disc.step(precision) / Disc{disc.centre, neighbour}.step(precision);
    return local_logarithm(disc.centre, neighbour, leaving ? path.start : path.end, precision) +
           log(ratio);
  };
  const bool all = wanted.empty() || !leaving || !disc.singular_index;
  ComplexMatrix matrix =
      leave_disc(equation, disc, log_x, all ? std::vector(equation.order(), true) : wanted, effort);
  return leaving ? matrix : matrix.inverse();
}

/// Takes the Taylor coefficients of y(t) at b to those of y(1/u) at 1/b.
ComplexMatrix inversion_matrix(const ComplexBall& b, long order) {
  const ComplexBall one = Ball(1, b.precision());
  ComplexPolynomial change = series_inverse(ComplexPolynomial{one / b, one}, order);
  change.set(0, ComplexBall());
  ComplexMatrix matrix(order, order, b.precision());
  ComplexPolynomial power{one};
  for (long j = 0; j < order; ++j, power = series_product(power, change, order)) {
    for (long i = 0; i < order; ++i) matrix.set(i, j, power[i]);
  }
  return matrix;
}

/// Whether `next` may be reached by going on straight from the end of `previous`.
bool continues(const DifferentialEquation& equation, const Path& previous, const Path& next) {
  const size_t count = next.vertices.size();
  if (count < 2 || previous.vertices.size() != count || previous.to_infinity || next.to_infinity)
    return false;
  const PathPoint& from = previous.vertices.back();
  const PathPoint& to = next.vertices.back();
  if (from.is(to) || equation.singular_index(from) || equation.singular_index(to)) return false;
  const Path corner =
      straightened(equation, {{next.vertices[count - 2], from, to}, next.start}, Shortcuts::any);
  return corner.vertices.size() == 2 && corner.start.turns == next.start.turns;
}

}  // namespace

ComplexMatrix transition_matrix(const DifferentialEquation& equation, const Path& path,
                                const DiscEffort& effort, const std::vector<bool>& wanted) {
  const long order = equation.order();
  if (path.to_infinity) {
    const DiscEffort half = effort_per_factor(effort, 2, order);
    const PathPoint& turn = path.vertices.back();
    const Path outer{{1 / turn.value(), Gaussian{0}}, {}, path.end};
    return transition_matrix(equation.inverted(), outer, half) *
           inversion_matrix(turn.enclose(half.precision), order) *
           transition_matrix(equation, {path.vertices, path.start}, half, wanted);
  }
  const std::vector<PathStep> steps = cover_path(equation, path, effort.precision, effort.job);
  if (effort.job.explains()) {
    effort.job.explain("path to " + excerpt(path.vertices.back().text()) + ": " +
                       std::to_string(steps.size()) + " series at " +
                       std::to_string(effort.precision) + " bits");
  }
  if (steps.empty()) return ComplexMatrix::identity(order, effort.precision);
  const DiscEffort share = effort_per_factor(effort, steps.size(), order);
  RunningProduct product;
  parallel_in_order(std::ssize(steps), [&](long i) -> std::function<void()> {
    return [&product, matrix = step_matrix(equation, path, steps[i], wanted, share)] {
      product.push(matrix);
    };
  });
  return product.value();
}

void transition_matrices(const DifferentialEquation& equation, const std::vector<Path>& paths,
                         const DiscEffort& effort, const std::vector<bool>& wanted,
                         const std::function<void(long, const ComplexMatrix&)>& take) {
  if (paths.empty()) return;
  // Chains run away from the last common vertex. Going back over the same ground would cancel.
  std::vector<Bound> distances;
  for (const Path& path : paths) {
    const PathPoint& base = path.vertices[std::max(std::ssize(path.vertices) - 2, 0L)];
    distances.push_back(
        (path.vertices.back().enclose(bound_precision) - base.enclose(bound_precision))
            .magnitude());
  }
  const auto nearer = [&](long i, long j) { return distances[i] < distances[j]; };
  std::vector<long> order = consecutive(paths.size());
  for (auto run = order.begin(); run != order.end();) {
    auto end = run + 1;
    while (end != order.end() && nearer(*end, end[-1])) ++end;
    std::reverse(std::exchange(run, end), end);
  }

  const DiscEffort share = effort_per_factor(effort, paths.size(), equation.order());
  RunningProduct product;
  parallel_in_order(std::ssize(paths), [&](long k) -> std::function<void()> {
    const Path& path = paths[order[k]];
    const bool chained =
        k > 0 && !nearer(order[k], order[k - 1]) && continues(equation, paths[order[k - 1]], path);
    const Path piece = chained ? Path{{paths[order[k - 1]].vertices.back(), path.vertices.back()}}
                               : straightened(equation, path, Shortcuts::roomy);
    return [&, k, chained, matrix = transition_matrix(equation, piece, share, wanted)] {
      if (!chained) product.clear();
      product.push(matrix);
      take(order[k], product.value());
    };
  });
}

ComplexMatrix local_expansion(const DifferentialEquation& equation, const PathPoint& c,
                              bool mirrored, const ComplexMatrix& coordinates, long group,
                              long count) {
  const Disc unit{c, c + Gaussian{mirrored ? -1 : 1}, equation.singular_index(c)};
  const LocalBasis& basis = equation.basis(unit.singular_index);
  const ExponentClass& own = basis.classes()[group];
  const long logs = basis.is_ordinary() ? 1 : own.logs();
  const Precision precision = coordinates.precision();
  std::vector<long> monomials;
  for (long j = 0; j < basis.size(); ++j) {
    if (basis.monomials()[j].group == group) monomials.push_back(j);
  }
  const LocalRecurrence recurrence(LocalOperator(equation, unit, precision), own.least, logs,
                                   precision);
  ComplexMatrix weights(logs, std::ssize(monomials) * logs, precision);
  for (long row = 0; row < weights.columns(); ++row)
    weights.set(row % logs, row, coordinates(monomials[row / logs], 0));
  return weights * first_terms(recurrence, basis, monomials, count, precision);
}

}  // namespace kzero::detail
