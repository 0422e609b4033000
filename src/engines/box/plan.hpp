// The choice of engine and parameters. These are estimates: a poor one costs time, never a digit.
#pragma once

#include <variant>

#include "engines/box/engines.hpp"
#include "engines/cost.hpp"
#include "kzero/method.hpp"

namespace kzero::detail::box {

/// The exponents that one plan must serve.
struct Region {
  double least = 0;    ///< Re σ
  double most = 0;     ///< Re σ
  double height = 0;   ///< the greatest |Im σ|
  long pole_bits = 0;  ///< the bits that are lost in subtracting the nearest pole
  long rows = 0;
  bool all_short = true;  ///< whether every s is exact
};

struct Parameters {
  std::variant<Trapezoid, Series> engine;
  Precision precision = 0;
  Cost cost;
};

/// Aims at `accuracy` bits. Method::quadrature is the trapezoid rule and Method::descent the
/// series.
Parameters choose_parameters(const Box& box, const Region& region, Precision accuracy,
                             Method method);

}  // namespace kzero::detail::box
