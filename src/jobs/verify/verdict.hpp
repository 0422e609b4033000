// Whether one claimed value is right, given a ball that contains the true one.
#pragma once

#include "evaluate/quantity.hpp"
#include "numbers/gaussian.hpp"

namespace kzero::detail {

struct Verdict {
  /// From the strongest confirmation to none. A complex claim gets the weaker of its parts' kinds.
  enum class Kind {
    exact,      ///< both sides are the same rational or Gaussian rational
    rounded,    ///< proved to be the true value, rounded at its last place
    truncated,  ///< proved to be the true value, cut off there
    enclosed,   ///< proved to lie within its radius of the true value
    agrees,     ///< an identity holds to `digits` digits, which is evidence and no proof
    vanishes,   ///< likewise, where both sides are zero to `digits` decimal places
    undecided,
    wrong,  ///< proved
  };

  Kind kind = Kind::undecided;
  long digits = 0;  ///< that were checked; if right, in the part that has fewer
  /// If wrong: the first significant digit at fault, counted from 1, and whether it is in the
  /// imaginary part.
  long wrong_digit = 0;
  bool imaginary = false;
  std::optional<RoundedValue> value;  ///< the true value, unless the claim is right
  bool both_engines = false;          ///< whether each engine gave this verdict by itself
  bool two_passes = false;  ///< whether, failing that, it holds if either of two passes is right
  /// Whether the claim holds an integral whose convergence is not proved. It is then never right.
  bool finite_part = false;
  bool fits_finite_part = false;  ///< whether it would be right, given that convergence

  bool right() const { return kind < Kind::undecided; }
};

/// A computed number: a ball, and the value itself if that is known exactly.
struct Computed {
  ComplexBall ball;
  std::optional<Gaussian> exact;
};

/// The sides of an identity are told apart if they differ within this many bits past the digits
/// asked for. A fixed line keeps a verdict the same however tight the balls happen to be.
inline constexpr long identity_guard_bits = 32;

/// These return nothing if a tighter ball would give a better verdict, unless this one is the
/// `last`. An identity, or a whole number, must hold to `digits` digits.
std::optional<Verdict> judge(const Computed& x, const WrittenNumber& claim, long digits, bool last);
std::optional<Verdict> judge(const Computed& x, const Computed& claim, long digits, bool last);

}  // namespace kzero::detail
