// The multipliers of the vector kernel: whole numbers that fit in a double beside a digit.
// See docs/proofs/descent.md.
#pragma once

#include <optional>

#include "engines/descent/stepper.hpp"

namespace kzero::detail {

inline constexpr long double_bits = 53;
inline constexpr long narrowest_digit = 12;
inline constexpr long widest_digit = 40;

/// A whole number that is linear in the step's height above the end of the stretch.
struct Multiplier {
  double constant = 0;
  double slope = 0;

  double at(double height) const { return constant + slope * height; }
  /// Of its absolute values at the heights from 0 to `top`.
  double greatest(double top) const;
  double least(double top) const;
};

/// (constant + slope·height)·2^twos.
struct Linear {
  double constant = 0;
  double slope = 0;
  long twos = 0;

  /// Times multiple/2^scale. One that is too long for a double may be rounded, but does not fit.
  Multiplier scaled(long multiple, long scale) const;
};

/// The stepper's coefficients along the stretch, and last the weight of its sources. Nothing unless
/// they are real, rational and short, and there is a row for each slot.
std::optional<std::vector<Linear>> linear_coefficients(const Stepper& stepper, Stretch stretch);

/// The two conditions of the proof, from the greatest |d| + Ω and the greatest Ω/|d|.
bool digits_fit(long width, double greatest_sum, double greatest_ratio);

}  // namespace kzero::detail
