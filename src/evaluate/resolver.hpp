// The one place where names get their meanings. docs/expressions.md describes the language.
#pragma once

#include "functions/expr.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {

/// The formula with its names looked up, and nothing worked out. Its variables and unknown
/// functions are those of its vocabulary. Throws an InputError that points at an unknown name, or
/// at a call with the wrong arguments.
Expr resolve(const Formula& formula);

/// A formula of the source, such as a record's, in these variables. It is read once.
const Expr& formula_in(std::string_view variables, std::string_view text);

}  // namespace kzero::detail
