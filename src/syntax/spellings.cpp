#include "syntax/spellings.hpp"

#include <map>

#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

/// The name of the LaTeX command that is next, or nothing.
std::string_view next_command(Cursor cursor) {
  return cursor.take({"\\"}) ? cursor.take_while(is_letter) : "";
}

bool take_command(Cursor& cursor, Cursor::Words names) {
  const std::string_view command = next_command(cursor);
  if (std::find(names.begin(), names.end(), command) == names.end()) return false;
  cursor.rest.remove_prefix(1 + command.size());
  return true;
}

std::string name_of_command(std::string_view command) {
  static const std::map<std::string_view, std::string_view> names{
      {"pi", "π"},         {"gamma", "γ"},     {"Gamma", "Γ"},      {"zeta", "ζ"},
      {"Delta", "Δ"},      {"theta", "θ"},     {"vartheta", "θ"},   {"infty", "∞"},
      {"partial", "∂"},    {"frac", "\\frac"}, {"dfrac", "\\frac"}, {"tfrac", "\\frac"},
      {"cfrac", "\\frac"}, {"sqrt", "\\sqrt"}, {"binom", "\\binom"}};
  const auto found = names.find(command);
  return std::string(found == names.end() ? command : found->second);
}

/// The Li of \operatorname{Li}.
std::optional<std::string> take_styled_word(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!take_command(ahead,
                    {"operatorname", "mathrm", "mathit", "mathbf", "text", "textrm", "texttt"}) ||
      !ahead.take_spaced({"{"}) || !is_letter(ahead.peek())) {
    return {};
  }
  const std::string_view word =
      ahead.take_while([](char c) { return is_letter(c) || is_digit(c); });
  if (!ahead.take({"}"})) return {};
  cursor = ahead;
  return std::string(word);
}

/// The italic letters that equation editors put on the clipboard, and other twins.
std::optional<std::string> take_twin(Cursor& cursor) {
  static const std::vector<std::pair<std::string_view, std::string_view>> twins{
      {"𝜋", "π"}, {"𝛾", "γ"}, {"𝜁", "ζ"}, {"𝜃", "θ"}, {"ϑ", "θ"}, {"∆", "Δ"}, {"𝑒", "e"},
      {"ⅇ", "e"}, {"ℯ", "e"}, {"𝑖", "i"}, {"ⅈ", "i"}, {"𝑘", "k"}, {"𝑛", "n"}, {"𝑡", "t"},
      {"𝑥", "x"}, {"𝑦", "y"}, {"𝑧", "z"}, {"∂", "∂"}, {"√", "√"}, {"∞", "∞"}};
  for (const auto& [twin, name] : twins) {
    if (cursor.take({twin})) return std::string(name);
  }
  return {};
}

}  // namespace

bool take_gap(Cursor& cursor) {
  if (cursor.space() || cursor.take({"\t", "\n", "\r"})) return true;
  return cursor.peek() == '\\' &&
         (cursor.take({"\\,", "\\;", "\\:", "\\ "}) || take_command(cursor, {"quad", "qquad"}));
}

bool take_layout(Cursor& cursor) {
  if (cursor.peek() != '\\') {
    return (cursor.peek() & 0x80) != 0 &&
           cursor.take({"\u00ad", "\u200b", "\u2060", "\u2061", "\u2062", "\ufeff"});
  }
  return cursor.take({"\\!"}) ||
         take_command(cursor, {"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr",
                               "bigg", "biggl", "biggr", "Bigg", "Biggl", "Biggr", "displaystyle",
                               "textstyle", "rm"});
}

char take_symbol(Cursor& cursor) {
  if (is_letter(cursor.peek())) return 0;
  if (cursor.take({"**"})) return '^';
  if (cursor.take({"->", "→"})) return '=';
  if (cursor.take({".."})) return Token::two_dots;
  if (cursor.dash()) return '-';
  if (const char c = cursor.peek();
      std::string_view("+*/^_!,;.=$()[]{}").find(c) != std::string::npos) {
    cursor.rest.remove_prefix(1);
    return c;
  }
  if (cursor.take({"×", "·", "⋅", "∗", "∙"}) || take_command(cursor, {"cdot", "times"})) return '*';
  if (cursor.take({"÷", "⁄", "∕"}) || take_command(cursor, {"div"})) return '/';
  if (cursor.take({"\\{"})) return '(';
  if (cursor.take({"\\}"})) return ')';
  return take_command(cursor, {"over"}) ? Token::over : '\0';
}

long take_primes(Cursor& cursor) {
  if (cursor.take({"'", "′", "’", "^\\prime"})) return 1;
  if (cursor.take({"″"})) return 2;
  if (cursor.take({"‴"})) return 3;
  Cursor ahead = cursor;
  if (!ahead.take({"^{"})) return 0;
  long count = 0;
  while (ahead.take_spaced({"\\prime"})) ++count;
  if (count == 0 || !ahead.take({"}"})) return 0;
  cursor = ahead;
  return count;
}

std::optional<std::string> take_named_character(Cursor& cursor) {
  static const std::map<std::string_view, std::string_view> names{
      {"Pi", "π"},       {"Theta", "θ"},        {"Gamma", "γ"},     {"Zeta", "ζ"},
      {"Infinity", "∞"}, {"ExponentialE", "e"}, {"ImaginaryI", "i"}};
  Cursor ahead = cursor;
  if (!ahead.take({"\\["})) return {};
  const auto found = names.find(ahead.take_while(is_letter));
  if (found == names.end() || !ahead.take({"]"})) return {};
  cursor = ahead;
  return std::string(found->second);
}

std::optional<std::string> take_marked_name(Cursor& cursor) {
  const char first = cursor.peek();
  if (is_letter(first)) return {};
  if (auto name = take_twin(cursor)) return name;
  if (auto name = take_named_character(cursor)) return name;
  if (auto name = take_styled_word(cursor)) return name;
  if (const std::string_view command = next_command(cursor); !command.empty()) {
    cursor.rest.remove_prefix(1 + command.size());
    return name_of_command(command);
  }
  if ((first != '\xce' && first != '\xcf') || starts_character(cursor.peek(1))) return {};
  const std::string greek(cursor.rest.substr(0, 2));
  cursor.rest.remove_prefix(2);
  return greek;
}

std::optional<std::pair<long, long>> take_vulgar_fraction(Cursor& cursor) {
  static const std::map<std::string_view, std::pair<long, long>> fractions{
      {"½", {1, 2}}, {"⅓", {1, 3}}, {"⅔", {2, 3}}, {"¼", {1, 4}}, {"¾", {3, 4}}, {"⅕", {1, 5}},
      {"⅖", {2, 5}}, {"⅗", {3, 5}}, {"⅘", {4, 5}}, {"⅙", {1, 6}}, {"⅚", {5, 6}}, {"⅐", {1, 7}},
      {"⅛", {1, 8}}, {"⅜", {3, 8}}, {"⅝", {5, 8}}, {"⅞", {7, 8}}, {"⅑", {1, 9}}, {"⅒", {1, 10}}};
  for (const auto& [character, fraction] : fractions) {
    if (cursor.take({character})) return fraction;
  }
  return {};
}

}  // namespace kzero::detail
