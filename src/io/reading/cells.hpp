// Cutting text into lines and cells, and reading the value in one cell. All views are of a Source.
#pragma once

#include "io/reading/number_scanner.hpp"

namespace kzero::detail::reading {

using View = std::string_view;

inline bool has_only(View text, View characters) {
  return text.find_first_not_of(characters) == View::npos;
}

/// Like trim(), but an empty result still points into the text.
std::string_view strip(std::string_view text);

/// Removes the first line, and returns it.
std::string_view take_line(std::string_view& text);

/// The position of the first of `characters` that is outside brackets and double quotes. A closing
/// bracket is outside if the text did not open it.
size_t find_outside(std::string_view text, std::string_view characters);

/// The cells between any of `separators`, without their blanks and quotes. Empty ones are kept.
std::vector<std::string_view> split_cells(std::string_view text, std::string_view separators);

/// Whether two words stand side by side outside brackets, as they do in a title.
bool is_prose(std::string_view text);

/// Where a point or a comma, among `marks`, is followed by at least `count` digits.
size_t find_long_fraction(View text, View marks, size_t count);

/// The places where `word` has no letter on either side.
std::vector<size_t> find_words(View text, View word);

/// Whether the text has a run of digits too long for a date, a version or a table's number.
bool has_long_number(std::string_view text);

/// Whether the text is what programs write for want of a value, such as NaN or #VALUE!.
bool is_missing_value(View text);

/// A number, or else an expression. Fails at the fault if the cell, which must be stripped, is
/// neither.
Quantity read_cell(const Source& source, std::string_view cell, NumberStyle style);

}  // namespace kzero::detail::reading
