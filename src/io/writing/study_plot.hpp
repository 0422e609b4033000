#pragma once

#include "io/writing/gnuplot.hpp"
#include "jobs/fractions/study.hpp"

namespace kzero::detail {

/// Four panels against the index: correct digits, digits a term, the denominator's digits, and δ.
class StudyPlot {
 public:
  StudyPlot(const ContinuedFraction& fraction, const StudyHeading& heading);

  void add(const StudyRow& row) { rows_.emplace_back(row.convergent.index, row.measures); }

  /// The bytes of the picture, which needs at least one row.
  std::string draw(ImageFormat format) const;

 private:
  struct Panel {
    std::string label;
    std::optional<Decimal> Measures::*measure;
    std::string guide;  ///< a curve in x to compare with; may be empty
    std::string guide_title;
  };

  std::string points(const Panel& panel) const;
  /// `block` names the data block of the points; it is empty if there are none.
  std::string commands(const Panel& panel, const std::string& block) const;

  std::string title_;
  bool estimated_;
  std::optional<Decimal> predicted_rate_;
  std::vector<std::pair<long, Measures>> rows_;
};

}  // namespace kzero::detail
