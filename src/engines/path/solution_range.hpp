// Sums of moments of solutions over real ranges, as plans.
#pragma once

#include <map>

#include "engines/path/moments.hpp"
#include "engines/plan.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail {

/// One solution on one range, as a signed sum of paths.
class SolutionRange {
 public:
  struct Leg {
    long sign;
    SolutionMomentRequest request;  ///< only its path and its coordinates count
  };

  /// Equal keys must mean equal solutions and ranges. `reading` can stop kind(), and must last as
  /// long as that is called.
  SolutionRange(std::shared_ptr<const DifferentialEquation> equation, std::vector<Leg> legs,
                bool is_real, std::string key, const Job& reading)
      : equation_(std::move(equation)),
        legs_(std::move(legs)),
        is_real_(is_real),
        key_(std::move(key)),
        reading_(reading) {}

  bool is_real() const { return is_real_; }
  const std::string& key() const { return key_; }

  /// The same for tᵃy. The range must lie in t ≥ 0.
  SolutionRange times_power(const Rational& a) const;

  /// What a few digits show of ∫ tᵏ yᵖ dt. Not safe beside another call of itself.
  EndValue::Kind kind(long p, long k) const;

  /// For those k, which must not be divergent. Its work throws an InputError if more digits
  /// show that one is.
  Plan plan(long p, std::vector<long> k, Precision precision) const;

 private:
  std::shared_ptr<const DifferentialEquation> equation_;
  std::vector<Leg> legs_;
  bool is_real_;
  std::string key_;
  Job reading_;
  mutable std::map<long, std::vector<EndValue::Kind>> kinds_;
};

/// Σ coefficient · ∫ tᵏ yᵖ dt.
struct SolutionIntegral {
  struct MomentTerm {
    std::shared_ptr<const SolutionRange> range;
    long p;
    long k;
    Constant coefficient;
  };

  std::vector<MomentTerm> terms;

  std::string key() const;
  bool is_real() const;
};

/// Moments of one power on one range share a recurrence, whichever integrals they are in.
Plan plan_solution_integrals(const std::vector<const SolutionIntegral*>& integrals,
                             Precision accuracy);

}  // namespace kzero::detail
