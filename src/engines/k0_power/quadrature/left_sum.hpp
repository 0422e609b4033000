// The infinitely many nodes on the left, in closed form. There K₀ⁿ is a power series in t² whose
// coefficients are polynomials in x, so each term sums to a derivative of a geometric series.
// See docs/proofs/quadrature.md.
#pragma once

#include <map>
#include <vector>

#include "runtime/job.hpp"
#include "special/bessel/nodes.hpp"

namespace kzero::detail {

/// Encloses h Σ_{i ≥ 0} f(x − ih) for the integrands of one n.
class LeftSum {
 public:
  /// Keeps `terms` powers of t², which `series` must have. x and h are exact, and x < 0.
  LeftSum(long n, const K0Series& series, long terms, const Ball& x, const Ball& h, const Job& job);

  Ball operator()(long s);

 private:
  /// Coefficient a is Σ_i (ih)ᵃ e^(−σih)/a!.
  const BallPolynomial& node_sums(long sigma);

  long n_;
  long terms_;
  Ball x_;
  Ball h_;
  Ball ell_;
  Job job_;
  /// K₀ⁿ at node i is Σ_a (ih)ᵃ/a! · parts_[a](e^(−2ih)).
  std::vector<BallPolynomial> parts_;
  std::map<long, BallPolynomial> node_sums_;
};

}  // namespace kzero::detail
