// kzero cf: continued fractions, and how they converge.
#include <cstdio>

#include "api/fraction_job.hpp"
#include "cli/command.hpp"
#include "cli/progress_bar.hpp"
#include "evaluate/evaluator.hpp"
#include "io/reading/regular_input.hpp"
#include "io/writing/output.hpp"
#include "io/writing/regular_writer.hpp"
#include "io/writing/study_plot.hpp"
#include "io/writing/study_writer.hpp"

namespace kzero::detail {
namespace {

void check_cf_options(const Invocation& invocation) {
  const bool derived = invocation.has("--n") || invocation.has("--k");
  const bool own = invocation.has("--a") || invocation.has("--b") || invocation.has("--limit") ||
                   invocation.has("--a0") || invocation.has("--b1");
  const bool regular = invocation.has("--regular");
  if (std::ssize(invocation.operands()) + derived + own + regular != 1) {
    throw InputError(
        "give exactly one fraction: L3, zeta3, --n N [--k K], --a POLY --b POLY [--limit EXPR], "
        "or --regular EXPR");
  }
  if (regular && (invocation.has("--index") || invocation.has("--plot"))) {
    throw InputError("--regular lists quotients; it takes --terms, but not --index or --plot");
  }
}

FractionOptions fraction_options(const Invocation& invocation) {
  std::map<std::string, std::string> given;
  if (!invocation.operands().empty()) given["name"] = invocation.operands().front();
  for (const std::string key : {"n", "k", "a", "b", "a0", "b1", "limit", "terms", "index"}) {
    if (invocation.has("--" + key)) given[key] = invocation.text("--" + key);
  }
  return {std::move(given), "--"};
}

ContinuedFraction chosen_fraction(const Invocation& invocation, const FractionOptions& options,
                                  const Job& job) {
  try {
    return options.fraction(job);
  } catch (const InputError& error) {
    if (invocation.operands().empty()) throw;
    const std::string& name = invocation.operands().front();
    if (!is_expression(name) && name.find('.') == name.npos) throw;
    throw InputError(std::string(error.what()) +
                     ", or put --regular before it for the partial quotients of a number");
  }
}

void run_study(const Invocation& invocation) {
  const FractionOptions options = fraction_options(invocation);
  StudyRequest request{{}, options.indices(), invocation.digits(), invocation.method()};
  StudyWriter writer(invocation.format());
  const bool plotting = invocation.has("--plot");
  const ImageFormat image =
      plotting ? image_format_for_file(invocation.text("--plot")) : ImageFormat::svg;
  std::optional<Output> picture;
  if (plotting) {
    picture.emplace(invocation.text("--plot"));
    draw_with_gnuplot("", image);  // so that a missing gnuplot is known before the work
  }
  Output output(invocation.output_path());
  std::optional<StudyPlot> plot;
  {
    ProgressBar progress(invocation);
    const double deriving = options.is_derived() ? 0.05 : 0;
    request.fraction = chosen_fraction(invocation, options, progress.job().part(deriving));
    const auto write = [&](const std::string& text) {
      const auto hidden = progress.hide();
      output.write(text);
      output.flush();
    };
    study_fraction(
        request, progress.job().part(1 - deriving),
        [&](const StudyHeading& heading) {
          write(writer.header(request.fraction, heading));
          if (plotting) plot.emplace(request.fraction, heading);
        },
        [&](const StudyRow& row) {
          write(writer.row(row));
          if (plot) plot->add(row);
        });
  }
  output.write(writer.footer());
  output.commit();
  if (!plot || !picture) return;
  picture->write(plot->draw(image));
  picture->commit();
}

void run_regular(const Invocation& invocation) {
  const std::string& text = invocation.text("--regular");
  const long terms = invocation.whole("--terms", 1, max_regular_terms, default_cf_terms);
  const Format format = invocation.format();
  Output output(invocation.output_path());
  const RegularFraction fraction =
      read_regular_fraction(text, terms, invocation.method(), ProgressBar(invocation).job());
  output.write(regular_text(text, fraction, format));
  output.commit();
  if (format == Format::plain || format == Format::csv) invocation.remark(regular_remark(fraction));
  if (fraction.ending != RegularFraction::Ending::undecided) return;
  throw ResourceError(
      "quotient " + std::to_string(fraction.quotients.size()) +
      " could not be proved; the number may be rational, and if so write it as p/q");
}

ExitStatus run_cf(const Invocation& invocation) {
  check_cf_options(invocation);
  (invocation.has("--regular") ? run_regular : run_study)(invocation);
  return ExitStatus::done;
}

Command cf_command() {
  return {
      .name = "cf",
      .summary = "Derive continued fractions and study how they converge",
      .operands = choice_option("NAME", "", "", {"L3", "zeta3"}),
      .options =
          {{"--n", "N",
            "derive it from the recurrence of c(N,k); N >= 5 gives simultaneous approximations"},
           {"--k", "K", "start the recurrence at k = K (default: -1)"},
           {"--a", "POLY", "a(m) in your own a(0) + b(1)/(a(1) + b(2)/(a(2) + ...))"},
           {"--b", "POLY", "b(m) in the same"},
           {"--a0", "NUMBER", "an irregular first term, in the place of a(0)"},
           {"--b1", "NUMBER", "an irregular first numerator, in the place of b(1)"},
           {"--limit", "EXPR", "its limit; without it, errors are estimates"},
           {"--regular", "EXPR", "list the proved partial quotients of a number instead"},
           {"--terms", "N",
            "take indices 0 to N-1 (default: " + std::to_string(default_cf_terms) + " terms)"},
           {"--index", "RANGE", "take only these convergents, as 100000 or 0..5000:100"},
           file_option("--plot", "FILE", "draw the study with gnuplot, as .svg or .png"),
           digits_option(),
           method_option(),
           explain_option()},
      .formats = all_formats(),
      .examples =
          {"kzero cf zeta3 --terms 100 --plot zeta3.svg", "kzero cf --n 4 --k 0 --format latex",
           "kzero cf --a '34*m^3+51*m^2+27*m+5' --b '-m^6' --limit '6/zeta(3)' --index 1000",
           "kzero cf --regular 'c(5,1)' --terms 50"},
      .run = run_cf};
}

const Registration cf_registration(cf_command);

}  // namespace
}  // namespace kzero::detail
