#pragma once

#include "io/writing/format.hpp"
#include "jobs/fractions/study.hpp"

namespace kzero::detail {

/// Writes a study as header(), its rows in order, and footer().
/// Text and LaTeX shorten long integers; the other formats never do.
class StudyWriter {
 public:
  explicit StudyWriter(Format format) : format_(format) {}

  std::string header(const ContinuedFraction& fraction, const StudyHeading& heading);
  std::string row(const StudyRow& row);
  std::string footer() const;

 private:
  std::string json_row(const StudyRow& row) const;
  std::string algebra_row(const StudyRow& row) const;
  std::string table_row(const StudyRow& row) const;

  Format format_;
  bool estimated_ = false;
  bool first_row_ = true;
};

// The heading of a study: the fraction, its limits and its predicted rate.

/// Lines of text, a LaTeX display, an algebra system's statements, or the fields of a JSON object,
/// each with its comma.
std::string fraction_text(const ContinuedFraction& fraction, const StudyHeading& heading,
                          Format format);

}  // namespace kzero::detail
