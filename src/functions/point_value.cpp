// A function at a point, from its description as a factor of an integrand.
#include "functions/function.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail {
namespace {

/// Each term of a named function has at most one factor.
const Factor* only_factor(const IntegrandTerm& term) {
  return term.factors.empty() ? nullptr : &term.factors.begin()->second;
}

std::optional<Constant> limit_at_zero(const Integrand& f) {
  Constant sum;
  for (const auto& [key, term] : f.terms()) {
    const Factor* factor = only_factor(term);
    for (const LocalTerm& local :
         factor != nullptr ? factor->function->near_zero(0) : std::vector<LocalTerm>{{1, 0}}) {
      const Constant exponent = term.k + local.exponent * (factor != nullptr ? factor->power : 0);
      if (real_sign(exponent) > 0 || is_zero(local.coefficient)) continue;
      if (local.logs > 0 || !is_zero(exponent)) return {};
      sum += term.coefficient * local.coefficient;
    }
  }
  return sum;
}

Constant value_at_one(const Integrand& f) {
  Constant sum;
  for (const auto& [key, term] : f.terms()) {
    Constant value = term.coefficient;
    for (const auto& [power, rate] : term.rates) value *= exp(rate);
    if (const Factor* factor = only_factor(term)) {
      value *= Constant::call(factor->function->key, {},
                              [function = factor->function](Precision precision) {
                                const ComplexBall z = function->values(1, precision, {}).front();
                                return function->is_real ? as_real(z) : z;
                              });
    }
    sum += value;
  }
  return sum;
}

}  // namespace

std::optional<Constant> Function::integrand_at(const Constants& orders, const Constant& z) const {
  return is_zero(z) ? limit_at_zero(integrand(orders, {1, 1}))
                    : value_at_one(integrand(orders, {z, 1}));
}

}  // namespace kzero::detail
