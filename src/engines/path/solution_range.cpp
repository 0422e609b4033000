#include "engines/path/solution_range.hpp"

#include "engines/path/phases.hpp"
#include "engines/path/transition.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

/// The equation of tᵃy, in which θ − a takes the place of θ.
Operator times_power_of_t(const Operator& op, const Rational& a) {
  const Polynomial moved{-a.numerator(), a.denominator()};
  Polynomials result;
  for (const Polynomial& q : transposed(op.coefficients)) {
    Polynomial& own = result.emplace_back();
    for (long i = op.order(); i >= 0; --i)
      own = own * moved + Polynomial{q[i] * pow(a.denominator(), op.order() - i)};
  }
  return Operator{transposed(std::move(result))};
}

/// The coordinates of tᵃy at the start of the path, from those of y. They are the same at 0.
ComplexMatrix coordinates_times_power(const DifferentialEquation& equation, const Path& path,
                                      const ComplexMatrix& coordinates, const Rational& a) {
  const PathPoint& c = path.vertices.front();
  if (c.is_zero()) return coordinates;
  const LocalBasis& basis = start_basis(equation, path);
  const bool mirrored = path.start.mirrored && !basis.is_ordinary();
  const Precision precision = coordinates.precision();
  const ComplexPolynomial t{c.enclose(precision), Ball(mirrored ? -1 : 1, precision)};
  ComplexMatrix result(basis.size(), 1, precision);
  for (long j = 0; j < basis.size(); ++j) {
    const auto& [exponent, logs, group, shift] = basis.monomials()[j];
    const ComplexMatrix y = local_expansion(equation, c, mirrored, coordinates, group, shift + 1);
    const ComplexPolynomial power = ComplexPolynomial::of(
        acb_poly_pow_acb_series, precision, t, ComplexBall(Ball(a, precision)), shift + 1);
    ComplexBall sum;
    for (long i = 0; i <= shift; ++i) sum += power[i] * y(logs, shift - i);
    result.set(j, 0, sum);
  }
  return result;
}

}  // namespace

SolutionRange SolutionRange::times_power(const Rational& a) const {
  std::vector<Leg> legs = legs_;
  for (auto& [sign, request] : legs) {
    if (request.path.vertices.front().is_zero() && request.path.start.mirrored)
      throw InputError(
          "write the leading terms of y in t, not in -t, to multiply it by a power that is "
          "negative or not whole");
    request.coordinates = [equation = equation_, given = request, a](Precision precision,
                                                                     const Job& job) {
      return coordinates_times_power(*equation, given.path, given.coordinates(precision, job), a);
    };
  }
  return {std::make_shared<const DifferentialEquation>(times_power_of_t(equation_->in_theta(), a),
                                                       reading_),
          std::move(legs), is_real_, key_ + " times t^" + a.text(), reading_};
}

EndValue::Kind SolutionRange::kind(long p, long k) const {
  std::vector<EndValue::Kind>& kinds = kinds_[p];
  if (k < std::ssize(kinds)) return kinds[k];
  std::vector<EndValue::Kind> worst(std::min(4 * k + 32, max_solution_moment) + 1);
  for (const Leg& leg : legs_) {
    const std::vector<EndValue::Kind> own = solution_moment_kinds(
        *equation_, {leg.request.path, leg.request.coordinates, p, 0, std::ssize(worst) - 1},
        4 * bound_precision, reading_);
    for (size_t i = 0; i < own.size(); ++i) worst[i] = std::max(worst[i], own[i]);
  }
  kinds = std::move(worst);
  return kinds.at(k);
}

Plan SolutionRange::plan(long p, std::vector<long> k, Precision precision) const {
  const double order = 1.0 * p * (equation_->order() - 1) + 2;
  const double updates = legs_.size() * (8 * std::pow(order, 3) * precision + 4 * order * k.back());
  const Pass pass{"path and recurrence",
                  "series",
                  {},
                  k.back() + 1,
                  precision,
                  {updates * timing::short_operation(precision),
                   (k.back() + 100) * order * ball_bytes(precision)}};
  return {{pass}, [range = *this, p, k = std::move(k), precision](const Job& job) {
            std::vector<ComplexBall> sums(k.size());
            for (const auto& [sign, own] : range.legs_) {
              const std::vector<SolutionMoment> moments = solution_moments(
                  *range.equation_, {own.path, own.coordinates, p, k.front(), k.back()}, precision,
                  job.part(1.0 / range.legs_.size()));
              for (size_t i = 0; i < k.size(); ++i) {
                const auto& [kind, value] = moments[k[i] - k.front()];
                if (kind == EndValue::Kind::divergent)
                  throw InputError("the solution's moment at k = " + std::to_string(k[i]) +
                                   " diverges, by a term that fewer digits do not show");
                sums[i] +=
                    with_phase(value, range.is_real_ ? KnownPhase::real : KnownPhase::unknown) *
                    sign;
              }
            }
            return sums;
          }};
}

void add_moment(SumOfMoments& sum, const Constant& coefficient,
                const std::shared_ptr<const SolutionRange>& range, long p, long k) {
  sum.key += "(" + coefficient.text() + ") y^" + std::to_string(p) + " t^" + std::to_string(k) +
             " " + range->key() + "; ";
  sum.is_real = sum.is_real && range->is_real() && coefficient.is_real();
  const auto plan = [range, p](const std::vector<Constant>& indices, Precision precision,
                               const Job& /*job*/) {
    return range->plan(p, mapped(indices, [](const Constant& x) { return x.whole().value(); }),
                       precision);
  };
  // With one y for each factor, the passes come in the order of p.
  const std::string key = range->key() + " " + std::string(p, 'y');
  sum.terms.push_back({coefficient, k, {{.rank = 2}, key, plan}});
}

}  // namespace kzero::detail
