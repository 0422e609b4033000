#include "engines/path/moments.hpp"

#include <array>

#include "algebra/closure.hpp"
#include "engines/path/transition.hpp"
#include "numbers/estimate.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// For ∫ xᵐ y(x)ᵖ dx at x = 0: how many of y's coordinates must be zero for it to converge, and are
/// only enclosed near zero. Empty if it is proved to diverge.
std::optional<long> doubts_of_convergence(const LocalBasis& basis, const ComplexMatrix& coordinates,
                                          long p, long m) {
  const Algebraic threshold(Gaussian{Rational(-1 - m, p)});
  long doubts = 0;
  for (long j = 0; j < basis.size(); ++j) {
    if (acb_is_zero(coordinates.entry(j, 0)) != 0) continue;
    if (compare_real_parts(basis.monomials()[j].exponent, threshold) > 0) break;
    if (!coordinates(j, 0).contains_zero()) return {};
    ++doubts;
  }
  return doubts;
}

/// At the start and at the end.
using MomentDoubts = std::array<std::optional<long>, 2>;

EndValue::Kind kind_of(const MomentDoubts& doubts) {
  const auto& [at_start, at_end] = doubts;
  if (!at_start || !at_end) return EndValue::Kind::divergent;
  return *at_start + *at_end == 0 ? EndValue::Kind::limit : EndValue::Kind::finite_part;
}

/// An equation whose singular points are 0 and those of a and b.
DifferentialEquation all_obstacles(const DifferentialEquation& a, const DifferentialEquation& b,
                                   const Job& job) {
  return DifferentialEquation(
      from_derivatives(
          {Polynomial{1}, Polynomial{0, 1} * a.coefficients().back() * b.coefficients().back()}),
      job);
}

/// Integrates outward from an inner point, where nothing is singular.
class MomentRun {
 public:
  MomentRun(const DifferentialEquation& equation, const SolutionMomentRequest& request,
            const Job& job)
      : equation_(equation),
        request_(request),
        power_(symmetric_power(equation.in_theta(), request.power, job.part(0)), job),
        q_(transposed(power_.in_theta().coefficients)),
        job_(job) {
    const DifferentialEquation obstacles = all_obstacles(equation, power_, job);
    const PathPoint& a = request.path.vertices.front();
    const Path whole = request.path.to_infinity
                           ? extend_to_infinity(obstacles, {{a}}, request.path.end.mirrored)
                           : request.path;
    const PathPoint& b = whole.vertices.back();
    const ComplexBall side = Disc{a, b}.step(first_geometry_precision);
    const long grid = binary_order(side.magnitude());
    // The power's equation and tᵏ's have singular points of their own, which the path may pass.
    for (long k = 0; k < 200; ++k) {
      const Gaussian turn{Rational(k % 2 == 0 ? 4 : 3, 8),
                          k < 2 ? 0 : pow(Rational(2), -k / 2 - 1)};
      const PathPoint inner = round_to_grid(
          a.enclose(max_geometry_precision) + side * turn.enclose(0), grid - k / 2 - 4);
      const Path direct =
          straightened(equation, {{a, inner, b}, {request.path.start.mirrored}}, Shortcuts::any);
      if (direct.vertices.size() != 2 || obstacles.singular_index(inner) ||
          singular_point_between(obstacles, a, inner) ||
          singular_point_between(obstacles, inner, b)) {
        continue;
      }
      const LocalBranch& start = request.path.start;
      inward_ = {{a, inner}, {start.mirrored, start.turns - direct.start.turns}};
      outward_ = {Path{{inner, a}}, Path{{inner, b}, {}, whole.end, whole.to_infinity}};
      return;
    }
    throw ResourceError("no path of integration was found between the singular points");
  }

  /// For k = 0 … last.
  std::vector<MomentDoubts> doubts(Precision precision) const {
    const ComplexMatrix start = request_.coordinates(precision, job_.aside());
    const Path& onward = outward_[1];
    const ComplexMatrix end =
        transition_matrix(equation_, onward, {precision, SeriesKernel::best, job_.aside()}) *
        inner_jets(precision);
    const bool from_zero = inward_.vertices.front().is_zero();
    const bool to_zero = onward.vertices.back().is_zero();
    std::vector<MomentDoubts> result;
    for (long k = 0; k <= request_.last; ++k) {
      const long end_power = onward.to_infinity ? -k - 2 : to_zero ? k : 0;
      result.push_back(
          {doubts_of_convergence(start_basis(equation_, inward_), start, request_.power,
                                 from_zero ? k : 0),
           doubts_of_convergence(end_basis(equation_, onward), end, request_.power, end_power)});
      job_.poll();
    }
    return result;
  }

