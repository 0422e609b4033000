#include "engines/quadrature/inside.hpp"

#include "runtime/parallel.hpp"
#include "special/reach.hpp"

#include KZERO_ARB_HEADER(acb_calc.h)

namespace kzero::detail::quadrature {
namespace {

/// How many halvings may go toward a point at which f is not bounded.
constexpr long deepest_unbounded = 420;

/// Its ends are exact.
struct Stretch {
  Ball low;
  Ball high;
  long halvings = 0;
  std::optional<ComplexBall> integral = {};
  ComplexBall crude = {};  ///< the width times the values on it
  long values = 0;

  Ball width() const { return Ball::of(arb_sub, exact_bits(), high, low); }
  Ball middle() const { return ldexp(Ball::of(arb_add, exact_bits(), high, low), -1); }
  Precision exact_bits() const { return halvings + bound_precision; }
};

std::vector<Stretch> octaves(const Leg& leg, std::optional<long> depth) {
  if (!depth) return {{{}, Ball(1, bound_precision)}};
  std::vector<Stretch> stretches;
  for (long j = 0; j < *depth; ++j) {
    const long low = leg.is_far ? j : j - *depth;
    stretches.push_back({ball_of_bound(dyadic(low)), ball_of_bound(dyadic(low + 1))});
  }
  return stretches;
}

Precision extra_bits(const Leg& leg, const Stretch& stretch) {
  return leg.extra_bits(stretch.high.magnitude(), stretch.width().magnitude());
}

/// The leg's integrand as a function of w, at one precision.
class LegValues {
 public:
  LegValues(const Leg& leg, Precision precision)
      : f_(leg.f, precision),
        origin_(leg.origin.enclose(precision).at(precision)),
        step_(leg.step.enclose(precision).at(precision)) {}

  std::vector<ComplexBall> on(const ComplexBall& w) const { return f_.on(origin_ + step_ * w); }
  ComplexBall continued(const ComplexBall& w, const std::vector<ComplexBall>& probe,
                        const std::vector<ComplexBall>& along) const {
    return f_.continued(origin_ + step_ * w, probe, along).back();
  }

 private:
  BallFunction::Evaluation f_;
  ComplexBall origin_;
  ComplexBall step_;
};

Bound sample_of(const Leg& leg, const Stretch& stretch) {
  const Bound size = LegValues(leg, bound_precision + extra_bits(leg, stretch))
                         .on(stretch.middle())
                         .back()
                         .magnitude();
  if (!size.is_finite() || is_zero(size)) return {};
  return std::max(size * stretch.width().magnitude(), dyadic(-farthest_exponent));
}

/// What Arb calls back. No exception may pass through it.
struct Callback {
  const Leg& leg;
  const LegValues& coarse;
  const std::vector<ComplexBall>& probe;
  const std::vector<ComplexBall>& along;
  Precision precision;
  const Job& job;
  std::optional<LegValues> fine = {};
  std::exception_ptr failure = nullptr;

