// Integer polynomials as text.
#pragma once

#include <string>
#include <string_view>

#include "io/writing/format.hpp"
#include "numbers/polynomial.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// As "5*k^2 + 20*k + 23", which GP, Mathematica and Maple read too, or in LaTeX.
/// JSON has a list of integer strings, constant term first.
std::string polynomial_text(const Polynomial& p, std::string_view variable,
                            Format format = Format::text);

/// As "k^2". Exponent 1 gives the base, and exponent 0 an empty string.
std::string power_text(std::string_view base, long exponent, Format format);

/// Appends a factor to a product, with the format's sign for multiplication. Either may be empty.
void append_factor(std::string& product, std::string_view factor, Format format);

// One term of a recurrence or an operator: a polynomial times a symbol. There are spaces only
// between terms, so that the eye finds them in a long line.

enum class Layout {
  expanded,
  common_factor,  ///< with the greatest common monomial in front, as in 8*t^2*(3*t^2-2)
  factored,
};

struct TermStyle {
  std::string variable;
  Format format;
  Layout layout;
};

/// As "-4*(k+2)*x(k)" for the first term of a sum, and " - 4*(k+2)*x(k)" for a later one.
/// Requires p ≠ 0. The symbol may be empty.
std::string term_text(const Polynomial& p, std::string_view symbol, bool first,
                      const TermStyle& style, const Job& job = {});

}  // namespace kzero::detail
