#include "io/writing/value_writer.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "families/finite_part.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The text of x before its exponent, and that exponent if it has one.
std::pair<std::string, std::string> split_exponent(const Decimal& x) {
  const std::string text = x.text();
  const size_t e = text.rfind('e');
  if (e == std::string::npos) return {text, ""};
  return {text.substr(0, e), text.substr(e + 1)};
}

std::string latex_decimal(const Decimal& x) {
  const auto [significand, exponent] = split_exponent(x);
  return exponent.empty() ? significand : significand + " \\times 10^{" + exponent + "}";
}

/// A floating-point literal that keeps every digit, and is not mistaken for an exact integer.
std::string algebra_decimal(const Decimal& x, Format format) {
  if (x.is_zero()) return "0";
  auto [text, exponent] = split_exponent(x);
  if (text.find('.') == std::string::npos) text += '.';
  const bool mathematica = format == Format::mathematica;
  if (mathematica) text.append("`").append(std::to_string(x.digits.size()));
  // Maple would read the "2.e5" of a one-digit value as a product.
  if (format == Format::maple && text.ends_with('.') && !exponent.empty()) text.pop_back();
  return exponent.empty() ? text : text + (mathematica ? "*^" : "e") + exponent;
}

std::string spell_part(const Rounded& x, Format format) {
  if (is_algebra_system(format)) return algebra_decimal(x.value, format);
  if (format != Format::latex) {
    // With no point, exponent or radius, a rounded value would pass for an exact integer.
    const bool bare = x.decided && !x.value.is_zero() && x.value.last_place() == 0;
    return bare ? x.value.scientific() : x.text();
  }
  return latex_decimal(x.value) + (x.decided ? "" : " \\pm " + latex_decimal(x.radius));
}

/// An exact argument such as 1/2+2*i in a computer algebra system; any other as a string.
std::string algebra_argument(std::string text, Format format) {
  if (text.find_first_not_of("0123456789+-*/i") != std::string::npos) return quote(text, format);
  if (text.ends_with('i')) text.back() = 'I';
  return text;
}

const Rounded& imag_or_zero(const RoundedValue& value) {
  static const Rounded zero;
  return value.imag ? *value.imag : zero;
}

}  // namespace

std::string spell(const RoundedValue& value, Format format) {
  // An enclosure becomes a string, so that its centre cannot pass for a proved number.
  if (is_algebra_system(format) && !value.decided())
    return quote(spell(value, Format::text), format);
  if (!value.imag) return spell_part(value.real, format);
  if (format == Format::plain || format == Format::csv || format == Format::json) {
    return spell_part(value.real, format) + " " + spell_part(*value.imag, format);
  }
  const auto term = [&](const Rounded& x) {
    return x.decided ? spell_part(x, format)
                     : std::string("(").append(spell_part(x, format)).append(")");
  };
  Rounded imag = *value.imag;
  const bool minus = std::exchange(imag.value.negative, false);
  const char* unit = format == Format::latex ? "\\,i" : format == Format::text ? "*i" : "*I";
  return term(value.real) + (minus ? " - " : " + ") + term(imag) + unit;
}

ValueWriter::ValueWriter(Format format, ValueList list) : format_(format), list_(std::move(list)) {
  // The other columns, and their synonyms, which the reader takes in either case.
  static const std::set<std::string> taken{"value", "radius", "imag",       "imag_radius", "note",
                                           "name",  "label",  "expression", "quantity"};
  std::vector<std::string>& columns = list_.parameters;
  for (std::string& column : columns) {
    if (!taken.contains(in_lower_case(column))) continue;
    std::string own = "for_" + column;
    while (is_among(own, columns)) own.insert(0, "for_");
    column = std::move(own);
  }
}

std::string ValueWriter::comments() const {
  std::string result;
  for (const std::string& definition : list_.definitions)
    result += comment_line(definition, format_);
  const std::string digits = std::to_string(list_.digits) + " significant digits";
  result += comment_line(list_.wide ? "not every value reached " + digits + "; see the radii"
                                    : "correctly rounded to " + digits,
                         format_);
  if (list_.skips_undefined)
    result += comment_line("poles and divergent cells are left out", format_);
  if (!is_algebra_system(format_)) return result;
  const std::string labels = list_.parameters.empty() ? "expression" : join(list_.parameters, ", ");
  return result + comment_line("each row: " + labels + ", value", format_);
}

