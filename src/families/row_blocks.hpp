// The blocks of rows in which a table is computed, and what one costs.
#pragma once

#include "families/table.hpp"

namespace kzero::detail {

/// A ball, its digits and its line of output, with their bookkeeping.
inline double bytes_per_row(long digits) { return 400 + 4.5 * static_cast<double>(digits); }

inline long longest_block(long digits) {
  return std::clamp(static_cast<long>(16e6 / bytes_per_row(digits)), 256L, 16384L);
}

/// The rows of a block that the table includes. Throws an InputError for a bad one.
Run included_rows(const TableRequest& request, RowSpan block);

/// A span of rows cut into blocks, each within one run of the grid. A block is long enough to
/// spread an engine's fixed costs, and short enough that a table streams in little memory. The cuts
/// are those of the whole table, so a resumed run meets the same blocks again.
class RowBlocks {
 public:
  RowBlocks(const TableRequest& request, RowSpan span);

  long size() const { return span_.count == 0 ? 0 : holding(span_.end() - 1) + 1; }
  RowSpan operator[](long i) const;
  /// The index of the block that holds a row.
  long holding(long row) const { return number_of(row) - number_of(span_.first); }

 private:
  long number_of(long row) const { return row / width_ * per_run_ + row % width_ / length_; }

  RowSpan span_;
  long width_;
  long per_run_ = 1;
  long length_ = 1;
};

/// The rows of one block that the table includes, with the plan for their values.
struct BlockPlan {
  /// Throws an InputError for a bad row.
  BlockPlan(const TableRequest& request, const TablePlanner& planner, RowSpan span);

  Run rows;
  Plan plan;
  Cost cost;  ///< with the rounding and writing
};

// Tables of a family whose rows share their work along the first axis, as V's do. They are computed
// a slab at a time, as runs of the turned family.

/// The rows in one slab, which are those of several values of the first argument; or 0 if the table
/// is better computed a block at a time.
long slab_rows(const TableRequest& request);

/// The blocks of a span, with their rows but no values yet, and an enclosure of each row in turn.
struct Slab {
  std::vector<TableBlock> blocks;
  std::vector<ComplexBall> balls;
};

Slab enclose_slab(const TableRequest& request, RowSpan span, const Job& job);

}  // namespace kzero::detail
