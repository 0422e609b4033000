// The engine for the y(t) of an equation. It leaves the other terms to that of products.
#include "evaluate/engine_products.hpp"

namespace kzero::detail {
namespace {

/// The coefficients of tᵏyᵖ, by p and k.
using SolutionTerms = std::map<std::pair<long, Rational>, Constant>;

/// Takes out the terms with y, in the user's variable, which is sign·t.
SolutionTerms take_solution_terms(weighted::WeightedIntegrand& integrand, long sign) {
  SolutionTerms terms;
  weighted::WeightedIntegrand rest;
  for (const auto& [key, group] : integrand.groups()) {
    const auto is_solution = [](const auto& entry) {
      return entry.second.kind == weighted::WeightKind::solution;
    };
    if (std::none_of(group.weights.begin(), group.weights.end(), is_solution)) {
      rest += group;
      continue;
    }
    for (const auto& [name, term] : group.cofactor.terms()) {
      const Rational& k = term.k.exact().real;
      constexpr long most = max_solution_moment / 10;
      if (group.weights.size() > 1 || !term.is_monomial() || !term.k.is_rational() ||
          abs(k) > most) {
        throw InputError(
            "y may only be multiplied by itself, by constants, and by rational powers of the "
            "variable up to " +
            std::to_string(most) +
            " in size; for another factor, derive the product's equation with ode --times");
      }
      if (sign < 0 && (k < 0 || !k.is_integer()))
        throw InputError(
            "below 0, the powers of the variable beside y must be whole and not negative");
      terms[{group.weights.begin()->second.exponent.exact().whole().value(), k}] =
          term.coefficient * ((k / 2).is_integer() ? 1 : sign);
    }
  }
  integrand = std::move(rest);
  return terms;
}

/// tᵏyᵖ is tⁿ(tᵃy)ᵖ for a whole n ≥ 0. Neighbouring k get the same a, and so one recurrence.
/// Returns what a few digits show of each moment.
std::vector<EndValue::Kind> add_solution_terms(SumOfMoments& sum, const SolutionTerms& terms,
                                               const RangeEnd& low, const RangeEnd& high,
                                               const SolutionOn& solution_on) {
  constexpr long band = 32;
  std::vector<EndValue::Kind> kinds;
  for (const auto& [powers, coefficient] : terms) {
    const auto& [p, k] = powers;
    const long whole = floor(k).to_long();
    const long n = whole >= 0 ? whole : (whole % band + band) % band;
    const auto range = solution_on(low.finite(), high.finite(), (k - n) / p);
    add_moment(sum, coefficient, range, p, n);
    kinds.push_back(range->kind(p, n));
  }
  return kinds;
}

/// The moments of a solution are examined one by one, so those that diverge must not cancel.
void add_convergence(const std::vector<EndValue::Kind>& kinds, const std::string& name,
                     weighted::Convergence& found) {
  long suspects = found.divergence || found.is_doubtful ? 1 : 0;
  for (const EndValue::Kind kind : kinds) {
    if (kind == EndValue::Kind::limit) continue;
    found.is_doubtful = true;
    if (kind == EndValue::Kind::divergent)
      found.divergence = {integral::Divergence::Kind::exponential, "an end of its range",
                          "has a term that is not integrable"};
    if (++suspects > 1 && found.divergence) {
      throw InputError(
          "a term of " + excerpt(name) +
          " diverges, and terms with y are not tested for cancellation; integrate each by itself");
    }
  }
}

class PathEngine : public MomentEngine {
 public:
  explicit PathEngine(SolutionOn solution_on) : solution_on_(std::move(solution_on)) {}

  std::string name() const override { return "the path"; }
  Method method() const override { return Method::automatic; }

  Answer take(const Integration& request, const Job& /*job*/) const override {
    if (!solution_on_) return {nullptr, "it takes only a y(t) that --ode defines"};
    std::optional<SolutionTerms> terms;
    const auto taken =
        take_products(request, fold_, [&](weighted::WeightedIntegrand& f, long sign) {
          const SolutionTerms own = take_solution_terms(f, sign);
          if (terms.value_or(own) != own)
            throw InputError(
                "the factors of y must have one formula on both sides of 0; integrate each side by "
                "itself");
          terms = own;
        });
    if (!terms) return {taken};
    const bool falls = orientation(request.from, request.to) < 0;
    const std::vector<EndValue::Kind> kinds =
        add_solution_terms(taken->sum, *terms, falls ? request.to : request.from,
                           falls ? request.from : request.to, solution_on_);
    add_convergence(kinds, request.name, taken->convergence);
    return {taken};
  }

 private:
  SolutionOn solution_on_;
  IntegrandFold fold_{true};
};

}  // namespace

std::unique_ptr<IntegralEngine> path_engine(SolutionOn solution_on) {
  return std::make_unique<PathEngine>(std::move(solution_on));
}

}  // namespace kzero::detail
