#include "io/stored/run_plan.hpp"

#include <array>

namespace kzero::detail {
namespace {

constexpr const char* finite_part_mark = "; has a finite part";

}  // namespace

Heading RunPlan::heading(const std::string& kind) const {
  if (!shard) return {kind, request, "rows " + std::to_string(total)};
  return {kind, request,
          "shard " + std::to_string(shard->index) + "/" + std::to_string(shard->count) + ": " +
              std::to_string(span.count) + " rows after " + std::to_string(span.first) + " of " +
              std::to_string(total) +
              (hides_finite_part && kind == "part" ? finite_part_mark : "")};
}

std::optional<RunPlan> RunPlan::of_part(const Heading& heading) {
  std::string_view rest = heading.label;
  std::array<long, 5> numbers{};
  for (long& number : numbers) {
    rest.remove_prefix(std::min(rest.find_first_of("0123456789"), rest.size()));
    number = take_count(rest);
    if (number < 0 || number > max_rows) return {};
  }
  const auto [index, count, rows, first, total] = numbers;
  RunPlan plan{heading.request,
               {first, rows},
               total,
               Shard{index, count},
               heading.label.ends_with(finite_part_mark)};
  if (index < 1 || index > count || count > max_shards || plan.heading(heading.kind) != heading)
    return {};
  return plan;
}

}  // namespace kzero::detail
