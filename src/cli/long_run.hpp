// What the commands that can be resumed have in common.
#pragma once

#include "api/long_run.hpp"
#include "api/table_job.hpp"
#include "cli/command.hpp"

namespace kzero::detail {

Option resume_option();

/// Calls `work` with the output that the options describe, and a job that has a progress bar and
/// asks for a cross-check if they do.
void run_with_output(const Invocation& invocation,
                     const std::function<void(const RunOutput&, const Job&)>& work);

// What the commands that print a table have in common.

/// --explain, --skip-undefined, --resume and --shard.
std::vector<Option> table_run_options();

/// Calls write_table as those options ask.
void run_table(const Invocation& invocation, const std::string& command, TableRequest request,
               const BlockObserver& observe = nullptr);

}  // namespace kzero::detail
