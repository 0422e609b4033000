// The engine of products, and what the engine of paths shares with it.
#pragma once

#include "engines/products/integral.hpp"
#include "engines/weighted/integrand_fold.hpp"
#include "evaluate/integration.hpp"

namespace kzero::detail {

/// An integral cut at 0, with each side mirrored into t > 0.
struct ProductIntegral : TakenIntegral {
  /// Sees the integrand of one side, in which the user's variable is sign·t, and may take terms
  /// out.
  using Sieve = std::function<void(weighted::WeightedIntegrand&, long sign)>;

  /// Throws an InputError outside the class, past a limit, or if convergence cannot be decided.
  ProductIntegral(const Integration& request, const IntegrandFold& fold,
                  const Sieve& sieve = nullptr);

  std::string key() const override;
  bool is_real() const override;

  integral::Integral products;
  std::vector<weighted::Piece> with_weights;
};

/// For integrals that are each a ProductIntegral. `more` gives further terms of each.
Plan plan_products(const std::vector<const TakenIntegral*>& integrals, Precision precision,
                   const Job& job, const std::optional<Plan>& more = {});

}  // namespace kzero::detail
