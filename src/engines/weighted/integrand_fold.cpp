#include "engines/weighted/integrand_fold.hpp"

#include "functions/constants.hpp"
#include "numbers/decisions.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

using Weighted = IntegrandFold::Weighted;

Weighted IntegrandFold::Pass::read(const Expr& node) const {
  try {
    return read_unguarded(node);
  } catch (const ExpressionError&) {
    throw;
  } catch (const UndefinedError&) {
    throw;
  } catch (const InputError& error) {
    node.reject(error.what());
  }
}

Weighted IntegrandFold::Pass::read_unguarded(const Expr& node) const {
  if (node.is_constant()) return constant_of(node);
  if (node.is(Expr::Kind::variable)) return Integrand::monomial(sign, 1);
  if (node.is(Expr::Kind::unknown)) return solution(node);
  if (node.is(Expr::Kind::sum) || node.is(Expr::Kind::product)) {
    const bool is_sum = node.is(Expr::Kind::sum);
    Weighted result = Constant(is_sum ? 0 : 1);
    for (const Expr& operand : node.operands()) {
      if (is_sum) result += read(operand);
      if (!is_sum) result = result * read(operand);
    }
    return result;
  }
  if (node.is(Primitive::negation)) return read(node[0]) * Constant(-1);
  if (node.is(Primitive::reciprocal)) return read_power(node[0], -1);
  if (node.is(Primitive::power)) {
    if (node[1].is_constant()) return read_power(node[0], constant_of(node[1]));
    if (!node[0].is_constant())
      refuse(node, "has " + variable + " in both its base and its exponent");
    return exponential(node[1], read(node[1]) * log(constant_of(node[0])));
  }
  if (node.is(Expr::Kind::infinity)) require_constant(node);
  if (node.is(Expr::Kind::derivative)) refuse(node, "is no function that can be integrated");
  return node.is(Expr::Kind::call) ? remembered_call(node) : call(node);
}

Weighted IntegrandFold::Pass::remembered_call(const Expr& node) const {
  const std::pair key(sign, node.key());
  if (const std::lock_guard lock(fold.mutex_); fold.calls_.contains(key))
    return fold.calls_.at(key);
  Weighted result = call(node);
  const std::lock_guard lock(fold.mutex_);
  return fold.calls_.try_emplace(key, std::move(result)).first->second;
}

Rational IntegrandFold::Pass::argument_power(const Expr& node, const IntegrandTerm& term) const {
  if (!term.is_monomial() || !term.k.is_rational())
    refuse(node, "must be a constant times a rational power of " + variable);
  return term.k.exact().real;
}

Integrand IntegrandFold::Pass::exponential(const Expr& node, const Weighted& exponent) const {
  const Integrand sum = plain(node, exponent);
  Integrand result = Constant(1);
  for (const auto& [key, term] : sum.terms()) {
    const Rational own_power = argument_power(node, term);
    result = result * (own_power.is_zero() ? exp(term.coefficient)
                                           : Integrand::exponential(term.coefficient, own_power));
  }
  return result;
}

Integrand IntegrandFold::Pass::plain(const Expr& node, const Weighted& value) const {
  std::optional<Integrand> result = value.plain();
  if (!result) refuse(node, "must be a constant times a rational power of " + variable);
  return *std::move(result);
}

Weighted IntegrandFold::Pass::call(const Expr& node) const {
  if (node.is(Primitive::exp)) return exponential(node[0], read(node[0]));
  if (node.is(Primitive::sqrt)) return read_power(node[0], Rational(1, 2));
  if (node.is(Primitive::log)) return logarithm(node[0]);
  if (node.is(Primitive::abs)) return modulus(node[0]);
  if (node.is(Primitive::ellipk) || node.is(Primitive::ellipe)) return elliptic(node);
  if (node.is(Expr::Kind::call) && node.function().integrand) return named(node);
  refuse(node,
         "is not among the functions that can be integrated, such as besselj, K0, struveh, airyai, "
         "erf, ei, ellipk, sin, exp and log");
}

Weighted IntegrandFold::Pass::solution(const Expr& node) const {
  if (node.name() != "y" || node.operands().size() != 1) require_constant(node);
  if (!fold.has_solution_)
    refuse(node, "is only for the engine of paths, which needs integrate with --ode and --initial");
  if (!node[0].is(Expr::Kind::variable)) refuse(node[0], "must be " + variable + " itself");
  return weighted::Weight{weighted::WeightKind::solution, {}};
}

Integrand IntegrandFold::Pass::named(const Expr& node) const {
  const Function& function = node.function();
  Function::Constants orders;
  for (long i = 0; i + 1 < function.arity(); ++i) {
    if (!node[i].is_constant()) refuse(node[i], "is an order, and must be constant");
    orders.push_back(constant_of(node[i]));
  }
  const Expr& operand = node.operands().back();
  const Integrand argument = plain(operand, read(operand));
  FunctionArgument z;
  for (const auto& [key, term] : argument.terms()) {
    const Rational own_power = argument_power(operand, term);
    if (own_power.is_zero()) z.shift = term.coefficient;
    if (own_power.is_zero() || is_zero(term.coefficient)) continue;
    if (!z.power.is_zero()) refuse(operand, "must be a constant times one power of " + variable);
    z.scale = term.coefficient;
    z.power = own_power;
  }
  if (z.power.is_zero()) {
    if (const auto value = function.integrand_at(orders, z.shift)) return *value;
    throw UndefinedError(node.excerpt() + " is infinite");
  }
  if (z.shift != 0 && !function.takes_shift)
    refuse(operand, "must be a constant times a power of " + variable + ", with nothing added");
  return function.integrand(orders, z);
}

void IntegrandFold::Pass::refuse(const Expr& node, const std::string& problem) {
  node.reject("'" + node.excerpt() + "' " + problem);
}

}  // namespace kzero::detail
