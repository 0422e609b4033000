// Whether an integral converges, decided from the exact expansions of its integrand at the ends.
// See docs/proofs/integrals.md.
#pragma once

#include "engines/products/integral.hpp"

namespace kzero::detail::integral {

/// How far an expansion goes, in powers of a function's argument, to find what cancels.
inline constexpr long max_expansion_depth = 500;

struct Divergence {
  enum class Kind {
    power,        ///< the continuation in the power of t is finite
    pole,         ///< it is not
    exponential,  ///< there is none
  };

  Kind kind;
  std::string end;        ///< "0", "infinity" or "-infinity"
  std::string behaviour;  ///< as "behaves as t^(-1)*log(t)"
};

/// A proved divergence, if there is one; `variable` is for its text. Poles are told from powers
/// only if `find_poles`. Requires check_limits(). Throws an InputError if that cannot be decided.
/// If the integrand is a cut expansion, what is left out must be integrable, or else of the size of
/// the terms of `remainder`, up to logarithms.
std::optional<Divergence> find_divergence(const Integral& integral, const std::string& variable,
                                          bool find_poles, const Integrand& remainder = {});

}  // namespace kzero::detail::integral
