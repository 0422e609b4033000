// kzero eval: certified values of expressions.
#include "api/eval_job.hpp"
#include "cli/command.hpp"
#include "cli/long_run.hpp"
#include "cli/number_input.hpp"

namespace kzero::detail {
namespace {

ExitStatus run_eval(const Invocation& invocation) {
  const std::vector<std::string> texts = read_expressions(invocation);
  if (texts.empty()) throw InputError("an expression is needed; for example: kzero eval 'c(5,1)'");
  const long digits = invocation.digits();
  const long working_digits = invocation.working_digits();
  const Evaluator evaluator(std::vector<Formula>(texts.begin(), texts.end()), invocation.method());
  run_with_output(invocation, [&](const RunOutput& output, const Job& job) {
    write_expressions(output, evaluator, digits, working_digits, job);
  });
  return ExitStatus::done;
}

Command eval_command() {
  std::vector<Format> formats = all_formats();
  formats.push_back(Format::bfile);
  return {
      .name = "eval",
      .summary = "Print correctly rounded values of expressions",
      .operands = {"EXPRESSION", "", "such as 'c(5,1)' or '7*zeta(3)/12'; - reads standard input",
                   true},
      .options = {file_option("--file", "FILE", "read further expressions, one a line", true),
                  digits_option(),
                  method_option(),
                  explain_option(),
                  cross_check_option(),
                  {"--max-digits", "W", "work with at most W digits before printing an enclosure"},
                  resume_option()},
      .formats = formats,
      .examples = {"kzero eval 'c(5,1)' 'C(4,1) - 7*zeta(3)/12'",
                   "kzero eval 'C(1024,1) - 2*exp(-2*euler)' --digits 50",
                   "kzero eval 'c(5,1)' --digits 10000 --format bfile --output b.txt"},
      .run = run_eval};
}

const Registration eval_registration(eval_command);

}  // namespace
}  // namespace kzero::detail
