// The part of IntegrandFold that reads powers, logarithms and elliptic integrals.
#include "engines/weighted/integrand_fold.hpp"
#include "functions/constants.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail {
namespace {

using weighted::Weight;
using weighted::WeightedIntegrand;
using weighted::WeightKind;

bool is_whole_constant(const Constant& x) { return x.is_exact() && x.exact().is_integer(); }

/// A product of tᵏ, exponentials and powers of rational functions, whose logarithm is plain to see.
struct PowerProduct {
  IntegrandTerm term;
  std::vector<Weight> powers;

  static std::optional<PowerProduct> of(const WeightedIntegrand& f) {
    if (f.groups().size() != 1) return {};
    const auto& [weights, cofactor] = f.groups().begin()->second;
    PowerProduct product{cofactor.terms().begin()->second, {}};
    if (cofactor.terms().size() != 1 || product.term.logs > 0 || !product.term.factors.empty())
      return {};
    for (const auto& [key, weight] : weights) {
      if (weight.kind != WeightKind::power) return {};
      product.powers.push_back(weight);
    }
    return product;
  }

  /// Whether the principal logarithm is the sum of the factors'. It is if all but one are positive,
  /// and that one does not pass the cut.
  bool splits() const {
    const auto is_real = [](const auto& rate) { return rate.second.is_real(); };
    if (!term.k.is_real() || !std::ranges::all_of(term.rates, is_real)) return false;
    if (powers.empty()) return true;
    const Constant& exponent = powers.front().exponent;
    return powers.size() == 1 && exponent.is_rational() && abs(exponent.exact().real) < 1 &&
           term.coefficient.is_real() && real_sign(term.coefficient) > 0;
  }

  WeightedIntegrand to_the(const Constant& exponent) const {
    Integrand plain = Integrand::monomial(pow(term.coefficient, exponent), term.k * exponent);
    for (const auto& [power, rate] : term.rates)
      plain = plain * Integrand::exponential(rate * exponent, power);
    WeightedIntegrand result = plain;
    for (const Weight& weight : powers)
      result = result * Weight{weight.kind, weight.argument, weight.exponent * exponent};
    return result;
  }
};

}  // namespace

WeightedIntegrand IntegrandFold::Pass::read_power(const Expr& node,
                                                  const Constant& exponent) const {
  if (is_whole_constant(exponent) && exponent.exact().real.sign() < 0 && !node.is_constant()) {
    if (node.is(Primitive::power) && node[1].is_constant())
      return read_power(node[0], exponent * constant_of(node[1]));
    if (node.is(Expr::Kind::product)) {
      Weighted result = Constant(1);
      for (const Expr& operand : node.operands()) result = result * read_power(operand, exponent);
      return result;
    }
  }
  return power(node, read(node), exponent);
}

WeightedIntegrand IntegrandFold::Pass::power(const Expr& node, const Weighted& base,
                                             const Constant& exponent) const {
  if (base.groups().empty()) return pow(Constant(0), exponent);
  const bool is_whole = is_whole_constant(exponent);
  if (const auto product = PowerProduct::of(base); product && (is_whole || product->splits()))
    return product->to_the(exponent);
  if (is_whole && exponent.exact().real.sign() >= 0)
    return whole_power(base, exponent.exact().real.numerator());
  const std::optional<weighted::Quotient> quotient = base.quotient();
  if (!quotient)
    refuse(node, "may only be raised to a whole power that is not negative, and may not divide");
  if (quotient->numerator.terms().empty()) return pow(Constant(0), exponent);
  return Weight{WeightKind::power, is_whole ? *quotient : real_quotient(node, base), exponent};
}

weighted::Quotient IntegrandFold::Pass::real_quotient(const Expr& node,
                                                      const Weighted& value) const {
  std::optional<weighted::Quotient> quotient = value.quotient();
  if (!quotient || !quotient->is_real())
    refuse(node, "must be a rational function of " + variable + " with real coefficients");
  return *std::move(quotient);
}

WeightedIntegrand IntegrandFold::Pass::logarithm(const Expr& node) const {
  const Weighted operand = read(node);
  const std::optional<PowerProduct> product = PowerProduct::of(operand);
  if (!product || !product->splits() || !product->term.rates.empty())
    return Weight{WeightKind::log, real_quotient(node, operand)};
  Weighted sum = Integrand(log(product->term.coefficient)) + IntegrandTerm{product->term.k, 0, 1};
  for (const Weight& weight : product->powers)
    sum += Weighted(Weight{WeightKind::log, weight.argument}) * weight.exponent;
  return sum;
}

WeightedIntegrand IntegrandFold::Pass::modulus(const Expr& node) const {
  const Weighted operand = read(node);
  if (const auto product = PowerProduct::of(operand);
      product && product->powers.empty() && product->term.is_monomial() && product->splits()) {
    const Constant& c = product->term.coefficient;
    return Integrand::monomial(
        c.is_real() ? c * real_sign(c) : sqrt(pow(real_part(c), 2) + pow(imag_part(c), 2)),
        product->term.k);
  }
  const auto [above, below] = real_quotient(node, operand);
  return Weight{WeightKind::power, {above * above, below * below}, Rational(1, 2)};
}

WeightedIntegrand IntegrandFold::Pass::elliptic(const Expr& node) const {
  const bool is_k = node.is(Primitive::ellipk);
  const weighted::Quotient m = real_quotient(node[0], read(node[0]));
  // A table's parameter may make the argument constant.
  if (m.numerator.terms().empty()) return Constant::pi() / 2;
  if (!(m.numerator + m.denominator * Constant(-1)).terms().empty())
    return Weight{is_k ? WeightKind::ellipk : WeightKind::ellipe, m};
  if (is_k) throw UndefinedError("ellipk(1) is infinite");
  return Constant(1);
}

}  // namespace kzero::detail
