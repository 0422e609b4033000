// A moment is a signed sum of parts: heads ∫₀ᵀ and tails ∫_T^∞.
#pragma once

#include "engines/products/product.hpp"
#include "engines/products/recursion.hpp"

namespace kzero::detail::integral {

/// The s = top − depth·stride of one progression, where the stride is stride_for() the greatest
/// power.
struct Members {
  Constant top;
  std::vector<long> depths;  ///< increasing
};

/// The absolute error that a moment may have, at one end of a group of progressions. An estimate.
struct Tolerance {
  double s;
  double imag;
  double log_error;
  long guard_bits = 0;  ///< for a pivot that is nearer to zero than s shows
};

/// A head or a tail at one T. It encloses its values however poor T and the tolerances are.
class Part {
 public:
  Part() = default;
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  virtual ~Part() = default;

  /// T^(−s−ε) times the integral of u^(s+ε−1) Π factors at each member, up to the order of the
  /// product's logs. Safe to call from several threads.
  virtual std::vector<Jet> at(const Members& members, const Job& job) const = 0;
};

/// The precision schedule that meets each tolerance on T^s times the target. `direction` is −1 for
/// an ascent, which runs in −s and must start before `greatest_start`.
PrecisionSchedule precisions_for(const JetDescent& descent, const Majorant& majorant,
                                 const std::vector<Tolerance>& tolerances, const Constant& T,
                                 long direction, double greatest_start, const Job& job);

/// Splits the values into their parts. T is only a label here, so `name` must give it.
Boundary boundary_of(const std::vector<ComplexBall>& values, std::string name);

}  // namespace kzero::detail::integral
