#include "jobs/telescope/rules.hpp"

#include <algorithm>

#include "jobs/telescope/reader.hpp"

namespace kzero::detail::telescope {
namespace {

Element next_member(Algebra& algebra, Call call) {
  call.orders.front() = call.orders.front() + 1;
  return algebra.call(call);
}

/// (z/2)^ν/(√π Γ(ν + 3/2)) for Struve's functions (DLMF 11.4.23), and 0 for Bessel's.
Element struve_source(Algebra& algebra, const Call& call) {
  const RationalFunction top = call.orders[0] + Rational(3, 2);
  if (!call.function->cylinder->is_struve() || top.whole().value_or(1) <= 0) return {};
  return algebra.power(call.z * Rational(1, 2), call.orders[0]) *
         algebra.power(Algebra::pi(), Rational(-1, 2)) * algebra.inverse(algebra.gamma(top));
}

/// −1 for I and L, whose recurrences have the signs of the others' at −z.
long recurrence_sign(const CylinderShape& shape) {
  return shape.is_modified() && shape.singular.is_zero() ? -1 : 1;
}

RationalFunction kernel_parameter(const Call& call, size_t i) {
  return i < call.orders.size() ? call.orders[i] : 0;
}

Element solution_derivative(Algebra& algebra, const Call& call) {
  const long order = std::ssize(algebra.equation) - 1;
  if (call.orders[0].whole() < order - 1) return next_member(algebra, call);
  Element sum;
  for (long j = 0; j < order; ++j) {
    const RationalFunction weight = -RationalFunction(Poly(algebra.equation[j], variable)) /
                                    Poly(algebra.equation[order], variable);
    sum += algebra.at(weight, call.z) * algebra.call({call.function, {j}, call.z});
  }
  return sum;
}

}  // namespace

const Function& solution_function() {
  static const Function y{.spellings = {"y"}};
  return y;
}

Element derivative_of(Algebra& algebra, const Call& call) {
  if (is_solution(call)) return solution_derivative(algebra, call);
  const std::optional<CylinderShape>& shape = call.function->cylinder;
  if (!shape) return Reader::of_record(algebra, call.function->derivative, call);
  return call.orders[0] * algebra.inverse(call.z) * algebra.call(call) +
         next_member(algebra, call) * -recurrence_sign(*shape) + struve_source(algebra, call);
}

Step step_of(Algebra& algebra, const Call& call) {
  if (const std::optional<CylinderShape>& shape = call.function->cylinder) {
    const long sign = recurrence_sign(*shape);
    return {call.orders[0] * (2 * sign) * algebra.inverse(call.z), shape->is_modified() ? 1 : -1,
            struve_source(algebra, call) * sign};
  }
  const auto [slope, level, lower, divisor] = call.function->polynomial->step(
      call.orders[0], kernel_parameter(call, 1), kernel_parameter(call, 2));
  const Element scale = algebra.inverse(divisor);
  return {(call.z * slope + level) * scale, -lower * scale};
}

bool is_entire(const Call& call) {
  const std::optional<CylinderShape>& shape = call.function->cylinder;
  return call.function->is_entire ||
         (shape && shape->singular.is_zero() && !shape->is_struve() && call.orders[0].whole());
}

bool is_expressible(const Element& x) {
  return std::ranges::all_of(x.terms(), [](const auto& term) {
    return std::ranges::none_of(
        term.first, [](const AtomPower& power) { return is_solution(power.atom->call); });
  });
}

Element first_kernel_member(const Call& call) {
  const auto step =
      call.function->polynomial->first_step(kernel_parameter(call, 1), kernel_parameter(call, 2));
  return (call.z * step.slope + step.level) * step.divisor.inverse();
}

}  // namespace kzero::detail::telescope
