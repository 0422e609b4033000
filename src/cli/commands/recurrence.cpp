// kzero recurrence: the exact recurrences of one family over ranges of its parameters.
#include "cli/command.hpp"
#include "cli/family_options.hpp"
#include "cli/progress_bar.hpp"
#include "cli/telescope_run.hpp"
#include "families/recurrence_family.hpp"
#include "io/writing/output.hpp"
#include "io/writing/recurrence_writer.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

FamilyOptions recurrence_options() {
  FamilyOptions options;
  for (const RecurrenceFamily& family : recurrence_families())
    options.add(family.name, family.parameters);
  return options;
}

Grid recurrence_grid(const Invocation& invocation, const RecurrenceFamily& family) {
  recurrence_options().refuse_foreign(invocation, family.name,
                                      ", whose recurrence is in " + family.variable);
  return invocation.grid(family.parameters);
}

/// For an operand such as 't^k*J0(t)^3', or a whole integral.
ExitStatus run_moment_recurrence(const Invocation& invocation) {
  recurrence_options().refuse_foreign(invocation, "an integrand", "");
  return run_telescope(invocation, {invocation.operands().front(), "k"});
}

ExitStatus run_recurrence(const Invocation& invocation) {
  if (!invocation.operands().empty() &&
      invocation.operands().front().find_first_of("^*") != std::string::npos)
    return run_moment_recurrence(invocation);
  if (invocation.has("--from") || invocation.has("--to"))
    throw InputError("--from and --to go with an integrand, such as 't^k*exp(-t)*J0(t)'");
  const RecurrenceFamily& family =
      find_recurrence_family(invocation.operands().empty() ? "" : invocation.operands().front());
  const RecurrenceWriter writer(notation_of(family), invocation.format(),
                                invocation.has("--expanded"));
  const RecurrenceList list(family, recurrence_grid(invocation, family), RecurrenceWriter::copies);
  Output output(invocation.output_path());
  output.write(writer.header());
  {
    ProgressBar progress(invocation);
    const auto prepare = [&](long index, const std::vector<long>& arguments,
                             const Recurrence& recurrence, const Job& job) {
      return [&, pieces = writer.entry(index, arguments, recurrence, job)] {
        const auto hidden = progress.hide();
        for (const std::string& piece : pieces) output.write(piece);
        output.flush();
      };
    };
    list.derive(prepare, progress.job());
  }
  writer.finish({}, [&](std::string_view text) { output.write(text); });
  output.commit();
  return ExitStatus::done;
}

Command recurrence_command() {
  std::vector<Option> options = recurrence_options().options("5, 1..8 or 3,5,8");
  append(options, integration_range_options());
  options.push_back({"--expanded", "", "do not factor the coefficients"});
  const auto names = mapped(recurrence_families(), &RecurrenceFamily::name);
  return {
      .name = "recurrence",
      .summary = "Derive the exact recurrence of a family",
      .operands = {"FAMILY", "", join(names, ", ") + ", or an integrand with t^k", false, names},
      .options = options,
      .formats = symbolic_formats(),
      .examples = {"kzero recurrence c --n 1..6", "kzero recurrence C --n 4 --format latex",
                   "kzero recurrence c --n 1..100 --expanded --output recurrences.gp",
                   "kzero recurrence V --a 3 --b 1", "kzero recurrence IKM --a 1 --b 4",
                   "kzero recurrence 't^k*K0(t)^2*K1(2*t)'", "kzero recurrence Delta --n 2"},
      .run = run_recurrence};
}

const Registration recurrence_registration(recurrence_command);

}  // namespace
}  // namespace kzero::detail
