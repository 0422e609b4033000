// The special functions at their singular points. Each throws NoEnclosure if it fails.
#pragma once

#include "engines/quadrature/elementary.hpp"
#include "functions/function.hpp"

namespace kzero::detail::quadrature {

/// J, Y, I or K, where z tends to 0.
Enclosure cylinder_at_zero(const CylinderShape& shape, const Constant& order, const Enclosure& z,
                           bool is_real);

/// K(1 − s) or E(1 − s), where s tends to 0.
Enclosure elliptic_at_one(bool is_first_kind, const Enclosure& s, bool is_real);

/// Γ(z), where z tends to ∞, and not toward −∞.
Enclosure gamma_at_infinity(const Enclosure& z);

/// A function of t that the descent could take, at a positive t that tends to ∞.
Enclosure described_at_infinity(const Integrand& f, const Enclosure& t);

}  // namespace kzero::detail::quadrature