  /// For k = first … last, all of which converge if one does.
  std::vector<ComplexBall> values(long first, long last, Precision precision) const {
    std::vector<long> direct;
    for (long k = first; k <= last; ++k) {
      if (is_initial(first, k)) direct.push_back(k);
    }
    precision += recurrence_loss(first, last) + bound_precision / 2;
    require_memory(static_cast<double>(precision) / 4 * (last - first + 1) * (power_.order() + 1),
                   "ask for fewer moments or digits");
    const ComplexPolynomial f = inner_power(precision);
    std::vector<ComplexBall> x(last - first + 1);
    const Job share = job_.part(1 / static_cast<double>(direct.size() + 1));
    parallel_for(std::ssize(direct),
                 [&](long i) { x[direct[i] - first] = integral(direct[i], f, share); });
    if (direct.size() == x.size()) return x;

    const std::vector<std::vector<ComplexBall>> ends = end_terms(f, first + 1, last + 1, share);
    for (long k = first; k + span() <= last; ++k) {
      if (is_initial(first, k + span())) continue;
      ComplexBall sum = Ball(0, precision);
      for (long j = 0; j <= span(); ++j) {
        // Horner's rule for Qⱼ(−s) passes through the weights of the boundary terms.
        const long s = k + 1 + j;
        Integer weight;
        for (long l = power_.order() - 1; l >= 0; --l) {
          weight = weight * -s + q_[j][l + 1];
          sum += ends[s - first - 1][l] * weight;
        }
        if (j < span()) sum += x[k + j - first] * multiplier(k, j);
      }
      x[k + span() - first] = -sum / multiplier(k, span());
      job_.poll();
    }
    return x;
  }

 private:
  long span() const { return std::ssize(q_) - 1; }
  /// Of x(k + j), in the relation at k.
  Integer multiplier(long k, long j) const { return q_[j](-k - 1 - j); }
  bool is_initial(long first, long k) const {
    return k < first + span() || multiplier(k - span(), span()).is_zero();
  }

  /// An estimate of the bits by which the recurrence widens the balls, beside the moments' size.
  Precision recurrence_loss(long first, long last) const {
    Bound scale;
    for (const Path& path : outward_)
      scale = std::max(scale, path.vertices.back().enclose(bound_precision).magnitude());
    if (request_.path.to_infinity) scale = Bound::power_of_two(0);
    std::vector<Bound> growth(last - first + 1, Bound::power_of_two(0));
    double most = 0;
    for (long k = first; k + span() <= last; ++k) {
      if (is_initial(first, k + span())) continue;
      Ball sum(0, 0);
      for (long j = 0; j < span(); ++j) {
        sum += ball_of_bound(growth[k + j - first]) * abs(multiplier(k, j)) /
               pow(ball_of_bound(scale), span() - j);
      }
      Bound& next = growth[k + span() - first];
      next = next + (sum / multiplier(k, span())).magnitude();
      most = std::max(most, approximate_log(next));
    }
    return static_cast<Precision>(most / std::log(2.0));
  }

  ComplexMatrix inner_jets(Precision precision) const {
    return transition_matrix(equation_, inward_, {precision, SeriesKernel::best, job_.part(0)}) *
           request_.coordinates(precision, job_.aside());
  }

  /// The Taylor series of yᵖ at the inner point, up to the order of its equation.
  ComplexPolynomial inner_power(Precision precision) const {
    const ComplexMatrix terms = local_expansion(equation_, inward_.vertices.back(), false,
                                                inner_jets(precision), 0, power_.order());
    ComplexPolynomial y;
    for (long n = 0; n < terms.columns(); ++n) y.set(n, terms(0, n));
    return ComplexPolynomial::of(acb_poly_pow_ui_trunc_binexp, precision, y,
                                 static_cast<ulong>(request_.power), power_.order());
  }

