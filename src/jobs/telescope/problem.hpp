// An integral as it was typed, split into its parts.
#pragma once

#include "evaluate/integration.hpp"
#include "jobs/telescope/boundary.hpp"
#include "jobs/telescope/telescope.hpp"

namespace kzero::detail::telescope {

struct Problem {
  /// Throws an InputError for what is malformed.
  explicit Problem(const TelescopeRequest& request);
  /// With no parameter.
  explicit Problem(const BoundIntegral& integral);

  /// Whether the variable is positive all along the range.
  bool is_positive() const { return orientation({0}, from) >= 0 && orientation({0}, to) >= 0; }

  Expr typed;       ///< the integrand as it was resolved
  Bindings values;  ///< of its other variables
  Expr integrand;   ///< simplified
  std::string variable;
  std::string parameter;
  RangeEnd from;
  RangeEnd to{0, 1};
};

// Whether an integral may be one of a function of cos t and sin t.

/// How often the range runs through 0 < t < π, and through −π < t < 0, modulo 2π.
struct HalfPeriods {
  long upper;
  long lower;
};

/// Nothing unless the range lies within 0 to π, or its ends are rising multiples of π.
std::optional<HalfPeriods> half_periods(const Problem& problem);

bool has_circular_function(const Expr& node);

/// Whether the parameter stands only within sines and cosines.
bool is_only_a_frequency(const Problem& problem, const Expr& node);

}  // namespace kzero::detail::telescope
