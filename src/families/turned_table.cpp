#include "families/turned_table.hpp"

#include "families/row_blocks.hpp"
#include "families/runs.hpp"

namespace kzero::detail {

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
