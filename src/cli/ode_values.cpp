#include "cli/ode_values.hpp"

#include "api/eval_job.hpp"
#include "cli/progress_bar.hpp"
#include "io/writing/curve_plot.hpp"
#include "io/writing/output.hpp"
#include "numbers/precision.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

OdeValueRequest ode_value_request(const Invocation& invocation) {
  for (const std::string option :
       {"--power", "--times", "--plus", "--to", "--steps", "--terms", "--expanded"}) {
    if (invocation.has(option)) {
      throw InputError(option +
                       " does not go with --at; derive the equation first, and then give " +
                       "it as the operator");
    }
  }
  return {
      .equation = invocation.operands().front(),
      .at = invocation.text("--at"),
      .origin = invocation.given("--origin").value_or("0"),
      .via = join(invocation.all("--via"), ","),
      .initial = invocation.given("--initial"),
      .local = invocation.given("--local"),
      .transition = invocation.has("--transition"),
      .digits = invocation.digits(),
      .working_digits = invocation.whole("--max-digits", invocation.digits(), 2 * max_digits, 0)};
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

}  // namespace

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

}  // namespace kzero::detail
