#include "jobs/telescope/angles.hpp"

#include <algorithm>

namespace kzero::detail::telescope {
namespace {

bool is_circular(const Expr& node) { return node.is(Primitive::sin) || node.is(Primitive::cos); }

}  // namespace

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
