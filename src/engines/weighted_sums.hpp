#pragma once

#include "engines/plan.hpp"
#include "numbers/constant.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail {

/// An estimate of the bits that cancel in a long polynomial, whose sum can be as small as its least
/// coefficient. It is 0 where another try would soon make up for them.
inline Precision cancellation_guard(const std::vector<std::map<long, Constant>>& weights) {
  constexpr double bits_per_term = 8;
  constexpr double least_guard = 256;
  double most = 0;
  for (const std::map<long, Constant>& sum : weights) {
    if (bits_per_term * sum.size() <= least_guard) continue;
    std::vector<double> bits;
    bits.reserve(sum.size());
    for (const auto& [index, weight] : sum)
      bits.push_back(approximate_log(weight.enclose(bound_precision).magnitude()) / std::log(2.0));
    const auto [low, high] = std::minmax_element(bits.begin(), bits.end());
    most = std::max(most, std::min(bits_per_term * sum.size(), *high - *low));
  }
  return most > least_guard ? std::lround(most) : 0;
}

/// The plan whose value i is Σ weights[i][j] times value j of `plan`.
inline Plan weighted_sums(Plan plan, std::vector<std::map<long, Constant>> weights,
                          Precision accuracy) {
  return followed_by(std::move(plan),
                     [all = std::move(weights), working = accuracy + bound_precision](
                         std::vector<ComplexBall>& values, const Job& job) {
                       std::vector<ComplexBall> sums(all.size(), Ball(0, working));
                       for (size_t i = 0; i < all.size(); ++i, job.poll()) {
                         for (const auto& [index, weight] : all[i])
                           sums[i] += weight.enclose(working) * values[index];
                       }
                       values = std::move(sums);
                     });
}

}  // namespace kzero::detail
