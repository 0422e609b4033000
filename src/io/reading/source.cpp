#include "io/reading/source.hpp"

#include <algorithm>
#include <regex>

#include "evaluate/evaluator.hpp"
#include "io/reading/encoding.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail::reading {
namespace {

/// The ASCII character that c stands for; zero if c is invisible; otherwise c.
char32_t plain_form(char32_t c) {
  const auto among = [c](std::u32string_view set) { return set.find(c) != set.npos; };
  if (c < 0x80) return among(U"\f\v\x1a") ? ' ' : c;
  if (0xff01 <= c && c <= 0xff5e) return c - 0xff01 + '!';  // full-width forms
  if ((0x2000 <= c && c <= 0x200a) || among(U"\u00a0\u202f\u205f\u3000")) return ' ';
  if (among(U"\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff")) return 0;
  if (among(U"−–‐‑")) return '-';
  if (among(U"×·⋅")) return '*';
  return among(U"≈≃") ? '=' : c;
}

/// An object, or a list of them. Its first key may have the wrong quotes or none, or be cut short.
bool starts_as_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('[')) text = trim(text.substr(1));
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  const bool quoted = text.find_first_of("\"'") == 0;
  text.remove_prefix(quoted ? 1 : 0);
  if (text.empty() || !is_letter(text.front())) return false;
  const size_t end = text.find_first_of(quoted ? "\"'" : ":,=([}");
  if (end == text.npos) return quoted;
  text = trim(text.substr(end + (quoted ? 1 : 0)));
  return text.empty() || (text.starts_with(':') && !text.starts_with(":="));
}

enum class Seam { apart, within_number, doubtful };

/// What the spaces before a backslash lie in. Fortran programs put them within a number's digits,
/// but they also part two numbers, and the groups of 3.14159 26535.
Seam seam_between(std::string_view before, std::string_view after) {
  constexpr size_t longest_group = 10;
  constexpr std::string_view digits = "0123456789";
  // The end of `before`, a bar, and the start of `after`, with 0 for each digit.
  std::string shape(before.substr(before.size() - std::min(before.size(), longest_group + 1)));
  shape.append("|").append(after.substr(0, longest_group + 2)).append("\n");
  for (char& c : shape) c = is_digit(c) ? '0' : c == '-' ? '+' : c == 'E' || c == 'D' ? 'e' : c;
  static const std::regex more_digits(R"(\|(e\+?)?0)");
  static const std::regex after_exponent(R"(0e\+?0+\|0{1,3}\s*\n)");
  static const std::regex cut(R"(0e(\+?\||\|\+)0|\.0*\|(?!0{1,10} 0)0)");
  const std::string_view rest =
      after.substr(std::min(after.find_first_not_of(digits), after.size()));
  const bool is_long = shape.starts_with(std::string(longest_group + 1, '0'));
  if (rest.starts_with('/')) return Seam::apart;
  if (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1])) {
    const size_t other = before.find_last_not_of(digits);
    const bool is_whole = other == before.npos || before[other] != '.';
    return is_long && is_whole ? Seam::within_number : Seam::apart;
  }
  if (is_long) return std::regex_search(shape, more_digits) ? Seam::within_number : Seam::apart;
  if (std::regex_search(shape, after_exponent)) return Seam::doubtful;
  return std::regex_search(shape, cut) ? Seam::within_number : Seam::apart;
}

/// `before` is the text of the line so far. Some marks begin a comment only at its start, since
/// Pari's %1 names a result and 3! is a number.
bool starts_line_comment(std::string_view rest, std::string_view before) {
  if (rest.starts_with("\\\\") || rest.starts_with("//")) return true;
  if (rest.front() == '#') {
    for (const char* error : {"#VALUE!", "#NUM!", "#N/A", "#NAME?", "#DIV/0!", "#REF!"}) {
      if (rest.starts_with(error)) return false;  // a spreadsheet's lost cell
    }
    return before.empty() || before.back() == ' ' || before.back() == '\t';
  }
  const bool percent = rest.front() == '%' && (rest.size() == 1 || !is_digit(rest[1]));
  return (percent || rest.front() == '!' || rest.starts_with("```")) && trim(before).empty();
}

}  // namespace

Source::Source(Input input) : lines_(std::move(input)) {
  read_piece();
  json_ = starts_as_json(text_);
}

bool Source::next_piece() {
  if (is_last_piece()) return false;
  text_.clear();
  marks_.clear();
  comments_.clear();
  read_piece();
  return true;
}

