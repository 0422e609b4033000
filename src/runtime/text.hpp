// Small string helpers.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace kzero::detail {

using Names = std::set<std::string, std::less<>>;

inline bool is_digit(char c) { return '0' <= c && c <= '9'; }
inline bool is_letter(char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); }

/// In UTF-8.
inline bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }
long count_characters(std::string_view text);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// The parts between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

/// The parts between commas that are outside brackets.
std::vector<std::string> split_outside_brackets(std::string_view text);

/// As "1 digit" or "30 digits".
std::string counted(long count, const std::string& noun);

/// Adds a term to a sum, as "-x" if it is the first and as " - x" if not.
void append_term(std::string& sum, bool is_negative, std::string_view term);

/// A formula, in brackets if it has an operator.
std::string bracketed_unless_plain(const std::string& text);

/// Of the ASCII letters.
std::string in_lower_case(std::string_view name);

std::string_view trim(std::string_view text);

/// The text with each control character, line breaks included, replaced by a space.
std::string one_line(std::string_view text);

/// Users' text as a message may show it: on one line, and cut short if it is long.
std::string excerpt(std::string_view text);

}  // namespace kzero::detail
