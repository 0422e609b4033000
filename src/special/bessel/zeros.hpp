// The positive zeros of J, for a real order above −1. See docs/proofs/functions.md.
#pragma once

#include "numbers/ball.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// An estimate of the n-th zero, as an exact ball.
Ball estimate_bessel_zero(const Ball& order, long n);

/// Whether any zero that x holds is proved to be the n-th.
bool has_zero_index(const Ball& order, const Ball& x, long n);

/// The n-th zero. Not finite if the order is too wide.
Ball bessel_zero(const Ball& order, long n, Precision accuracy, const Job& job);

}  // namespace kzero::detail
