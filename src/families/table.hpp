// Correctly rounded tables of any family, computed in parallel and delivered in order.
#pragma once

#include <map>
#include <memory>

#include "families/family.hpp"
#include "numbers/decimal.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail {

struct TableRequest {
  const Family* family = nullptr;
  Grid grid;
  long digits = 30;
  Method method = Method::automatic;
  bool skip_undefined = false;  ///< whether to leave out poles and divergent rows, or refuse them

  /// Checks the row, and says whether the table has it.
  bool includes(const Row& row) const;
  TablePlanner planner(const Job& job) const {
    return family->table_planner(Effort::for_digits(digits).first, method, job);
  }
};

/// The rows first … first + count − 1 of a table.
struct RowSpan {
  long first = 0;
  long count = 0;

  long end() const { return first + count; }
};

/// Consecutive finished rows.
struct TableBlock {
  RowSpan span;  ///< in the grid
  Run rows;      ///< those that the table includes
  std::vector<RoundedValue> values;
};

struct BlockPlan;

/// A table that is checked and planned. Of a long one only a sample is, and the other blocks are
/// checked and planned as they come.
class TablePlan {
 public:
  /// Quick. Throws an InputError for a bad row, or a ResourceError if the work cannot fit in
  /// memory. The job can stop the planning, also that of later blocks, and must last as long.
  explicit TablePlan(TableRequest request, const Job& job = {});

  const TableRequest& request() const { return request_; }

  /// Computes the rows of `span` and hands them to `deliver` in order, one block at a time.
  void compute(RowSpan span, const Job& job,
               const std::function<void(const TableBlock&)>& deliver) const;
  void compute(const Job& job, const std::function<void(const TableBlock&)>& deliver) const {
    compute({0, request_.grid.size()}, job, deliver);
  }

 private:
  /// Plans by their first row and their number of rows.
  using Sample = std::map<std::pair<long, long>, std::shared_ptr<const BlockPlan>>;

  std::shared_ptr<const BlockPlan> plan_of(RowSpan block, const Sample& known) const;
  Sample sample_of(RowSpan span) const;
  void check_scattered_rows() const;
  void compute_slabs(RowSpan span, long length, const Job& job,
                     const std::function<void(const TableBlock&)>& deliver) const;

  TableRequest request_;
  TablePlanner planner_;
  Sample sample_;
};

}  // namespace kzero::detail
