#include "io/reading/line_kinds.hpp"

#include <set>

#include "runtime/text.hpp"

namespace kzero::detail::reading {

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

bool sets_precision(View line) {
  static const std::set<View> statements{"mp.dps", "mp.prec", "mpmath.mp.dps", "mpmath.mp.prec"};
  const View target = strip(line.substr(0, line.find('=')));
  return !has_long_number(line) && (statements.contains(target) || target == "Digits :" ||
                                    target == "Digits:" || line.starts_with("getattr(sys, "));
}

bool is_setting(View name) {
  static const std::set<std::string> settings{"n",         "k",      "count", "size",    "dim",
                                              "dimension", "length", "terms", "version", "year"};
  const std::string word = lower_case(name);
  return settings.contains(word) || word.ends_with("digits") || word.ends_with("precision") ||
         word.ends_with("prec") || word.ends_with("dps");
}

bool is_filler(View line) {
  return has_only(line, " \t,;|\"") || (line.size() >= 3 && has_only(line, " \t-=_*+|:`~")) ||
         (line.size() == 5 && line.starts_with("sep="));
}

}  // namespace kzero::detail::reading
