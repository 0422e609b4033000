// The many ways to write one sign or name: in ASCII, Unicode, LaTeX and Mathematica. Each function
// leaves the cursor alone if it finds nothing.
#pragma once

#include "syntax/cursor.hpp"

namespace kzero::detail {

/// One visible space.
bool take_gap(Cursor& cursor);

/// Markup that only changes the look, such as \left, or an invisible character.
bool take_layout(Cursor& cursor);

/// A Token's symbol, or 0.
char take_symbol(Cursor& cursor);

/// How many primes one sign stands for, or 0.
long take_primes(Cursor& cursor);

/// The name in Mathematica's \[Pi].
std::optional<std::string> take_named_character(Cursor& cursor);

/// A name that is not a plain word. A Greek letter is a name by itself, so that 2πi is a product.
/// The commands that take arguments keep their backslash: \frac, \sqrt and \binom.
std::optional<std::string> take_marked_name(Cursor& cursor);

/// The numerator and denominator of ½, ⅓ and the like.
std::optional<std::pair<long, long>> take_vulgar_fraction(Cursor& cursor);

}  // namespace kzero::detail
