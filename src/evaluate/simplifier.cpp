#include "evaluate/simplifier.hpp"

#include "functions/ball_walk.hpp"
#include "functions/constants.hpp"
#include "special/reach.hpp"

namespace kzero::detail {
namespace {

// Larger numbers are enclosed instead, so that exact arithmetic is always quick.
constexpr long most_bits_each = 1L << 22;
constexpr long most_bits_in_all = 1L << 24;
constexpr long bits_always_allowed = 1L << 10;

bool is_number(const Expr& x) { return x.is(Expr::Kind::number); }

/// A sum or product. If it is constant, its exact operands are merged into one, which comes last.
Expr gathered(Expr::Kind kind, std::vector<Expr> operands, const Expr::Place& place) {
  if (!std::ranges::all_of(operands, &Expr::is_constant)) return {kind, std::move(operands), place};
  std::vector<Gaussian> exact;
  for (const Expr& operand : operands) {
    if (is_number(operand)) exact.push_back(operand.value());
  }
  if (exact.size() == operands.size()) return {combine_exactly(kind, exact), place};
  std::erase_if(operands, is_number);
  if (!exact.empty()) operands.emplace_back(combine_exactly(kind, exact), place);
  return {kind, std::move(operands), place};
}

Expr moved_to(const Expr::Place& place, const Expr& expr) {
  return expr.with(expr.operands(), place);
}

}  // namespace

Expr Simplifier::constant(const Formula& formula) {
  Expr result = (*this)(resolve(formula));
  require_constant(result);
  return result;
}

Expr Simplifier::simplify(const Expr& expr, const Scope& scope) {
  const Expr::Place& place = scope.place_of(expr);
  switch (expr.kind()) {
    case Expr::Kind::variable: {
      const auto value = scope.values.find(expr.name());
      if (value == scope.values.end()) return expr;
      return scope.call ? value->second : moved_to(place, value->second);
    }
    case Expr::Kind::sum:
    case Expr::Kind::product:
      return gathered(expr.kind(), operands_of(expr, scope), place);
    case Expr::Kind::call:
      return apply(expr.function(),
                   expr.is(Primitive::determinant) ? matrix_entries(expr[0], scope)
                                                   : operands_of(expr, scope),
                   place);
    case Expr::Kind::moment:
      return moment(expr, scope);
    case Expr::Kind::binder:
      return expr.binding().is_integral() ? integral(expr, scope) : sum_or_product(expr, scope);
    default:
      return expr.operands().empty() && !scope.call ? expr
                                                    : expr.with(operands_of(expr, scope), place);
  }
}

std::vector<Expr> Simplifier::operands_of(const Expr& expr, const Scope& scope) {
  std::vector<Expr> result;
  result.reserve(expr.operands().size());
  for (const Expr& operand : expr.operands()) result.push_back(simplify(operand, scope));
  return result;
}

Expr Simplifier::total(Expr::Kind kind, std::vector<Expr> operands, const Expr::Place& place) {
  if (operands.empty()) return {Gaussian{kind == Expr::Kind::sum ? 0 : 1}, place};
  long bits = 0;
  for (const Expr& operand : operands) bits += is_number(operand) ? operand.value().bits() : 0;
  if (bits > std::clamp(most_bits_in_all - bits_made_, most_bits_later, most_bits_each))
    return {kind, std::move(operands), place};
  Expr result = gathered(kind, std::move(operands), place);
  if (is_number(result)) bits_made_ += result.value().bits();
  return result;
}

Expr Simplifier::apply(const Function& function, std::vector<Expr> operands,
                       const Expr::Place& place) {
  if (function.dispute != nullptr) note_dispute(function, operands);
  if (function.is_short_hand()) {
    Bindings arguments;
    for (const std::string& name : split(function.arguments, ','))
      arguments.emplace(name, operands[arguments.size()]);
    return moved_to(
        place, simplify(formula_in(function.arguments, function.definition), {arguments, place}));
  }
  Expr call(function, std::move(operands), place);
  if (!function.exact || !std::ranges::all_of(call.operands(), is_number)) return call;
  Function::Exacts values;
  long bits = 0;
  for (const Expr& operand : call.operands()) bits += values.emplace_back(operand.value()).bits();
  const long room = std::clamp(most_bits_in_all - bits_made_, bits_always_allowed, most_bits_each);
  std::optional<Gaussian> value = call.pointing_here([&] { return function.exact(values, room); });
  if (!value) return call;
  bits_made_ += std::max(value->bits() - bits, 0L);
  return {*std::move(value), place};
}

void Simplifier::note_dispute(const Function& function, const std::vector<Expr>& operands) {
  Function::Balls z;
  for (const Expr& x : operands) {
    const bool is_quick = x.is_constant() && moments_in({&x, 1}).empty();
    z.push_back(is_quick ? BallWalk({}, bound_precision).enclose(x, {}) : unbounded());
  }
  if (const char* line = function.dispute(z)) remarks_.insert(line);
}

void report_remarks(const Names& remarks, const Job& job) {
  for (const std::string& line : remarks) job.warn_once(line, line);
}

}  // namespace kzero::detail
