// Decides what each line is: part of a list, a header, a row, an equation, a number or a title.
// A line is passed over only if it cannot be a damaged entry; what is in doubt is refused.
#include <set>

#include "evaluate/evaluator.hpp"
#include "io/reading/cells.hpp"
#include "io/reading/columns.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::reading {
namespace {

// What can be told of a line or a name from its text alone.

/// Whether long fractions follow commas, and none follows a point.
bool uses_decimal_comma(View text) {
  bool comma = false;
  for (size_t at = text.find_first_of(".,", 1); at != View::npos;
       at = text.find_first_of(".,", at + 1)) {
    const View after = text.substr(at + 1, 6);
    const auto digits = std::find_if_not(after.begin(), after.end(), is_digit) - after.begin();
    if (text[at] == '.' && digits > 4) return false;
    comma = comma || (text[at] == ',' && digits == 6 && is_digit(text[at - 1]));
  }
  return comma;
}

bool ends_in_long_decimal(View line) {
  if (line.ends_with('&')) line = trim(line.substr(0, line.size() - 1));  // as Fortran continues
  const size_t point = line.rfind('.');
  return line.size() >= 40 && is_digit(line.back()) && point != View::npos &&
         has_only(line.substr(point + 1), "0123456789 ");
}

/// Whether the line sets the digits of Python, mpmath or Maple, as kzero's exports do.
bool sets_precision(View line) {
  static const std::set<View> statements{"mp.dps", "mp.prec", "mpmath.mp.dps", "mpmath.mp.prec"};
  const View target = strip(line.substr(0, line.find('=')));
  return !has_long_number(line) && (statements.contains(target) || target == "Digits :" ||
                                    target == "Digits:" || line.starts_with("getattr(sys, "));
}

/// Whether the name could be that of a setting in a file's heading.
bool is_setting(View name) {
  static const std::set<std::string> settings{"n",         "k",      "count", "size",    "dim",
                                              "dimension", "length", "terms", "version", "year"};
  const std::string word = in_lower_case(name);
  return settings.contains(word) || word.ends_with("digits") || word.ends_with("precision") ||
         word.ends_with("prec") || word.ends_with("dps");
}

/// Empty rows, rules, and the line with which Excel names its separator.
bool is_filler(View line) {
  return has_only(line, " \t,;|\"") || (line.size() >= 3 && has_only(line, " \t-=_*+|:`~")) ||
         (line.size() == 5 && line.starts_with("sep="));
}

class LayoutReader {
 public:
  explicit LayoutReader(const Source& source)
      : source_(source), style_{.decimal_comma = uses_decimal_comma(source.text())} {}

  void read_piece(const EntryVisitor& visit) {
    for (View rest = source_.text(); !rest.empty();) {
      if (!columns_ && take_list(source_, rest, entries_)) continue;
      const View line = take_line(rest);
      if (!is_filler(strip(line))) read_line(line);
      if (!strip(line).empty()) after_long_decimal_ = ends_in_long_decimal(strip(line));
    }
    allow_for_spreadsheet();
    check_rows();
    earlier_entries_ = !at_head();
    visit(source_, entries_);
    first_row_ = 0;
  }

 private:
  bool at_head() const { return !earlier_entries_ && entries_.list.empty(); }
  NumberStyle alone() const { return {true, style_.decimal_comma}; }
  bool is_number(View cell) const { return whole_text_number(source_, cell, alone()).has_value(); }

  /// Whether the text starts as a decimal does, and so is a damaged number sooner than a name.
  bool starts_as_decimal(View text) const {
    const auto number = take_number(source_, text, style_);
    return number && !number->is_exact();
  }

  bool is_title(View line) const {
    if (line.starts_with('"')) line.remove_prefix(1);
    if (line.empty() || has_long_number(line) || is_missing_value(line)) return false;
    if (!is_letter(line.front()) && is_ascii(line.front())) return false;
    const bool heading = at_head() && line.find_first_of("()[]=") == View::npos;
    return (heading || is_prose(line) || line.ends_with(':')) && !is_expression(line);
  }

