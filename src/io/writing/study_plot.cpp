#include "io/writing/study_plot.hpp"

#include "io/writing/polynomial_text.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::string plot_title(const ContinuedFraction& fraction) {
  if (fraction.order() > 2) {
    return "Simultaneous approximations to " + excerpt(join(fraction.limits, ", "));
  }
  if (!fraction.limits.empty())
    return "Continued fraction for " + excerpt(trim(fraction.limits.front()));
  return "a(m) = " + excerpt(polynomial_text(fraction.coefficients[0], "m")) +
         ", b(m) = " + excerpt(polynomial_text(fraction.coefficients[1], "m"));
}

}  // namespace

StudyPlot::StudyPlot(const ContinuedFraction& fraction, const StudyHeading& heading)
    : title_((heading.finite_part ? "(finite part) " : "") + plot_title(fraction)),
      estimated_(heading.stand_in),
      predicted_rate_(heading.predicted_rate) {}

std::string StudyPlot::points(const Panel& panel) const {
  std::string data;
  for (const auto& [index, measures] : rows_) {
    const auto& value = measures.*panel.measure;
    if (value) data.append(std::to_string(index)).append(" ").append(value->text()).append("\n");
  }
  return data;
}

std::string StudyPlot::commands(const Panel& panel, const std::string& block) const {
  constexpr size_t most_marks = 60;
  const bool estimate = estimated_ && panel.measure != &Measures::q_digits;
  const std::string label =
      "set ylabel " + gnuplot_string(panel.label + (estimate ? " (estimate)" : "")) + "\n";
  if (block.empty()) {
    return label +
           "set label 1 'undefined for these convergents' at graph 0.5, 0.5 center\n"
           "plot [] [0:1] NaN notitle\nunset label 1\n";
  }
  const std::string guide = panel.guide.empty()
                                ? ""
                                : ", " + panel.guide + " lc '#d55e00' lw 1.5 dt 2 title " +
                                      gnuplot_string(panel.guide_title);
  return label + "plot " + block + " with " +
         (rows_.size() <= most_marks ? "linespoints pt 7 ps 0.6" : "lines") +
         " lc '#0072b2' lw 1.5 notitle" + guide + "\n";
}

std::string StudyPlot::draw(ImageFormat format) const {
  const long first = rows_.front().first;
  const long last = rows_.back().first;
  const long margin = first == last ? 1 : 0;
  const std::string rate = predicted_rate_ ? predicted_rate_->text() : "";
  const std::string predicted = "predicted: " + rate + " a term";
  const std::vector<Panel> panels{
      {"correct digits, −log₁₀ error", &Measures::digits, rate.empty() ? "" : rate + "*x",
       predicted},
      {"digits gained a term", &Measures::rate, rate, predicted},
      {"denominator digits, log₁₀ q", &Measures::q_digits, "", ""},
      {"irrationality exponent δ", &Measures::delta, "0", "δ = 0: error = 1/q"}};
  std::string blocks;
  std::string plots;
  for (size_t i = 0; i < panels.size(); ++i) {
    const std::string data = points(panels[i]);
    const std::string block = data.empty() ? "" : "$panel" + std::to_string(i);
    if (!data.empty()) blocks.append(block).append(" << END\n").append(data).append("END\n");
    plots += commands(panels[i], block);
  }
  return draw_with_gnuplot(
      blocks + "set multiplot layout 2,2 title " + gnuplot_string(title_) +
          "\nset grid lt 1 lc '#e8e8e8'\nset lmargin 11\nset rmargin 4\nset key top left Left "
          "reverse\n"
          "set offsets 0, 0, graph 0.12, 0\n"
          "set xlabel 'index of the convergent'\nset xrange [" +
          std::to_string(std::max(first - margin, 0L)) + ":" + std::to_string(last + margin) +
          "]\n" + (last - first < 8 ? "set xtics 1\n" : "") + plots + "unset multiplot\n",
      format);
}

}  // namespace kzero::detail
