#include "evaluate/evaluator.hpp"
#include "io/reading/entries.hpp"

namespace kzero::detail::reading {
namespace {

void read_list(const Source& source, View inside, Entries& entries) {
  // Pari needs braces around a vector of several lines.
  if (inside.starts_with('[') && find_outside(inside.substr(1), "]") + 2 == inside.size() &&
      !whole_text_number(source, inside, {})) {
    inside = inside.substr(1, inside.size() - 2);
  }
  std::vector<View> cells = split_cells(inside, ",;");
  if (cells.back().empty()) cells.pop_back();
  if (cells.size() == 1 && read_spaced_numbers(source, cells.front(), false, entries)) return;
  for (const View cell : cells) {
    const size_t opener = cell.find_first_of("[{");
    if (opener != View::npos && (opener == 0 || cell[opener - 1] == ' ') &&
        cell.find(',', opener) != View::npos) {
      source.fail(cell,
                  "a list of lists is not read; "
                  "write a table as text, csv or json");
    }
    if (const size_t equals = find_outside(cell, "="); equals != View::npos) {
      entries.list.push_back(read_equation(source, cell, equals, {.alone = true}));
    } else {
      entries.list.push_back({.place = cell, .value = read_cell(source, cell, {})});
    }
  }
}

}  // namespace

bool take_list(const Source& source, View& rest, Entries& entries) {
  View after_line = rest;
  View line = strip(take_line(after_line));
  const size_t equals = find_outside(line, "=");
  const View name = line.substr(0, equals == View::npos ? 0 : equals);
  if (equals != View::npos) line = strip(line.substr(equals + 1));
  if (line.find_first_of("[{(") != 0 || whole_text_number(source, line, {})) return false;
  const bool round = line.front() == '(';
  const View inside = round ? line.substr(1) : rest.substr(line.data() + 1 - rest.data());
  const size_t end = find_outside(inside, round ? ")" : line.front() == '[' ? "]" : "}");
  if (end == View::npos && !round)
    source.fail(line, "this bracket is never closed; was the file cut short?");
  if (end == View::npos) return false;
  View after = rest.substr(inside.data() + end + 1 - rest.data());
  const View tail = strip(take_line(after));
  if (!has_only(tail, "~;: ") && end >= line.size())
    source.fail(tail, "nothing may follow the end of a list");
  if (!has_only(tail, "~;: ") || (round && find_outside(inside.substr(0, end), ",") == View::npos))
    return false;
  if (has_only(inside.substr(0, end), "0123456789-;, .?") && line.starts_with('[') &&
      find_long_fraction(inside.substr(0, end), ".", 1) == View::npos && is_expression(name)) {
    source.fail(line, "this looks like a continued fraction; if it is a list, remove its name");
  }
  read_list(source, strip(inside.substr(0, end)), entries);
  rest = after;
  return true;
}

bool read_spaced_numbers(const Source& source, View text, bool bare, Entries& entries) {
  std::vector<Entry> found;
  while (!text.empty()) {
    const View start = text;
    const auto number = take_number(source, text, {});
    if (!number || (!text.empty() && !has_only(text.substr(0, 1), " \n"))) return false;
    found.push_back({.place = start, .value = *number, .bare = bare});
    text = strip(text);
  }
  if (found.size() < 2) return false;
  entries.list.insert(entries.list.end(), found.begin(), found.end());
  return true;
}

}  // namespace kzero::detail::reading
