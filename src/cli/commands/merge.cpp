// kzero merge: the parts of a sharded table, joined into the bytes of a single run.
#include "io/stored/merge.hpp"

#include <cstdio>

#include "cli/command.hpp"
#include "cli/progress_bar.hpp"

namespace kzero::detail {
namespace {

ExitStatus run_merge(const Invocation& invocation) {
  const PartSet parts(invocation.operands());
  const auto suggested = format_for_file(invocation.output_path());
  if (suggested && format_name(*suggested) != parts.format())
    invocation.remark("--output suggests the format " + format_name(*suggested) +
                      ", but the parts have another, which is kept");
  parts.write(invocation.output_path(), ProgressBar(invocation).job());
  return ExitStatus::done;
}

Command merge_command() {
  return {.name = "merge",
          .summary = "Join the parts of a table that was computed with --shard",
          .operands = file_option("PART", "", "the output of each shard, in any order", true),
          .examples = {"kzero merge part1.csv part2.csv part3.csv --output moments.csv"},
          .run = run_merge};
}

const Registration merge_registration(merge_command);

}  // namespace
}  // namespace kzero::detail
