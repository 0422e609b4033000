// The engine for sums of the moments c(n,k), which shares no bound with the descent.
#include "engines/products/product.hpp"
#include "evaluate/engine_products.hpp"
#include "families/family.hpp"

namespace kzero::detail {
namespace {

/// The moment that a term integrates to, if it is a multiple of tᵏK₀(t)ⁿ.
std::optional<Row> k0_moment(const IntegrandTerm& term) {
  static const std::string k0 =
      find_function("k0")->integrand({}, {1, 1}).terms().begin()->second.factors.begin()->first;
  if (term.logs > 0 || !term.rates.empty() || term.factors.size() != 1 ||
      !term.factors.contains(k0))
    return {};
  return Row{{term.factors.at(k0).exponent}, term.k};
}

class K0QuadratureEngine : public MomentEngine {
 public:
  std::string name() const override { return "the quadrature"; }
  Method method() const override { return Method::quadrature; }

  Answer take(const Integration& request, const Job& /*job*/) const override {
    Answer refusal{nullptr, "it takes only sums of t^k*K0(t)^n from 0 to inf, for whole k >= 0"};
    if (request.from.infinity != 0 || request.from.value != 0 || request.to.infinity != 1)
      return refusal;
    std::optional<Integrand> plain;
    try {
      plain = fold_(request.integrand, request.variable, 1).plain();
    } catch (const InputError&) {
      return refusal;
    }
    if (!plain) return refusal;
    const auto taken = std::make_shared<MomentIntegral>();
    SumOfMoments& sum = taken->sum;
    sum.key = plain->key();
    for (const auto& [key, term] : plain->terms()) {
      const std::optional<Row> row = k0_moment(term);
      if (!row || !family_.has_two_engines(*row)) return refusal;
      family_.check(*row);
      sum.terms.push_back({term.coefficient, term.k, moments_of_power(row->leading.front())});
      sum.is_real = sum.is_real && term.coefficient.is_real() && term.k.is_real();
    }
    return {taken};
  }

 private:
  MomentSequence moments_of_power(long n) const {
    const auto plan = [family = &family_, n](const std::vector<Constant>& k, Precision precision,
                                             const Job& job) {
      return family->plan({{n}, k}, precision, Method::quadrature, job);
    };
    return {{.rank = 3}, std::to_string(n), plan};
  }

  const Family& family_ = require_family("c");
  IntegrandFold fold_{false};
};

}  // namespace

std::unique_ptr<IntegralEngine> k0_quadrature_engine() {
  return std::make_unique<K0QuadratureEngine>();
}

}  // namespace kzero::detail
