#include "functions/ball_walk.hpp"

#include "functions/constants.hpp"

namespace kzero::detail {
namespace {

/// Past this, one call to Arb can take seconds and reports no progress, so its name is shown.
constexpr Precision slow_precision = 100'000;

constexpr size_t most_remembered_calls = 1000;
constexpr long most_bits_in_key = 256;

/// Poles, cuts and special cases lie at Gaussian rationals whose denominators divide this.
constexpr long common_denominator = 720'720;

bool may_be_simple(const ComplexBall& z) {
  const ComplexBall scaled = z * common_denominator;
  return z.is_finite() && arb_contains_int(scaled.real().raw()) != 0 &&
         arb_contains_int(scaled.imag().raw()) != 0;
}

/// The call with its disguised exact arguments made plain, if it has any.
std::optional<Expr> settled(const Expr& call, const Function::Balls& z) {
  // A divisor that vanishes by an identity is undecided, whether or not that can be proved.
  if (call.is(Primitive::reciprocal) || call.is(Primitive::determinant)) return {};
  std::vector<Expr> operands = call.operands();
  bool is_changed = false;
  Function::Exacts values;
  for (size_t i = 0; i < z.size(); ++i) {
    if (z.exact[i] != nullptr) values.push_back(*z.exact[i]);
    if (z.exact[i] != nullptr || !may_be_simple(z[i])) continue;
    const std::optional<Gaussian> exact = exact_value(call[i]);
    if (!exact) continue;
    is_changed = true;
    operands[i] = values.emplace_back(*exact);
  }
  if (!is_changed) return {};
  if (values.size() == z.size() && call.function().exact) {
    if (auto folded = call.function().exact(values, most_bits_later)) return *std::move(folded);
  }
  return call.with(std::move(operands), call.origin());
}

}  // namespace

ComplexBall BallWalk::value(const Expr& expr, const Visit& visit) const {
  visit.job.poll();
  if (expr.is(Expr::Kind::number)) return expr.value().enclose(visit.precision);
  if (expr.is(Expr::Kind::computed)) return moments_.at(expr.computed().get()).at(visit.precision);
  if (expr.is(Expr::Kind::call)) return remembered_call(expr, visit);
  const bool sum = expr.is(Expr::Kind::sum);
  ComplexBall result(Ball(sum ? 0 : 1, visit.precision));
  for (const Expr& operand : expr.operands()) {
    result = sum ? result + value(operand, visit) : result * value(operand, visit);
  }
  return result;
}

/// A constant such as ζ(3) may recur in every term of a sum, or every number of a search.
ComplexBall BallWalk::remembered_call(const Expr& expr, const Visit& visit) const {
  const auto is_short = [](const Expr& x) {
    return x.is(Expr::Kind::number) && x.value().bits() <= most_bits_in_key;
  };
  if (visit.precision != precision_ || !std::ranges::all_of(expr.operands(), is_short)) {
    return call(expr, visit);
  }
  const std::string key = expr.key();
  if (const std::lock_guard lock(mutex_); calls_.contains(key)) return calls_.at(key);
  ComplexBall result = call(expr, visit);
  const std::lock_guard lock(mutex_);
  if (calls_.size() < most_remembered_calls) calls_.emplace(key, result);
  return result;
}

Function::Balls BallWalk::arguments(const Expr& expr, const Visit& visit) const {
  Function::Balls z;
  for (const Expr& operand : expr.operands()) {
    z.push_back(value(operand, visit));
    z.exact.push_back(operand.is(Expr::Kind::number) ? &operand.value() : nullptr);
  }
  return z;
}

ComplexBall BallWalk::call(const Expr& expr, const Visit& visit) const {
  const Function& function = expr.function();
  const Function::Balls z = arguments(expr, visit);
  // Only the outermost call walks its arguments again, or nesting would double the work each time.
  const auto again = [&](Precision higher) {
    if (visit.precision == precision_) return arguments(expr, {higher, visit.job});
    Function::Balls padded = z;
    for (size_t i = 0; i < z.size(); ++i)
      padded[i] = z.exact[i] != nullptr ? z.exact[i]->enclose(higher) : z[i].at(higher);
    return padded;
  };
  if (visit.precision > slow_precision && function.name().size() > 1)
    visit.job.announce(function.name());

  std::optional<ComplexBall> result;
  std::string problem;
  try {
    result = function.value(z, again, visit.precision, visit.job);
    if (result->is_finite() && result->accurate_bits() > visit.precision / 2) return *result;
  } catch (const ExpressionError&) {
    throw;
  } catch (const InputError& error) {
    problem = error.what();
  }
  if (const auto plain = expr.pointing_here([&] { return settled(expr, z); }))
    return value(*plain, visit);
  if (!result) expr.reject(problem);
  return *result;
}

}  // namespace kzero::detail
