#include "engines/weighted/integrand.hpp"

#include "engines/weighted/exact_polynomial.hpp"

namespace kzero::detail::weighted {
namespace {

bool every_term(const Integrand& f, const std::function<bool(const IntegrandTerm&)>& holds) {
  return std::ranges::all_of(f.terms(), [&](const auto& entry) { return holds(entry.second); });
}

std::optional<Quotient> quotient_of(const WeightedIntegrand::Group& group) {
  const auto is_power = [](const IntegrandTerm& x) { return x.is_monomial() && x.k.is_rational(); };
  if (!every_term(group.cofactor, is_power)) return {};
  Quotient result{group.cofactor};
  for (const auto& [key, weight] : group.weights) {
    const auto n = weight.exponent.is_exact() ? weight.exponent.exact().whole() : std::nullopt;
    if (weight.kind != WeightKind::power || !n || *n > max_degree || *n < -max_degree) return {};
    const auto& [above, below] = weight.argument;
    result.numerator = result.numerator * pow(*n > 0 ? above : below, std::abs(*n));
    result.denominator = result.denominator * pow(*n > 0 ? below : above, std::abs(*n));
  }
  return result;
}

bool is_rational_weight(const Weight& weight) {
  return weight.kind == WeightKind::power && weight.exponent.is_exact() &&
         weight.exponent.exact().is_integer();
}

bool is_zero_quotient(const WeightedIntegrand& f) {
  try {
    const std::optional<Quotient> quotient = f.quotient();
    return quotient && quotient->numerator.terms().empty();
  } catch (const InputError&) {
    return false;  // too long to multiply out
  }
}

}  // namespace

bool Quotient::is_real() const {
  const auto real = [](const IntegrandTerm& term) { return term.coefficient.is_real(); };
  return every_term(numerator, real) && every_term(denominator, real);
}

WeightedIntegrand::WeightedIntegrand(Group group) {
  if (group.cofactor.terms().empty()) return;
  std::erase_if(group.weights, [](const auto& entry) { return entry.second.exponent == 0; });
  std::string key;
  for (const auto& [name, weight] : group.weights) {
    key += name + "^(" + weight.exponent.text() + ") ";
    if (weight.kind != WeightKind::power && weight.exponent.exact().real > max_integrand_logs) {
      throw InputError(
          "a logarithm, an elliptic integral or a solution may have a power of at most " +
          std::to_string(max_integrand_logs));
    }
  }
  groups_.emplace(std::move(key), std::move(group));
}

WeightedIntegrand::WeightedIntegrand(const Weight& weight)
    : WeightedIntegrand(Group{
          {{"w" + std::to_string(static_cast<int>(weight.kind)) + "(" +
                weight.argument.numerator.key() + "/ " + weight.argument.denominator.key() + ")",
            weight}},
          Constant(1)}) {}

std::optional<Integrand> WeightedIntegrand::plain() const {
  if (groups_.empty()) return Integrand();
  if (groups_.size() > 1 || !groups_.begin()->second.weights.empty()) return {};
  return groups_.begin()->second.cofactor;
}

std::optional<Quotient> WeightedIntegrand::quotient() const {
  Quotient sum;
  for (const auto& [key, group] : groups_) {
    const std::optional<Quotient> part = quotient_of(group);
    if (!part) return {};
    sum = {sum.numerator * part->denominator + part->numerator * sum.denominator,
           sum.denominator * part->denominator};
  }
  return sum;
}

WeightedIntegrand WeightedIntegrand::without_cancelling(
    const std::function<bool(const IntegrandTerm&)>& matters) const {
  struct Like {
    WeightedIntegrand rational;
    WeightedIntegrand negative;  ///< of the terms themselves
  };
  std::map<std::string, Like> sets;
  for (const auto& [key, group] : groups_) {
    std::map<std::string, Weight> rational = group.weights;
    std::erase_if(rational, [](const auto& entry) { return !is_rational_weight(entry.second); });
    std::string others;
    for (const auto& [name, weight] : group.weights)
      others += rational.contains(name) ? "" : name + "^(" + weight.exponent.text() + ") ";
    for (const auto& [name, term] : group.cofactor.terms()) {
      if (!matters(term)) continue;
      Like& like = sets[others + term.product_key()];
      like.rational += Group{rational, Integrand::monomial(term.coefficient, term.k)};
      like.negative += Group{group.weights, Integrand(term) * Constant(-1)};
    }
  }
  WeightedIntegrand result = *this;
  for (const auto& [key, like] : sets) {
    if (is_zero_quotient(like.rational)) result += like.negative;
  }
  return result;
}

WeightedIntegrand& WeightedIntegrand::operator+=(const WeightedIntegrand& other) {
  for (const auto& [key, group] : other.groups_) {
    const auto [place, is_new] = groups_.try_emplace(key, group);
    if (!is_new && (place->second.cofactor += group.cofactor).terms().empty()) groups_.erase(place);
  }
  size_t terms = 0;
  for (const auto& [key, group] : groups_) terms += group.cofactor.terms().size();
  if (terms > max_integrand_terms) {
    throw InputError("an integrand may have at most " + std::to_string(max_integrand_terms) +
                     " terms, once it is multiplied out");
  }
  return *this;
}

WeightedIntegrand operator*(const WeightedIntegrand& a, const WeightedIntegrand& b) {
  require_short_product(std::ssize(a.groups_), std::ssize(b.groups_));
  WeightedIntegrand product;
  for (const auto& [x_key, x] : a.groups_) {
    for (const auto& [y_key, y] : b.groups_) {
      WeightedIntegrand::Group group{x.weights, x.cofactor * y.cofactor};
      for (const auto& [key, weight] : y.weights) {
        const auto [place, is_new] = group.weights.try_emplace(key, weight);
        if (!is_new) place->second.exponent += weight.exponent;
      }
      if (product.groups_.empty()) {
        product = std::move(group);
      } else {
        product += std::move(group);
      }
    }
  }
  return product;
}

WeightedIntegrand whole_power(const WeightedIntegrand& base, const Integer& exponent) {
  try {
    if (exponent > max_integrand_factors)
      throw InputError("a sum or a function may be raised to a power of at most " +
                       std::to_string(max_integrand_factors));
    return exponent.is_zero() ? Constant(1) : power_by_squaring(base, exponent.to_long());
  } catch (const InputError&) {
    std::optional<Quotient> quotient = base.quotient();
    if (!quotient) throw;
    return Weight{WeightKind::power, *std::move(quotient), exponent};
  }
}

}  // namespace kzero::detail::weighted
