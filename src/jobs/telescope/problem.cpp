#include "jobs/telescope/problem.hpp"

#include <algorithm>

#include "evaluate/simplifier.hpp"
#include "functions/constants.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

RangeEnd real_end(const Expr& expr) {
  const bool is_end = expr.free_variables().empty();
  RangeEnd end = is_end ? range_end_of(expr) : RangeEnd{};
  if (!is_end || !end.value.is_real())
    expr.reject("an end of the range must be a real constant, inf or -inf");
  return end;
}

RangeEnd end_at(const std::string& text) {
  const Formula formula(text);
  return real_end(Simplifier()(resolve(formula.with_variables(formula.free_names()))));
}

std::string parameter_name(const std::string& typed) {
  const std::optional<std::string> name = Formula(typed, {{std::string(trim(typed))}}).as_name();
  if (!name || name == "pi")
    throw InputError("'" + excerpt(typed) +
                     "' cannot name the parameter; use letters, as in --in k");
  return *name;
}

bool is_circular(const Expr& node) { return node.is(Primitive::sin) || node.is(Primitive::cos); }

}  // namespace

Problem::Problem(const BoundIntegral& integral)
    : typed(integral.binder[0]), values(integral.inner_values()), variable(integral.variable()) {
  const Expr& binder = integral.binder;
  if (binder.binding().kind != Binding::Kind::integral)
    binder.reject("leave out 'continued' and 'principal'");
  Simplifier simplify;
  integrand = simplify(typed, values);
  from = real_end(simplify(binder[1], integral.values));
  to = real_end(simplify(binder[2], integral.values));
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

bool is_only_a_frequency(const Problem& problem, const Expr& node) {
  if (is_circular(node)) return true;
  if (node.is(Expr::Kind::variable)) return node.name() != problem.parameter;
  return std::ranges::all_of(node.operands(),
                             [&](const Expr& x) { return is_only_a_frequency(problem, x); });
}

std::optional<HalfPeriods> half_periods(const Problem& problem) {
  constexpr long most = 1000;
  const auto is_within = [](const RangeEnd& end) {
    return orientation({0}, end) >= 0 && orientation(end, {Constant::pi()}) >= 0;
  };
  if (is_within(problem.from) && is_within(problem.to)) return {{1, 0}};
  const auto turns = [](const RangeEnd& end) {
    const Constant ratio = end.value / Constant::pi();
    return end.infinity == 0 && ratio.is_exact() ? ratio.exact().whole() : std::nullopt;
  };
  const auto first = turns(problem.from);
  const auto last = turns(problem.to);
  if (!first || !last || *first < -most || *last > most || *first > *last) return {};
  const long even = (*last - *first + (*first % 2 == 0 ? 1 : 0)) / 2;
  return {{even, *last - *first - even}};
}

bool has_circular_function(const Expr& node) {
  return is_circular(node) || std::ranges::any_of(node.operands(), has_circular_function);
}

}  // namespace kzero::detail::telescope
