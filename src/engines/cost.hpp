// Every timing constant of the forecasts, in seconds on one core of the benchmark's machine. They
// choose engines and kernels, cut shards and drive progress bars; none enters a radius.
// `scripts/bench forecasts` sets what they predict beside measured times.
#pragma once

#include <algorithm>
#include <cmath>

namespace kzero::detail {

/// A rough forecast, for progress bars, for sharing out work and for refusing what cannot fit.
struct Cost {
  double seconds = 0;  ///< on one core
  double bytes = 0;
};

/// One product of two numbers of so many bits: schoolbook, Toom or FFT, whichever is least.
inline double product_seconds(double bits) {
  const double limbs = bits / 64 + 1;
  return 3e-8 + std::min({5e-10 * limbs * limbs, 2.7e-9 * std::pow(limbs, 1.55),
                          1.6e-8 * limbs * std::log2(limbs + 1)});
}

/// A ball with its bookkeeping.
inline double ball_bytes(double bits) { return bits / 8 + 100; }

namespace timing {

// Ball arithmetic.

/// exp, log or sin of a complex ball, with its share of the arithmetic around it.
inline double elementary_function(double bits) { return 1.5e-6 + 25 * product_seconds(bits); }

/// Making and freeing the result of one operation on Ball values.
inline constexpr double temporary = 1e-7;
/// One operation with a one-word operand, in place.
inline double short_operation(double bits) { return 4e-8 + 2e-11 * bits; }

// The descent. An update is one row of one step: two short products, a sum and a short division.

/// An update by the plain loop.
inline double plain_update(double bits) { return 200e-9 + 9e-9 * bits / 64; }
/// One digit of one row in all the vector lanes, in a wavefront and skewed. These are for AVX-512
/// on every processor, so that all machines cut a table into the same shards.
inline constexpr double wavefront_tick = 2e-9;
inline constexpr double skew_tick = 3.3e-9;
/// The bounds of one row in all those lanes.
inline constexpr double wavefront_bounds = 3e-8;
inline constexpr double skew_bounds = 8e-8;
/// Taking one row into the lanes and out again.
inline double simd_row(double digits) { return 5e-7 + 6e-9 * digits; }
/// The fixed part of that.
inline constexpr double simd_start = 3e-6;
/// One entry of an exact block through one step at a leaf, where it gains so many bits.
inline double leaf_entry(double step_bits) { return 80e-9 + 0.6e-9 * step_bits; }
/// The multipliers of one row of such a step.
inline constexpr double leaf_row = 3e-7;
/// One row of one step of the precision schedule's transposed system.
inline constexpr double precision_schedule_update = 1.2e-8;
/// The fixed part of a pass: its plan, and Bessel values of few digits.
inline constexpr double descent_pass = 1e-4;
/// The same without a boundary.
inline constexpr double projective_pass = 3e-5;
/// Setting up one head, or turning one into a moment, apart from the products.
inline constexpr double head = 1e-6;
/// One term of an asymptotic tail, apart from its product.
inline constexpr double tail_term = 5e-7;
/// The fixed part of integrating one wave of such a tail.
inline constexpr double tail_wave = 3e-5;
/// Planning one more kind of tail.
inline constexpr double tail_planning = 1.5e-3;
/// Waking a second thread, with its own caches.
inline constexpr double thread_start = 3e-3;
/// What one try may take in looking for an integral that is far smaller than its integrand.
inline constexpr double search_for_small_value = 0.03;

// The trapezoid rule for K₀ⁿ, and the recurrence that follows it.

/// Planning a rule, and bounding its errors.
inline constexpr double rule = 2e-4;
/// The same for each of its integrands.
inline constexpr double rule_integrand = 2e-5;
/// Choosing the effort of one node.
inline constexpr double node = 1e-5;
/// One exact coordinate of so many bytes, through one step of the recurrence.
inline double coordinate(double bytes) { return 1e-7 + 1e-9 * bytes; }

// Box integrals.

/// The fixed part of one error function.
inline constexpr double erf = 5e-6;
/// The bounds of one value.
inline constexpr double box_value = 2e-4;
/// Planning the trapezoid rule.
inline constexpr double box_planning = 2e-3;

// Exact algebra and output.

/// One byte of an operator through one round of Lemma 2, or one unit of an elimination.
inline constexpr double algebra_byte = 1e-10;
/// Rounding and writing one row of a table.
inline double table_row(long digits) { return 4e-6 + 2e-8 * digits; }
/// Writing one byte of a checkpoint.
inline constexpr double checkpoint_byte = 6e-9;

}  // namespace timing

}  // namespace kzero::detail