void Source::read_piece() {
  // The rows of a piece share their work, so it should not be much smaller.
  constexpr size_t piece_lines = 16384;
  constexpr size_t piece_bytes = size_t{1} << 24;
  constexpr long json_row_depth = 2;
  std::string_view closer;  // of the block comment that is open
  bool continued = false;
  do {
    add_line(lines_.take(), closer, continued);
    if (!is_file() || (marks_.size() < piece_lines && text_.size() < piece_bytes)) continue;
    const long open_depth = json_ || starts_as_json(text_) ? json_row_depth : 0;
    if (closer.empty() && !continued && depth_ <= open_depth) return;
    if (marks_.size() % piece_lines == 0) {
      require_memory(6.0 * text_.size() + 1000.0 * marks_.size(),
                     "write one value a line, without brackets around them all");
    }
  } while (!lines_.at_end());
  const std::string_view end = text().substr(text_.size() - (continued ? 0 : 1));
  if (!closer.empty()) fail(end, "a comment is still open; close it with " + std::string(closer));
  if (continued) fail(end, "the text ends after a backslash; was it cut short?");
}

void Source::add_line(std::string_view line, std::string_view& closer, bool& continued) {
  const size_t indent = continued ? std::min(line.find_first_not_of(" \t"), line.size()) : 0;
  line.remove_prefix(indent);
  const size_t joint = continued ? text_.find_last_not_of(" \t") + 1 : 0;
  if (continued && marks_.back().offset < joint && joint < text_.size()) {
    const Seam seam = seam_between(text().substr(0, joint), line);
    if (seam == Seam::within_number) text_.resize(joint);
    if (seam == Seam::doubtful) {
      fail(
          text().substr(joint),
          "the next line could end this exponent or be a number; remove the space, or add a comma");
    }
  }
  const size_t start = text_.size();
  marks_.push_back({start, ++lines_read_, static_cast<long>(indent) + 1});
  for (bool quoted = false, escaped = false; !line.empty();) {
    if (closer.empty() && is_digit(line.front())) {  // nearly all of a long file
      const size_t count = std::find_if_not(line.begin(), line.end(), is_digit) - line.begin();
      text_.append(line.substr(0, count));
      line.remove_prefix(count);
      escaped = false;
      continue;
    }
    if (closer.empty() && !quoted && is_file()) {
      if (starts_line_comment(line, text().substr(start))) {
        comments_.push_back({lines_read_, std::string(line)});
        break;
      }
      closer = line.starts_with("(*") ? "*)" : line.starts_with("/*") ? "*/" : "";
    }
    if (!closer.empty() && line.starts_with(closer)) {
      line.remove_prefix(closer.size());
      text_.append(std::exchange(closer, "").size(), ' ');
      continue;
    }
    const char32_t original = take_character(line);
    const char32_t c = closer.empty() ? plain_form(original) : ' ';
    if (original == 0 || (0 < c && c < ' ' && c != '\t')) {
      fail(text().substr(text_.size()), "this is not text; save a workbook as CSV first");
    }
    quoted = quoted != (c == '"' && !escaped);
    escaped = c == '\\' && !escaped;
    if (!quoted && (c == '[' || c == '{')) ++depth_;
    if (!quoted && (c == ']' || c == '}') && depth_ > 0) --depth_;
    if (c != 0) append_character(text_, c);
  }
  const std::string_view content = trim(text().substr(start));
  continued = content.ends_with('\\');
  if (continued) return text_.resize(text_.rfind('\\'));
  text_ += '\n';
}

const Source::Mark& Source::mark_before(std::string_view where) const {
  const auto offset = static_cast<size_t>(where.data() - text_.data());
  return *std::prev(std::partition_point(marks_.begin(), marks_.end(),
                                         [&](const Mark& mark) { return mark.offset <= offset; }));
}

std::string Source::message(std::string_view where, const std::string& problem) const {
  const Mark& mark = mark_before(where);
  const long column = mark.column + count_characters({text_.data() + mark.offset, where.data()});
  const std::string place = is_file() ? one_line(name()) + ", line " + std::to_string(mark.line)
                                      : "'" + excerpt(trim(text_)) + "'";
  return place + ", column " + std::to_string(column) + ": " + problem;
}

void Source::fail(std::string_view where, const std::string& problem) const {
  throw InputError(message(where, problem));
}

void Source::check_expression(std::string_view expression, std::string_view where) const {
  try {
    const Evaluator evaluator(expression);
  } catch (const ExpressionError& error) {
    const bool verbatim = where == expression;  // a name may be pieced together from cells
    for (long column = error.column(); verbatim && column > 1 && !where.empty(); --column)
      take_character(where);
    fail(where, error.detail());
  } catch (const InputError& error) {
    fail(where, error.what());
  }
}

}  // namespace kzero::detail::reading
