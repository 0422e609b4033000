#include "io/writing/format.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "runtime/lists.hpp"
#include "runtime/text.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {
namespace {

/// `text` with each key of `replacements` replaced by its value.
std::string substitute(std::string_view text, const std::map<char, std::string>& replacements) {
  std::string result;
  for (const char c : text) {
    const auto found = replacements.find(c);
    if (found == replacements.end()) {
      result += c;
    } else {
      result += found->second;
    }
  }
  return result;
}

std::string quote_csv(std::string text) {
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const std::string_view start = trim(text);
  const bool number = start.find_first_not_of("0123456789./", 1) == std::string_view::npos;
  if (start.find_first_of("=@") == 0 || (start.find_first_of("+-") == 0 && !number))
    text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"") == std::string::npos) return text;
  return '"' + substitute(text, {{'"', "\"\""}}) + '"';
}

std::string quote_latex(std::string_view text) {
  std::map<char, std::string> replacements;
  for (const char c : std::string_view("\\{}$&#^_%~"))
    replacements[c] = "\\symbol{" + std::to_string(int{c}) + "}";
  return "\\texttt{" + substitute(text, replacements) + "}";
}

/// A block comment's text, with nothing that could open or close another.
std::string without_comment_marks(std::string text) {
  for (const char* mark : {"(*", "*)"}) {
    for (size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
      text.insert(at + 1, " ");
  }
  return text;
}

std::string lower_case_extension(const std::string& path) {
  return in_lower_case(std::filesystem::path(path).extension().string());
}

}  // namespace

std::string format_name(Format format) {
  constexpr std::array names{"text",        "plain", "csv",   "json", "gp",
                             "mathematica", "maple", "latex", "bfile"};
  return names.at(static_cast<size_t>(format));
}

std::vector<std::string> format_names(const std::vector<Format>& formats) {
  return mapped(formats, format_name);
}

std::vector<Format> all_formats() {
  return {Format::text, Format::plain,       Format::csv,   Format::json,
          Format::gp,   Format::mathematica, Format::maple, Format::latex};
}

std::optional<Format> format_for_file(const std::string& path) {
  static const std::map<std::string, Format> extensions{
      {".txt", Format::text},       {".dat", Format::plain}, {".csv", Format::csv},
      {".json", Format::json},      {".gp", Format::gp},     {".m", Format::mathematica},
      {".wl", Format::mathematica}, {".mpl", Format::maple}, {".tex", Format::latex}};
  const auto found = extensions.find(lower_case_extension(path));
  return found == extensions.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> advice_on_foreign_file(const std::string& path, bool can_plot) {
  const std::string extension = lower_case_extension(path);
  const auto is_one_of = [&](std::string_view list) {
    return is_among(extension, split(list, ' '));
  };
  if (is_one_of(".xlsx .xls .xlsm .ods .numbers .tsv"))
    return "write a .csv file, and import its values as text to keep their digits";
  if (is_one_of(".png .svg .jpg .jpeg .gif .bmp .tif .tiff .webp .eps .ps"))
    return can_plot ? "for a picture use --plot" : "write a .csv file, and plot that";
  if (is_one_of(".pdf .doc .docx .odt .rtf .pptx .html .htm")) return "write a .tex or .txt file";
  if (is_one_of(".gz .bz2 .xz .zst .zip .7z .tar .tgz"))
    return "leave --output out, and pipe the results to the program that packs them";
  if (is_one_of(".nb .mx .mw .mws"))
    return "write a .wl file for Mathematica, or a .mpl file for Maple";
  if (is_one_of(".xml .yaml .yml .toml .ipynb .npy .npz .pkl .pickle .mat .h5 .hdf5 .parquet .rds "
                ".sobj .sqlite .db"))
    return "write a .json or .csv file, and load that";
  return {};
}

std::string comment_line(std::string_view text, Format format) {
  std::string line = one_line(text);
  if (line.ends_with('\\')) line += ' ';  // or Maple would continue the comment on the next line
  switch (format) {
    case Format::text:
    case Format::bfile:
    case Format::maple:
      return "# " + line + "\n";
    case Format::gp:
      return "\\\\ " + line + "\n";
    case Format::mathematica:
      return "(* " + without_comment_marks(line) + " *)\n";
    case Format::latex:
      return "% " + line + "\n";
    default:
      return "";
  }
}

std::string quote(std::string_view text, Format format) {
  switch (format) {
    case Format::json:
      return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    case Format::csv:
      return quote_csv(one_line(text));
    case Format::latex:
      return quote_latex(one_line(text));
    case Format::gp:
    case Format::mathematica:
    case Format::maple:
      return '"' + substitute(one_line(text), {{'"', "\\\""}, {'\\', "\\\\"}}) + '"';
    default:
      return one_line(text);
  }
}

std::string latex_expression(std::string_view text) {
  return Formula(text).latex([](const std::string& name) { return quote(name, Format::latex); });
}

std::string algebra_list(const std::vector<std::string>& items, Format format) {
  const bool braces = format == Format::mathematica;
  return std::string(braces ? "{" : "[").append(join(items, ", ")).append(braces ? "}" : "]");
}

std::string algebra_opening(std::string_view name, Format format) {
  // GP needs braces around a statement of several lines.
  return std::string(format == Format::gp ? "{" : "")
      .append(name)
      .append(format == Format::gp      ? " = ["
              : format == Format::maple ? " := ["
                                        : " = {");
}

std::string algebra_closing(Format format) {
  return format == Format::gp ? "\n]}\n" : format == Format::maple ? "\n]:\n" : "\n}\n";
}

std::string algebra_assignment(std::string_view name, const std::vector<std::string>& items,
                               Format format) {
  return algebra_opening(name, format) + (items.empty() ? "" : "\n") + join(items, ",\n") +
         algebra_closing(format);
}

}  // namespace kzero::detail