  void read_line(View whole_line) {
    const View line = strip(whole_line);
    if (sets_precision(line)) {
      entries_.titles.push_back(line);
    } else if (auto header = Columns::from_header(source_, whole_line)) {
      allow_for_spreadsheet();
      spreadsheet_ = {};
      columns_ = std::move(header);
      first_row_ = entries_.list.size();
    } else if (columns_) {
      std::vector<View> cells = split_cells(line, columns_->separator());
      std::erase(cells, "");
      const bool words = cells.size() == 1 || (columns_->separator() == " " && is_prose(line));
      if (words && is_prose(columns_->separator() == " " ? line : cells.front()) && is_title(line))
        return entries_.titles.push_back(line);
      entries_.list.push_back(columns_->read_row(source_, whole_line, style_, entries_.traces));
    } else if (const size_t equals = equals_in(line); equals != View::npos) {
      read_named(line, equals);
    } else {
      read_cells(line);
    }
  }

  /// The position of "=", or of a colon that a number follows.
  size_t equals_in(View line) const {
    const size_t equals = find_outside(line, "=");
    if (equals != View::npos) return line.substr(equals).starts_with("=\"") ? View::npos : equals;
    const size_t colon = find_outside(line, ":");
    const bool named = colon != View::npos && colon > 0 && !starts_as_decimal(line);
    return named && is_number(strip(line.substr(colon + 1))) ? colon : View::npos;
  }

  void read_named(View line, size_t equals) {
    const View name = strip(line.substr(0, line.substr(0, equals).find_last_not_of(':') + 1));
    const View value = strip(line.substr(equals + 1));
    const auto number = whole_text_number(source_, value, alone());
    const bool decimal = number && !number->is_exact();
    const bool formula = name.ends_with(')') || is_expression(name);
    if (!decimal && is_prose(name) && !formula && is_title(line))
      return entries_.titles.push_back(line);
    if (is_setting(name) && !has_long_number(value) && value != "1") {
      source_.fail(line, "this could be a heading or a number; put # before it, or rename it");
    }
    entries_.list.push_back(read_equation(source_, line, equals, alone()));
  }

  void read_cells(View line) {
    std::vector<View> cells{split_cells(line, "").front()};
    bool gaps = false;
    for (const View separator : {"\t", ";", "|", "&", ","}) {
      const size_t first = find_outside(line, separator);
      if (first == View::npos) continue;
      const bool decimal_commas = separator == "," && style_.decimal_comma && first > 0 &&
                                  is_digit(line[first - 1]) && line.size() > first + 1 &&
                                  is_digit(line[first + 1]);
      if (decimal_commas) break;
      cells = split_cells(line, separator);
      gaps = std::erase(cells, "") > 0;
      break;
    }
    if (cells.empty()) return;
    if (cells.size() == 2 && !is_number(cells[0]) && is_number(cells[1]) &&
        !starts_as_decimal(cells[0])) {
      named_rows_ = true;
      return add(cells[0], cells[1], alone());
    }
    if (cells.size() == 1 && !is_number(cells[0]) && gaps && is_expression(cells[0]))
      unfinished_row_ = source_.message(line, "this row has a name and no value");
    if (cells.size() == 1) return read_single(cells[0], line);
    const auto is_value = [&](View cell) { return is_number(cell) || is_expression(cell); };
    if (std::ranges::none_of(cells, is_value) && !has_long_number(line) && at_head())
      return entries_.titles.push_back(line);
    if (is_prose(cells[0]) && is_title(line)) return entries_.titles.push_back(line);
    for (const View cell : cells) add({}, cell, style_);
    note_row(line, cells[1]);
  }

