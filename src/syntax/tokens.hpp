// The words of the expression language, in ASCII, in LaTeX or as pasted from a typeset page.
#pragma once

#include <string>
#include <string_view>

#include "numbers/integer.hpp"
#include "runtime/errors.hpp"
#include "syntax/vocabulary.hpp"

namespace kzero::detail {

struct Token {
  enum class Kind { number, name, symbol, superscript, subscript, end };

  static constexpr char two_dots = ':';
  static constexpr char over = 'o';  ///< TeX's {a \over b}

  Kind kind = Kind::end;
  char symbol = 0;   ///< one of + - * / ^ _ ! ' , ; . = $ ( ) [ ] { } or the above, however typed
  std::string name;  ///< without markup: "π" for \pi, "Li" for \mathrm{Li}, "pi" for mp.pi
  Integer significand;  ///< of a number; the value of a script; the count of primes
  long exponent = 0;
  long denominator = 1;  ///< of a number such as ½
  bool spaced = false;   ///< whether a space comes before it
  size_t begin = 0;
  size_t end = 0;
};

/// The first token that starts at or after byte `from`.
Token next_token(std::string_view text, size_t from, const Vocabulary& vocabulary);

/// The same expression with no tab or line break. Plain one_line() could change its meaning, since
/// a single space joins Pari's exponent to its number.
std::string one_line_expression(std::string_view text);

}  // namespace kzero::detail
