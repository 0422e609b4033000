#include "engines/quadrature/enclosure_fold.hpp"

#include <array>

#include "engines/quadrature/named.hpp"
#include "functions/constants.hpp"
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"
#include "special/reach.hpp"

namespace kzero::detail::quadrature {
namespace {

constexpr long farthest_gamma_pole = 200;

/// One call whose operands are known.
class CallNearEnd {
 public:
  CallNearEnd(const Expr& call, std::vector<NearEnd> operands,
              std::vector<std::optional<Constant>> constants, Unfold unfold)
      : call_(call),
        function_(call.function()),
        x_(std::move(operands)),
        constants_(std::move(constants)),
        unfold_(unfold),
        z_(x_.back().enclosure),
        is_real_(x_.back().probe.is_real()) {}

  Enclosure value() const {
    switch (function_.primitive) {
      case Primitive::negation:
        return z_ * -1;
      case Primitive::reciprocal:
        return whole_power(z_, -1);
      case Primitive::power:
        return power();
      case Primitive::sqrt:
        return pow(z_, Rational(1, 2), is_real_);
      case Primitive::exp:
        return exp(z_);
      case Primitive::log:
        return log(z_, is_real_);
      case Primitive::real_part:
        return is_real_ ? z_ : real_part(z_);
      case Primitive::imag_part:
        return is_real_ ? z_ * 0 : imag_part(z_);
      case Primitive::abs:
        return is_real_ ? z_ * sign_of(z_) : pow(z_ * z_.conjugate(), Rational(1, 2), true);
      case Primitive::sign:
      case Primitive::floor:
      case Primitive::max:
      case Primitive::min:
        return piecewise();
      default:
        return special();
    }
  }

 private:
  Enclosure power() const {
    const auto& [base, probe, is_analytic] = x_[0];
    if (constants_[1]) return pow(base, *constants_[1], probe.is_real());
    return exp(z_ * (constants_[0] ? Enclosure(z_.near(), constants_[0] == detail::exp(1)
                                                              ? 1
                                                              : detail::log(*constants_[0]))
                                   : log(base, probe.is_real())));
  }

  Enclosure piecewise() const {
    if (!is_real_ || !x_[0].probe.is_real()) throw NoEnclosure();
    if (call_.is(Primitive::sign)) return {z_.near(), Constant(sign_of(z_))};
    if (!call_.is(Primitive::floor))
      return (sign_of(x_[0].enclosure - z_) > 0) == call_.is(Primitive::max) ? x_[0].enclosure : z_;
    const auto parts = split_constant(z_);
    if (!parts) throw NoEnclosure();
    const auto n = nearest_integer(parts->first.ball.real());
    const Enclosure rest = z_ + -n;
    if (!(rest.supremum() < dyadic(0))) throw NoEnclosure();
    return {z_.near(), Constant(sign_of(rest) < 0 ? n - 1 : n)};
  }

  Enclosure by_formula(std::string_view formula) const {
    return enclose_near_end(BallFunction(unfold_(call_, formula), unfold_), x_.back()).enclosure;
  }

  Enclosure special() const {
    Function::Constants orders;
    for (size_t i = 0; i + 1 < x_.size(); ++i) {
      if (!constants_[i]) return regular(i);
      orders.push_back(*constants_[i]);
    }
    if (!function_.definition.empty()) return by_formula(function_.definition);
    const auto parts = split_constant(z_);
    if (!parts) return at_infinity(orders);
    // The constant term of a bare remainder is 0, which is no limit.
    if (const std::optional<Constant>& limit = parts->first.exact;
        limit && parts->second.supremum() < dyadic(0)) {
      const std::optional<Gaussian> plain = try_exact(*limit);
      const Constant point = plain ? Constant(*plain) : *limit;
      if (auto value = at_special_point(orders, point)) return *std::move(value);
    }
    return regular(x_.size() - 1);
  }

