// Moments in exact terms. docs/reduce.md says what is reducible.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "numbers/rational.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

inline constexpr long max_reduced_n = 1000;
inline constexpr long max_reduced_k = 10'000'001;

/// name = Σ coefficient·basis.
struct Reduction {
  struct Part {
    Rational coefficient;  ///< never zero
    std::string basis;     ///< in the expression language: "c(4,1)", "zeta(3)" or "1"
  };

  std::string name;
  std::vector<Part> parts;

  /// The right side, in the expression language: "c(4,1)/4 - 3/16".
  std::string text() const;
};

/// Reduces a rational combination of c, C and V at whole arguments to the initial moments and 1.
/// The moments are C if the text has no other, and else c. With `constants`, those that have a
/// known closed form are replaced by it.
Reduction reduce_moments(std::string_view text, bool constants, const Job& job = {});

}  // namespace kzero::detail
