#include "jobs/telescope/rules.hpp"

#include <algorithm>

#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

Element next_member(Algebra& algebra, Call call) {
  call.orders.front() = call.orders.front() + 1;
  return algebra.call(call);
}

Element sibling(Algebra& algebra, std::string_view name, const Call& call) {
  return algebra.call({find_rule(name), {}, call.z});
}

/// (z/2)^ν/(√π Γ(ν + 3/2)) for Struve's function (DLMF 11.4.23), and 0 for Bessel's.
Element struve_source(Algebra& algebra, const Call& call) {
  const RationalFunction top = call.orders[0] + Rational(3, 2);
  if (call.rule->name != "struveh" || top.whole().value_or(1) <= 0) return {};
  return algebra.power(call.z * Rational(1, 2), call.orders[0]) *
         algebra.power(Algebra::pi(), Rational(-1, 2)) * algebra.inverse(algebra.gamma(top));
}

Element cylinder_derivative(Algebra& algebra, const Call& call) {
  return call.orders[0] * algebra.inverse(call.z) * algebra.call(call) +
         next_member(algebra, call) * (call.rule->name == "besseli" ? 1 : -1) +
         struve_source(algebra, call);
}

Step cylinder_step(Algebra& algebra, const Call& call) {
  const std::string_view name = call.rule->name;
  return {call.orders[0] * (name == "besseli" ? -2 : 2) * algebra.inverse(call.z),
          name == "besseli" || name == "besselk" ? 1 : -1, struve_source(algebra, call)};
}

RationalFunction kernel_parameter(const Call& call, size_t i) {
  return i < call.orders.size() ? call.orders[i] : 0;
}

Step kernel_step(Algebra& algebra, const Call& call) {
  const auto [slope, level, lower, divisor] =
      call.rule->kernel->step(call.orders[0], kernel_parameter(call, 1), kernel_parameter(call, 2));
  const Element scale = algebra.inverse(divisor);
  return {(call.z * slope + level) * scale, -lower * scale};
}

/// DLMF 18.9(iii), with y_{n+1} in place of y_{n−1}.
Element kernel_derivative(Algebra& algebra, const Call& call) {
  using Kind = OrthogonalKernel::Kind;
  const Kind kind = call.rule->kernel->kind;
  const RationalFunction& n = call.orders[0];
  const RationalFunction a = kernel_parameter(call, 1);
  const RationalFunction b = kernel_parameter(call, 2);
  const Element& z = call.z;
  const Element y = algebra.call(call);
  const Element next = next_member(algebra, call);
  if (kind == Kind::hermite) return z * y * 2 - next;
  if (kind == Kind::laguerre) return y + (next - y) * (n + 1) * algebra.inverse(z);
  const Element scale = algebra.inverse(1 - z * z);
  if (kind == Kind::gegenbauer) return (z * y * (n + a * 2) - next * (n + 1)) * scale;
  if (kind != Kind::jacobi) return (z * y - next) * (kind == Kind::legendre ? n + 1 : n) * scale;
  return (z * y + (y * (a - b) - next * (n * 2 + 2)) * algebra.inverse(n * 2 + a + b + 2)) *
         (n + a + b + 1) * scale;
}

Element airy_derivative(Algebra& algebra, const Call& call) {
  return call.orders[0].is_zero() ? next_member(algebra, call)
                                  : call.z * algebra.call({call.rule, {0}, call.z});
}

Element solution_derivative(Algebra& algebra, const Call& call) {
  const long order = std::ssize(algebra.equation) - 1;
  if (call.orders[0].whole() < order - 1) return next_member(algebra, call);
  Element sum;
  for (long j = 0; j < order; ++j) {
    const RationalFunction weight = -RationalFunction(Poly(algebra.equation[j], variable)) /
                                    Poly(algebra.equation[order], variable);
    sum += algebra.at(weight, call.z) * algebra.call({call.rule, {j}, call.z});
  }
  return sum;
}

template <int Weight, int Sign>
Element error_derivative(Algebra& algebra, const Call& call) {
  return algebra.exp(call.z * call.z * Sign) * algebra.power(Algebra::pi(), Rational(-1, 2)) *
         Weight;
}

template <int Sign>
Element exponential_integral_derivative(Algebra& algebra, const Call& call) {
  return algebra.exp(call.z * Sign) * algebra.inverse(call.z) * Sign;
}

Element elliptic_derivative(Algebra& algebra, const Call& call) {
  const Element k = sibling(algebra, "ellipk", call);
  const Element e = sibling(algebra, "ellipe", call);
  return (e * (call.rule->name == "ellipk" ? algebra.inverse(1 - call.z) : 1) - k) *
         algebra.inverse(call.z * 2);
}

const std::vector<Rule>& rules() {
  static const std::vector<Rule> all = [] {
    std::vector<Rule> list{
        {"sin", 0,
         [](Algebra& algebra, const Call& call) { return sibling(algebra, "cos", call); }},
        {"cos", 0,
         [](Algebra& algebra, const Call& call) { return -sibling(algebra, "sin", call); }},
        {"log", 0, [](Algebra& algebra, const Call& call) { return algebra.inverse(call.z); }},
        {"erf", 0, error_derivative<2, -1>},
        {"erfc", 0, error_derivative<-2, -1>},
        {"erfi", 0, error_derivative<2, 1>},
        {"ei", 0, exponential_integral_derivative<1>},
        {"e1", 0, exponential_integral_derivative<-1>},
        {"ellipk", 0, elliptic_derivative},
        {"ellipe", 0, elliptic_derivative},
        {"airyai", 0, airy_derivative, nullptr, nullptr, true},
        {"airybi", 0, airy_derivative, nullptr, nullptr, true},
        {"y", 0, solution_derivative, nullptr, nullptr, true}};
    for (const std::string_view name : {"besselj", "bessely", "besseli", "besselk", "struveh"})
      list.push_back({name, 1, cylinder_derivative, cylinder_step});
    for (const OrthogonalKernel& kernel : orthogonal_kernels)
      list.push_back({kernel.name, kernel.parameters + 1, kernel_derivative, kernel_step, &kernel});
    return list;
  }();
  return all;
}

}  // namespace

const Rule* find_rule(std::string_view name) {
  const auto found = std::find_if(rules().begin(), rules().end(),
                                  [&](const Rule& rule) { return rule.name == name; });
  return found == rules().end() ? nullptr : &*found;
}

std::string rule_names() {
  std::vector<std::string> names;
  for (const Rule& rule : rules()) {
    if (rule.name != "y") names.emplace_back(rule.name);
  }
  return join(names, ", ");
}

bool is_entire(const Call& call) {
  static const std::set<std::string_view> always{"sin",  "cos",    "erf",   "erfc",
                                                 "erfi", "airyai", "airybi"};
  const std::string_view name = call.rule->name;
  return call.rule->kernel != nullptr || always.contains(name) ||
         ((name == "besselj" || name == "besseli") && call.orders[0].whole());
}

bool is_expressible(const Element& x) {
  return std::all_of(x.terms().begin(), x.terms().end(), [](const auto& term) {
    return std::none_of(term.first.begin(), term.first.end(), [](const AtomPower& power) {
      const Call& call = power.atom->call;
      return call.rule != nullptr && call.rule->counts_primes &&
             (call.rule->name == "y" || !call.orders[0].is_zero());
    });
  });
}

Element first_kernel_member(const Call& call) {
  const auto step =
      call.rule->kernel->first_step(kernel_parameter(call, 1), kernel_parameter(call, 2));
  return (call.z * step.slope + step.level) * step.divisor.inverse();
}

}  // namespace kzero::detail::telescope
