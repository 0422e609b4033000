#include "api/table_job.hpp"

#include "io/stored/finished.hpp"
#include "io/writing/table_writer.hpp"

namespace kzero::detail {
namespace {

long count_left_out(const TableRequest& request, RowSpan span) {
  long count = 0;
  for (long i = span.first; request.skip_undefined && i < span.end(); ++i)
    count += request.includes(request.grid[i]) ? 0 : 1;
  return count;
}

RunPlan table_run_plan(const RunOutput& output, const std::string& command,
                       const TableRequest& request, const Job& job) {
  const long rows = request.grid.size();
  RunPlan plan{table_identity(command, request, output.format), {0, rows}, rows, output.shard};
  plan.hides_finite_part = hides_finite_part(request, output.format);
  if (!output.shard) return plan;
  plan.span = cut_shards(request, output.shard->count, job)[output.shard->index - 1];
  if (output.resume) plan.span = span_to_resume(output.path, plan);
  return plan;
}

}  // namespace

void advising_to_skip(const TableRequest& request, const std::function<void()>& work) {
  try {
    work();
  } catch (const UndefinedError& error) {
    if (request.grid.size() == 1) throw;
    throw InputError(std::string(error.what()) + "; to leave such cells out, add --skip-undefined");
  }
}

void write_table(const RunOutput& output, const std::string& command, const TableRequest& request,
                 const Job& job, const BlockObserver& observe) {
  advising_to_skip(request, [&] {
    const TablePlan table(request, job);
    const TableWriter writer(request, output.format);
    const RunPlan plan = table_run_plan(output, command, request, job);
    long computed = 0;
    long left_out = 0;
    run_resumably(output, plan, job,
                  [&](RowSpan missing, const AppendRows& append, const Job& own) {
                    table.compute(missing, own, [&](const TableBlock& block) {
                      computed += block.span.count;
                      left_out += block.span.count - block.rows.size();
                      if (observe) observe(block);
                      append(writer.text(block), block.span.count);
                    });
                  });
    if (plan.hides_finite_part) job.warn(plain_finite_part_warning);
    // Earlier runs wrote the first rows.
    left_out += count_left_out(request, {plan.span.first, plan.span.count - computed});
    if (left_out == 0) return;
    job.warn("left out " + counted(left_out, "undefined cell") + " of " +
             std::to_string(plan.span.count));
  });
}

}  // namespace kzero::detail
