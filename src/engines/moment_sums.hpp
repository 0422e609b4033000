// An integral as Σ coefficient · moment of a product, and the plan for many such integrals.
#pragma once

#include "engines/plan.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail {

/// How one engine's moments are asked for. Its guard bits go by its own terms alone.
struct Batching {
  int rank;                    ///< differs between engines, and orders their passes
  bool guards_spread = false;  ///< whether a long sum of very unequal coefficients gets guard bits
  Precision sum_guard = 0;     ///< the guard bits if any integral has several moments
  bool skips_cancelled = false;  ///< whether a moment whose coefficients cancel is left out
};

/// The moments of one product over one range, which one plan finds together.
struct MomentSequence {
  Batching batching;
  std::string key;  ///< within an engine, equal keys mean equal sequences
  /// For distinct indices, of which the whole ones increase. Safe beside other sequences' plans.
  std::function<Plan(const std::vector<Constant>& indices, Precision, const Job&)> plan;
};

struct MomentTerm {
  Constant coefficient;
  Constant index;  ///< tells the power of the variable, as the sequence's plan reads it
  MomentSequence sequence;
};

struct SumOfMoments {
  std::vector<MomentTerm> terms;
  std::string key;      ///< equal keys mean equal values
  bool is_real = true;  ///< whether the value is known to be real
};

/// Balls that aim at `accuracy` bits of each term. Each sequence is planned once, whichever sums it
/// is in.
Plan plan_sums(const std::vector<const SumOfMoments*>& sums, Precision accuracy, const Job& job);

}  // namespace kzero::detail
