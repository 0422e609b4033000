// Long runs: they write their results as they come, can be cross-checked, and can be resumed.
#pragma once

#include <mutex>

#include "io/stored/resumable_output.hpp"
#include "io/writing/format.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

struct RunOutput {
  std::string path;  ///< empty for standard output
  Format format = Format::text;
  bool resume = false;
  std::optional<Shard> shard = {};
  /// What it gives is held during each write, to keep a progress bar out of the way.
  std::function<std::unique_lock<std::mutex>()> guard = [] {
    return std::unique_lock<std::mutex>();
  };
};

/// From "2/8".
Shard parse_shard(const std::string& text);

/// Takes the text of the next so many rows.
using AppendRows = std::function<void(std::string_view text, long rows)>;

/// Calls `work` to append the rows that the output lacks, unless there are none, and commits it.
void run_resumably(const RunOutput& output, const RunPlan& plan, const Job& job,
                   const std::function<void(RowSpan missing, const AppendRows&, const Job&)>& work);

/// Calls `work` with the job. If `checks`, each integral of it is computed twice, and remarks then
/// say which checks were made.
void run_checked(bool checks, const Job& job, const std::function<void(const Job&)>& work);

}  // namespace kzero::detail
