// An integral as it was typed, split into its parts.
#pragma once

#include "evaluate/integration.hpp"
#include "jobs/telescope/boundary.hpp"
#include "jobs/telescope/telescope.hpp"

namespace kzero::detail::telescope {

struct Problem {
  /// Throws an InputError for what is malformed.
  explicit Problem(const TelescopeRequest& request);
  /// With no parameter.
  explicit Problem(const BoundIntegral& integral);

  /// Whether the variable is positive all along the range.
  bool is_positive() const { return orientation({0}, from) >= 0 && orientation({0}, to) >= 0; }

  Expr typed;       ///< the integrand as it was resolved
  Bindings values;  ///< of its other variables
  Expr integrand;   ///< simplified
  std::string variable;
  std::string parameter;
  RangeEnd from;
  RangeEnd to{0, 1};
};

}  // namespace kzero::detail::telescope
