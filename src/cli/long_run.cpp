#include "cli/long_run.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "cli/progress_bar.hpp"

namespace kzero::detail {
namespace {

/// Each block frees what the next one needs. glibc would hand that back to the system and fetch it
/// again page by page, until some large block happened to raise its thresholds to these.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_TOP_PAD, 1 << 20);
#endif
}

}  // namespace

Option resume_option() {
  return {"--resume", "", "go on from where a run with the same --output was stopped"};
}

void run_with_output(const Invocation& invocation,
                     const std::function<void(const RunOutput&, const Job&)>& work) {
  RunOutput output{invocation.output_path(), invocation.format(), invocation.has("--resume")};
  if (invocation.has("--shard")) output.shard = parse_shard(invocation.text("--shard"));
  ProgressBar progress(invocation);
  output.guard = [&] { return progress.hide(); };
  run_checked(invocation.has("--cross-check"), progress.job(),
              [&](const Job& job) { work(output, job); });
}

std::vector<Option> table_run_options() {
  return {explain_option(),
          cross_check_option(),
          {"--skip-undefined", "", "leave out poles and divergent cells, and count them"},
          resume_option(),
          {"--shard", "I/N", "write part I of N, of about equal cost, for kzero merge"}};
}

void run_table(const Invocation& invocation, const std::string& command, TableRequest request,
               const BlockObserver& observe) {
  if (request.grid.size() > 1) keep_freed_memory();
  request.skip_undefined = invocation.has("--skip-undefined");
  run_with_output(invocation, [&](const RunOutput& output, const Job& job) {
    write_table(output, command, request, job, observe);
  });
}

}  // namespace kzero::detail
