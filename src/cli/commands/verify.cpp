// kzero verify: checks claimed values, identities and whole tables.
#include "api/claim_list.hpp"
#include "api/long_run.hpp"
#include "cli/command.hpp"
#include "cli/number_input.hpp"
#include "cli/progress_bar.hpp"
#include "io/writing/output.hpp"
#include "io/writing/verdict_writer.hpp"

namespace kzero::detail {
namespace {

ClaimList gather_claims(const Invocation& invocation, ProgressBar& progress) {
  const std::vector<InputOperand> operands = input_operands(invocation);
  if (operands.empty()) invocation.refuse("a claim or a file is needed");
  const Family* family =
      invocation.has("--family") ? families().at(invocation.choice("--family")) : nullptr;
  ClaimList all;
  for (const InputOperand& operand : operands) {
    if (!operand.is_file && !names_claim_file(operand.text)) {
      all.add(operand.text);
      continue;
    }
    ClaimFile file(open_input(operand.text, invocation), family,
                   progress.job().part(1.0 / operands.size()));
    const auto hidden = progress.hide();
    invocation.remark(file.titles_remark());
    all.add(std::move(file), operands.size() > 1 ? operand.text + ": " : "");
  }
  return all;
}

ExitStatus run_verify(const Invocation& invocation) {
  const VerifyOptions options{invocation.digits(), invocation.method(),
                              invocation.has("--cross-check")};
  if (options.cross_check && invocation.has("--method"))
    throw InputError("--cross-check uses both engines; leave out --method");
  VerdictWriter writer(invocation.format(), options.cross_check);
  // The reading has a bar of its own, since its time says nothing of the checking's.
  const ClaimList all = [&] {
    ProgressBar progress(invocation);
    return gather_claims(invocation, progress);
  }();
  Output output(invocation.output_path());
  ProgressBar progress(invocation);
  auto worst = Verdict::Kind::exact;
  const auto report = [&](const std::vector<Claim>& claims, const std::vector<Verdict>& verdicts) {
    for (const Verdict& verdict : verdicts) worst = std::max(worst, verdict.kind);
    const auto hidden = progress.hide();
    output.write(writer.rows(claims, verdicts));
    output.flush();
  };
  run_checked(options.cross_check, progress.job(), [&](const Job& job) {
    all.check(options, job, report);
    const auto hidden = progress.hide();
    output.write(writer.footer(all.notes()));
    output.commit();
  });
  if (worst == Verdict::Kind::wrong) return ExitStatus::wrong_value;
  return worst == Verdict::Kind::undecided ? ExitStatus::unfinished : ExitStatus::done;
}

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Check claimed values, identities and tables, digit by digit",
      .operands = file_option("CLAIM", "",
                              "such as 'c(5,1) = 2.4966', or a file; - is standard input", true),
      .options = {file_option("--file", "FILE", "read further claims from FILE", true),
                  {"--digits", "D", "check identities to D digits (default: 30)"},
                  cross_check_option(),
                  {"--family", "FAMILY", "the family of a CSV table (default: the one that fits)",
                   false, family_names()},
                  method_option(),
                  explain_option()},
      .formats = {Format::text, Format::json},
      .examples = {"kzero verify 'c(5,1) = 2.4965992507'",
                   "kzero verify 'C(4,1) = 7*zeta(3)/12' --digits 1000",
                   "kzero verify moments.csv --cross-check"},
      .run = run_verify};
}

const Registration verify_registration(verify_command);

}  // namespace
}  // namespace kzero::detail
