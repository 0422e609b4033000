#include "jobs/relations/span.hpp"

#include <algorithm>

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

namespace kzero::detail {
namespace {

nmod_t span_modulus() {
  constexpr ulong prime = (1UL << 62) - 57;
  nmod_t modulus;
  nmod_init(&modulus, prime);
  return modulus;
}

size_t first_pivot(const std::vector<ulong>& row) {
  return std::find_if(row.begin(), row.end(), [](ulong x) { return x != 0; }) - row.begin();
}

}  // namespace

std::vector<ulong> Span::remainder(const std::vector<Integer>& m) const {
  const nmod_t modulus = span_modulus();
  std::vector<ulong> rest(m.size());
  for (size_t j = 0; j < m.size(); ++j) rest[j] = fmpz_fdiv_ui(m[j].raw(), modulus.n);
  for (const auto& [pivot, row] : rows_) {
    if (rest[pivot] == 0) continue;
    _nmod_vec_scalar_addmul_nmod(rest.data(), row.data(), std::ssize(row), modulus.n - rest[pivot],
                                 modulus);
  }
  return rest;
}

bool Span::contains(const std::vector<Integer>& m) const {
  return first_pivot(remainder(m)) == m.size();
}

bool Span::add(const std::vector<Integer>& m) {
  std::vector<ulong> row = remainder(m);
  const size_t pivot = first_pivot(row);
  if (pivot == row.size()) return false;
  const nmod_t modulus = span_modulus();
  _nmod_vec_scalar_mul_nmod(row.data(), row.data(), std::ssize(row),
                            n_invmod(row[pivot], modulus.n), modulus);
  rows_.emplace_back(pivot, std::move(row));
  return true;
}

}  // namespace kzero::detail
