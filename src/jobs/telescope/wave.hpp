// Expansions as s → 0⁺, with exponents and coefficients that may depend on the parameter.
#pragma once

#include <functional>

#include "jobs/telescope/algebra.hpp"

namespace kzero::detail::telescope {

/// exp(Σ rate·s^(−power)) · s^exponent · (Σ coefficient·s^offset·log^logs s + O(s^(known − ε))).
struct Wave {
  struct Place {
    Rational offset;  ///< at least 0, and below `known`
    long logs = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
    friend auto operator<=>(const Place&, const Place&) = default;
  };

  RationalFunction exponent;
  Rational known;
  std::map<Place, Element> terms = {};     ///< none is zero
  std::map<Rational, Element> rates = {};  ///< by power; none is zero

  /// Leaves out what is past `known`.
  void add(const Place& place, const Element& coefficient);
  /// The same wave, with its first offset 0.
  Wave normalized() const;
};

Wave operator*(const Wave& a, const Wave& b);
Wave operator*(Wave a, const Element& scale);

/// A sum in which no two waves have equal rates and exponents that differ by a number.
using Expansion = std::vector<Wave>;

void add_to(Expansion& sum, const Wave& wave);
Expansion product_of(const Expansion& a, const Expansion& b, const Job& job);

/// d/ds.
Expansion derivative_of(const Expansion& f);

/// Σ_{j≥0} coefficient(j)·smallʲ, where `small` has a positive rational exponent and no rates.
/// The coefficients are asked for in order.
Wave power_series(const Wave& small, const std::function<Element(long)>& coefficient);

/// Thrown where too few terms are known to go on.
struct TooShallow : std::exception {};

// These take a wave with a rational exponent, and with no rates or logarithms.
Wave wave_power(Algebra& algebra, const Wave& z, const RationalFunction& exponent);
Wave wave_exp(Algebra& algebra, const Wave& z);
/// Given the logarithm of its leading coefficient.
Wave wave_log(Algebra& algebra, const Wave& z, const Element& log_of_lead);
/// Of a normalized wave. Throws TooShallow if it has no terms.
const Element& leading_coefficient(const Wave& z);

}  // namespace kzero::detail::telescope
