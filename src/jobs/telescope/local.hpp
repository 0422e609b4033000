// A named function near a point of its own argument. See docs/proofs/telescoping.md.
// Each function throws an InputError where nothing is known.
#pragma once

#include "jobs/telescope/algebra.hpp"
#include "jobs/telescope/rules.hpp"
#include "series/asymptotic.hpp"

namespace kzero::detail::telescope {

/// Exponents and coefficients may depend on the parameter. Their ring is the Algebra.
using ElementSeries = AsymptoticSeries<Element, RationalFunction>;
using ElementSum = AsymptoticSum<Element, RationalFunction>;

inline bool is_plainly_zero(const Element& x) { return x.is_zero(); }
inline std::optional<Rational> as_rational(const RationalFunction& x) { return x.number(); }
/// These sums are short enough to search.
inline std::string likeness_key(const ElementSeries& /*series*/) { return {}; }

/// At z = direction·s, or at z = direction/s if `is_far`, where the direction is ±1 or ±i. There,
/// only the branches that grow most are kept. The argument of the call is not looked at.
ElementSum function_at_end(Algebra& algebra, const Call& call, const Constant& direction,
                           bool is_far, long depth);

/// At z = centre + s, as a power series; but for ellipk and ellipe at 1, at z = 1 − s.
ElementSeries function_near(Algebra& algebra, const Call& call, const Element& centre, long depth);

/// Whether the function has a logarithm at z = 1.
inline bool is_elliptic(const Call& call) {
  return call.function->primitive == Primitive::ellipk ||
         call.function->primitive == Primitive::ellipe;
}

/// Whether `function_at_end` describes it at 0; otherwise `function_near` does.
bool has_series_at_zero(const Call& call);

}  // namespace kzero::detail::telescope