  std::optional<Enclosure> at_special_point(const Function::Constants& orders,
                                            const Constant& point) const {
    const std::string_view formula = function_.near != nullptr ? function_.near(orders, point) : "";
    if (!formula.empty()) return by_formula(formula);
    if (point == 0 && function_.cylinder && !function_.cylinder->is_struve())
      return cylinder_at_zero(*function_.cylinder, orders[0], z_, is_real_);
    if (point == 1 && (call_.is(Primitive::ellipk) || call_.is(Primitive::ellipe)))
      return elliptic_at_one(call_.is(Primitive::ellipk), z_ * -1 + 1, is_real_);
    if (point == 0 && call_.is(Primitive::hypergeometric)) {
      const auto lower = orders.begin() + 1 + orders[0].whole().value();
      return compose(hypergeometric(z_.near(), {orders.begin() + 1, lower}, {lower, orders.end()}),
                     z_);
    }
    const long pole = -point.whole().value_or(1);
    if (!call_.is(Primitive::gamma) || pole < 0 || pole > farthest_gamma_pole) return {};
    Enclosure rising = z_;
    for (long j = 1; j <= pole; ++j) rising = rising * (z_ + j);
    const NearEnd beyond{z_ + (pole + 1), x_[0].probe + (pole + 1), x_[0].is_analytic};
    return CallNearEnd(call_, {beyond}, constants_, unfold_).regular(0) * whole_power(rising, -1);
  }

  Enclosure at_infinity(const Function::Constants& orders) const {
    if (call_.is(Primitive::gamma)) return gamma_at_infinity(z_);
    if (!function_.integrand || !(is_real_ || x_.back().probe.real().is_zero()))
      throw NoEnclosure();
    const Constant axis = is_real_ ? 1 : Constant::i();
    const Constant direction = axis * sign_of(z_ * (1 / axis));
    return described_at_infinity(function_.integrand(orders, {direction, 1}), z_ * (1 / direction));
  }

  /// Where it is analytic in operand i, which alone varies.
  Enclosure regular(size_t i) const {
    const Neighbourhood& near = z_.near();
    const auto parts = split_constant(x_[i].enclosure);
    if (!parts || std::count(constants_.begin(), constants_.end(), std::nullopt) > 1)
      throw NoEnclosure();
    const auto f = [&](const ComplexBall& w) {
      Function::Balls z;
      for (const std::optional<Constant>& c : constants_) {
        z.push_back((c ? c->enclose(near.precision) : w).at(near.precision));
        z.exact.push_back(c && c->is_exact() ? &c->exact() : nullptr);
      }
      if (function_.continuation) return function_.continuation(z, near.precision, {});
      const bool is_analytic = i + 1 < z.size() || is_meromorphic(function_, z);
      return is_analytic ? value_on(function_, z, near.precision) : unbounded();
    };
    const ComplexBall at_centre = f(parts->first.ball);
    if (!at_centre.is_finite()) throw NoEnclosure();
    std::optional<Constant> value;
    if (const std::optional<Constant>& centre = parts->first.exact) {
      Function::Constants arguments;
      for (const std::optional<Constant>& c : constants_) arguments.push_back(c.value_or(*centre));
      value = is_plain_zero(at_centre) ? 0 : constant_of(function_, arguments);
    }
    return compose(sampled(near, f, parts->first.ball.at(near.precision), value), parts->second);
  }

