// An integral of tᵏ times a product, in terms of the lowest such integrals. See docs/reduce.md.
#pragma once

#include <string>
#include <vector>

#include "numbers/rational.hpp"
#include "runtime/job.hpp"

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

/// Of a text such as "integral(t^5*I0(t)*K0(t)^4, t, 0, inf)". Throws an InputError if it is
/// outside the class or past a limit, or if its boundary terms cannot be evaluated.
ReducedIntegral reduce_integral(const std::string& text, const Job& job = {});

}  // namespace kzero::detail
