#include "engines/quadrature/end.hpp"

#include <cmath>

#include "engines/quadrature/enclosure_fold.hpp"
#include "numbers/precision.hpp"
#include "special/reach.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail::quadrature {
namespace {

constexpr long deepest_examination = 1200;

/// A short stretch at the outer edge of 0 < x ≤ 2^(−depth), as values of w.
ComplexBall probe_at(const Leg& leg, long depth) {
  const Bound edge = dyadic(leg.is_far ? depth : -depth);
  const Precision bits = bound_precision + leg.extra_bits(edge, edge);
  const Ball w = ball_of_bound(edge).at(2 * bits) * (leg.is_far ? 9 : 7) / 8;
  return Ball(w).widen(edge * dyadic(-bits));
}

/// f·dw/dx. It may refine the root of `near`, to which the result refers.
NearEnd integrand_near_end(const Leg& leg, Neighbourhood& near) {
  for (;;) {
    try {
      const Enclosure t = Enclosure(near, leg.step, {leg.is_far ? -1 : 1}) + leg.origin;
      NearEnd f = enclose_near_end(leg.f, {t, leg.t_at(probe_at(leg, near.depth))});
      if (leg.is_far) f.enclosure = f.enclosure * Enclosure(near, Constant(1), {-2});
      return f;
    } catch (const FinerRoot& finer) {
      near.root = finer.root;
    }
  }
}

/// The integral of x^(s−1) exp(rate·x^(−p)) from 0 to 2^(−depth), where the rate is imaginary.
ComplexBall oscillating_integral(const Constant& s, const Constant& rate, const Constant& p,
                                 const Neighbourhood& near) {
  const Precision precision = near.precision;
  const ComplexBall edge = ball_of_bound(dyadic(-near.depth)).at(precision);
  const ComplexBall order = (1 + s / p).enclose(precision).at(precision);
  if (!order.real().is_positive()) return unbounded();
  const ComplexBall z = -rate.enclose(precision) / pow(edge, p.enclose(precision));
  ComplexBall value;
  // Its series may cancel by about |z| bits.
  refine({precision, 8 * precision}, [&](Precision working) {
    const ComplexBall w = -rate.enclose(working) / pow(edge.at(working), p.enclose(working));
    value = ComplexBall::of(acb_hypgeom_expint, working, (1 + s / p).enclose(working), w);
    return value.accurate_bits() > precision - bound_precision / 2 - rough_bits(z.magnitude());
  });
  return value * pow(edge, s.enclose(precision)) / p.enclose(precision);
}

/// The one rate of a scale x^a exp(i·ω·x^(−p)).
const Scale::Rate* oscillation_of(const Scale& scale) {
  if (scale.rates.size() != 1 || scale.logs != 0) return nullptr;
  const Scale::Rate& rate = scale.rates.begin()->second;
  const bool falls =
      rate.size->is_plain_power() && rate.size->power.enclose(bound_precision).real().is_negative();
  return falls && rate.exact && rate.range.real().is_zero() ? &rate : nullptr;
}

/// Not finite unless it is proved to converge.
ComplexBall integral_of(const Enclosure& f) {
  const Neighbourhood& near = f.near();
  ComplexBall sum;
  for (const auto& [scale, series] : f.summands()) {
    const Scale::Rate* wave = oscillation_of(scale);
    const Series known =
        series.cut_to(scale.rates.empty() || wave != nullptr ? series.length : 0, near.reach());
    if (!is_zero(known.remainder))
      sum.widen(known.remainder *
                (scale * Scale{Rational(known.length, near.root)}).absolute_integral(near.depth));
    for (long j = 0; j < known.c.length() && sum.is_finite(); ++j) {
      if (is_plain_zero(known.c[j])) continue;
      near.job.poll();
      const Constant s = scale.power + Rational(j + near.root, near.root);
      sum +=
          known.c[j] * (wave != nullptr
                            ? oscillating_integral(s, wave->exact.value(), -wave->size->power, near)
                            : power_integral(s, scale.logs, near.depth, near.precision));
    }
  }
  return sum;
}

/// Its leading part, if that keeps one sign and is at least a multiple of 1/(xL).
std::optional<LeadingPart> divergent_part(const Enclosure& f) {
  try {
    LeadingPart leading = leading_part(f);
    const Scale shortfall = (leading.scale * Scale{1, 1}).to_the(-1);
    if (leading.scale.is_positive() && shortfall.supremum(f.near().depth).is_finite())
      return leading;
  } catch (const NoEnclosure&) {
    // Nothing is claimed.
  }
  return {};
}

std::string behaviour_of(const Scale& scale, bool is_far) {
  constexpr long great_power = 1000;
  if (!scale.rates.empty()) {
    const bool is_huge =
        (scale * Scale{great_power}).to_the(-1).supremum(deepest_examination).is_finite();
    return is_huge ? "grows faster than any power" : "is too large to be integrable";
  }
  const Constant power = is_far ? -2 - scale.power : scale.power;
  const std::string x = is_far ? "|t|" : "d";
  return "behaves as " + x + "^(" + power.text() + ")" +
         (scale.logs == 0 ? "" : "*|log(" + x + ")|^(" + scale.logs.text() + ")") +
         (is_far ? "" : " at a distance d");
}

/// Whether the values on 0 ≤ w ≤ 2^(−bits) are finite for some bits; if `analytic`, on a box about
/// it.
bool is_bounded_at_origin(const Leg& leg, bool analytic) {
  for (const long bits : {4, 16, 64, 400}) {
    const ComplexBall probe = probe_at(leg, bits);
    const BallFunction::Evaluation f(leg.f, probe.precision());
    const Ball width = ball_of_bound(dyadic(-bits)).at(probe.precision());
    const std::vector<ComplexBall> values =
        analytic ? f.continued(leg.t_at(disc(dyadic(-bits)).at(probe.precision())),
                               f.on(leg.t_at(probe)))
                 : f.on(leg.t_at(span({}, width)));
    if (values.back().is_finite()) return true;
  }
  return false;
}

std::optional<LegEnd> judge_end(const Leg& leg, Neighbourhood near) {
  const Enclosure f = integrand_near_end(leg, near).enclosure;
  if (integral_of(f).is_finite()) {
    const auto divides_by_log = [](const Enclosure::Summand& summand) {
      return summand.scale.logs.enclose(bound_precision).real().is_negative();
    };
    const auto oscillates = [](const Enclosure::Summand& summand) {
      return !summand.scale.rates.empty() && summand.scale.modulus().rates.empty();
    };
    const auto decays = [](const Enclosure::Summand& summand) {
      return !summand.scale.modulus().rates.empty();
    };
    return LegEnd{LegEnd::Kind::integrable, near, std::ranges::all_of(f.summands(), decays),
                  std::ranges::any_of(f.summands(), divides_by_log),
                  std::ranges::any_of(f.summands(), oscillates)};
  }
  const std::optional<LeadingPart> leading = divergent_part(f);
  if (!leading) return {};
  const auto& [c, scale, rest] = *leading;
  const bool is_pole = !leg.is_far && c.exact && scale.is_plain_power() && scale.power == -1 &&
                       integral_of(f - Enclosure(near, *c.exact, scale)).is_finite();
  return LegEnd{is_pole ? LegEnd::Kind::pole : LegEnd::Kind::divergent,
                near,
                false,
                false,
                false,
                c.exact.value_or(0),
                behaviour_of(scale, leg.is_far),
                leading->direction()};
}

/// Each round goes nearer to the end, and some have more exact terms. `obstacle` is the last one,
/// if no round got past all.
std::optional<LegEnd> search_end(const Leg& leg, bool bounds_piecewise,
                                 std::optional<Expr>& obstacle, const Job& job) {
  bool was_enclosed = false;
  obstacle.reset();
  for (long round = 0, depth = least_depth; depth <= deepest_examination; ++round) {
    const long exact_terms = round == 2 || round == 8 ? 10 : 4;
    const Precision precision = 2 * bound_precision + 4 * depth;
    try {
      if (auto end = judge_end(
              leg, {depth, exact_terms + 4, exact_terms, 1, precision, job, bounds_piecewise}))
        return end;
      was_enclosed = true;
    } catch (const Obstacle& found) {
      obstacle = found.place;
    } catch (const NoEnclosure&) {
      // No one part is to blame.
    }
    depth += depth < 16 ? 2 : depth;
  }
  if (was_enclosed) obstacle.reset();
  return {};
}

}  // namespace

