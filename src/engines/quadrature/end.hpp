// The part of a leg next to its end, by enclosures. See docs/proofs/any-integrand.md.
#pragma once

#include "engines/quadrature/leg.hpp"

namespace kzero::detail::quadrature {

/// What is proved of a leg's end.
struct LegEnd {
  enum class Kind {
    bounded,     ///< the inside reaches it
    integrable,  ///< as `near` shows
    pole,        ///< integrable but for residue/x
    divergent,
  };

  Kind kind = Kind::bounded;
  Neighbourhood near = {};
  /// Whether it decays so quickly that a bound serves as well as a series.
  bool is_negligible = false;
  /// Whether it has a series in 1/log x, which needs as many terms however near the end it is.
  bool is_slow = false;
  /// Whether it oscillates there, which makes the inside dearer with each further digit.
  bool oscillates = false;
  Constant residue = 0;
  // Of one that is not integrable.
  std::string behaviour = {};
  ComplexBall direction = {};  ///< holds the integrand over a positive function
};

/// `place` names the end. Throws an InputError that points at what cannot be bounded there.
LegEnd examine_end(const Leg& leg, const std::string& place, const Job& job);

/// Without the leg's weight.
struct EndPart {
  long depth;
  ComplexBall
      integral;  ///< over 0 < x ≤ 2^(−depth), less residue·log(1/ε) at a cut |t − origin| = ε
};

/// Aims at an error within `tolerance`, which is `precision` bits below the integrand's size.
EndPart integrate_end(const Leg& leg, const LegEnd& end, const Bound& tolerance,
                      Precision precision, const Job& job);

}  // namespace kzero::detail::quadrature
