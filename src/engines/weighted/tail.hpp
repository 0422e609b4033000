// The tails ∫_T^∞ of a shape that has named functions. See docs/proofs/weights.md.
#pragma once

#include "engines/products/series_tail.hpp"
#include "engines/weighted/shape.hpp"

namespace kzero::detail::weighted {

/// Bounds ∫_T^∞ |uⁿ·shape| du. It may be infinite.
Bound tail_bound(const Shape& shape, long n, const Constant& T);

/// The series at T are bounded on a circle of at most this radius in T/u.
inline constexpr double widest_series_ratio = 1e100;

/// An estimate of a radius outside which the weights' series in 1/u converge well.
double series_radius(const std::vector<PolynomialWeight>& weights);

/// The weights' product from T on, by powers of log u, each with so many terms. There must be no
/// elliptic integral. The remainders are infinite unless T is well past the singular points.
std::vector<integral::AsymptoticWave> weight_waves(const std::vector<PolynomialWeight>& weights,
                                                   const Constant& T, long terms,
                                                   Precision precision);

/// ∫_T^∞ uⁿ·shape du for each n, continued in the power of u, from those series and the functions'.
std::vector<ComplexBall> series_tails(const Shape& shape, const std::vector<long>& powers,
                                      const Constant& T, long terms, Precision precision,
                                      const Job& job = {});

}  // namespace kzero::detail::weighted
