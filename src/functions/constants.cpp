#include "functions/constants.hpp"

#include "numbers/decisions.hpp"

namespace kzero::detail {
namespace {

/// A longer expression is not searched for a rational in disguise.
constexpr long most_nodes_in_disguise = 300;
constexpr long most_folded_bits = 1L << 24;
/// Adding to a constant copies its summands.
constexpr size_t most_constant_operands = 2000;

Constant folded_constant(const Expr& expr) {
  if (expr.is(Expr::Kind::number)) return expr.value();
  if (expr.is(Expr::Kind::computed)) {
    const std::shared_ptr<const EngineValue>& number = expr.computed();
    if (const auto value = number->exact()) return *value;
    return Constant::call(number->key(), {},
                          [number](Precision precision) { return number->enclose(precision); });
  }
  if (expr.operands().size() > most_constant_operands) {
    throw InputError("a constant here has at most " + std::to_string(most_constant_operands) +
                     " terms");
  }
  std::vector<Constant> operands;
  operands.reserve(expr.operands().size());
  for (const Expr& operand : expr.operands()) operands.push_back(folded_constant(operand));
  if (expr.is(Expr::Kind::call)) return constant_of(expr.function(), std::move(operands));
  const bool is_sum = expr.is(Expr::Kind::sum);
  Constant result = is_sum ? 0 : 1;
  for (const Constant& x : operands) result = is_sum ? result + x : result * x;
  return result;
}

/// The value, if it is exact step by step once the rational moments are put in.
std::optional<Gaussian> folded_value(const Expr& expr) {
  if (expr.is(Expr::Kind::number)) return expr.value();
  if (expr.is(Expr::Kind::computed)) {
    const auto value = expr.computed()->exact();
    return value ? std::optional(Gaussian{*value}) : std::nullopt;
  }
  Function::Exacts values;
  long bits = 0;
  for (const Expr& operand : expr.operands()) {
    auto value = folded_value(operand);
    bits += value ? value->bits() : 0;
    if (!value || bits > most_folded_bits) return {};
    values.push_back(*std::move(value));
  }
  if (!expr.is(Expr::Kind::call)) return combine_exactly(expr.kind(), values);
  return expr.function().exact ? expr.function().exact(values, most_bits_later) : std::nullopt;
}

}  // namespace

Constant constant_of(const Function& function, std::vector<Constant> operands) {
  if (function.exact &&
      std::all_of(operands.begin(), operands.end(), std::mem_fn(&Constant::is_exact))) {
    Function::Exacts values(operands.size());
    std::transform(operands.begin(), operands.end(), values.begin(), std::mem_fn(&Constant::exact));
    if (auto value = function.exact(values, most_bits_later)) return *std::move(value);
  }
  const auto enclose = [&function, operands](Precision precision) {
    const auto arguments = [&](Precision working) {
      Function::Balls z;
      for (const Constant& x : operands) {
        z.push_back(x.enclose(working));
        z.exact.push_back(x.is_exact() ? &x.exact() : nullptr);
      }
      return z;
    };
    const Precision working = precision + bound_precision;
    return function.value(arguments(working), arguments, working, {});
  };
  // This also meets the function's own limits, which keep what is too large away from the rules.
  if (!enclose(bound_precision).is_finite() && !enclose(64 * bound_precision).is_finite())
    throw InputError("this has no finite enclosure; it may divide by zero or lie at a pole");
  if (function.write != nullptr) {
    std::vector<std::string> texts(operands.size());
    std::transform(operands.begin(), operands.end(), texts.begin(), std::mem_fn(&Constant::text));
    return Constant::call(function.write(texts), {}, enclose);
  }
  if (function.constant != nullptr) return function.constant(operands);
  return Constant::call(std::string(function.name()), std::move(operands), enclose,
                        function.calcium);
}

Constant constant_of(const Expr& expr) {
  require_constant(expr);
  return expr.pointing_here([&] { return folded_constant(expr); });
}

std::optional<Gaussian> exact_value(const Expr& expr) {
  if (!expr.is_constant()) return {};
  if (auto value = folded_value(expr)) return value;
  if (expr.size() > most_nodes_in_disguise) return {};
  try {
    return try_exact(folded_constant(expr));
  } catch (const InputError&) {
    return {};  // the enclosures will meet the same fault, and point at it
  }
}

/// Halving keeps a long sum or product quasi-linear.
Gaussian combine_exactly(Expr::Kind kind, std::span<const Gaussian> values) {
  if (values.size() == 1) return values.front();
  const Gaussian left = combine_exactly(kind, values.first(values.size() / 2));
  const Gaussian right = combine_exactly(kind, values.subspan(values.size() / 2));
  return kind == Expr::Kind::sum ? left + right : left * right;
}

RangeEnd range_end_of(const Expr& expr) {
  if (expr.is(Expr::Kind::infinity)) return {0, 1};
  if (expr.is(Primitive::negation)) return -range_end_of(expr[0]);
  if (!expr.is_constant()) expr.reject("an end of the range must be a constant, inf or -inf");
  return {with_plain_zeros(constant_of(expr))};
}

}  // namespace kzero::detail
