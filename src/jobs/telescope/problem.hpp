// An integral as it was typed, split into its parts.
#pragma once

#include "expression/syntax.hpp"
#include "jobs/telescope/boundary.hpp"
#include "jobs/telescope/telescope.hpp"

namespace kzero::detail::telescope {

struct Problem {
  /// Throws an InputError for what is malformed.
  explicit Problem(const TelescopeRequest& request);
  /// From a node that names an integral, with no parameter.
  Problem(const Expression& whole, const Syntax& node);

  /// Whether the variable is positive all along the range.
  bool is_positive() const { return orientation({0}, from) >= 0 && orientation({0}, to) >= 0; }

  Expression expression;
  Syntax integrand;
  std::string variable;
  std::string parameter;
  RangeEnd from;
  RangeEnd to{0, 1};
};

}  // namespace kzero::detail::telescope