  static int call(acb_ptr result, const acb_t w, void* own, slong order, slong /*precision*/) {
    Callback& self = *static_cast<Callback*>(own);
    acb_indeterminate(result);
    if (self.failure) return 0;
    try {
      self.job.poll();
      const auto point = make<ComplexBall>(acb_set, w);
      if (order == 0 && !self.fine) self.fine.emplace(self.leg, self.precision);
      acb_set(result, (order == 0 ? self.fine.value().on(point).back()
                                  : self.coarse.continued(point, self.probe, self.along))
                          .raw());
    } catch (...) {
      self.failure = std::current_exception();
    }
    return 0;
  }
};

void try_stretch(const Leg& leg, Stretch& stretch, const InsideEffort& effort, const Job& job) {
  const Bound tolerance = effort.size * dyadic(-effort.precision);
  const Precision extra = extra_bits(leg, stretch);
  const LegValues coarse(leg, bound_precision + extra);
  const Bound width = stretch.width().magnitude();
  const Ball whole = stretch.middle().widen(width * dyadic(-1));
  const std::vector<ComplexBall> along = coarse.on(whole);
  stretch.crude = along.back() * stretch.width();
  // Far down, each value needs many more bits than the aim, and counts for more.
  const long weight = 1 + extra / (effort.precision + 2 * bound_precision);
  stretch.values = weight;
  if (!stretch.crude.is_finite()) return;
  if (!(tolerance < radius_of(stretch.crude))) {
    stretch.integral = stretch.crude;
    return;
  }
  const std::vector<ComplexBall> probe =
      coarse.on(stretch.middle().widen(width * dyadic(-bound_precision / 2)));
  const long wanted = std::clamp(rough_bits(stretch.crude.magnitude()) - rough_bits(tolerance), 0L,
                                 effort.precision);
  const long most_nodes = effort.precision / 6 + 40;  // the nodes cost the square of their number
  // The values may lose bits to a cancellation that only they can show.
  for (Precision spare = bound_precision / 2; spare < 16 * (effort.precision + bound_precision);) {
    Callback callback{leg, coarse, probe, along, wanted + extra + spare, job};
    ComplexBall integral(Ball(0, callback.precision));
    long count = 0;
    const int status = acb_calc_integrate_gl_auto_deg(
        integral.raw(), &count, Callback::call, &callback, ComplexBall(stretch.low).raw(),
        ComplexBall(stretch.high).raw(), tolerance.raw(), most_nodes, 0, callback.precision);
    if (callback.failure) std::rethrow_exception(callback.failure);
    stretch.values += (count + 1) * weight * weight;
    if (status != ARB_CALC_SUCCESS || !integral.is_finite()) return;
    stretch.integral = in_phase_of(probe.back(), integral);
    const long lost = rough_bits(radius_of(integral)) - rough_bits(tolerance);
    if (lost < 8 || is_zero(tolerance)) return;
    spare += std::min(lost, 4 * effort.precision) + bound_precision / 2;
  }
}

/// The fraction with the least denominator in the ball.
std::optional<Rational> simplest_in(const Ball& x) {
  constexpr long most_bits = 2 * deepest_unbounded;
  if (!x.is_finite() || std::abs(rough_bits(x.magnitude())) > most_bits) return {};
  const auto end = [&](auto bound) {
    return make<Rational>(arf_get_fmpq, make<Dyadic>(bound, x, x.precision()));
  };
  return make<Rational>(fmpq_simplest_between, end(arb_get_lbound_arf), end(arb_get_ubound_arf));
}

/// Throws a simple number within the stretch of w, if f has no finite enclosure there. A wrong
/// guess only makes an end that is examined like any other.
void guess_singular_point(const Leg& leg, const Ball& w) {
  const ComplexBall t = leg.t_at(w);
  std::vector<Constant> guesses;
  const auto guess = [&](const Ball& image, const auto& back) {
    if (const std::optional<Rational> r = simplest_in(image)) guesses.push_back(back(Constant(*r)));
  };
  if (t.is_real()) {
    const Ball x = t.real();
    guess(x, std::identity());
    guess(x / Ball::pi(x.precision()), [](const Constant& r) { return r * Constant::pi(); });
    if (!x.contains_zero() && w.accurate_bits() < bound_precision) {
      guess(x * x, [&](const Constant& r) { return sqrt(r) * (x.is_positive() ? 1 : -1); });
      guess(log(x), [](const Constant& r) { return exp(r); });
      if (x.magnitude() < dyadic(3))
        guess(exp(x), [](const Constant& r) { return r == 0 ? r : log(r); });
    }
  }
  guess(w, [&](const Constant& r) { return leg.origin + leg.step * r; });
  const Precision precision = 4 * w.precision() + 4 * deepest_unbounded;
  const BallFunction::Evaluation f(leg.f, precision);
  for (const Constant& point : guesses) {
    const ComplexBall at = point.enclose(precision).at(precision);
    const Ball own_w = ((at - leg.origin.enclose(precision)) / leg.step.enclose(precision)).real();
    const bool is_on_leg = own_w.is_positive() && (leg.is_far || !(own_w - 1).is_positive());
    const ComplexBall around =
        at + leg.step.enclose(precision) * Ball().widen(dyadic(-precision / 2));
    if (is_on_leg && !f.on(around).back().is_finite()) throw SingularPoint(point);
  }
}

/// The first run of adjacent stretches on which f has no bound.
std::optional<Ball> first_unbounded_run(const Leg& leg, const std::vector<Stretch>& stretches) {
  const auto is_unbounded = [](const Stretch& x) { return !x.crude.is_finite(); };
  const auto first = std::ranges::find_if(stretches, is_unbounded);
  if (first == stretches.end()) return {};
  auto last = first;
  while (last + 1 != stretches.end() && is_unbounded(last[1]) && last->high.overlaps(last[1].low))
    ++last;
  const Precision precision = bound_precision + extra_bits(leg, *first);
  return span(first->low.at(precision), last->high);
}

}  // namespace

Bound sampled_size(const Leg& leg, long depth) {
  Bound size;
  for (const Stretch& stretch : octaves(leg, depth)) size = std::max(size, sample_of(leg, stretch));
  return size;
}

InsidePart integrate_inside(const Leg& leg, std::optional<long> depth, InsideEffort effort,
                            const Job& job) {
  InsidePart result{Ball(0, effort.precision + bound_precision)};
  for (std::vector<Stretch> pending = octaves(leg, depth); !pending.empty();) {
    for (size_t i = 0; effort.explores && i < pending.size(); ++i)
      effort.size = std::max(effort.size, sample_of(leg, pending[i]));
    parallel_for(std::ssize(pending), [&](long i) { try_stretch(leg, pending[i], effort, job); });
    for (const Stretch& stretch : pending) result.values += stretch.values + 1;
    const long halvings = pending.front().halvings;
    // Where every sample is 0, no stretch with a jump or a cancellation would ever be short enough.
    const bool is_stuck = halvings >= effort.precision || (halvings >= 3 && pending.size() >= 8);
    for (size_t i = 0; is_stuck && is_zero(effort.size) && i < pending.size(); ++i) {
      if (pending[i].crude.is_finite()) effort.size = pending[i].crude.magnitude();
    }
    if (effort.explores && halvings >= 4 && halvings % 4 == 0) {
      if (const std::optional<Ball> run = first_unbounded_run(leg, pending))
        guess_singular_point(leg, *run);
    }
    std::vector<Stretch> next;
    for (const Stretch& stretch : pending) {
      const bool is_hopeless =
          result.values > effort.most_values || std::ssize(pending) > effort.most_stretches ||
          halvings > (stretch.crude.is_finite() ? 4 * effort.precision : 0) + deepest_unbounded;
      if (stretch.integral || is_hopeless) {
        const ComplexBall& part = stretch.integral ? *stretch.integral : stretch.crude;
        if (!stretch.integral && !result.unresolved) result.unresolved = stretch.middle();
        result.integral += part;
        result.mass = result.mass + part.magnitude();
        continue;
      }
      next.push_back({stretch.low, stretch.middle(), halvings + 1});
      next.push_back({stretch.middle(), stretch.high, halvings + 1});
    }
    pending = std::move(next);
  }
  return result;
}

}  // namespace kzero::detail::quadrature