  /// A line that is one cell: a value, a name and a number, several numbers, or a title.
  void read_single(View cell, View line) {
    if (const auto number = whole_text_number(source_, cell, style_)) {
      check_not_wrapped(cell, *number);
      entries_.list.push_back({.place = cell, .value = *number, .bare = cell == line});
      return note_row(line, {});
    }
    if (read_spaced_numbers(source_, cell, true, entries_))
      return note_row(line, strip(cell.substr(cell.find(' '))));
    const size_t gap = find_outside(cell, " ");
    if (gap != View::npos && !is_digit(cell.front()) && !is_number(cell.substr(0, gap))) {
      const View name = cell.substr(0, gap);
      const View value = strip(cell.substr(gap));
      const bool likely = has_long_number(value) || spaced_names_ || is_expression(name);
      const bool sum = value.find('.') == View::npos && is_expression(cell);  // as in "pi -3"
      if (likely && !sum &&
          (is_number(value) || (is_digit(value.front()) && has_long_number(value)))) {
        spaced_names_ = true;
        return add(name, value, alone());
      }
      if (!sum && is_number(value)) {
        numbered_title_ = source_.message(
            line, "this could be a title or a named number; put # before it, or = after the name");
      }
    }
    if (is_title(cell)) return entries_.titles.push_back(line);
    const size_t minus = cell.find(" -");
    if (minus != View::npos && has_only(cell, "0123456789/- ") && cell.find("- ") == View::npos) {
      source_.fail(cell.substr(minus + 1),
                   "this could be a second number or a difference; put a comma before it, or a "
                   "space after the sign");
    }
    add({}, cell, style_);
  }

  /// A long decimal that an editor has folded leaves a line of bare digits.
  void check_not_wrapped(View cell, const WrittenNumber& number) const {
    const bool bare =
        is_digit(cell.front()) && (number.is_exact() || cell.find_first_of(".,") == View::npos);
    if (after_long_decimal_ && bare &&
        (cell.size() > 5 || (cell.size() > 1 && cell.front() == '0'))) {
      source_.fail(cell,
                   "if these digits continue the line above, end that line with a backslash; if "
                   "not, give them a name, as in m = 123456");
    }
  }

  /// `second` is the line's second number, if it has one.
  void note_row(View line, View second) {
    open_rows_ += line.ends_with(',') ? 0 : 1;
    if (!crowded_.empty() || second.empty()) return;
    // Several numbers on each of several lines could be a list, a matrix, or values with errors.
    crowded_ = source_.message(
        second,
        "a second number on this line is ambiguous; give one number a line, a list in brackets, or "
        "a header with a 'value' column. Write a complex number as 1.5 + 2.5*i, not as --format "
        "plain does, and a decimal with a point");
  }

  void check_rows() const {
    if (!crowded_.empty() && (open_rows_ > 1 || named_rows_)) throw InputError(crowded_);
    if (spaced_names_ && !numbered_title_.empty()) throw InputError(numbered_title_);
    if (named_rows_ && !unfinished_row_.empty()) throw InputError(unfinished_row_);
  }

  void add(View name, View cell, NumberStyle style) {
    if (!name.empty() && has_only(name, "+-*"))
      source_.fail(name, "this could be a sign or a bullet; join it to its number, or remove it");
    entries_.list.push_back(
        {name.empty() ? cell : name, std::string(name), read_cell(source_, cell, style)});
  }

  void allow_for_spreadsheet() {
    if (columns_ || named_rows_)
      spreadsheet_.apply(std::span(entries_.list).subspan(first_row_), entries_.traces);
  }

  const Source& source_;
  NumberStyle style_;
  Entries entries_;
  std::optional<Columns> columns_;
  SpreadsheetAllowance spreadsheet_;
  size_t first_row_ = 0;          ///< of the table that is being read
  bool earlier_entries_ = false;  ///< in other pieces
  bool after_long_decimal_ = false;
  long open_rows_ = 0;         ///< lines of unnamed numbers that do not end in a comma
  bool named_rows_ = false;    ///< whether rows are "name;number"
  bool spaced_names_ = false;  ///< whether rows are "name number"
  // Messages on lines that are faults only if other lines show it.
  std::string crowded_;         ///< the first number to stand second on its line
  std::string unfinished_row_;  ///< an expression with an empty cell beside it
  std::string numbered_title_;  ///< a word and a short number, such as "Table 3"
};

}  // namespace

void read_layout(Source& source, const EntryVisitor& visit) {
  LayoutReader reader(source);
  do {
    reader.read_piece(visit);
  } while (source.next_piece());
}

}  // namespace kzero::detail::reading
