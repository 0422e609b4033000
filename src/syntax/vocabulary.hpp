// What a reader knows about its names. That decides whether x(1-x) is a call, and xy one name.
#pragma once

#include "runtime/text.hpp"

namespace kzero::detail {

struct Vocabulary {
  Names variables = {};  ///< a bracket after one of these is a factor
  Names functions = {};  ///< beside those of the language, such as an equation's y

  bool is_variable(std::string_view name) const { return variables.contains(name); }
  /// One of the language's constants, unless the name has another use here.
  bool is_constant(std::string_view name) const;
  bool is_function(std::string_view name) const;

  /// The first name of a word: "x" of "xy" or "xsin", if x is a variable and the rest is known.
  /// Any other word is one name.
  std::string_view first_name(std::string_view word) const;
};

/// Whether a function's name, such as chi or max, may as well be a variable's, or the end of one.
bool is_likely_variable(std::string_view name);

/// As ∞, inf, Infinity or oo.
bool names_infinity(std::string_view name);

}  // namespace kzero::detail
