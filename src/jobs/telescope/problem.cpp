#include "jobs/telescope/problem.hpp"

#include "evaluate/simplifier.hpp"
#include "functions/constants.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

RangeEnd end_at(const std::string& text) {
  const Formula formula(text);
  return range_end_of(Simplifier()(resolve(formula.with_variables(formula.free_names()))));
}

std::string parameter_name(const std::string& typed) {
  const std::optional<std::string> name = Formula(typed, {{std::string(trim(typed))}}).as_name();
  if (!name || name == "pi")
    throw InputError("'" + excerpt(typed) +
                     "' cannot name the parameter; use letters, as in --in k");
  return *name;
}

}  // namespace

Problem::Problem(const BoundIntegral& integral)
    : typed(integral.binder[0]), values(integral.inner_values()), variable(integral.variable()) {
  const Expr& binder = integral.binder;
  if (binder.binding().kind != Binding::Kind::integral) binder.reject("leave out 'continued'");
  Simplifier simplify;
  integrand = simplify(typed, values);
  from = range_end_of(simplify(binder[1], integral.values));
  to = range_end_of(simplify(binder[2], integral.values));
}

Problem::Problem(const TelescopeRequest& request) {
  const std::string name = parameter_name(request.parameter);
  const Names functions = request.ode ? Names{"y"} : Names{};
  Names names = Formula(request.integrand, {{name, "t"}, functions}).free_names();
  names.insert({name, "t"});
  const Formula formula(request.integrand, {names, functions});
  if (formula.is_integral()) {
    if (request.from || request.to)
      throw InputError("the integral has its own range; leave out --from and --to");
    *this = Problem(BoundIntegral{resolve(formula)});
  } else {
    typed = resolve(formula);
    integrand = Simplifier()(typed);
    names.erase(name);
    if (name == "t" || !formula.mentions("t")) names.erase("t");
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
  if (!typed.free_variables().contains(parameter))
    throw InputError("the integrand does not depend on the parameter " + excerpt(parameter));
  if (orientation(from, to) == 0) throw InputError("the range is empty; give different ends");
}

}  // namespace kzero::detail::telescope
