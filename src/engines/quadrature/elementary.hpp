// The elementary functions of an enclosure. Each throws NoEnclosure if it fails.
#pragma once

#include "engines/quadrature/composition.hpp"

namespace kzero::detail::quadrature {

/// c·scale·(1 + rest), where |rest| < 1.
struct LeadingPart {
  Coefficient c;
  Scale scale;
  Enclosure rest;

  /// Holds c·(1 + rest).
  ComplexBall direction() const { return c.ball + disc(c.ball.magnitude() * rest.supremum()); }
};

LeadingPart leading_part(const Enclosure& f);

/// The constant term, and the rest. Nothing if f is not bounded.
std::optional<std::pair<Coefficient, Enclosure>> split_constant(const Enclosure& f);

Enclosure real_part(const Enclosure& f);
Enclosure imag_part(const Enclosure& f);
/// Of the real part.
long sign_of(const Enclosure& f);

Enclosure exp(const Enclosure& f);
Enclosure whole_power(const Enclosure& f, const Integer& n);

// Principal values. `is_real` says that f is known to be real.
Enclosure log(const Enclosure& f, bool is_real);
Enclosure pow(const Enclosure& f, const Constant& a, bool is_real);

}  // namespace kzero::detail::quadrature