std::string ValueWriter::header() const {
  switch (format_) {
    case Format::csv:
      return (list_.parameters.empty() ? "name" : join(list_.parameters, ",")) + ",value,radius" +
             (list_.complex ? ",imag,imag_radius" : "") + (list_.notes ? ",note" : "") +
             (list_.names ? ",name\n" : "\n");
    case Format::json:
      return "{\"format\": 1, \"digits\": " + std::to_string(list_.digits) +
             ", \"definition\": " + quote(join(list_.definitions, "; "), format_) +
             (list_.skips_undefined ? ", \"skip_undefined\": true" : "") + ", \"values\": [";
    case Format::gp:
    case Format::mathematica:
      return comments() + algebra_opening("moments", format_);
    case Format::maple:
      // Maple rounds the result of every operation to Digits, which starts at 10.
      return comments() + "Digits := " + std::to_string(std::max(list_.digits, 10L)) + ":\n" +
             algebra_opening("moments", format_);
    case Format::latex:
      return comments() + "\\begin{align*}";
    case Format::text:
      return list_.definitions.empty() ? "" : comments();
    default:
      return "";
  }
}

std::string ValueWriter::footer() const {
  if (is_algebra_system(format_)) return algebra_closing(format_);
  return format_ == Format::json ? "\n]}\n" : format_ == Format::latex ? "\n\\end{align*}\n" : "";
}

std::string ValueWriter::row(long index, const ValueLabel& label, const RoundedValue& value) const {
  const std::string separator = index == 0 ? "\n" : format_ == Format::latex ? " \\\\\n" : ",\n";
  switch (format_) {
    case Format::text:
      return one_line(label.name) + " = " + spell(value, format_) +
             (label.note.empty() ? "\n" : "  " + comment_line(label.note, format_));
    case Format::plain:
      return spell(value, format_) + "\n";
    case Format::csv:
      return csv_row(label, value);
    case Format::json:
      return separator + json_row(label, value);
    case Format::latex:
      return separator + latex_expression(label.name) + " &= " + spell(value, format_) +
             (label.note.empty() ? "" : " && " + quote(label.note, format_));
    default:
      return separator + (label.note.empty() ? "" : comment_line(label.note, format_)) +
             algebra_row(label, value);
  }
}

std::string ValueWriter::csv_row(const ValueLabel& label, const RoundedValue& value) const {
  std::string line = label.arguments.empty() ? quote(label.name, format_) + "," : "";
  for (const std::string& argument : label.arguments)
    line.append(quote(argument, format_)).append(",");
  const auto fields = [](const Rounded& x) { return x.value.text() + "," + x.radius.scientific(); };
  line += fields(value.real);
  if (list_.complex) line.append(",").append(fields(imag_or_zero(value)));
  if (list_.notes) line.append(",").append(quote(label.note, format_));
  if (list_.names) line.append(",").append(quote(label.name, format_));
  return line += '\n';
}

std::string ValueWriter::json_row(const ValueLabel& label, const RoundedValue& value) const {
  std::string object = "{\"name\": " + quote(label.name, format_);
  const auto add = [&](const char* key, const std::string& number) {
    object.append(", \"").append(key).append("\": \"").append(number).append("\"");
  };
  add("value", value.real.value.text());
  add("radius", value.real.radius.scientific());
  if (value.imag) {
    add("imag", value.imag->value.text());
    add("imag_radius", value.imag->radius.scientific());
  }
  if (!value.decided()) object += ", \"rounded\": false";
  if (!label.note.empty()) object.append(", \"note\": ").append(quote(label.note, format_));
  return object += '}';
}

std::string ValueWriter::algebra_row(const ValueLabel& label, const RoundedValue& value) const {
  std::vector<std::string> fields;
  if (label.arguments.empty()) fields.push_back(quote(label.name, format_));
  for (const std::string& argument : label.arguments)
    fields.push_back(algebra_argument(argument, format_));
  fields.push_back(spell(value, format_));
  return algebra_list(fields, format_);
}

std::string b_file_text(std::string_view name, const Decimal& digits, bool finite_part) {
  std::string text = comment_line(
      "Decimal expansion of " + std::string(name) + (digits.negative ? ", negated" : ""),
      Format::bfile);
  text += comment_line("truncated, not rounded; every digit is proved", Format::bfile);
  if (finite_part) text += comment_line(finite_part_remark, Format::bfile);
  long index = digits.exponent + 1;
  for (const char digit : digits.digits)
    text.append(std::to_string(index++)).append({' ', digit, '\n'});
  return text;
}

}  // namespace kzero::detail
