#include <array>

#include "engines/cost.hpp"
#include "engines/path/series.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

constexpr long terms_per_leaf = 32;
/// Shorter stretches are not worth a task.
constexpr long terms_per_task = 1024;

/// Takes the window w to window·w/denominator, and adds sums·w/denominator to the sums. Its entries
/// are exact until they outgrow the precision.
struct TermBlock {
  ComplexMatrix window;
  ComplexMatrix sums;
  ComplexBall denominator;
};

class TermSplitter {
 public:
  TermSplitter(const LocalRecurrence& recurrence, const SeriesState& state, const Job& job)
      : recurrence_(recurrence), state_(state), job_(job) {}

  /// For the terms from `first` up to `end`.
  TermBlock block(long first, long end) const {
    const Precision precision = state_.window.precision();
    if (end - first <= terms_per_leaf) return leaf(first, end, precision);
    const long middle = first + (end - first) / 2;
    std::array<TermBlock, 2> halves;
    parallel_for_if(end - first >= terms_per_task, 2, [&](long i) {
      halves.at(i) = i == 0 ? block(first, middle) : block(middle, end);
    });
    auto& [early, late] = halves;
    job_.poll();
    ComplexMatrix sums = product(late.sums, early.window, precision);
    acb_mat_scalar_mul_acb(early.sums.raw(), early.sums.raw(), late.denominator.raw(), precision);
    acb_mat_add(early.sums.raw(), early.sums.raw(), sums.raw(), precision);
    return {product(late.window, early.window, precision), std::move(early.sums),
            ComplexBall::of(acb_mul, precision, early.denominator, late.denominator)};
  }

 private:
  TermBlock leaf(long first, long end, Precision precision) const {
    const long logs = state_.logs;
    const long span = recurrence_.span();
    const long size = span * logs;
    TermBlock block{ComplexMatrix::identity(size, precision),
                    ComplexMatrix(state_.sums.rows(), size, precision), Ball(1, precision)};
    ComplexMatrix multipliers(logs, span + 1, precision);
    for (long n = first; n < end; ++n) {
      recurrence_.multipliers(n, logs, multipliers);
      ComplexBall pivot;
      ComplexMatrix term = product(step_rows(multipliers, pivot), block.window, precision);
      block.denominator *= pivot;
      acb_mat_scalar_mul_acb(block.sums.raw(), block.sums.raw(), pivot.raw(), precision);
      for (long row = 0; row + logs < size; ++row) {
        _acb_vec_scalar_mul(block.window.entry(row, 0), block.window.entry(row + logs, 0), size,
                            pivot.raw(), precision);
      }
      for (long k = 0; k < logs; ++k) {
        for (long i = 0; i < state_.jets; ++i) {
          _acb_vec_scalar_addmul(block.sums.entry(state_.sum_row(n % state_.sides, i, k), 0),
                                 term.entry(k, 0), size,
                                 make<ComplexBall>(acb_set_fmpz, binomial(n, i)).raw(), precision);
        }
        for (long j = 0; j < size; ++j)
          acb_swap(block.window.entry(size - logs + k, j), term.entry(k, j));
      }
    }
    return block;
  }

  /// The rows that give the next term, times `pivot`, from the window.
  static ComplexMatrix step_rows(const ComplexMatrix& multipliers, ComplexBall& pivot) {
    const long logs = multipliers.rows();
    const long span = multipliers.columns() - 1;
    const Precision precision = multipliers.precision();
    const ComplexBall q = multipliers(0, span);
    ComplexMatrix rows(logs, span * logs, precision);
    pivot = Ball(1, precision);
    // Back substitution from the highest power, with each row brought to the common pivot.
    for (long k = logs - 1; k >= 0; --k) {
      acb_ptr row = rows.entry(k, 0);
      for (long m = 0; k + m < logs; ++m) {
        for (long b = 0; b < span; ++b)
          acb_submul(row + b * logs + k + m, multipliers.entry(m, b), pivot.raw(), precision);
        if (m == 0) continue;
        acb_ptr higher = rows.entry(k + m, 0);
        _acb_vec_scalar_submul(row, higher, span * logs, multipliers.entry(m, span), precision);
        _acb_vec_scalar_mul(higher, higher, span * logs, q.raw(), precision);
      }
      pivot *= q;
    }
    return rows;
  }

  const LocalRecurrence& recurrence_;
  const SeriesState& state_;
  const Job& job_;
};

}  // namespace

void split_terms(const LocalRecurrence& recurrence, SeriesState& state, long count,
                 const Job& job) {
  const Precision precision = state.window.precision();
  const TermBlock block = TermSplitter(recurrence, state, job).block(state.n, state.n + count);
  ComplexMatrix window = state.window;
  acb_mat_scalar_mul_acb(window.raw(), window.raw(),
                         ComplexBall::of(acb_inv, precision, block.denominator).raw(), precision);
  acb_mat_add(state.sums.raw(), state.sums.raw(), product(block.sums, window, precision).raw(),
              std::max(precision, state.sums.precision()));
  state.window = product(block.window, window, precision);
  state.n += count;
}

bool splitting_pays(const LocalRecurrence& recurrence, const SeriesState& state, long count,
                    Precision precision) {
  const auto bits = static_cast<double>(recurrence.bits(state.n + count));
  const auto p = static_cast<double>(precision);
  const auto logs = static_cast<double>(state.logs);
  const auto size = static_cast<double>(recurrence.span()) * logs;
  const auto rows = static_cast<double>(state.sums.rows());
  // Each is the time of one term.
  const double short_product =
      std::max(timing::short_operation(p), p / bits * product_seconds(bits));
  const double plain =
      static_cast<double>(state.sums.columns()) * (size * logs + rows) * short_product;
  const double tree = 2 * size * size * product_seconds(p) * bits * logs / p;
  return (size + rows) * (tree + size * timing::temporary) < plain;
}

}  // namespace kzero::detail
