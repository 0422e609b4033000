#include "io/reading/cells.hpp"

#include <set>

#include "io/reading/encoding.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::reading {
namespace {

std::string_view unquote(std::string_view cell) {
  const bool quoted = cell.size() >= 2 && cell.front() == cell.back() &&
                      (cell.front() == '"' || cell.front() == '\'');
  if (quoted) cell = strip(cell.substr(1, cell.size() - 2));
  // A spreadsheet keeps a cell as text if it is written as '3.14 or ="3.14".
  if (cell.starts_with("=\"") && cell.ends_with('"')) {
    const size_t first = std::min(cell.find_first_not_of("=\""), cell.size());
    cell.remove_prefix(first);
    return cell.substr(0, cell.find_last_not_of('"') + 1);
  }
  return cell.substr(cell.starts_with('\'') ? 1 : 0);
}

}  // namespace

std::string_view strip(std::string_view text) {
  const std::string_view stripped = trim(text);
  return stripped.empty() ? text.substr(0, 0) : stripped;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

size_t find_outside(std::string_view text, std::string_view characters) {
  long depth = 0;
  bool quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\' && !quoted) ++i;  // LaTeX's thin space is no comma
    if (is_digit(c) || c == '\\') continue;
    quoted = quoted != (c == '"');
    if (quoted) continue;
    if (depth == 0 && characters.find(c) != characters.npos) return i;
    if (c == '(' || c == '[' || c == '{') ++depth;
    if ((c == ')' || c == ']' || c == '}') && depth > 0) --depth;
  }
  return text.npos;
}

std::vector<std::string_view> split_cells(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> cells;
  for (;;) {
    const size_t end = find_outside(text, separators);
    cells.push_back(strip(unquote(strip(text.substr(0, end)))));
    if (end == text.npos) return cells;
    text.remove_prefix(end + 1);
  }
}

bool is_prose(std::string_view text) {
  const auto is_wordy = [](char c) { return is_letter(c) || !is_ascii(c); };
  for (size_t gap = find_outside(text, " "); gap != text.npos; gap = find_outside(text, " ")) {
    const std::string_view word = text.substr(0, text.substr(0, gap).find_last_not_of(",:") + 1);
    text = strip(text.substr(gap));
    if (!word.empty() && !text.empty() && is_wordy(word.back()) && is_wordy(text.front()))
      return true;
  }
  return false;
}

size_t find_long_fraction(std::string_view text, std::string_view marks, size_t count) {
  for (size_t at = text.find_first_of(marks); at != text.npos;
       at = text.find_first_of(marks, at + 1)) {
    const std::string_view after = text.substr(at + 1, count);
    if (after.size() == count && std::ranges::all_of(after, is_digit)) return at;
  }
  return text.npos;
}

std::vector<size_t> find_words(View text, View word) {
  std::vector<size_t> places;
  for (size_t at = text.find(word); at != View::npos; at = text.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || !is_letter(text[at - 1])) && (end == text.size() || !is_letter(text[end])))
      places.push_back(at);
  }
  return places;
}

bool has_long_number(std::string_view text) {
  long run = 0;
  for (const char c : text) {
    run = is_digit(c) ? run + 1 : 0;
    if (run > 8) return true;
  }
  return find_long_fraction(text, ".,", 5) != text.npos;
}

bool is_missing_value(View text) {
  static const std::set<std::string> words{
      "nan",       "inf",           "infinity",        "oo",     "∞", "null", "none", "na", "n/a",
      "undefined", "indeterminate", "complexinfinity", "$failed"};
  return text == "-" || text.starts_with('#') || words.contains(in_lower_case(text));
}

Quantity read_cell(const Source& source, std::string_view cell, NumberStyle style) {
  if (cell.empty()) source.fail(cell, "a value is missing here");
  if (auto number = whole_text_number(source, cell, style)) return *std::move(number);

  if (is_missing_value(cell))
    source.fail(cell,
                "'" + excerpt(cell) + "' is not a number; supply the value or remove the entry");

  // In an expression a decimal is exact, so a damaged number must not pass for one.
  std::string_view rest = cell;
  const auto start = take_number(source, rest, style);
  const bool operation = strip(rest).find_first_of("+-*/^") == 0;
  if (start && !start->is_exact() && !(operation && style.alone)) {
    std::string_view after = rest = strip(rest);
    take_character(after);
    const std::string character = one_line(rest.substr(0, rest.size() - after.size()));
    source.fail(
        rest, "'" + character + "' does not belong in this number" +
                  (is_digit(rest.front()) ? "; remove the space, or make the groups of digits equal"
                                          : ""));
  }
  // A sentence's full stop is no part of the value's name in a report.
  if (cell.size() > 1 && cell.ends_with('.') && !cell.ends_with(".."))
    cell = strip(cell.substr(0, cell.size() - 1));
  source.check_expression(cell, cell);
  if (const size_t at = find_long_fraction(cell, ".", 7); at != cell.npos && source.is_file()) {
    source.fail(cell.substr(at),
                "a decimal inside an expression counts as exact; write it as a fraction if it is, "
                "or else by itself");
  }
  return std::string(cell);
}

}  // namespace kzero::detail::reading