  const Expr& call_;
  const Function& function_;
  std::vector<NearEnd> x_;
  std::vector<std::optional<Constant>> constants_;
  Unfold unfold_;
  const Enclosure& z_;  ///< the last operand
  bool is_real_;        ///< whether that is
};

/// For a piecewise function that does not settle, as |sin t| does not.
Enclosure piecewise_bound(const BallFunction::Step& step, const std::vector<NearEnd>& known) {
  const Expr& call = step.expr;
  const Enclosure& first = known[step.operands.front()].enclosure;
  const Neighbourhood& near = first.near();
  Enclosure sum(near);
  for (const size_t j : step.operands) {
    if (!known[j].probe.is_real() && !call.is(Primitive::abs)) throw NoEnclosure();
    for (const auto& [scale, series] : known[j].enclosure.summands())
      sum += Enclosure::at_most(near, series.supremum(near.reach()), scale);
  }
  if (call.is(Primitive::sign)) return Enclosure::at_most(near, dyadic(0));
  return call.is(Primitive::floor) ? first + Enclosure::at_most(near, dyadic(0)) : sum;
}

bool is_piecewise(const Expr& expr) {
  return is_among(expr.primitive(), std::array{Primitive::abs, Primitive::sign, Primitive::floor,
                                               Primitive::max, Primitive::min});
}

/// Whether a step is real wherever it is defined, by its form alone.
bool is_real_by_form(const BallFunction::Step& step, const std::vector<NearEnd>& known) {
  const Expr& expr = step.expr;
  const std::array keeping{Primitive::negation, Primitive::reciprocal, Primitive::exp,
                           Primitive::sin, Primitive::cos};
  const bool is_power =
      expr.is(Primitive::power) &&
      (expr[0].is(Primitive::abs) || (expr[1].rational() && expr[1].value().is_integer()));
  const bool keeps = !expr.is(Expr::Kind::call) || is_piecewise(expr) || is_power ||
                     is_among(expr.primitive(), keeping);
  return expr.is(Primitive::abs) || (keeps && std::ranges::all_of(step.operands, [&](size_t j) {
                                       return known[j].probe.is_real();
                                     }));
}

Enclosure enclose_step(const BallFunction& f, const BallFunction::Step& step,
                       const std::vector<NearEnd>& known, const NearEnd& t) {
  if (step.constant) return {t.enclosure.near(), *step.constant};
  std::vector<NearEnd> operands;
  std::vector<std::optional<Constant>> constants;
  for (const size_t j : step.operands) {
    operands.push_back(known[j]);
    constants.push_back(f.steps()[j].constant);
  }
  if (step.expr.is(Expr::Kind::call))
    return CallNearEnd(step.expr, std::move(operands), std::move(constants), f.unfold()).value();
  Enclosure result = operands.front().enclosure;
  for (size_t j = 1; j < operands.size(); ++j)
    result = step.expr.is(Expr::Kind::sum) ? result + operands[j].enclosure
                                           : result * operands[j].enclosure;
  return result;
}

}  // namespace

NearEnd enclose_near_end(const BallFunction& f, const NearEnd& t) {
  const std::vector<ComplexBall> probes =
      BallFunction::Evaluation(f, t.probe.precision()).on(t.probe);
  std::vector<NearEnd> known;
  for (const BallFunction::Step& step : f.steps()) {
    if (step.expr.is(Expr::Kind::variable)) {
      known.push_back(t);
      continue;
    }
    NearEnd value{
        Enclosure(t.enclosure.near()),
        step.constant ? step.constant->enclose(t.probe.precision()) : probes[known.size()],
        std::ranges::all_of(step.operands, [&](size_t j) { return known[j].is_analytic; })};
    try {
      try {
        value.enclosure = enclose_step(f, step, known, t);
      } catch (const NoEnclosure&) {
        if (!is_piecewise(step.expr) || !t.enclosure.near().bounds_piecewise) throw;
        value = {piecewise_bound(step, known), {}, false};
      }
    } catch (const NoEnclosure&) {
      throw Obstacle(step.expr);
    } catch (const InputError&) {
      throw Obstacle(step.expr);  // a constant that is undecided, or past a limit
    }
    if (!value.is_analytic)
      value.probe =
          is_real_by_form(step, known) ? ComplexBall(Ball().widen(dyadic(0))) : unbounded();
    known.push_back(std::move(value));
  }
  return known.back();
}

}  // namespace kzero::detail::quadrature
