// Where to cut a product's range, and how to find each part. These are estimates: a poor choice
// costs time, never a digit.
#pragma once

#include "engines/descent/progressions.hpp"
#include "engines/plan.hpp"
#include "engines/products/part.hpp"

namespace kzero::detail::integral {

/// The work of a descent grows with the sum of the scales over the least one. This is the limit.
inline constexpr long max_scale_ratio = 20'000;

struct PartPlan {
  enum class Kind { head, dropped_tail, series_tail, ascent };

  Kind kind;
  Constant T;
  long sign = 1;
  Pass pass;  ///< for a series, its steps are the terms
};

struct Cuts {
  std::vector<PartPlan> parts;
  std::vector<Tolerance> tolerances;

  /// All the parts as one.
  Pass pass() const;
};

/// Throws an InputError if the scales lie too far apart.
Cuts choose_cuts(const Product& product, const ProgressionGroup& group, Precision aim);

}  // namespace kzero::detail::integral
