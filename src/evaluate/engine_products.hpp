// The engine of products, and what the other engines of moments share with it.
#pragma once

#include "engines/moment_sums.hpp"
#include "engines/weighted/integrand_fold.hpp"
#include "evaluate/integration.hpp"

namespace kzero::detail {

struct MomentIntegral : TakenIntegral {
  std::string key() const override { return sum.key; }
  bool is_real() const override { return sum.is_real; }

  SumOfMoments sum;
};

/// An engine that makes a MomentIntegral of all that it takes.
class MomentEngine : public IntegralEngine {
 public:
  Plan plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
            const Job& job) const final;
};

/// Sees the integrand of one side of 0, in which the user's variable is sign·t, and may take terms
/// out.
using SideFilter = std::function<void(weighted::WeightedIntegrand&, long sign)>;

/// Cuts the integral at 0, and mirrors each side into t > 0. Throws an InputError outside the
/// class, past a limit, or if convergence cannot be decided.
std::shared_ptr<MomentIntegral> take_products(const Integration& request, const IntegrandFold& fold,
                                              const SideFilter& filter = nullptr);

}  // namespace kzero::detail
