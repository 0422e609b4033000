// Whether an integral may be one of a function of cos t and sin t.
#pragma once

#include "jobs/telescope/problem.hpp"

namespace kzero::detail::telescope {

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
