// The bounds of integrals with weights. The proofs are in docs/proofs/weights.md, with these names.
#pragma once

#include "engines/products/recursion.hpp"
#include "engines/weighted/equations.hpp"

namespace kzero::detail::weighted {

/// A form on the segment u = centre + step·z, 0 < z ≤ 1. It is (residue + zp′/p) dz/z with
/// p(0) = 1 if it is logarithmic, and else zp′ dz/z.
struct SegmentForm {
  SegmentForm(const Form& form, const Constant& centre, const Constant& step);

  bool is_logarithmic;
  long residue = 0;
  ExactPolynomial p;
};

/// Bounds |zp′/p|, or |zp′|, for 0 ≤ z ≤ 1. It may be infinite.
Bound form_bound(const SegmentForm& form);

/// |V[i](z)| ≤ sizes[i]·z^(−rate) for 0 < z ≤ 1, where V(1) = `values`.
integral::Majorant segment_bound(const Equation& equation, const std::vector<SegmentForm>& forms,
                                 const std::vector<ComplexBall>& values);

/// |Π weights(u)| ≤ size·(u/T)^rate for u ≥ T.
struct Growth {
  Bound size;
  Ball rate;
};
/// The size is infinite unless T is past the real part of every singular point.
Growth growth_bound(const std::vector<PolynomialWeight>& weights, const Constant& T);

/// Bounds |log p(z)| for |z| ≤ ρ, where p(0) = 1. It may be infinite.
Bound logarithm_bound(const ExactPolynomial& p, const Bound& rho);

/// If |f| ≤ size for |z| ≤ ρ, then f less its first n terms is at most this times |z|ⁿ for |z| ≤ 1.
Bound cauchy_remainder_bound(const Bound& size, const Bound& rho, long n);

}  // namespace kzero::detail::weighted
