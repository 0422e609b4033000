#include "engines/quadrature/ball_function.hpp"

#include <array>

#include "engines/quadrature/bounds.hpp"
#include "functions/constants.hpp"
#include "functions/mean_value.hpp"
#include "runtime/lists.hpp"
#include "special/reach.hpp"

namespace kzero::detail::quadrature {
namespace {

constexpr size_t max_steps = 5000;

class Compiler {
 public:
  explicit Compiler(Unfold unfold) : unfold_(unfold) {}

  size_t add(const Expr& expr) {
    if (expr.is_constant()) return listed("=" + expr.key(), {expr, {}, constant_of(expr)});
    if (expr.is(Expr::Kind::variable)) return listed("t", {expr});
    if (expr.is(Expr::Kind::infinity)) require_constant(expr);
    const bool is_call = expr.is(Expr::Kind::call);
    if (!is_call && !expr.is(Expr::Kind::sum) && !expr.is(Expr::Kind::product)) {
      expr.reject("'" + expr.excerpt() + "' cannot stand in an integrand: an integral, a moment, " +
                  "a derivative or an unknown function may not depend on the variable");
    }
    if (is_call) {
      const Function& function = expr.function();
      if (!function.cuts && !function.continuation && !expr.is(Primitive::power))
        expr.reject("'" + expr.excerpt() + "' can be integrated only at constant arguments");
      // J0 and its like get the bounds of their families.
      if (function.arity() == 1 && function.integrand && !function.definition.empty()) {
        const Expr meant = unfold_(expr, function.definition);
        if (meant.is(Expr::Kind::call) && meant.function().cylinder)
          return add(meant.with({meant[0], expr[0]}, expr.origin()));
      }
    }
    BallFunction::Step step{expr};
    std::string key = is_call                    ? std::string(expr.function().name())
                      : expr.is(Expr::Kind::sum) ? "+"
                                                 : "*";
    for (const Expr& operand : expr.operands())
      key += "," + std::to_string(step.operands.emplace_back(add(operand)));
    return listed(key, std::move(step));
  }

  std::vector<BallFunction::Step> steps() && { return std::move(steps_); }

 private:
  size_t listed(const std::string& key, BallFunction::Step step) {
    const auto [entry, is_new] = places_.emplace(key, steps_.size());
    if (is_new && steps_.size() == max_steps)
      throw InputError("an integrand may have at most " + std::to_string(max_steps) +
                       " distinct parts");
    if (is_new) steps_.push_back(std::move(step));
    return entry->second;
  }

