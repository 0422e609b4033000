#include "jobs/telescope/reader.hpp"

#include "evaluate/simplifier.hpp"
#include "functions/constants.hpp"

namespace kzero::detail::telescope {

namespace {

bool is_taken(const Function& function) {
  return has_rules(function) || (!function.definition.empty() && function.integrand);
}

[[noreturn]] void refuse_function(const Expr& node) {
  std::vector<std::string> names;
  for (const Function& function : all_functions()) {
    if (is_taken(function)) names.emplace_back(function.name());
  }
  throw InputError("'" + node.excerpt() + "' is not among the functions that can be telescoped: " +
                   join(names, ", ") + ", exp, sqrt and abs");
}

}  // namespace

Element Reader::of_record(Algebra& algebra, std::string_view formula, const Call& call) {
  Reader reader(algebra.names()[variable], algebra);
  for (const std::string& name : split(call.function->arguments, ',')) {
    const size_t place = reader.arguments_.size();
    reader.arguments_[name] = place < call.orders.size() ? call.orders[place] : call.z;
  }
  const Expr body = Simplifier()(formula_in(call.function->arguments, formula));
  return reader.element(body);
}

Element Reader::read(const Expr& node, long shift) {
  shift_ = shift;
  return element(node);
}

Element Reader::read_in_cosine(const Expr& node, long shift, long sign) {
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
  const auto of_rest = [&](Primitive circular) {
    return algebra_.call({&function_of(circular), {}, rest});
  };
  const long sign = n->content().sign() < 0 ? -1 : 1;
  const RationalFunction u = RationalFunction::symbol(variable);
  const auto chebyshev = [&](long j) {
    return algebra_.call({find_function("chebyshev"), {*n * sign + j}, u});
  };
  const Element cosine = chebyshev(0);
  const Element sine =
      (cosine * u - chebyshev(1)) * algebra_.power(1 - u * u, Rational(-1, 2)) * sign;
  return is_sine ? sine * of_rest(Primitive::cos) + cosine * of_rest(Primitive::sin)
                 : cosine * of_rest(Primitive::cos) - sine * of_rest(Primitive::sin);
}

Element Reader::element(const Expr& node) {
  // A fault within a record's formula is that of the call.
  return arguments_.empty() ? node.pointing_here([&] { return unguarded(node); }) : unguarded(node);
}

Element Reader::divisor(const Element& x) {
  return arguments_.empty() ? algebra_.as_divisor(x) : x;
}

Element Reader::unguarded(const Expr& node) {
  if (node.is_constant()) return algebra_.constant(constant_of(node), true);
  if (node.is(Expr::Kind::variable)) {
    if (!arguments_.empty()) return arguments_.at(node.name());
    if (angle_sign_ != 0 && node.name() == variable_) return algebra_.name(variable_) * angle_sign_;
    return algebra_.name(node.name()) + (node.name() == algebra_.names()[parameter] ? shift_ : 0);
  }
  if (node.is(Expr::Kind::sum) || node.is(Expr::Kind::product)) {
    Element result = node.is(Expr::Kind::sum) ? 0 : 1;
    for (const Expr& operand : node.operands())
      result = node.is(Expr::Kind::sum) ? result + element(operand) : result * element(operand);
    return result;
  }
  if (node.is(Expr::Kind::infinity)) require_constant(node);
  if (node.is(Expr::Kind::unknown))
    return solution(node, node.operands().empty() ? 0 : element(node[0]));
  if (node.is(Expr::Kind::derivative)) return derivative(node);
  if (!node.is(Expr::Kind::call)) refuse_function(node);
  return call(node);
}

Element Reader::solution(const Expr& node, const Element& z) {
  if (node.name() != "y" || node.operands().size() != 1) refuse_function(node);
  if (algebra_.equation.empty())
    throw InputError("y needs its differential equation; give it with --ode");
  return algebra_.call({&solution_function(), {0}, z});
}

/// y′(z), which is the derivative of y at z.
Element Reader::derivative(const Expr& node) {
  const long order = node[1].is(Expr::Kind::number) ? node[1].value().whole().value_or(-1) : -1;
  if (!node[0].is(Expr::Kind::unknown) || node.operands().size() > 2 || order < 0 ||
      order > max_derivative_order / 10)
    throw InputError("this is no function that can be integrated");
  Element result = solution(node[0], algebra_.name(variable_));
  for (long j = 0; j < order; ++j) result = algebra_.derivative(result, variable);
  return algebra_.at(result, element(node[0][0]));
}

RationalFunction Reader::index(const Expr& node) {
  if (node.is_constant()) {
    if (const Constant value = constant_of(node); value.is_real())
      return algebra_.symbol_for(value);
  }
  const auto value = element(node).fraction();
  if (!value || value->has(variable) || !value->denominator().is_number() ||
      value->numerator().degree(parameter) > 1 || !value->derivative(parameter).number())
    node.reject("an exponent, degree or order must be real, free of " + variable_ +
                ", and linear in " + algebra_.names()[parameter] + " with a rational slope");
  met_index_ = met_index_ || value->has(parameter);
  return *value;
}

Element Reader::power(const Expr& base, const Expr& exponent) {
  if (base.is_constant()) {
    const Constant value = constant_of(base);
    if (value == exp(Constant(1)) || exponent.free_variables().contains(variable_))
      return algebra_.exp(element(exponent) * algebra_.constant(log(value), true));
    if (value == Constant::i()) return algebra_.power(-1, index(exponent) / 2);
  }
  const Element below = element(base);
  const RationalFunction above = index(exponent);
  if (abs(above.constant_term()) > max_integrand_factors)
    throw InputError("an exponent may be at most " + std::to_string(max_integrand_factors) +
                     " in size");
  const bool may_divide = !above.number() || above.constant_term().sign() < 0;
  return algebra_.power(may_divide ? divisor(below) : below, above);
}

Element Reader::call(const Expr& node) {
  if (node.is(Primitive::negation)) return -element(node[0]);
  if (node.is(Primitive::reciprocal)) return algebra_.inverse(divisor(element(node[0])));
  if (node.is(Primitive::power)) return power(node[0], node[1]);
  if (node.is(Primitive::gamma)) return algebra_.gamma_factor(index(node[0]));
  if (node.is(Primitive::factorial)) return algebra_.gamma_factor(index(node[0]) + 1);
  Call made{&node.function(), {}, element(node.operands().back())};
  const Element& z = made.z;
  const Rational half(1, 2);
  if (angle_sign_ != 0 && (node.is(Primitive::sin) || node.is(Primitive::cos)))
    return harmonic(node.is(Primitive::sin), z);
  if (node.is(Primitive::exp)) return algebra_.exp(z);
  if (node.is(Primitive::sqrt)) return algebra_.power(z, half);
  if (node.is(Primitive::abs) && z.fraction())
    return z == algebra_.positive_base ? z : algebra_.power(z * z, half);
  if (!is_taken(node.function())) refuse_function(node);
  for (size_t j = 0; j + 1 < node.operands().size(); ++j) made.orders.push_back(index(node[j]));
  return has_rules(node.function()) ? algebra_.call(made)
                                    : of_record(algebra_, node.function().definition, made);
}

}  // namespace kzero::detail::telescope
