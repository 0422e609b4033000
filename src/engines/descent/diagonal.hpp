// A chain along its diagonals. The heads x_j(σ) = ν_j(σ − j) depend only on x_{j±1}(σ + 1), so
// every other j suffices, and exact blocks have half the side. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/stepper.hpp"

namespace kzero::detail {

/// A diagonal holds j = n − 1, n − 3, …, each in its own slot.
inline long diagonal_size(long n) { return (n + 1) / 2; }
inline long least_on_diagonal(long n) { return (n - 1) % 2; }

/// The system of the diagonals. At s it has the σ = s + n + 1, which is the lowest diagonal from
/// which leave_diagonal can reach the chain's s.
System on_diagonals(const System& chain);

/// Takes diagonal_size(n) plain steps down from index `high`, and returns the diagonal that they
/// pass. That is the diagonals' state at index high − 1 − diagonal_size(n).
std::vector<Ball> enter_diagonal(const Stepper& chain, long high, std::vector<Ball> heads,
                                 Precision precision);

/// The chain's heads at index i, from the diagonals' state there.
std::vector<Ball> leave_diagonal(const Stepper& chain, long i, const std::vector<Ball>& diagonal,
                                 Precision precision);

}  // namespace kzero::detail