  /// x(k), from the equation Σ tʲ Qⱼ(θ − k − 1) θ F = 0 of an antiderivative F.
  ComplexBall integral(long k, const ComplexPolynomial& f, const Job& job) const {
    Polynomials shifted;
    for (const Polynomial& q : q_) shifted.push_back(q.shifted(-k - 1) * Polynomial{0, 1});
    const DifferentialEquation antiderivative(Operator{transposed(std::move(shifted))}, job);
    const Precision precision = f.precision();
    const ComplexPolynomial t{inward_.vertices.back().enclose(precision), Ball(1, precision)};
    const ComplexPolynomial integrand =
        f * ComplexPolynomial::of(acb_poly_pow_ui_trunc_binexp, precision, t, static_cast<ulong>(k),
                                  power_.order());
    ComplexMatrix jets(power_.order() + 1, 1, precision);
    for (long n = 1; n < jets.rows(); ++n) jets.set(n, 0, integrand[n - 1] / n);
    const auto at_end = [&](const Path& path) {
      const DiscEffort effort{precision, SeriesKernel::best, job.part(0.5)};
      return end_value(end_basis(antiderivative, path),
                       transition_matrix(antiderivative, path, effort) * jets)
          .value;
    };
    return at_end(outward_[1]) - at_end(outward_[0]);
  }

  /// [tˢ θˡf] between the ends, by s from `first` to `last`, then by l. Where the moments converge,
  /// nothing is left at 0 or at infinity.
  std::vector<std::vector<ComplexBall>> end_terms(const ComplexPolynomial& f, long first, long last,
                                                  const Job& job) const {
    ComplexMatrix jets(power_.order(), 1, f.precision());
    for (long n = 0; n < jets.rows(); ++n) jets.set(n, 0, f[n]);
    std::vector terms(last - first + 1, std::vector<ComplexBall>(power_.order()));
    for (const long side : {0, 1}) {
      const Path& path = outward_.at(side);
      if (path.to_infinity || path.vertices.back().is_zero()) continue;
      const DiscEffort effort{f.precision(), SeriesKernel::best, job.part(0.5)};
      const BoundaryTerms at_end(power_, path.vertices.back(),
                                 transition_matrix(power_, path, effort) * jets);
      for (long s = first; s <= last; ++s) {
        const std::vector<ComplexBall> own = at_end(s);
        for (long l = 0; l < power_.order(); ++l) terms[s - first][l] += own[l] * (2 * side - 1);
        job.poll();
      }
    }
    return terms;
  }

  const DifferentialEquation& equation_;
  const SolutionMomentRequest& request_;
  DifferentialEquation power_;  ///< of f = yᵖ, which is Σ tʲ Qⱼ(θ) f = 0
  Polynomials q_;
  const Job& job_;
  Path inward_;                  ///< from the start to the inner point
  std::array<Path, 2> outward_;  ///< from there to the start, and to the end
};

}  // namespace

std::vector<SolutionMoment> solution_moments(const DifferentialEquation& equation,
                                             const SolutionMomentRequest& request,
                                             Precision precision, const Job& job) {
  if (request.first < 0 || request.last < request.first || request.last > max_solution_moment) {
    throw InputError("the power of t must be a whole number from 0 to " +
                     std::to_string(max_solution_moment));
  }
  if (request.path.vertices.size() == 1)
    return std::vector(request.last - request.first + 1, SolutionMoment{EndValue::Kind::limit, {}});
  const MomentRun run(equation, request, job);
  // A few bits mostly decide which moments converge.
  std::vector<MomentDoubts> doubts = run.doubts(bound_precision);
  const auto doubtful = [](const MomentDoubts& own) { return own[0] > 0 || own[1] > 0; };
  if (std::ranges::any_of(doubts, doubtful)) doubts = run.doubts(precision);
  std::vector<SolutionMoment> moments(request.last - request.first + 1);
  // A stretch of moments with the same doubts starts afresh, at its lowest, which is the cheapest.
  for (long low = 0, high = 0; low <= request.last; low = ++high) {
    while (high < request.last && doubts[high + 1] == doubts[low]) ++high;
    const EndValue::Kind kind = kind_of(doubts[low]);
    if (kind == EndValue::Kind::divergent || high < request.first) continue;
    const std::vector<ComplexBall> values = run.values(low, high, precision);
    for (long k = std::max(low, request.first); k <= high; ++k)
      moments[k - request.first] = {kind, values[k - low].at(precision)};
  }
  return moments;
}

std::vector<EndValue::Kind> solution_moment_kinds(const DifferentialEquation& equation,
                                                  const SolutionMomentRequest& request,
                                                  Precision precision, const Job& job) {
  const std::vector<MomentDoubts> doubts =
      MomentRun(equation, request, job.aside()).doubts(precision);
  std::vector<EndValue::Kind> kinds(request.last - request.first + 1);
  std::transform(doubts.begin() + request.first, doubts.end(), kinds.begin(), kind_of);
  return kinds;
}

}  // namespace kzero::detail
