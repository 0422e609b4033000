#include "jobs/telescope/problem.hpp"

#include "expression/bound_names.hpp"
#include "expression/constants.hpp"
#include "numbers/decisions.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

RangeEnd end_at(const Expression& expression, const Syntax& node) {
  if (node.kind == Syntax::Kind::name && names_infinity(node.name)) return {0, 1};
  if (node.kind == Syntax::Kind::negation) {
    const RangeEnd end = end_at(expression, node.operands[0]);
    return {-end.value, -end.infinity};
  }
  const bool is_constant = free_names(expression, node).empty();
  const Constant value = is_constant ? with_plain_zeros(read_constant(expression, node)) : 0;
  if (!is_constant || !value.is_real())
    expression.reject(node, "an end of the range must be a real constant, inf or -inf");
  return {value};
}

RangeEnd end_at(const std::string& text) {
  const Expression expression(text);
  return end_at(expression, expression.root());
}

std::string parameter_name(const std::string& typed) {
  const Expression name(typed, {{std::string(trim(typed))}});
  if (name.root().kind != Syntax::Kind::name || names_infinity(name.root().name) ||
      name.root().name == "pi")
    throw InputError("'" + excerpt(typed) +
                     "' cannot name the parameter; use letters, as in --in k");
  return name.root().name;
}

}  // namespace

Problem::Problem(const Expression& whole, const Syntax& node) : expression(whole) {
  const IntegralParts parts = integral_parts(whole, node).value();
  if (parts.continued) whole.reject(node, "leave out 'continued'");
  integrand = *parts.integrand;
  variable = parts.variable->name;
  from = end_at(whole, *parts.from);
  to = end_at(whole, *parts.to);
}

Problem::Problem(const TelescopeRequest& request) : expression("0") {
  const std::string name = parameter_name(request.parameter);
  const Names functions = request.ode ? Names{"y"} : Names{};
  const Expression typed(request.integrand, {{name, "t"}, functions});
  Names names = free_names(typed, typed.root());
  names.insert({name, "t"});
  expression = typed.with_variables(names, functions);
  if (integral_parts(expression, expression.root())) {
    if (request.from || request.to)
      throw InputError("the integral has its own range; leave out --from and --to");
    *this = Problem(expression, expression.root());
  } else {
    integrand = expression.root();
    names.erase(name);
    if (name == "t" || !mentions(expression, integrand, "t")) names.erase("t");
    if (!names.contains("t") && names.size() != 1)
      throw InputError(names.empty() ? "the integrand needs a variable beside the parameter " +
                                           excerpt(name) + "; call it t"
                                     : "the integrand has the names " +
                                           excerpt(join({names.begin(), names.end()}, ", ")) +
                                           "; call the variable t");
    variable = names.contains("t") ? "t" : *names.begin();
    if (request.from) from = end_at(*request.from);
    if (request.to) to = end_at(*request.to);
  }
  parameter = name;
  if (variable == parameter)
    throw InputError(excerpt(name) +
                     " is the variable of integration, and cannot be the parameter too");
  if (!mentions(expression, integrand, parameter))
    throw InputError("the integrand does not depend on the parameter " + excerpt(parameter));
  if (orientation(from, to) == 0) throw InputError("the range is empty; give different ends");
}

}  // namespace kzero::detail::telescope
