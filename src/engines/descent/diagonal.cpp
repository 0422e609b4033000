#include "engines/descent/diagonal.hpp"

namespace kzero::detail {

System on_diagonals(const System& chain) {
  const long n = chain.slots - 1;
  System diagonals{chain.slots, chain.stride, chain.coefficients, {}};
  // First the rows between two diagonals, at σ + 1, and then those of the diagonal at σ.
  for (const long height : {1, 0}) {
    for (long j = n - 1 + height; j >= 0; j -= 2) {
      System::Row& row = diagonals.rows.emplace_back(chain.rows[n - j]);
      row.pivot = std::ssize(diagonals.coefficients);
      diagonals.coefficients.push_back({n + 1 + height - j, 1});
    }
  }
  return diagonals;
}

std::vector<Ball> enter_diagonal(const Stepper& chain, long high, std::vector<Ball> heads,
                                 Precision precision) {
  const long n = chain.system().slots - 1;
  std::vector<Ball> diagonal(n + 1);
  for (long j = least_on_diagonal(n); j < n; j += 2) {
    chain.step(--high, heads, precision);
    diagonal[j] = heads[j];
  }
  return diagonal;
}

std::vector<Ball> leave_diagonal(const Stepper& chain, long i, const std::vector<Ball>& diagonal,
                                 Precision precision) {
  // Each head of the diagonal gives those below it at its own s.
  const long n = chain.system().slots - 1;
  std::vector<Ball> heads(n + 1, Ball(0, precision));
  for (long j = least_on_diagonal(n); j < n; j += 2) {
    heads[j] = diagonal[j].at(precision);
    chain.step(i + (n + 1 - j) / 2, heads, precision, n + 1 - j);
  }
  chain.step(i, heads, precision);
  return heads;
}

}  // namespace kzero::detail
