#include "api/long_run.hpp"

#include <cstdlib>

#include "evaluate/ranges.hpp"
#include "runtime/cross_check.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::optional<double> checkpoint_interval() {
  const char* text = std::getenv("KZERO_CHECKPOINT_SECONDS");
  if (text == nullptr || *text == '\0') return {};
  char* end = nullptr;
  const double seconds = std::strtod(text, &end);
  if (*end == '\0' && seconds >= 0) return seconds;
  throw InputError("KZERO_CHECKPOINT_SECONDS must be a number of seconds, as 600 or 0.5, not '" +
                   excerpt(text) + "'");
}

std::string check_text(const CheckMade& check) {
  std::vector<std::string> changes{"precision"};
  if (check.other_cutoff) changes.emplace_back("cutoff");
  if (check.other_kernel) changes.emplace_back("kernel");
  const std::string last = changes.back();
  changes.pop_back();
  const std::string list = changes.empty() ? last : join(changes, ", ") + " and " + last;
  return (check.other_engine.empty() ? "a second pass with another " + list
                                     : "the " + check.other_engine + " as a second engine") +
         (check.residual ? ", and the recurrence's residual" : "");
}

}  // namespace

Shard parse_shard(const std::string& text) {
  const std::vector<std::string> numbers = split(text, '/');
  if (numbers.size() != 2)
    throw InputError("--shard must be I/N, as in 2/8, not '" + excerpt(text) + "'");
  const long count = parse_whole(numbers[1], "the N of --shard I/N", 1, max_shards);
  return {parse_whole(numbers[0], "the I of --shard I/N", 1, count), count};
}

void run_resumably(const RunOutput& output, const RunPlan& plan, const Job& job,
                   const std::function<void(RowSpan, const AppendRows&, const Job&)>& work) {
  ResumableOutput file(
      output.path, plan,
      {output.resume, checkpoint_interval(), [&](const std::string& line) { job.remark(line); },
       [&](const std::string& line) { job.warn(line); }});
  const RowSpan missing = file.missing();
  const auto append = [&](std::string_view text, long rows) {
    const auto held = output.guard();
    file.append(text, rows);
  };
  try {
    if (missing.count > 0) work(missing, append, job.with_store(file.store()));
    const auto held = output.guard();
    file.commit();
  } catch (const InputError&) {
    file.abandon();
    throw;
  } catch (const ResourceError& error) {
    if (!file.has_work()) throw;
    throw ResourceError(std::string(error.what()) + ". The work so far is kept for --resume");
  }
  if (job.cross_check() != nullptr && missing.count < plan.span.count) {
    job.warn("this run did not cross-check the " + std::to_string(plan.span.count - missing.count) +
             " of " + std::to_string(plan.span.count) + " rows that an earlier one wrote");
  }
}

void run_checked(bool checks, const Job& job, const std::function<void(const Job&)>& work) {
  if (!checks) return work(job);
  CrossCheck check;
  work(job.with_cross_check(&check));
  if (check.made().empty()) job.remark("no integral was computed, so none was cross-checked");
  for (const auto& [kind, subjects] : check.made()) {
    job.remark("cross-checked " + excerpt(one_line(subjects.first)) +
               (subjects.has_others ? " and others by " : " by ") + check_text(kind));
  }
}

}  // namespace kzero::detail
