#include "families/row_blocks.hpp"

#include "families/runs.hpp"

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

long slab_rows(const TableRequest& request) {
  constexpr long fewest_sheets = 4;
  const long sheets = request.grid.axes().front().size();
  const long sheet = request.grid.size() / sheets;
  const long longest = longest_block(request.digits);
  if (request.family->turned() == nullptr || sheets == 1 || sheet > longest) return 0;
  return sheet * std::max(longest / sheet, fewest_sheets);
}

Slab enclose_slab(const TableRequest& request, RowSpan span, const Job& job) {
  Slab slab;
  std::vector<FamilyRun> runs;
  std::map<std::vector<long>, size_t> run_of;
  std::vector<std::pair<size_t, long>> places;  // of each row among the runs
  const RowBlocks blocks(request, span);
  for (long b = 0; b < blocks.size(); ++b) {
    const Run& rows =
        slab.blocks.emplace_back(TableBlock{blocks[b], included_rows(request, blocks[b]), {}}).rows;
    for (const Constant& last : rows.last) {
      std::vector<long> others(rows.leading.begin() + 1, rows.leading.end());
      others.push_back(last.whole().value());
      const size_t r = run_of.try_emplace(others, runs.size()).first->second;
      if (r == runs.size()) runs.push_back({request.family->turned(), {others, {}}});
      places.emplace_back(r, runs[r].run.size());
      runs[r].run.last.emplace_back(rows.leading.front());
    }
  }
  std::vector<std::vector<ComplexBall>> values =
      enclose_runs(runs, Effort::for_digits(request.digits).first, request.method,
                   span.count * bytes_per_row(request.digits), job);
  slab.balls.reserve(places.size());
  for (const auto& [r, i] : places) slab.balls.push_back(std::move(values[r][i]));
  return slab;
}

}  // namespace kzero::detail
