// LLL reduction of a lattice with a few very long columns.
#pragma once

#include <functional>
#include <vector>

#include "numbers/integer_matrix.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

inline constexpr long bits_per_stage = 36;

/// A lattice that is nearly reduced, but for the lowest `hidden_bits` of its long columns.
struct Stage {
  const IntegerMatrix& lattice;
  long hidden_bits = 0;
};
using StageWatcher = std::function<void(const Stage&)>;

/// Reduces the independent rows of `basis` by unimodular row operations.
void reduce_at_once(IntegerMatrix& basis);

/// The same for rows that are nearly reduced already if the lowest hidden_bits[j] bits of each
/// column j are ignored. Those bits are fed in a few at a time, so that FLINT's LLL works on single
/// words and `job` is polled often. No bound rests on how well the result is reduced.
void reduce_in_stages(IntegerMatrix& basis, const std::vector<long>& hidden_bits, const Job& job,
                      const StageWatcher& watch = nullptr);

}  // namespace kzero::detail
