// What the vector kernel's loops share with the code that sets them up.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

namespace kzero::detail {

inline constexpr long most_lanes = 8;
/// Later than every tick.
inline constexpr long never = std::numeric_limits<long>::max();

/// What one update can lose, in units of its last digit.
inline constexpr double simd_update_error = 0.625;
/// Covers the roundings of one update's bounds, and a midpoint's own error beside its size.
inline constexpr double rounding_slack = 1 + 0x1p-32;

struct alignas(8 * most_lanes) SimdVector {
  std::array<double, most_lanes> lanes{};
};

/// Stored digits, by the ticks at which they are due. Those from `limit` on are zeros, as are the
/// first few, so a visit that begins outside them needs no other test.
template <class Digit>
struct DigitStream {
  const Digit* digits = nullptr;
  long offset = 0;
  unsigned long limit = 0;

  const Digit* at(long tick, long stride) const {
    return digits + stride * std::min<unsigned long>(tick + offset, limit);
  }
};

/// The digits that a row must take in and give out: all whose place value 2ᵇ has low ≤ b ≤ high,
/// and one at or below 2^low.
struct BitRange {
  long low = std::numeric_limits<long>::max();
  long high = std::numeric_limits<long>::min();
};

}  // namespace kzero::detail
