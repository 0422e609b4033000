// kzero reduce: moments as exact combinations of the initial ones.
#include "jobs/reduce/reduce.hpp"

#include "cli/command.hpp"
#include "cli/progress_bar.hpp"
#include "io/writing/output.hpp"
#include "io/writing/reduction_writer.hpp"

namespace kzero::detail {
namespace {

ExitStatus run_reduce(const Invocation& invocation) {
  const std::vector<std::string>& texts = invocation.operands();
  if (texts.empty()) throw InputError("a moment is needed; for example: kzero reduce 'c(4,7)'");
  const Format format = invocation.format();
  Output output(invocation.output_path());
  std::vector<Reduction> reductions;
  {
    ProgressBar progress(invocation);
    const Job each = progress.job().part(1.0 / texts.size());
    for (const std::string& text : texts) {
      reductions.push_back(reduce_moments(text, invocation.has("--constants"), each));
    }
  }
  output.write(reductions_text(reductions, format));
  output.commit();
  return ExitStatus::done;
}

Command reduce_command() {
  return {.name = "reduce",
          .summary = "Write moments exactly in terms of the initial moments and 1",
          .operands = {"MOMENT", "",
                       "c, C, V, IKM or an integral, or a rational combination of them", true},
          .options = {{"--constants", "", "put in the known constants for n <= 4"}},
          .formats = all_formats(),
          .examples = {"kzero reduce 'c(4,7)' 'IKM(1,4,5)'",
                       "kzero reduce 'integral(t^5*K0(t)^2*K1(t)^2, t, 0, inf)'",
                       "kzero reduce 'C(3,3)' 'V(1,2,2)' --constants"},
          .run = run_reduce};
}

const Registration reduce_registration(reduce_command);

}  // namespace
}  // namespace kzero::detail
