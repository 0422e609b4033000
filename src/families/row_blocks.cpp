#include "families/row_blocks.hpp"

namespace kzero::detail {
namespace {

std::vector<ComplexBall> no_values(const Job& job) {
  job.advance(1);
  return {};
}

}  // namespace

Run included_rows(const TableRequest& request, RowSpan block) {
  Run rows = request.grid.run(block.first, block.count);
  std::erase_if(rows.last, [&](const Constant& last) {
    return !request.includes({rows.leading, last});
  });
  return rows;
}

RowBlocks::RowBlocks(const TableRequest& request, RowSpan span)
    : span_(span), width_(request.grid.width()) {
  const long longest = longest_block(request.digits);
  per_run_ = (width_ + longest - 1) / longest;
  length_ = (width_ + per_run_ - 1) / per_run_;
  per_run_ = (width_ + length_ - 1) / length_;
}

RowSpan RowBlocks::operator[](long i) const {
  const long number = number_of(span_.first) + i;
  const long run_start = number / per_run_ * width_;
  const long start = run_start + number % per_run_ * length_;
  const long first = std::max(start, span_.first);
  return {first, std::min({start + length_, run_start + width_, span_.end()}) - first};
}

BlockPlan::BlockPlan(const TableRequest& request, const TablePlanner& planner, RowSpan span)
    : rows(included_rows(request, span)) {
  plan = rows.size() > 0 ? planner.plan(rows) : Plan{{}, no_values};
  cost = plan.cost();
  cost.seconds += span.count * timing::table_row(request.digits);
  cost.bytes += span.count * bytes_per_row(request.digits);
}

}  // namespace kzero::detail
