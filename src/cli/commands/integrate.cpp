// kzero integrate: the integral of an expression, or a table of them.
#include "cli/command.hpp"
#include "cli/long_run.hpp"
#include "cli/progress_bar.hpp"
#include "io/writing/curve_plot.hpp"
#include "io/writing/output.hpp"
#include "jobs/integrate/integral_table.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

IntegralRequest integral_request(const Invocation& invocation) {
  if (invocation.operands().empty())
    throw InputError("an integrand is needed; for example: " +
                     invocation.command().examples.front());
  IntegralRequest request{.integrand = invocation.operands().front(),
                          .from = invocation.given("--from"),
                          .to = invocation.given("--to"),
                          .continued = invocation.has("--continued"),
                          .principal_value = invocation.has("--principal-value"),
                          .ode = invocation.given("--ode"),
                          .initial = invocation.given("--initial"),
                          .local = invocation.given("--local"),
                          .origin = invocation.given("--origin"),
                          .checked_digits = invocation.digits()};
  if (invocation.has("--via")) request.via = join(invocation.all("--via"), ",");
  for (const std::string& text : invocation.all("--for")) {
    const size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0)
      throw InputError("--for needs a name and a range, as in k=1..9:2, not '" + excerpt(text) +
                       "'");
    request.parameters.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  }
  return request;
}

/// The values against the last parameter that varies, with a curve for each value of the others.
class IntegralPlot {
 public:
  IntegralPlot(const Invocation& invocation, const IntegralTable& table)
      : table_(table),
        axis_(varying_axis(invocation, table)),
        format_(image_format_for_file(invocation.text("--plot"))),
        output_(invocation.text("--plot")),
        plot_((table.family->has_finite_part() ? "(finite part) " : "") + table.title,
              table.names[axis_]) {}

  void add(const TableBlock& block) {
    for (long i = 0; i < block.rows.size(); ++i) {
      const std::vector<Constant> arguments = table_.arguments(block.rows.last[i].whole().value());
      std::vector<std::string> others;
      for (size_t p = 0; p < axis_; ++p)
        others.push_back(table_.names[p] + " = " + arguments[p].text());
      plot_.add(arguments[axis_].enclose(bound_precision).real().approximate(), block.values[i],
                join(others, ", "));
    }
  }

  void commit() {
    output_.write(plot_.draw(format_));
    output_.commit();
  }

 private:
  static size_t varying_axis(const Invocation& invocation, const IntegralTable& table) {
    if (invocation.has("--shard") || invocation.has("--resume"))
      throw InputError("--plot needs every row from one run; leave out --shard and --resume");
    const auto axis = std::find_if(table.axes.rbegin(), table.axes.rend(),
                                   [](const Axis& x) { return x.size() > 1; });
    if (axis == table.axes.rend() || !axis->is_real())
      throw InputError(
          "--plot needs a parameter with several real values, as --for x=0..2:1/10 gives");
    if (table.family->grid().size() > axis->size() * CurvePlot::max_curves)
      throw InputError("a plot has at most " + std::to_string(CurvePlot::max_curves) +
                       " curves; narrow the ranges of the other parameters");
    return table.axes.rend() - axis - 1;
  }

  const IntegralTable& table_;
  size_t axis_;
  ImageFormat format_;
  Output output_;
  CurvePlot plot_;
};

ExitStatus run_integrate(const Invocation& invocation) {
  const long digits = invocation.digits();
  const IntegralTable table = [&] {
    ProgressBar progress(invocation);
    return IntegralTable(integral_request(invocation), progress.job());
  }();
  std::optional<IntegralPlot> plot;
  if (invocation.has("--plot")) plot.emplace(invocation, table);
  run_table(invocation, integrate_identity(table),
            {table.family.get(), table.family->grid(), digits, invocation.method()},
            [&](const TableBlock& block) {
              if (plot) plot->add(block);
            });
  if (plot) plot->commit();
  return ExitStatus::done;
}

Command integrate_command() {
  std::vector<Option> options{
      {"--from", "A", "the lower end: an expression, inf or -inf (default: 0)"},
      {"--to", "B", "the upper end (default: inf)"},
      {"--for", "NAME=RANGE", "make a table over a parameter, as k=1..9:2; the last varies fastest",
       true},
      {"--continued", "", "continue a divergent integral in the power of the variable"},
      {"--principal-value", "", "take Cauchy's principal value at the poles inside the range"},
      {"--ode", "OPERATOR", "the equation of the integrand's y(t), as t*D^2+D+t"},
      {"--initial", "LIST", "the Taylor coefficients of y at the origin"},
      {"--local", "TERMS", "give y by its leading terms there, as in log(t)+euler"},
      {"--origin", "Z", "where y is given (default: 0)"},
      {"--via", "LIST", "the corners of a path from there to the range's lower end", true},
      file_option("--plot", "FILE", "draw the table with gnuplot, as .svg or .png"),
      digits_option(),
      method_option()};
  for (Option& option : table_run_options()) options.push_back(std::move(option));
  return {.name = "integrate",
          .summary = "Integrate an expression, such as a product of Bessel functions",
          .operands = {"INTEGRAND", "",
                       "in t, such as 't*J0(t)^5'; or a pasted NIntegrate[...] or intnum(...)"},
          .options = options,
          .formats = all_formats(),
          .examples =
              {"kzero integrate 't*J0(t)^5' --digits 1000",
               "kzero integrate 't*I0(x*t)*K0(t)*K0(2*t)*K0(3*t)' --for x=0..5:1/10 --plot a.svg",
               "kzero integrate 'airyai(t)^3' --from -inf", "kzero integrate 'exp(-2*cosh(t))'",
               "kzero integrate 'ellipk(1-t^2)^3' --to 1",
               "kzero integrate 't^k*y(t)^2' --ode 't*D^2+D+t' --initial 1 --to 1 --for k=0..5"},
          .run = run_integrate};
}

const Registration integrate_registration(integrate_command);

}  // namespace
}  // namespace kzero::detail
