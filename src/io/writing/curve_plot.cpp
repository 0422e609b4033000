#include "io/writing/curve_plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "kzero/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Infinite if it is too large for gnuplot to scale.
double plotted_value(const Decimal& x) {
  constexpr long widest_exponent = 300;
  if (x.is_zero() || x.exponent < -widest_exponent) return 0;
  if (x.exponent > widest_exponent) return HUGE_VAL;
  const std::string digits = x.digits.substr(0, 17);
  const double size = std::stod(digits) / std::pow(10.0, std::ssize(digits) - 1);
  return (x.negative ? -size : size) * std::pow(10.0, x.exponent);
}

}  // namespace

void CurvePlot::add(double x, const RoundedValue& value, const std::string& curve) {
  const Sample sample{x, plotted_value(value.real.value),
                      value.imag ? plotted_value(value.imag->value) : 0};
  if (!std::isfinite(sample.x + sample.real + sample.imag)) return;
  if (curves_.empty() || curves_.back().first != curve) curves_.push_back({curve, {}});
  curves_.back().second.push_back(sample);
}

std::string CurvePlot::draw(ImageFormat format) const {
  constexpr size_t most_marks = 60;
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#000000"};
  if (curves_.empty())
    throw ResourceError("there is no value of a size that can be drawn; change the range");
  std::ostringstream script;
  script.imbue(std::locale::classic());
  script.precision(17);
  std::vector<std::string> lines;
  for (auto [label, samples] : curves_) {
    std::stable_sort(samples.begin(), samples.end(), [](auto& a, auto& b) { return a.x < b.x; });
    const std::string block = "$values" + std::to_string(lines.size());
    script << block << " << END\n";
    for (const auto& [x, real, imag] : samples) script << x << ' ' << real << ' ' << imag << '\n';
    script << "END\n";
    const std::string style = samples.size() <= most_marks ? " with linespoints pt 7 ps 0.6 lw 1.5"
                                                           : " with lines lw 1.5";
    const auto add_line = [&](const char* columns, const char* dashes, const std::string& title) {
      lines.push_back(join({block, columns, style, dashes, "lc",
                            gnuplot_string(colours.at(lines.size() % colours.size())),
                            title.empty() ? "notitle" : "title " + gnuplot_string(title)},
                           " "));
    };
    const bool is_complex =
        std::ranges::any_of(samples, [](auto& sample) { return sample.imag != 0; });
    const std::string prefix = label.empty() ? "" : label + ", ";
    add_line("using 1:2", "dt 1", is_complex ? prefix + "real part" : label);
    if (is_complex) add_line("using 1:3", "dt 2", prefix + "imaginary part");
  }
  script << "set title " << gnuplot_string(title_) << "\nset xlabel " << gnuplot_string(variable_)
         << "\nset grid lt 1 lc '#e8e8e8'\nplot " << join(lines, ", ") << '\n';
  return draw_with_gnuplot(script.str(), format);
}

}  // namespace kzero::detail
