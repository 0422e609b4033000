#include "io/writing/study_writer.hpp"

#include <array>

#include "io/writing/value_writer.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

struct MeasureColumn {
  const char* name;
  const char* latex;
  std::optional<Decimal> Measures::*value;
};

constexpr std::array<MeasureColumn, 5> measure_columns{
    {{"digits", "digits", &Measures::digits},
     {"rate", "a term", &Measures::rate},
     {"q_digits", "$\\log_{10} q$", &Measures::q_digits},
     {"q_rate", "a term", &Measures::q_rate},
     {"delta", "$\\delta$", &Measures::delta}}};

std::string error_text(const Rounded& error) {
  return error.decided ? error.value.scientific() : error.text();
}

std::string shortened(const Integer& x, Format format) {
  constexpr size_t longest = 40;
  constexpr size_t shown = 10;
  std::string text = x.text();
  if (text.size() <= longest) return text;
  return text.substr(0, shown) + (format == Format::latex ? "\\ldots " : "...") +
         text.substr(text.size() - shown);
}

/// As 14/9, or (3, 5)/7 for simultaneous approximations.
std::string convergent_text(const Convergent& x, Format format) {
  const auto numerators = mapped(x.p, [&](const Integer& p) { return shortened(p, format); });
  const std::string top = x.p.size() == 1 ? numerators.front() : "(" + join(numerators, ", ") + ")";
  return top + "/" + shortened(x.q, format);
}

/// The last cell is as wide as it needs.
std::string aligned_cells(const std::vector<std::string>& cells) {
  constexpr size_t index_width = 8;
  constexpr size_t width = 11;
  std::string line;
  for (size_t i = 0; i + 1 < cells.size(); ++i) {
    line += cells[i];
    line.resize(std::max(line.size() + 1, index_width + i * width), ' ');
  }
  return line + cells.back() + "\n";
}

}  // namespace

std::string StudyWriter::header(const ContinuedFraction& fraction, const StudyHeading& heading) {
  estimated_ = heading.stand_in.has_value();
  if (format_ == Format::plain) return "";
  std::vector<std::string> names{"index"};
  if (format_ == Format::csv || is_algebra_system(format_)) {
    for (long i = 1; i < fraction.order(); ++i)
      names.push_back(fraction.order() == 2 ? "p" : "p" + std::to_string(i));
    names.emplace_back("q");
  }
  names.emplace_back(estimated_ && format_ != Format::csv ? "estimate" : "error");
  for (const MeasureColumn& column : measure_columns) {
    names.emplace_back(format_ == Format::latex ? column.latex : column.name);
  }
  if (format_ == Format::csv) return join(names, ",") + ",errors\n";

  const std::string description = fraction_text(fraction, heading, format_);
  if (format_ == Format::json) return "{\"format\": 1,\n" + description + "\"convergents\": [";
  if (is_algebra_system(format_)) {
    return description + comment_line("each row: " + join(names, ", "), format_) +
           algebra_opening("convergents", format_);
  }
  if (format_ == Format::latex) {
    return description + "\\begin{tabular}{rrrrrrrl}\n" + join(names, " & ") +
           " & $p/q$ \\\\ \\hline\n";
  }
  names.emplace_back("p/q");
  return description + aligned_cells(names);
}

std::string StudyWriter::row(const StudyRow& row) {
  const bool first = std::exchange(first_row_, false);
  const auto& [x, measures] = row;
  if (format_ == Format::json) return (first ? "\n" : ",\n") + json_row(row);
  if (is_algebra_system(format_)) return (first ? "\n" : ",\n") + algebra_row(row);
  if (format_ != Format::csv && format_ != Format::plain) return table_row(row);

  const std::string q = x.q.text();
  std::vector<std::string> cells;
  for (const Integer& p : x.p)
    cells.push_back(format_ == Format::csv ? p.text() : p.text() + "/" + q);
  if (format_ == Format::plain) return join(cells, " ") + "\n";
  cells.push_back(q);
  cells.push_back(measures.error ? error_text(*measures.error) : "");
  for (const MeasureColumn& column : measure_columns) {
    const auto& value = measures.*column.value;
    cells.push_back(value ? value->text() : "");
  }
  cells.emplace_back(estimated_ ? "estimated" : "certified");
  return std::to_string(x.index) + "," + join(cells, ",") + "\n";
}

std::string StudyWriter::json_row(const StudyRow& row) const {
  const auto& [x, measures] = row;
  const auto p = mapped(x.p, [](const Integer& numerator) { return '"' + numerator.text() + '"'; });
  std::string object = "{\"index\": " + std::to_string(x.index) +
                       ", \"p\": " + (p.size() == 1 ? p.front() : "[" + join(p, ", ") + "]") +
                       ", \"q\": \"" + x.q.text() + "\", \"error\": " +
                       (measures.error ? quote(error_text(*measures.error), format_) : "null");
  for (const MeasureColumn& column : measure_columns) {
    const auto& value = measures.*column.value;
    object.append(", \"").append(column.name).append("\": ").append(value ? value->text() : "null");
  }
  return object + "}";
}

std::string StudyWriter::algebra_row(const StudyRow& row) const {
  const auto& [x, measures] = row;
  const std::string missing = format_ == Format::gp      ? "[]"
                              : format_ == Format::maple ? "undefined"
                                                         : "Missing[]";
  std::vector<std::string> cells{std::to_string(x.index)};
  for (const Integer& p : x.p) cells.push_back(p.text());
  cells.push_back(x.q.text());
  cells.push_back(measures.error ? spell({*measures.error, {}}, format_) : missing);
  for (const MeasureColumn& column : measure_columns) {
    const auto& value = measures.*column.value;
    cells.push_back(value ? spell({{*value, {}}, {}}, format_) : missing);
  }
  return algebra_list(cells, format_);
}

std::string StudyWriter::table_row(const StudyRow& row) const {
  const auto& [x, measures] = row;
  const bool latex = format_ == Format::latex;
  std::vector<std::string> cells{std::to_string(x.index)};
  cells.push_back(!measures.error ? "-"
                  : latex         ? spell({*measures.error, {}}, format_)
                                  : error_text(*measures.error));
  for (const MeasureColumn& column : measure_columns) {
    const auto& value = measures.*column.value;
    cells.push_back(value ? spell({{*value, {}}, {}}, format_) : "-");
  }
  cells.push_back(convergent_text(x, format_));
  return latex ? "$" + join(cells, "$ & $") + "$ \\\\\n" : aligned_cells(cells);
}

std::string StudyWriter::footer() const {
  if (is_algebra_system(format_)) return algebra_closing(format_);
  return format_ == Format::json ? "\n]}\n" : format_ == Format::latex ? "\\end{tabular}\n" : "";
}

}  // namespace kzero::detail