  Unfold unfold_;
  std::vector<BallFunction::Step> steps_;
  std::map<std::string, size_t> places_;
};

bool is_off_cuts(const Function& function, const ComplexBall& z) {
  return function.cuts && std::ranges::none_of(*function.cuts, [&](const BranchCut& cut) {
           return may_meet(cut, z);
         });
}

ComplexBall plain_value(const Function& function, const Function::Balls& z, Precision precision) {
  // Its limit is for what can be printed, and a part of an integrand may be smaller than that.
  if (function.primitive == Primitive::exp) return exp(z[0]);
  // Arb 2.23 leaves out the values on the cut, if the ball just touches it from below.
  if (function.primitive == Primitive::sqrt && !z[0].is_real())
    return ComplexBall::of(
        acb_sqrt, precision,
        ComplexBall(z[0].real(), z[0].imag().widen(z[0].imag().radius() * dyadic(-20))));
  const auto again = [&](Precision higher) {
    Function::Balls padded = z;
    for (size_t i = 0; i < z.size(); ++i)
      padded[i] = z.exact[i] != nullptr ? z.exact[i]->enclose(higher) : z[i].at(higher);
    return padded;
  };
  try {
    return function.value(z, again, precision, {});
  } catch (const InputError&) {
    return unbounded();
  }
}

/// Arb's series lose about |z| bits of an argument's radius, so the value is taken at the midpoint.
std::optional<ComplexBall> cylinder_value(const Function& function, const Function::Balls& z,
                                          Precision precision) {
  const ComplexBall& x = z[1];
  const Bound radius = radius_of(x);
  const Ball nearest = least_modulus(x);
  const CylinderShape shape = function.cylinder.value();
  const double size = approximate_size(x);  // at a great one, Arb has an asymptotic series
  const bool is_narrow = radius < Bound::power_of_two(-precision / 2);
  if (!nearest.is_positive() || !is_meromorphic(function, z) ||
      (is_narrow && (size < 8 || size > static_cast<double>(precision))))
    return {};
  const ComplexBall middle(x.real().midpoint(), x.imag().midpoint());
  const ComplexBall value =
      plain_value(function, {{z[0], middle}, {z.exact[0], nullptr}}, precision);
  const ComplexBall next = plain_value(
      function, {{(z[0] + 1).at(bound_precision), middle.at(bound_precision)}, {nullptr, nullptr}},
      bound_precision);
  const Bound slope = (z[0] * value / middle).magnitude() + next.magnitude();
  const Bound drift = cylinder_drift(value.magnitude(), slope, z[0].magnitude(), nearest, radius);
  const bool is_real = value.is_real() && next.is_real() && x.is_real() && z[0].is_real() &&
                       shape.singular.imag.is_zero();
  return is_real ? ComplexBall(value.real().widen(drift)) : ComplexBall(value).widen(drift);
}

/// A piecewise function's one piece at z, if its arguments keep to one along the segment. That
/// piece continues past a jump nearby, which the function itself does not.
std::optional<ComplexBall> only_piece(const Function& function, const Function::Balls& z,
                                      const std::vector<ComplexBall>& along) {
  if (!std::ranges::all_of(along, &ComplexBall::is_real)) return {};
  if (function.primitive == Primitive::floor) {
    const Ball whole = Ball::of(arb_floor, along[0].precision(), along[0].real());
    return is_plain_integer(whole) ? std::optional<ComplexBall>(whole) : std::nullopt;
  }
  const Ball side = along.size() == 1 ? along[0].real() : (along[0] - along[1]).real();
  if (side.contains_zero()) return {};
  const long sign = side.is_positive() ? 1 : -1;
  if (function.primitive == Primitive::sign) return Ball(sign, z[0].precision());
  if (function.primitive == Primitive::abs) return z[0] * sign;
  return (sign > 0) == (function.primitive == Primitive::max) ? z[0] : z[1];
}

/// Of a reciprocal, or a whole power.
std::optional<Integer> whole_exponent(const Expr& expr) {
  if (expr.is(Primitive::reciprocal)) return -1;
  const std::optional<Rational> n = expr.is(Primitive::power) ? expr[1].rational() : std::nullopt;
  return n && n->is_integer() ? std::optional(n->numerator()) : std::nullopt;
}

/// Of base^exponent, where the base may be 0.
ComplexBall power_near_zero(const ComplexBall& base, const ComplexBall& exponent) {
  if (!exponent.real().is_positive()) return unbounded();
  const Ball size = pow(ball_of_bound(base.magnitude()), exponent.real()) *
                    exp(Ball::pi(bound_precision) * abs(exponent.imag()));
  return ComplexBall().widen(size.magnitude());
}

}  // namespace

Bound cylinder_drift(const Bound& value, const Bound& slope, const Bound& order, const Ball& rho,
                     const Bound& r) {
  const Ball sigma = sqrt(pow(ball_of_bound(order) / rho, 2) + 1);
  return std::max(value, (ball_of_bound(slope) / sigma).magnitude()) *
         expm1((sigma + 1 / rho) * ball_of_bound(r)).magnitude();
}

bool is_meromorphic(const Function& function, const Function::Balls& z) {
  const bool is_regular =
      function.polynomial || (function.cylinder && function.cylinder->singular.is_zero());
  return (is_regular && is_gamma_pole(-z[0])) || is_off_cuts(function, z.back());
}

ComplexBall value_on(const Function& function, const Function::Balls& z, Precision precision) {
  if (!function.cylinder || function.cylinder->is_struve() || !z[1].is_finite() ||
      z[0].accurate_bits() < precision / 2)
    return plain_value(function, z, precision);
  const std::optional<ComplexBall> near = cylinder_value(function, z, precision);
  if (near && near->accurate_bits() > 0) return *near;
  ComplexBall direct = plain_value(function, z, precision);
  return near && near->magnitude() < direct.magnitude() ? *near : direct;
}

BallFunction::BallFunction(const Expr& expr, Unfold own_unfold) : unfold_(own_unfold) {
  Compiler compiler(own_unfold);
  compiler.add(expr);
  steps_ = std::make_shared<const std::vector<Step>>(std::move(compiler).steps());
}

long BallFunction::cost() const {
  constexpr long special = 25;
  long total = 1;
  for (const Step& step : steps()) {
    if (step.constant || !step.expr.is(Expr::Kind::call)) continue;
    const Function& function = step.expr.function();
    const bool is_special = function.padding || step.expr.is(Primitive::gamma) ||
                            (function.primitive == Primitive::none && function.definition.empty());
    total += is_special ? special : step.expr.is(Primitive::negation) ? 0 : 1;
  }
  return total;
}

BallFunction::Evaluation::Evaluation(const BallFunction& function, Precision precision)
    : steps_(function.steps_), precision_(precision) {
  for (const Step& step : *steps_)
    constants_.push_back(step.constant ? step.constant->enclose(precision).at(precision)
                                       : ComplexBall());
}

std::vector<ComplexBall> BallFunction::Evaluation::run(const ComplexBall& t,
                                                       const Segment* segment) const {
  std::vector<ComplexBall> values = constants_;
  std::vector<Ball> least;  // only as far as it has been needed
  for (size_t i = 0; i < values.size(); ++i) {
    const Step& step = (*steps_)[i];
    if (step.constant) continue;
    if (step.expr.is(Expr::Kind::variable)) {
      values[i] = t.at(precision_);
    } else if (step.expr.is(Expr::Kind::call)) {
      Function::Balls z;
      for (const size_t j : step.operands) {
        const std::optional<Constant>& constant = (*steps_)[j].constant;
        z.push_back(values[j]);
        z.exact.push_back(constant && constant->is_exact() ? &constant->exact() : nullptr);
      }
      values[i] = call(step, z, segment);
    } else {
      values[i] = values[step.operands.front()];
      const auto combine = step.expr.is(Expr::Kind::sum) ? acb_add : acb_mul;
      for (size_t j = 1; j < step.operands.size(); ++j)
        combine(values[i].raw(), values[i].raw(), values[step.operands[j]].raw(), precision_);
    }
    if (const auto n = whole_exponent(step.expr); n && n->sign() < 0 && !values[i].is_finite()) {
      const size_t base = step.operands.front();
      while (least.size() <= base)
        least.push_back(least_modulus_of((*steps_)[least.size()], values, least));
      const Bound most = pow(least[base], *n).magnitude();
      if (least[base].is_positive())
        values[i] = values[base].is_real() ? Ball().widen(most) : disc(most);
    }
    // A later step may be bounded where this one is not analytic.
    if (!values[i].is_finite()) {
      std::fill(values.begin() + static_cast<long>(i), values.end(), unbounded());
      break;
    }
  }
  return values;
}

Ball BallFunction::Evaluation::least_modulus_of(const Step& step,
                                                const std::vector<ComplexBall>& values,
                                                const std::vector<Ball>& least) {
  Ball best = least_modulus(values[least.size()]);
  const auto offer = [&](const Ball& x) {
    if (x.is_positive() && best.magnitude() < x.magnitude()) best = least_modulus(x);
  };
  const Expr& expr = step.expr;
  if (step.operands.empty()) return best;
  if (expr.is(Expr::Kind::call)) {
    const size_t first = step.operands.front();
    if (expr.function().least_modulus != nullptr)
      offer(expr.function().least_modulus(values[first]));
    if (expr.is(Primitive::negation)) offer(least[first]);
    if (const auto n = whole_exponent(expr))
      offer(pow(n->sign() > 0 ? least[first] : ball_of_bound(values[first].magnitude()), *n));
    return best;
  }
  Ball product(1, bound_precision);
  for (const size_t j : step.operands) product *= least[j];
  if (expr.is(Expr::Kind::product)) offer(product);
  // One term of a sum may outweigh the others.
  for (size_t lead = 0; expr.is(Expr::Kind::sum) && lead < step.operands.size(); ++lead) {
    Ball margin = least[step.operands[lead]];
    for (size_t j = 0; j < step.operands.size() && margin.is_positive(); ++j)
      margin -= ball_of_bound(j == lead ? Bound() : values[step.operands[j]].magnitude());
    offer(margin);
  }
  return best;
}

ComplexBall BallFunction::Evaluation::call(const Step& step, const Function::Balls& z,
                                           const Segment* segment) const {
  const Expr& expr = step.expr;
  const Function& function = expr.function();
  const auto varies = [&](size_t j) { return !(*steps_)[step.operands[j]].constant; };
  const bool is_root = expr.is(Primitive::power) && (varies(1) || !is_plain_integer(z[1]));
  // On a wide ball, an imaginary part that may be 0 shows nothing.
  const bool needs_real = is_among(expr.primitive(), std::array{Primitive::sign, Primitive::floor,
                                                                Primitive::max, Primitive::min});
  for (size_t j = 0; needs_real && j < z.size(); ++j) {
    if (!(segment != nullptr ? segment->probe[step.operands[j]] : z[j]).is_real())
      return unbounded();
  }
  if (segment == nullptr) {
    if (!(is_root || expr.is(Primitive::sqrt)) || !z[0].contains_zero())
      return value_on(function, z, precision_);
    const ComplexBall exponent = is_root ? z[1] : Ball(Rational(1, 2), bound_precision);
    const ComplexBall value = power_near_zero(z[0], exponent);
    // The ball of a modulus reaches a little below 0, though its values do not.
    return expr[0].is(Primitive::abs) && exponent.is_real() ? as_real(value)
           : is_root                                        ? value
                                                            : value_on(function, z, precision_);
  }
  if (!segment->along.empty() && (needs_real || expr.is(Primitive::abs))) {
    const auto along = mapped(step.operands, [&](size_t j) { return segment->along[j]; });
    if (auto piece = only_piece(function, z, along)) return *std::move(piece);
  }
  if (function.continuation) return function.continuation(z, precision_, {});
  if (is_root || expr.is(Primitive::sqrt) || expr.is(Primitive::log)) {
    if (z[0].contains_zero()) return unbounded();
    if (!varies(0) || is_off_cuts(function_of(Primitive::log), z[0]))
      return value_on(function, z, precision_);
    // An argument that runs along the cut has the values from above, and one beside it its side's.
    const size_t base = step.operands[0];
    const Ball height = segment->along.empty() ? Ball() : segment->along[base].imag();
    if (!z[0].real().is_negative() || (!segment->probe[base].is_real() && height.contains_zero()))
      return unbounded();
    const ComplexBall logarithm =
        log(-z[0]) + ComplexBall({}, Ball::pi(precision_) * (height.is_negative() ? -1 : 1));
    return expr.is(Primitive::log) ? logarithm : exp(is_root ? logarithm * z[1] : logarithm / 2);
  }
  if (function.along_cut && segment->probe[step.operands.back()].is_real() &&
      z.back().real().is_negative())
    return z.back().magnitude() < dyadic(32) ? function.along_cut(z, precision_, {}) : unbounded();
  if (!expr.is(Primitive::power) && varies(z.size() - 1) && !is_meromorphic(function, z))
    return unbounded();
  return value_on(function, z, precision_);
}

}  // namespace kzero::detail::quadrature
