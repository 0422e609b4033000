// kzero relation: integer relations among expressions and the numbers in files.
#include "api/form_job.hpp"
#include "cli/command.hpp"
#include "cli/number_input.hpp"
#include "cli/progress_bar.hpp"
#include "evaluate/evaluator.hpp"
#include "io/reading/number_file.hpp"
#include "io/writing/output.hpp"
#include "io/writing/relation_writer.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

Integer norm_option(const std::string& text) {
  const auto norm = is_expression(text) ? Evaluator(text).exact(0) : std::nullopt;
  if (norm && norm->is_integer() && *norm >= 1) return norm->numerator();
  throw InputError("--norm must be a positive whole number, such as 1000 or 1e50; not '" +
                   excerpt(text) + "'");
}

RelationRequest relation_request(const Invocation& invocation) {
  RelationRequest request{.digits = invocation.whole("--digits", 1, max_relation_digits, 0),
                          .method = invocation.method()};
  if (invocation.has("--norm")) request.norm = norm_option(invocation.text("--norm"));
  if (invocation.operands().empty() && !invocation.has("--file"))
    invocation.refuse("numbers are needed");
  for (const auto& [text, is_file] : input_operands(invocation)) {
    if (is_file) {
      invocation.remark(add_file(open_input(text, invocation), request, likeliest_family));
    } else {
      add_argument(text, request);
    }
  }
  return request;
}

ExitStatus run_relation(const Invocation& invocation) {
  const FormChoice form{invocation.given("--degree"), invocation.has("--logs"),
                        invocation.given("--products"), invocation.given("--weight")};
  const bool exporting = invocation.has("--export");
  if (form.is_made() && exporting) {
    throw InputError(
        "--export writes the numbers as they are given; leave out --degree, --logs and --products");
  }
  if (exporting && (invocation.has("--format") || invocation.has("--norm"))) {
    throw InputError(
        "--export writes the numbers and makes no search; leave out --format and --norm");
  }
  const auto target = static_cast<ExportTarget>(invocation.choice("--export"));
  const Format format = exporting ? Format::text : invocation.format();
  const RelationRequest request = relation_request(invocation);
  Output output(invocation.output_path());
  output.write([&] {
    ProgressBar progress(invocation);
    if (form.is_made()) return form_report(find_form(form, request, progress.job()), format);
    return exporting ? export_vector(request, target, progress.job())
                     : relation_report(request, find_relations(request, progress.job()), format);
  }());
  output.commit();
  return ExitStatus::done;
}

Command relation_command() {
  return {
      .name = "relation",
      .summary = "Find integer relations, or prove a bound that excludes them",
      .operands = {"NUMBER", "", "an expression, a decimal known to its last place, or a file",
                   true},
      .options = {file_option("--file", "FILE",
                              "read further numbers from FILE; - is standard input", true),
                  {"--digits", "D",
                   "search with D digits (default: all that the decimals have, or 30)"},
                  {"--norm", "N", "the least bound that counts as an exclusion (default: 100)"},
                  {"--degree", "D", "seek a polynomial of at most this degree for the number"},
                  {"--logs", "", "seek the first number as a product of powers of the others"},
                  {"--products", "LIST",
                   "seek it among the products of these constants, each NUMBER or NUMBER:WEIGHT"},
                  {"--weight", "W", "the greatest weight of those products"},
                  choice_option("--export", "PROGRAM", "write the numbers for one of ",
                                {"gp", "mpmath", "mathematica", "fplll"}),
                  method_option(),
                  explain_option()},
      .formats = {Format::text, Format::json},
      .examples = {"kzero relation 'c(8,1)' 'c(8,3)' 'zeta(5)'",
                   "kzero relation 'c(5,1)' 'c(5,3)' 1 --digits 1000",
                   "kzero relation 'c(3,0)' 'gamma(1/3)' pi 2 3 --logs",
                   "kzero relation 'c(4,5)' --products 'pi,log(2),zeta(3):3' --weight 4",
                   "kzero relation 'pi^2' --file numbers.txt --export gp"},
      .run = run_relation};
}

const Registration relation_registration(relation_command);

}  // namespace
}  // namespace kzero::detail
