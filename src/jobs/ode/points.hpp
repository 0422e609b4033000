// Numbers as users type them, kept exact where they are plainly algebraic.
#pragma once

#include "engines/path/point.hpp"

namespace kzero::detail {

/// Exact if it was read from fractions, i, arithmetic and roots, up to degree 32.
PathPoint point_of(const Constant& value);

/// Throws an InputError unless the text is an expression with a finite value.
PathPoint read_point(std::string_view text);

/// Expressions separated by commas.
std::vector<PathPoint> read_points(std::string_view text);

}  // namespace kzero::detail
