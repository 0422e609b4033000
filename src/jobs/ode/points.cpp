#include "jobs/ode/points.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A number whose minimal polynomial has longer coefficients is only enclosed.
constexpr long max_point_height = 8192;

using MaybeAlgebraic = std::optional<Algebraic>;

MaybeAlgebraic if_moderate(const MaybeAlgebraic& x) {
  if (!x || std::abs(fmpz_poly_max_bits(x->minimal_polynomial().raw())) > max_point_height)
    return {};
  return x;
}

/// The principal value.
MaybeAlgebraic rational_power(const Algebraic& base, const Rational& exponent) {
  if (const auto& z = base.gaussian()) {
    if (const auto power = exact_power(*z, {exponent}, max_point_height)) return *power;
  }
  if (exponent.denominator() * base.degree() > max_point_degree ||
      abs(exponent.numerator()) > max_point_degree) {
    return {};
  }
  const auto q = static_cast<ulong>(exponent.denominator().to_long());
  const Algebraic root = Algebraic::root(
      make<Polynomial>(fmpz_poly_inflate, base.minimal_polynomial(), q), [&](Precision precision) {
        return ComplexBall::of(acb_root_ui, precision, base.enclose(precision), q);
      });
  const PathPoint factor = exponent.sign() < 0 ? root.inverse() : root;
  PathPoint result = Gaussian{1};
  for (long i = abs(exponent.numerator()).to_long(); i > 0; --i) result = result * factor;
  return result.exact();
}

MaybeAlgebraic algebraic_value(const Expr& node) {
  if (node.is(Expr::Kind::number)) return node.value();
  std::vector<Algebraic> operands;
  for (const Expr& operand : node.operands()) {
    const MaybeAlgebraic value = if_moderate(algebraic_value(operand));
    if (!value) return {};
    operands.push_back(*value);
  }
  if (node.is(Primitive::negation)) return -operands[0];
  if (node.is(Primitive::reciprocal)) return operands[0].inverse();
  if (node.is(Primitive::sqrt)) return rational_power(operands[0], Rational(1, 2));
  if (node.is(Primitive::power)) {
    const auto& exponent = operands[1].gaussian();
    if (!exponent || !exponent->imag.is_zero()) return {};
    return rational_power(operands[0], exponent->real);
  }
  if (!node.is(Expr::Kind::sum) && !node.is(Expr::Kind::product)) return {};
  PathPoint result = operands[0];
  for (size_t i = 1; i < operands.size() && if_moderate(result.exact()); ++i)
    result = node.is(Expr::Kind::sum) ? result + operands[i] : result * operands[i];
  return if_moderate(result.exact());
}

}  // namespace

PathPoint point_of(const Argument& value) {
  if (value.is_exact()) return value;
  if (const auto exact = algebraic_value(as_expr(value))) return {*exact, value.text()};
  if (!value.enclose(bound_precision).is_finite())
    throw InputError("'" + excerpt(value.text()) + "' has no finite value that could be found");
  return value;
}

PathPoint point_of(const Constant& value) { return read_point(value.text()); }

PathPoint read_point(std::string_view text) { return point_of(parse_argument(text)); }

std::vector<PathPoint> read_points(std::string_view text) {
  std::vector<PathPoint> points;
  for (const std::string& item : split_outside_brackets(text)) points.push_back(read_point(item));
  return points;
}

}  // namespace kzero::detail
