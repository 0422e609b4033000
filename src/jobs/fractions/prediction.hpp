// The rate of convergence that a fraction's characteristic roots predict (Poincaré and Perron),
// and where they do not, its later terms (Birkhoff and Adams). See docs/proofs/fractions.md.
#pragma once

#include <optional>

#include "jobs/fractions/fraction.hpp"

namespace kzero::detail {

struct Prediction {
  enum class Kind {
    geometric,  ///< the two largest roots differ in size
    faster,     ///< one root is not zero: the digits grow faster than linearly
    // In the rest the largest roots have one size, and later terms decide.
    root,         ///< the digits grow like slow_rate·√m
    power,        ///< the errors fall like m^−slow_rate
    logarithmic,  ///< the errors fall like 1/log m
    diverges,
    ends,  ///< some b(m) is zero
    none,  ///< b is too long to tell whether it has such a root
  };

  Kind kind = Kind::none;
  /// If u(m) grows like m!ᵈ λᵐ, λ is a root of this. Zero if no whole d serves.
  Polynomial characteristic;
  /// log₁₀ of the ratio of the two largest roots, if geometric.
  std::optional<Ball> digits_per_term;
  std::optional<Ball> slow_rate;
};

Prediction predict_rate(const ContinuedFraction& fraction);

}  // namespace kzero::detail
