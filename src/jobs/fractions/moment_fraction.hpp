// The fractions that the recurrence of c(n,k) gives.
#pragma once

#include "jobs/fractions/fraction.hpp"

namespace kzero::detail {

inline constexpr long max_fraction_n = 64;
inline constexpr long max_fraction_k = 1'000'000'000;

/// From the recurrence at k, k + 2, …, for n ≥ 3 and k ≥ −1. For n = 3 and 4 it is a continued
/// fraction for a multiple of c(n,k)/c(n,k+2). For larger n it approximates c(n,k+2i)/c(n,k) for
/// 0 < i < ⌊(n+1)/2⌋. At k = −1 the number 1 takes the place of c(n,k).
ContinuedFraction moment_fraction(long n, long k, const Job& job = {});

/// "L3" or "zeta3": the fractions for n = 3 and 4 from k = −1. Throws an InputError for any other.
ContinuedFraction named_fraction(std::string_view name);

}  // namespace kzero::detail
