#include "runtime/text.hpp"

#include <algorithm>

namespace kzero::detail {

long count_characters(std::string_view text) {
  return std::ranges::count_if(text, starts_character);
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != parts.data()) result += separator;
    result += part;
  }
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

std::vector<std::string> split_outside_brackets(std::string_view text) {
  std::vector<std::string> items(1);
  long depth = 0;
  for (const char c : text) {
    depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    if (c == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

std::string counted(long count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

void append_term(std::string& sum, bool is_negative, std::string_view term) {
  sum.append(sum.empty() ? (is_negative ? "-" : "") : (is_negative ? " - " : " + ")).append(term);
}

std::string bracketed_unless_plain(const std::string& text) {
  return text.find_first_of("+-*/^") == std::string::npos ? text : "(" + text + ")";
}

std::string in_lower_case(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string one_line(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < 0x20 || c == 0x7f; }, ' ');
  return result;
}

std::string excerpt(std::string_view text) {
  size_t length = 60;
  if (text.size() <= length) return one_line(text);
  while (length > 0 && !starts_character(text[length])) --length;  // keep UTF-8 sequences whole
  return one_line(text.substr(0, length)) + "...";
}

}  // namespace kzero::detail
