// The part of IntegrandReader that reads powers, logarithms and elliptic integrals.
#include "expression/bound_names.hpp"
#include "expression/constants.hpp"
#include "expression/integrand_reader.hpp"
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
    if (!term.k.is_real() || !std::all_of(term.rates.begin(), term.rates.end(), is_real))
      return false;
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

WeightedIntegrand IntegrandReader::read_power(const Syntax& node, const Constant& exponent) const {
  if (is_whole_constant(exponent) && exponent.exact().real.sign() < 0 &&
      mentions(expression_, node, variable_)) {
    if (node.kind == Syntax::Kind::power && !mentions(expression_, node.operands[1], variable_))
      return read_power(node.operands[0], exponent * read_constant(expression_, node.operands[1]));
    if (node.kind == Syntax::Kind::product) {
      Weighted result = Constant(1);
      for (const Syntax& operand : node.operands) result = result * read_power(operand, exponent);
      return result;
    }
  }
  return power(node, read(node), exponent);
}

WeightedIntegrand IntegrandReader::power(const Syntax& node, const Weighted& base,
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

weighted::Quotient IntegrandReader::real_quotient(const Syntax& node, const Weighted& value) const {
  std::optional<weighted::Quotient> quotient = value.quotient();
  if (!quotient || !quotient->is_real())
    refuse(node, "must be a rational function of " + variable_ + " with real coefficients");
  return *std::move(quotient);
}

WeightedIntegrand IntegrandReader::logarithm(const Syntax& node) const {
  const Weighted operand = read(node);
  const std::optional<PowerProduct> product = PowerProduct::of(operand);
  if (!product || !product->splits() || !product->term.rates.empty())
    return Weight{WeightKind::log, real_quotient(node, operand)};
  Weighted sum = Integrand(log(product->term.coefficient)) + IntegrandTerm{product->term.k, 0, 1};
  for (const Weight& weight : product->powers)
    sum += Weighted(Weight{WeightKind::log, weight.argument}) * weight.exponent;
  return sum;
}

WeightedIntegrand IntegrandReader::modulus(const Syntax& node) const {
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

WeightedIntegrand IntegrandReader::elliptic(const Syntax& node) const {
  if (node.operands.size() != 1) refuse(node, "takes one argument, the parameter m");
  const bool is_k = node.name == "ellipk";
  const weighted::Quotient m = real_quotient(node.operands[0], read(node.operands[0]));
  // A table's parameter may make the argument constant.
  if (m.numerator.terms().empty()) return Constant::pi() / 2;
  if (!(m.numerator + m.denominator * Constant(-1)).terms().empty())
    return Weight{is_k ? WeightKind::ellipk : WeightKind::ellipe, m};
  if (is_k) throw UndefinedError("ellipk(1) is infinite");
  return Constant(1);
}

}  // namespace kzero::detail
