// The output formats, and how users' text is kept as text in each.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kzero::detail {

enum class Format { text, plain, csv, json, gp, mathematica, maple, latex, bfile };

std::string format_name(Format format);
std::vector<std::string> format_names(const std::vector<Format>& formats);

inline bool is_algebra_system(Format format) {
  return format == Format::gp || format == Format::mathematica || format == Format::maple;
}

/// All but bfile, which holds one constant.
std::vector<Format> all_formats();

/// The format that a file name's extension suggests.
std::optional<Format> format_for_file(const std::string& path);

/// What to do instead, if the extension is that of a spreadsheet, a picture or the like, which no
/// format gives.
std::optional<std::string> advice_on_foreign_file(const std::string& path, bool can_plot);

/// A comment line, with its line break. Empty in plain, CSV and JSON, which have no comments.
std::string comment_line(std::string_view text, Format format);

/// `text` as a string literal in JSON, GP, Mathematica or Maple, as a CSV field that no
/// spreadsheet takes for a formula, or as LaTeX typewriter text.
std::string quote(std::string_view text, Format format);

/// An expression as LaTeX mathematics: 7*zeta(3)/8 becomes \frac{7\,\zeta(3)}{8}. The result is
/// built from the syntax tree, so no markup in the text can pass through.
std::string latex_expression(std::string_view text);

// Lists as GP, Mathematica and Maple write them.

/// As [1, 2].
std::string algebra_list(const std::vector<std::string>& items, Format format);

/// What comes before and after the items of a statement that gives a list a name.
std::string algebra_opening(std::string_view name, Format format);
std::string algebra_closing(Format format);

/// The whole statement, with an item on each line.
std::string algebra_assignment(std::string_view name, const std::vector<std::string>& items,
                               Format format);

}  // namespace kzero::detail
