#include "io/writing/regular_writer.hpp"

#include <array>

#include "evaluate/evaluator.hpp"
#include "runtime/text.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

using RegularEnding = RegularFraction::Ending;

std::string ending_word(RegularEnding ending) {
  return std::array{"continues", "ends", "undecided", "exhausted"}.at(static_cast<size_t>(ending));
}

/// As [3; 7, 15, ...].
std::string bracketed_quotients(std::vector<std::string> items, RegularEnding ending,
                                const std::string& dots) {
  if (ending != RegularEnding::ends)
    items.push_back(ending == RegularEnding::continues ? dots : "?");
  std::string list = join(items, ", ");
  if (items.size() > 1) list[items.front().size()] = ';';
  return "[" + list + "]";
}

/// The label of a finite part has gone to standard error already, and so is not in the remark.
std::string regular_note(const RegularFraction& fraction) {
  const std::string remark = regular_remark(fraction);
  return fraction.finite_part ? remark + (remark.empty() ? "" : "; ") + finite_part_remark : remark;
}

std::string regular_json(std::string_view name, const RegularFraction& fraction,
                         const std::vector<std::string>& items) {
  const std::string remark = regular_note(fraction);
  return "{\"format\": 1, \"name\": " + quote(name, Format::json) + ", \"status\": \"" +
         ending_word(fraction.ending) + "\", \"quotients\": [" +
         (items.empty() ? "" : "\"" + join(items, "\", \"") + "\"") + "]" +
         (fraction.shared ? ", \"shared\": " + std::to_string(*fraction.shared) : "") +
         (remark.empty() ? "" : ", \"note\": " + quote(remark, Format::json)) + "}\n";
}

}  // namespace

std::string regular_remark(const RegularFraction& fraction) {
  if (fraction.ending == RegularEnding::exhausted)
    return "the digits given prove only " + counted(std::ssize(fraction.quotients), "quotient");
  if (fraction.shared) {
    return "the decimal is taken as exact; if it was rounded or cut, its digits prove only " +
           counted(*fraction.shared, "quotient") + ", and ... after it stops there";
  }
  return fraction.inner_decimal ? "a decimal within an expression is taken as exact; if it was "
                                  "rounded, the later quotients are not the constant's"
                                : "";
}

std::string regular_text(std::string_view name, const RegularFraction& fraction, Format format) {
  name = trim(name);
  std::vector<std::string> items;
  items.reserve(fraction.quotients.size());
  for (const Integer& quotient : fraction.quotients) {
    const std::string index = format == Format::csv ? std::to_string(items.size()) + "," : "";
    items.push_back(index + quotient.text());
  }
  const std::string remark = regular_note(fraction);
  const std::string comment = remark.empty() ? "" : comment_line(remark, format);
  switch (format) {
    case Format::csv:
      items.insert(items.begin(), "index,quotient");
      [[fallthrough]];
    case Format::plain:
      return items.empty() ? "" : join(items, "\n") + "\n";
    case Format::json:
      return regular_json(name, fraction, items);
    case Format::latex: {
      const bool formula = name.find('`') == name.npos && is_expression(name);
      return "\\[ " + (formula ? latex_expression(name) : quote(name, format)) + " = " +
             bracketed_quotients(std::move(items), fraction.ending, "\\ldots") + " \\]\n" + comment;
    }
    case Format::text:
      return one_line_expression(name) + " = " +
             bracketed_quotients(std::move(items), fraction.ending, "...") + "\n" + comment;
    default:
      return comment_line("the regular continued fraction of " + std::string(name), format) +
             comment_line("status: " + ending_word(fraction.ending), format) + comment +
             algebra_assignment("quotients", items, format);
  }
}

}  // namespace kzero::detail
