// kzero ode: the equation of a power, product or sum of solutions, a recurrence, or values.
#include "algebra/closure.hpp"
#include "algebra/recurrence_runner.hpp"
#include "api/eval_job.hpp"
#include "api/ode_job.hpp"
#include "cli/command.hpp"
#include "cli/progress_bar.hpp"
#include "io/writing/curve_plot.hpp"
#include "io/writing/output.hpp"
#include "numbers/precision.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

// kzero ode --at: the values of a solution, or a transition matrix.

OdeValueRequest ode_value_request(const Invocation& invocation) {
  for (const std::string option :
       {"--power", "--times", "--plus", "--to", "--steps", "--terms", "--expanded"}) {
    if (invocation.has(option)) {
      throw InputError(option +
                       " does not go with --at; derive the equation first, and then give " +
                       "it as the operator");
    }
  }
  return {.equation = invocation.operands().front(),
          .at = invocation.text("--at"),
          .origin = invocation.given("--origin").value_or("0"),
          .via = join(invocation.all("--via"), ","),
          .initial = invocation.given("--initial"),
          .local = invocation.given("--local"),
          .transition = invocation.has("--transition"),
          .digits = invocation.digits(),
          .working_digits = invocation.working_digits()};
}

/// Refuses before the work what could not be drawn after it.
void check_ode_plot(const Invocation& invocation) {
  const std::string& file = invocation.text("--plot");
  if (invocation.has("--transition"))
    throw InputError("--plot draws one solution; give --initial or --local, not --transition");
  if (invocation.text("--at").find("..") == std::string::npos &&
      invocation.text("--at").find(',') == std::string::npos) {
    throw InputError("--plot needs a range of points, as in --at 0..10:1/10");
  }
  draw_with_gnuplot("", image_format_for_file(file));
}

/// --at, and the options that mean nothing without it.
std::vector<Option> ode_value_options() {
  return {{"--at", "RANGE", "print a solution's value there: 1+i, 0..10:1/10, or inf"},
          {"--origin", "Z", "where the solution is given (default: 0)"},
          {"--via", "LIST", "the corners of the path, as in 1+i,2+i", true},
          {"--local", "TERMS", "give the solution by its leading terms, as in log(t)+euler"},
          {"--transition", "", "print the matrix between the local bases at the two ends"},
          digits_option(),
          explain_option(),
          {"--max-digits", "W", "work with at most W digits before printing an enclosure"},
          file_option("--plot", "FILE", "draw the values with gnuplot, as .svg or .png")};
}

ExitStatus run_ode_values(const Invocation& invocation) {
  const OdeValueRequest request = ode_value_request(invocation);
  const Format format = invocation.format();
  std::optional<Output> picture;
  if (invocation.has("--plot")) {
    check_ode_plot(invocation);
    picture.emplace(invocation.text("--plot"));
  }
  Output output(invocation.output_path());
  OdeValues values = ode_values(request, ProgressBar(invocation).job());
  std::optional<CurvePlot> plot;
  if (picture) {
    const bool has_finite_part = std::ranges::any_of(values.rows, &OdeValue::finite_part);
    plot.emplace((has_finite_part ? "(finite part) " : "") + values.definitions.front(),
                 values.parameters.front());
    for (const OdeValue& row : values.rows) plot->add(row.abscissa, row.value);
  }
  const LabelledValues labelled = labelled_solution(std::move(values), request.digits);
  output.write(labelled.text(format, ProgressBar(invocation).job()));
  output.commit();
  if (plot) {
    picture->write(plot->draw(image_format_for_file(invocation.text("--plot"))));
    picture->commit();
  }
  return ExitStatus::done;
}

OdeRequest ode_request(const Invocation& invocation) {
  return {.equation = invocation.operands().front(),
          .power = invocation.whole("--power", 1, max_operator_power, 1),
          .times = invocation.all("--times"),
          .plus = invocation.all("--plus"),
          .target = static_cast<OdeTarget>(invocation.choice("--to")),
          .steps = invocation.has("--steps"),
          .initial = invocation.given("--initial"),
          .terms = invocation.whole("--terms", 1, max_unrolled_terms, 0)};
}

ExitStatus run_ode(const Invocation& invocation) {
  if (invocation.operands().empty()) invocation.refuse("an operator is needed");
  if (invocation.has("--at")) return run_ode_values(invocation);
  for (const Option& option : ode_value_options()) {
    if (invocation.has(option.name))
      throw InputError(option.name + " goes with --at, the point where a value is wanted");
  }
  const OdeRequest request = ode_request(invocation);
  const Format format = invocation.format();
  if (format == Format::plain || format == Format::csv) {
    throw InputError("the format " + format_name(format) +
                     " holds only the values of --at; give --format as text, json, gp, "
                     "mathematica, maple or latex");
  }
  Output output(invocation.output_path());
  {
    ProgressBar progress(invocation);
    const OdeResult result = derive_from_ode(request, progress.job().part(0.7));
    std::unique_lock<std::mutex> hidden;  // from the first piece on, since a line has several
    const auto write = [&](std::string_view text) {
      if (!hidden) hidden = progress.hide();
      output.write(text);
    };
    result.write(format, invocation.has("--expanded"), write, progress.job().part(0.3));
  }
  output.commit();
  return ExitStatus::done;
}

Command ode_command() {
  Command command{
      .name = "ode",
      .summary = "Derive equations and recurrences from a differential equation, or solve it",
      .operands = {"OPERATOR", "", "in D or theta, or an equation such as \"y'' = t*y\""},
      .options = {{"--power", "N", "take the Nth power of the solutions"},
                  {"--times", "OPERATOR", "then multiply by a solution of this", true},
                  {"--plus", "OPERATOR", "then add a solution of this", true},
                  {"--to", "FORM", join(ode_target_names(), ", ") + " (default: ode)", false,
                   ode_target_names()},
                  {"--steps", "", "show L0, L1, ... for the power of a second-order operator"},
                  {"--initial", "LIST",
                   "x(0), x(1), ... to unroll; with --at, the Taylor coefficients"},
                  {"--terms", "N",
                   "how many terms to unroll (default: " + std::to_string(default_unrolled_terms) +
                       ")"},
                  {"--expanded", "", "do not factor the coefficients"}},
      .formats = all_formats(),
      .examples =
          {"kzero ode 't*D^2 + D - t' --power 4 --to moments",
           "kzero ode 'theta^2 - t^2' --power 4 --to theta --steps",
           "kzero ode \"y'' = x*y\" --times 'D + 1' --plus 'x*D - 2'",
           "kzero ode \"y' + y = 0\" --to taylor --initial 1 --terms 6",
           "kzero ode '(t^2+1)*D^2 + 2*t*D' --initial 0,1 --at 1",
           "kzero ode 't*D^2 + D - t' --local '-log(t/2) - euler' --at 1/10..3:1/10 --plot K0.svg",
           "kzero ode 't*D^2 + D + t' --transition --origin 1 --via i,-1,-i --at 1"},
      .run = run_ode};
  append(command.options, ode_value_options());
  return command;
}

const Registration ode_registration(ode_command);

}  // namespace
}  // namespace kzero::detail
