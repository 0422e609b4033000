// An integral of tᵏ times a product, in terms of the lowest such integrals. See docs/reduce.md.
#pragma once

#include <string>
#include <vector>

#include "evaluate/integration.hpp"

namespace kzero::detail {

inline constexpr long max_reduced_power = 1000;

/// The sum of all its parts. Names are in the expression language.
struct ReducedIntegral {
  struct Moment {
    Rational coefficient;
    Rational k;
    std::string name;
  };

  std::vector<Moment> moments;
  std::vector<std::pair<Rational, std::string>> constants;  ///< the boundary terms
};

/// Throws an InputError if the integral is
/// outside the class or past a limit, or if its boundary terms cannot be evaluated.
ReducedIntegral reduce_integral(const BoundIntegral& integral, const Job& job = {});

}  // namespace kzero::detail
