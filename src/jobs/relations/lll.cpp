#include "jobs/relations/lll.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_vec.h>

#include <algorithm>

namespace kzero::detail {
namespace {

/// With a stage's new bits these fit a machine word, as far as the dimension allows.
long bits_kept(long dimension) { return 16 + dimension / 12; }

// LLL's parameter δ. A weak reduction is enough to take in the next bits, and is twice as quick.
constexpr double quick_delta = 0.5;
constexpr double strong_delta = 0.99;
/// Past this dimension a weakly reduced basis is too skewed for doubles.
constexpr long most_quick_dimension = 120;

void run_lll(IntegerMatrix& basis, double delta) {
  fmpz_lll_t parameters;
  fmpz_lll_context_init(parameters, delta, 0.51, Z_BASIS, APPROX);
  // Doubles nearly always suffice. fmpz_lll() would also prove the result reduced, which is slow.
  if (fmpz_lll_d(basis.raw(), nullptr, parameters) < 0) fmpz_lll(basis.raw(), nullptr, parameters);
}

/// The bits of the median row's largest entry, once column j has been shifted down by shifts[j].
long typical_row_bits(const IntegerMatrix& basis, const std::vector<long>& shifts) {
  std::vector<long> sizes(basis.rows());
  for (long i = 0; i < basis.rows(); ++i) {
    for (long j = 0; j < basis.columns(); ++j)
      sizes[i] = std::max(sizes[i], static_cast<long>(fmpz_bits(basis.entry(i, j))) - shifts[j]);
  }
  std::sort(sizes.begin(), sizes.end());
  return sizes[sizes.size() / 2];
}

/// Row operations that reduce the basis whose column j is shifted down by shifts[j] bits.
IntegerMatrix stage_operations(const IntegerMatrix& basis, const std::vector<long>& shifts,
                               double delta) {
  const long n = basis.rows();
  // The identity in front records the operations, and keeps the truncated rows independent.
  IntegerMatrix leading(n, n + basis.columns());
  for (long i = 0; i < n; ++i) {
    leading.set(i, i, 1);
    for (long j = 0; j < basis.columns(); ++j)
      fmpz_tdiv_q_2exp(leading.entry(i, n + j), basis.entry(i, j), shifts[j]);
  }
  run_lll(leading, delta);
  IntegerMatrix operations(n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j) operations.set(i, j, leading(i, j));
  }
  return operations;
}

IntegerMatrix column_range(const IntegerMatrix& matrix, long first, long end) {
  IntegerMatrix result(matrix.rows(), end - first);
  for (long i = 0; i < matrix.rows(); ++i)
    _fmpz_vec_set(result.entry(i, 0), matrix.entry(i, first), end - first);
  return result;
}

/// FLINT sizes a product by its longest entry, so the long columns are multiplied by themselves.
void apply_operations(const IntegerMatrix& operations, IntegerMatrix& basis) {
  const IntegerMatrix square = operations * column_range(basis, 0, basis.rows());
  const IntegerMatrix rest = operations * column_range(basis, basis.rows(), basis.columns());
  fmpz_mat_concat_horizontal(basis.raw(), square.raw(), rest.raw());
}

}  // namespace

void reduce_at_once(IntegerMatrix& basis) { run_lll(basis, strong_delta); }

void reduce_in_stages(IntegerMatrix& basis, const std::vector<long>& hidden_bits, const Job& job,
                      const StageWatcher& watch) {
  const long total = std::ranges::max(hidden_bits);
  const auto shifts_with = [&](long hidden, long dropped) {
    std::vector<long> shifts = hidden_bits;
    for (long& shift : shifts) shift = std::min(shift, hidden) + dropped;
    return shifts;
  };
  for (long hidden = total; hidden > 0;) {
    const long step = std::min(bits_per_stage, hidden);
    const long size = typical_row_bits(basis, shifts_with(hidden, 0));
    const long dropped = std::max(size - bits_kept(basis.rows()), 0L);
    hidden -= step;
    const bool quick = hidden > 0 && basis.rows() <= most_quick_dimension;
    apply_operations(
        stage_operations(basis, shifts_with(hidden, dropped), quick ? quick_delta : strong_delta),
        basis);
    if (watch) watch({basis, hidden});
    job.advance(static_cast<double>(step) / total);
  }
  reduce_at_once(basis);
}

}  // namespace kzero::detail
