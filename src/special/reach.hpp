// What the functions at a point have in common: their limits, and how they fail.
#pragma once

#include <optional>

#include "kzero/errors.hpp"
#include "numbers/complex_ball.hpp"

namespace kzero::detail {

/// Limits on an argument's parts, as powers of ten. Past them a value's exponent would not fit in
/// a word, or Arb would work for hours with no way to stop it.
struct Reach {
  std::optional<long> real;
  std::optional<long> imag;

  /// Whether z is proved to be about within the limits. Throws if it is proved to be outside.
  bool admits(const ComplexBall& z) const {
    return admits(z.real(), real, "real") && admits(z.imag(), imag, "imaginary");
  }

  static bool admits(const Ball& x, std::optional<long> limit, const std::string& part) {
    if (!limit || x.magnitude() < Bound::power_of_two(3 * *limit)) return true;
    const Integer most = pow(Integer(10), *limit);
    if ((abs(x) - most).is_positive()) {
      throw InputError("the argument is too large: its " + part + " part may be at most 10^" +
                       std::to_string(*limit) + " in size");
    }
    return (abs(x) - 2 * most).is_negative();
  }
};

/// The value at arguments that are too wide.
inline ComplexBall unbounded() { return make<ComplexBall>(acb_indeterminate); }

[[noreturn]] inline void reject_singularity() {
  throw InputError("the function is infinite there");
}

inline bool is_plain_zero(const ComplexBall& z) { return acb_is_zero(z.raw()) != 0; }
inline bool is_plain_integer(const ComplexBall& z) { return acb_is_int(z.raw()) != 0; }

/// 0, −1, −2, …
inline bool is_gamma_pole(const ComplexBall& z) {
  return is_plain_integer(z) && !z.real().is_positive();
}

/// |z|, for estimates only.
inline double approximate_size(const ComplexBall& z) { return mag_get_d(z.magnitude().raw()); }

}  // namespace kzero::detail