LegEnd examine_end(const Leg& leg, const std::string& place, const Job& job) {
  if (!leg.is_far && is_bounded_at_origin(leg, true)) return {};
  std::optional<Expr> obstacle;
  if (auto end = search_end(leg, false, obstacle, job)) return *std::move(end);
  if (!leg.is_far && is_bounded_at_origin(leg, false)) return {};
  const auto is_piecewise = [](const BallFunction::Step& step) {
    return step.expr.is(Expr::Kind::call) && step.expr.function().continuation;
  };
  if (std::ranges::any_of(leg.f.steps(), is_piecewise)) {
    if (auto end = search_end(leg, true, obstacle, job)) return *std::move(end);
  }
  if (obstacle)
    obstacle->reject("'" + obstacle->excerpt() + "' could not be bounded near " + place +
                     "; change the variable, or cut the range there");
  const Expr& whole = leg.f.steps().back().expr;
  whole.reject("the integral of '" + whole.excerpt() +
               "' was proved neither to converge nor to diverge at " + place +
               "; change the variable, or cut the range there");
}

EndPart integrate_end(const Leg& leg, const LegEnd& end, const Bound& tolerance,
                      Precision precision, const Job& job) {
  Neighbourhood near = end.near;
  near.job = job;
  // Each further bit of depth costs the inside a stretch, and shortens the series.
  if (!end.is_negligible) near.depth = std::max(near.depth, std::lround(std::sqrt(precision) / 8));
  EndPart best{near.depth, unbounded()};
  constexpr long most_setbacks = 6;
  for (long setbacks = 0;
       setbacks < most_setbacks && near.depth < 3 * precision + 2 * deepest_examination;) {
    const long gain =
        end.is_slow ? std::min(near.depth, 5L) : near.depth;  // in bits, from each term
    if (!end.is_negligible)
      near.terms = end.near.terms + (leg.is_far ? 8 : 5) * precision / (4 * gain);
    near.precision =
        (end.is_negligible ? 2 * bound_precision : precision + bound_precision) + 4 * near.depth;
    ComplexBall integral = unbounded();
    try {
      const auto [f, probe, is_analytic] = integrand_near_end(leg, near);
      const bool has_pole = end.kind == LegEnd::Kind::pole;
      integral = integral_of(has_pole ? f - Enclosure(near, end.residue, {-1}) : f);
      const Ball edge = Ball::of(acb_abs, near.precision, leg.step.enclose(near.precision)) *
                        ball_of_bound(dyadic(-near.depth));
      if (has_pole) integral += end.residue.enclose(near.precision) * log(edge);
      integral = in_phase_of(probe, integral);
    } catch (const NoEnclosure&) {
      // The next depth may do.
    }
    const Bound error = radius_of(integral);
    setbacks += error * dyadic(1) < radius_of(best.integral) ? 0 : 1;
    if (error < radius_of(best.integral)) best = {near.depth, integral};
    if (!(tolerance < error) || integral.accurate_bits() > precision + bound_precision / 2) break;
    // Toward infinity, each further bit may double the work inside.
    const bool is_dear = (end.is_negligible || leg.is_far) && near.depth < 16;
    near.depth += is_dear ? 1 : std::max(2L, near.depth / (end.is_slow ? 1 : 3));
  }
  return best;
}

}  // namespace kzero::detail::quadrature
