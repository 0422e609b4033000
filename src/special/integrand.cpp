#include "special/integrand.hpp"

#include "numbers/decisions.hpp"

namespace kzero::detail {
namespace {

void require_at_most(long count, long limit, const std::string& what) {
  if (count > limit)
    throw InputError("an integrand may have at most " + std::to_string(limit) + " " + what);
}

IntegrandTerm term_product(IntegrandTerm a, const IntegrandTerm& b) {
  a.coefficient *= b.coefficient;
  a.k += b.k;
  a.logs += b.logs;
  require_at_most(a.logs, max_integrand_logs, "factors log(t) in a term");
  for (const auto& [power, rate] : b.rates) {
    if (is_zero(a.rates[power] += rate)) a.rates.erase(power);
  }
  for (const auto& [key, factor] : b.factors) {
    const auto [place, is_new] = a.factors.try_emplace(key, factor);
    if (!is_new) place->second.exponent += factor.exponent;
  }
  long count = 0;
  for (const auto& [key, factor] : a.factors) count += factor.exponent;
  require_at_most(count, max_integrand_factors, "factors in a term");
  return a;
}

}  // namespace

std::vector<Factor> IntegrandTerm::all_factors() const {
  std::vector<Factor> result;
  for (const auto& [key, factor] : factors) result.push_back(factor);
  for (const auto& [power, rate] : rates) result.push_back({exponential_solution(rate), power});
  return result;
}

std::string IntegrandTerm::product_key() const {
  std::string key = "log^" + std::to_string(logs);
  for (const auto& [power, rate] : rates) key += " exp(" + rate.text() + ")@" + power.text();
  for (const auto& [name, factor] : factors)
    key += " " + name + "^" + std::to_string(factor.exponent);
  return key;
}

Integrand::Integrand(IntegrandTerm term) {
  if (try_is_zero(term.coefficient).value_or(false)) return;
  std::string key = "t^(" + term.k.text() + ") " + term.product_key();
  terms_.emplace(std::move(key), std::move(term));
}

Integrand Integrand::exponential(const Constant& rate, const Rational& power) {
  if (is_zero(rate)) return Constant(1);
  return IntegrandTerm{.rates = {{power, rate}}};
}

Integrand Integrand::of(SolutionPointer function, const Rational& power) {
  const std::string key = function->key + "@" + power.text();
  return IntegrandTerm{.factors = {{key, Factor{std::move(function), power}}}};
}

std::string Integrand::key() const {
  std::string result;
  for (const auto& [key, term] : terms_)
    result += "(" + term.coefficient.text() + ") " + key + "; ";
  return result;
}

Integrand& Integrand::operator+=(const Integrand& other) {
  for (const auto& [key, term] : other.terms_) {
    const auto [place, is_new] = terms_.try_emplace(key, term);
    if (!is_new && try_is_zero(place->second.coefficient += term.coefficient).value_or(false))
      terms_.erase(place);
  }
  require_at_most(std::ssize(terms_), max_integrand_terms, "terms, once it is multiplied out");
  return *this;
}

void require_short_product(long a, long b) {
  require_at_most(a * b, max_integrand_pairs,
                  "pairs of terms in a product of two sums; these have " + std::to_string(a) +
                      " and " + std::to_string(b) + " terms");
}

Integrand operator*(const Integrand& a, const Integrand& b) {
  require_short_product(std::ssize(a.terms_), std::ssize(b.terms_));
  Integrand product;
  for (const auto& [x_key, x] : a.terms_) {
    for (const auto& [y_key, y] : b.terms_) product += term_product(x, y);
  }
  return product;
}

Integrand pow(const Integrand& base, long exponent) {
  return exponent == 0 ? Constant(1) : power_by_squaring(base, exponent);
}

}  // namespace kzero::detail
