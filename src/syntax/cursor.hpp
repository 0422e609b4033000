// The spelling of numbers, which expressions and number files share: signs, digits, exponents,
// superscripts and precision marks.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "kzero/errors.hpp"
#include "numbers/integer.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

/// A fault that the owner of the text turns into a line and a column.
class SpellingError : public InputError {
 public:
  SpellingError(std::string_view where, const std::string& problem)
      : InputError(problem), where_(where) {}

  /// A view of the text that starts at the fault.
  std::string_view where() const { return where_; }

 private:
  std::string_view where_;
};

/// Mathematica's mark: `p for p significant digits, ``a for a decimal places, ` for a double.
struct PrecisionMark {
  long count = 0;
  bool places = false;
  bool machine = false;
};

/// Each member removes what it reads from `rest`, and nothing if it finds nothing.
struct Cursor {
  using Words = std::initializer_list<std::string_view>;

  std::string_view rest;

  char peek(size_t ahead = 0) const { return ahead < rest.size() ? rest[ahead] : '\0'; }

  bool take(Words words) {
    const auto* found =
        std::find_if(words.begin(), words.end(), [&](auto word) { return rest.starts_with(word); });
    if (found != words.end()) rest.remove_prefix(found->size());
    return found != words.end();
  }

  /// Like take(), with any spaces on either side.
  bool take_spaced(Words words);

  template <class Predicate>
  std::string_view take_while(Predicate belongs) {
    const std::string_view found(rest.begin(), std::find_if_not(rest.begin(), rest.end(), belongs));
    rest.remove_prefix(found.size());
    return found;
  }

  void skip_spaces() { rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size())); }
  std::string_view digits() { return take_while(is_digit); }

  /// One space of any width.
  bool space();
  /// A minus sign, or a dash that stands for one.
  bool dash() { return take({"-", "−", "–", "‐", "‑"}); }
  /// Takes a sign, and says whether it was a minus.
  bool minus() { return !take({"+"}) && dash(); }

  std::optional<Integer> superscript();
  std::optional<Integer> subscript();
  std::optional<PrecisionMark> precision_mark();

  /// As e-5, Mathematica's *^-5, or after a point Pari's " E-5" and Fortran's D-5.
  std::optional<long> exponent(bool has_point);
  /// Those, and the forms that would be arithmetic in an expression: 1.5 e-5, 1.5-005, 1.5 × 10⁻⁵.
  std::optional<long> exponent_of_lone_number(bool has_point);
};

}  // namespace kzero::detail
