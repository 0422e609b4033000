// The midpoints of the vector kernel, as signed digits in doubles. See docs/proofs/descent.md.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "engines/descent/simd/simd_vector.hpp"
#include "numbers/ball.hpp"

namespace kzero::detail {

/// x/y rounded down, for y > 0.
inline long floor_quotient(long x, long y) { return x / y - (x % y < 0 ? 1 : 0); }

/// 2ᵉ, for −1023 < e < 1024.
inline double two_to(long e) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(e + 1023) << 52);
}

/// Σ digit(p)·B⁻ᵖ over the places p, with B = 2^width. No digit exceeds 5B/8 in size.
struct Digits {
  /// The zeros at each end of `padded`, so that a short read past an end needs no test.
  static constexpr long margin = 8;

  long first = 0;  ///< the place of padded[0]
  std::vector<double> padded;

  /// Negative until it has been set.
  long count() const { return std::ssize(padded) - 2 * margin; }

  /// To the midpoint of x, exactly. Its exponent must be a small integer.
  void set(const Ball& x, long width);
  /// Makes room for `count` digits from `place` on, and returns the first. Set them all.
  double* reset(long place, long count);

  /// For visits of so many ticks, with `place` due at tick 0.
  DigitStream<double> stream(long place, long visit) const {
    return {padded.data(), place - first, padded.size() - visit};
  }
  Ball ball(long width, const Bound& radius, Precision precision) const;
};

}  // namespace kzero::detail
