// The exact first terms of weights and named functions at a point c, in x = |u − c|.
#pragma once

#include "engines/weighted/shape.hpp"
#include "series/constants.hpp"

namespace kzero::detail::weighted {

/// u = centre + sign·x, and how many terms are wanted there.
struct Side {
  Constant centre;
  long sign = 1;
  long terms = 1;
};

/// Of the weights' product.
ConstantSeries series_of(const std::vector<PolynomialWeight>& weights, const Side& side);

/// Requires a centre other than 0. A value without a closed form becomes an atom.
ConstantSeries series_of(const integral::Power& f, const Side& side);

}  // namespace kzero::detail::weighted
