// From what was pasted to the text of one operator or equation.
#pragma once

#include <string>
#include <string_view>

namespace kzero::detail {

/// The operator in what `kzero ode` writes: without comments, steps, the name that it is given and
/// the mark that ends the statement. Throws an InputError for JSON, and for what `kzero telescope`
/// writes with a right side other than 0.
std::string bare_operator(std::string_view text);

/// The variable that the comments of `kzero telescope` name, or else "".
std::string stated_variable(std::string_view text);

/// Whether the text has a shift such as a(n-1), and no derivative.
bool looks_like_recurrence(std::string_view text);

}  // namespace kzero::detail
