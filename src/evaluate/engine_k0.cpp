// The engine for sums of the moments c(n,k), which shares no bound with the descent.
#include "engines/products/product.hpp"
#include "engines/weighted/integrand_fold.hpp"
#include "evaluate/integration.hpp"
#include "families/family.hpp"

namespace kzero::detail {
namespace {

struct K0Moments : TakenIntegral {
  std::string key() const override { return integrand.key(); }
  bool is_real() const override {
    return std::ranges::all_of(integrand.terms(), [](const auto& entry) {
      return entry.second.coefficient.is_real() && entry.second.k.is_real();
    });
  }

  Integrand integrand;
};

/// The moment that a term integrates to, if it is a multiple of tᵏK₀(t)ⁿ.
std::optional<Row> k0_moment(const IntegrandTerm& term) {
  static const std::string k0 =
      find_function("k0")->integrand({}, {1, 1}).terms().begin()->second.factors.begin()->first;
  if (term.logs > 0 || !term.rates.empty() || term.factors.size() != 1 ||
      !term.factors.contains(k0))
    return {};
  return Row{{term.factors.at(k0).exponent}, term.k};
}

class K0QuadratureEngine : public IntegralEngine {
 public:
  std::string name() const override { return "the quadrature"; }
  Method method() const override { return Method::quadrature; }

  Answer take(const Integration& request) const override {
    const Answer refusal{nullptr,
                         "it takes only sums of t^k*K0(t)^n from 0 to inf, with Re k > -1"};
    if (request.from.sign() != 0 || request.to.infinity != 1) return refusal;
    std::optional<Integrand> plain;
    try {
      plain = fold_(request.integrand, request.variable, 1).plain();
    } catch (const InputError&) {
      return refusal;
    }
    if (!plain) return refusal;
    for (const auto& [key, term] : plain->terms()) {
      const std::optional<Row> row = k0_moment(term);
      if (!row || !(term.k + 1).enclose(bound_precision).real().is_positive()) return refusal;
      family_.check(*row);
      if (!family_.has_two_engines(*row))
        return {nullptr, "its power " + excerpt(term.k.text()) + " is past the limit"};
    }
    const auto taken = std::make_shared<K0Moments>();
    taken->integrand = *std::move(plain);
    return {taken};
  }

  Plan plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
            const Job& job) const override {
    std::vector<std::pair<size_t, Constant>> uses;  // each term's integral and coefficient
    std::map<std::vector<long>, std::pair<std::vector<Constant>, std::vector<long>>> runs;
    for (size_t i = 0; i < integrals.size(); ++i) {
      for (const auto& [key, term] :
           dynamic_cast<const K0Moments&>(*integrals[i]).integrand.terms()) {
        const Row row = k0_moment(term).value();
        runs[row.leading].first.push_back(row.last);
        runs[row.leading].second.push_back(std::ssize(uses));
        uses.emplace_back(i, term.coefficient);
      }
    }
    std::vector<PlanPart> parts;
    parts.reserve(runs.size());
    for (const auto& [n, run] : runs)
      parts.push_back(
          {family_.plan({n, run.first}, precision, Method::quadrature, job), run.second});
    const auto add_up = [uses, precision, size = integrals.size()](std::vector<ComplexBall>& values,
                                                                   const Job&) {
      std::vector<ComplexBall> sums(size);
      for (size_t j = 0; j < uses.size(); ++j)
        sums[uses[j].first] += values[j] * uses[j].second.enclose(precision);
      values = std::move(sums);
    };
    return followed_by(combine_plans(std::move(parts), std::ssize(uses)), add_up);
  }

 private:
  const Family& family_ = require_family("c");
  IntegrandFold fold_{false};
};

}  // namespace

std::unique_ptr<IntegralEngine> k0_quadrature_engine() {
  return std::make_unique<K0QuadratureEngine>();
}

}  // namespace kzero::detail
