#pragma once

#include "functions/expr.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {

/// The place of one of the formula's nodes. It keeps the formula alive.
Expr::Place origin_of(const Formula& formula, const Syntax& node);

}  // namespace kzero::detail
