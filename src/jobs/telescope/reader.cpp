#include "jobs/telescope/reader.hpp"

#include "expression/bound_names.hpp"
#include "expression/constants.hpp"
#include "expression/tokens.hpp"
#include "runtime/text.hpp"
#include "special/named.hpp"

namespace kzero::detail::telescope {

std::string function_name(const Syntax& call) {
  if (call.name == "y" && call.operands.size() == 1) return call.name;
  if (const NamedFunction* named = find_named_function(call.name))
    return std::string(named->spellings.front());
  const Function* function = find_function(call.name);
  return function != nullptr ? std::string(function->spellings.front()) : call.name;
}

Element Reader::read(const Syntax& node, long shift) {
  shift_ = shift;
  return element(node);
}

Element Reader::read_in_cosine(const Syntax& node, long shift, long sign) {
  angle_sign_ = sign;
  Element result = read(node, shift);
  if (result.has(algebra_.name(variable_).numerator().symbols().front()))
    throw InputError(variable_ + " stands outside sines and cosines");
  return result;
}

/// sin z or cos z, for z = n·t + rest, by cos nt = Tₙ(u) and sin nt sin t = u Tₙ(u) − Tₙ₊₁(u).
Element Reader::harmonic(bool is_sine, const Element& z) {
  const RationalFunction angle = algebra_.name(variable_);
  const auto n = algebra_.derivative(z, angle.numerator().symbols().front()).fraction();
  if (!n || !algebra_.is_whole(*n))
    throw InputError("an angle must be a whole multiple of " + variable_);
  const Element rest = z - *n * angle;
  const auto of_rest = [&](std::string_view name) {
    return algebra_.call({find_rule(name), {}, rest});
  };
  const long sign = n->content().sign() < 0 ? -1 : 1;
  const RationalFunction u = RationalFunction::symbol(variable);
  const auto chebyshev = [&](long j) {
    return algebra_.call({find_rule("chebyshev"), {*n * sign + j}, u});
  };
  const Element cosine = chebyshev(0);
  const Element sine =
      (cosine * u - chebyshev(1)) * algebra_.power(1 - u * u, Rational(-1, 2)) * sign;
  return is_sine ? sine * of_rest("cos") + cosine * of_rest("sin")
                 : cosine * of_rest("cos") - sine * of_rest("sin");
}

Element Reader::element(const Syntax& node) {
  try {
    return unguarded(node);
  } catch (const ExpressionError&) {
    throw;
  } catch (const InputError& error) {
    expression_.reject(node, error.what());
  }
}

bool Reader::is_constant(const Syntax& node) const {
  return free_names(expression_, node).empty() && !mentions(expression_, node, variable_) &&
         !mentions(expression_, node, algebra_.names()[parameter]);
}

Element Reader::unguarded(const Syntax& node) {
  using Kind = Syntax::Kind;
  if (is_constant(node)) return algebra_.constant(read_constant(expression_, node), true);
  switch (node.kind) {
    case Kind::name:
      if (angle_sign_ != 0 && node.name == variable_) return algebra_.name(variable_) * angle_sign_;
      return algebra_.name(node.name) + (node.name == algebra_.names()[parameter] ? shift_ : 0);
    case Kind::negation:
      return -element(node.operands[0]);
    case Kind::reciprocal:
      return algebra_.inverse(algebra_.as_divisor(element(node.operands[0])));
    case Kind::sum:
    case Kind::product: {
      Element result = node.kind == Kind::sum ? 0 : 1;
      for (const Syntax& operand : node.operands)
        result = node.kind == Kind::sum ? result + element(operand) : result * element(operand);
      return result;
    }
    case Kind::power:
      return power(node.operands[0], node.operands[1]);
    case Kind::factorial:
      return algebra_.gamma_factor(index(node.operands[0]) + 1);
    case Kind::call:
      return call(node);
    case Kind::derivative: {
      const Syntax& inner = node.operands[0];
      if (inner.kind != Kind::call || inner.name != "y" || inner.operands.size() != 1 ||
          node.primes > max_derivative_order / 10)
        break;
      Syntax plain = inner;
      plain.operands[0] = {.kind = Kind::name, .name = variable_};
      Element result = call(plain);
      for (long j = 0; j < node.primes; ++j) result = algebra_.derivative(result, variable);
      return algebra_.at(result, element(inner.operands[0]));
    }
    default:
      break;
  }
  throw InputError("this is no function that can be integrated");
}

RationalFunction Reader::index(const Syntax& node) {
  if (is_constant(node)) {
    if (const Constant value = read_constant(expression_, node); value.is_real())
      return algebra_.symbol_for(value);
  }
  const auto value = element(node).fraction();
  if (!value || value->has(variable) || !value->denominator().is_number() ||
      value->numerator().degree(parameter) > 1 || !value->derivative(parameter).number())
    expression_.reject(node, "an exponent, degree or order must be real, free of " + variable_ +
                                 ", and linear in " + algebra_.names()[parameter] +
                                 " with a rational slope");
  met_index_ = met_index_ || value->has(parameter);
  return *value;
}

Element Reader::power(const Syntax& base, const Syntax& exponent) {
  if (is_constant(base)) {
    const Constant value = read_constant(expression_, base);
    if (value == exp(Constant(1)) || mentions(expression_, exponent, variable_))
      return algebra_.exp(element(exponent) * algebra_.constant(log(value), true));
    if (value == Constant::i()) return algebra_.power(-1, index(exponent) / 2);
  }
  const Element below = element(base);
  const RationalFunction above = index(exponent);
  if (abs(above.constant_term()) > max_integrand_factors)
    throw InputError("an exponent may be at most " + std::to_string(max_integrand_factors) +
                     " in size");
  const bool may_divide = !above.number() || above.constant_term().sign() < 0;
  return algebra_.power(may_divide ? algebra_.as_divisor(below) : below, above);
}

Element Reader::call(const Syntax& node) {
  std::string name = function_name(node);
  const long count = std::ssize(node.operands);
  if (name == "gamma" && count == 1) return algebra_.gamma_factor(index(node.operands[0]));
  if (name == "!" && count == 1) return algebra_.gamma_factor(index(node.operands[0]) + 1);
  const Element z = count > 0 ? element(node.operands.back()) : Element();
  const Rational half(1, 2);
  if (count == 1) {
    if (angle_sign_ != 0 && (name == "sin" || name == "cos")) return harmonic(name == "sin", z);
    if (name == "exp") return algebra_.exp(z);
    if (name == "sqrt") return algebra_.power(z, half);
    if (name == "cosh" || name == "sinh")
      return (algebra_.exp(z) + algebra_.exp(-z) * (name == "cosh" ? 1 : -1)) * half;
    if (name == "sinc") return algebra_.call({find_rule("sin"), {}, z}) * algebra_.inverse(z);
    if (name == "abs" && z.fraction())
      return z == algebra_.positive_base ? z : algebra_.power(z * z, half);
  }
  if (count == 2 && (name == "sphericalj" || name == "sphericaly")) {
    return algebra_.call({find_rule(std::string("bessel") + name.back()),
                          {index(node.operands[0]) + half},
                          z}) *
           algebra_.power(z, -half) * algebra_.power(Algebra::pi() / 2, half);
  }
  std::vector<RationalFunction> orders;
  const bool has_own_order = name.size() == 2 &&
                             std::string_view("jyik").find(name[0]) != std::string::npos &&
                             (name[1] == '0' || name[1] == '1');
  if (has_own_order) {
    orders.emplace_back(name[1] - '0');
    name = "bessel" + name.substr(0, 1);
  }
  const Rule* rule = find_rule(name);
  if (rule == nullptr)
    throw InputError("'" + excerpt(node.name) +
                     "' is not among the functions that can be telescoped: " + rule_names() +
                     ", sphericalj, sphericaly, sinc, sinh, cosh, exp, sqrt and abs");
  if (name == "y" && algebra_.equation.empty())
    throw InputError("y needs its differential equation; give it with --ode");
  if (const long wanted = rule->orders + 1 - std::ssize(orders); count != wanted)
    throw InputError(excerpt(node.name) + " takes " + std::to_string(wanted) +
                     (wanted == 1 ? " argument" : " arguments"));
  for (long j = 0; j + 1 < count; ++j) orders.push_back(index(node.operands[j]));
  if (rule->counts_primes) orders.emplace_back(0);
  return algebra_.call({rule, orders, z});
}

}  // namespace kzero::detail::telescope
