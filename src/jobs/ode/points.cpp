#include "jobs/ode/points.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The typed number as a Gaussian rational or one algebraic atom. Each step is settled before the
/// next, since the normal form of the whole may have parts of a higher degree: those of (−2)^(1/11)
/// are 2^(1/11) times a cosine and a sine.
std::optional<Constant> settled(const Expr& node) {
  if (node.is(Expr::Kind::number)) return node.value();
  const auto settle = [](const Constant& x) -> std::optional<Constant> {
    const auto exact = Algebraic::of(x);
    return exact && exact->is_moderate() ? std::optional(exact->constant()) : std::nullopt;
  };
  std::vector<Constant> x;
  for (const Expr& operand : node.operands()) {
    const auto value = settled(operand);
    if (!value) return {};
    x.push_back(*value);
  }
  if (node.is(Primitive::negation)) return settle(-x[0]);
  if (node.is(Primitive::reciprocal)) return settle(1 / x[0]);
  if (node.is(Primitive::sqrt)) return settle(Constant::root(x[0], Rational(1, 2)));
  if (node.is(Primitive::power) && x[1].is_rational())
    return settle(Constant::root(x[0], x[1].exact().real));
  if (!node.is(Expr::Kind::sum) && !node.is(Expr::Kind::product)) return {};
  std::optional<Constant> result = x[0];
  for (size_t i = 1; i < x.size() && result; ++i)
    result = settle(node.is(Expr::Kind::sum) ? *result + x[i] : *result * x[i]);
  return result;
}

}  // namespace

PathPoint point_of(const Constant& value) {
  if (value.is_exact()) return value;
  const auto* typed = value.source<Expr>();
  PathPoint point(typed != nullptr ? settled(*typed).value_or(value) : value, value.text());
  if (!point.enclose(bound_precision).is_finite())
    throw InputError("'" + excerpt(value.text()) + "' has no finite value that could be found");
  return point;
}

PathPoint read_point(std::string_view text) { return point_of(parse_argument(text)); }

std::vector<PathPoint> read_points(std::string_view text) {
  return mapped(split_outside_brackets(text), read_point);
}

}  // namespace kzero::detail
