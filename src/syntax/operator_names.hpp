// What each name means in a differential operator or equation.
#pragma once

#include "syntax/formula.hpp"

namespace kzero::detail {

struct OperatorNames {
  std::string unknown;   ///< the y of an equation; empty for an operator
  std::string variable;  ///< empty if none is written

  Vocabulary vocabulary() const;
};

bool names_theta(std::string_view name);

/// D, or D followed by a one-letter variable, as in Dx.
bool names_derivative(std::string_view name);

/// Any of those, or a function that differentiates.
bool names_differentiation(std::string_view name);

/// The names in an operator, or in the two sides of an equation. Throws an InputError that points
/// at a name with no meaning.
OperatorNames find_operator_names(const std::vector<Formula>& sides);

}  // namespace kzero::detail
