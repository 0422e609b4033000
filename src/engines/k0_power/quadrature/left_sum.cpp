#include "engines/k0_power/quadrature/left_sum.hpp"

#include "engines/k0_power/quadrature/bounds.hpp"

namespace kzero::detail {

LeftSum::LeftSum(long n, const K0Series& series, long terms, const Ball& x, const Ball& h,
                 const Job& job)
    : n_(n), terms_(terms), x_(x), h_(h), ell_(series.ell(x)), job_(job), parts_(n + 1) {
  const Precision precision = x.precision();
  // With z = e^(−2ih), K₀ at node i is A(z) + ih·I(z).
  BallPolynomial I;
  BallPolynomial A;
  const Ball y = ldexp(exp(2 * x), -2);
  Ball power(1, precision);
  for (long j = 0; j < terms; ++j, power *= y) {
    const Ball plain = series.i().coefficient(j, precision) * power;
    I.set(j, plain);
    A.set(j, ell_ * plain + series.h().coefficient(j, precision) * power);
  }
  parts_[n].set(0, Ball(1, precision));
  for (long a = n; a > 0; --a) {
    job.poll();
    parts_[a - 1] = series_product(parts_[a], A, terms, precision);
  }
  BallPolynomial factor = parts_[n];  // n!/(n−a)! · Iᵃ
  for (long a = 1; a <= n; ++a) {
    job.poll();
    factor = make<BallPolynomial>(arb_poly_scalar_mul, series_product(factor, I, terms, precision),
                                  Ball(n - a + 1, precision), precision);
    parts_[a] = series_product(parts_[a], factor, terms, precision);
  }
}

const BallPolynomial& LeftSum::node_sums(long sigma) {
  const auto [found, is_new] = node_sums_.try_emplace(sigma);
  if (!is_new) return found->second;
  // They are the Taylor coefficients of 1/(1 − e^((ε−σ)h)) in ε.
  const Ball first = -expm1(-sigma * h_);
  BallPolynomial denominator;
  denominator.set(0, first);
  Ball term = -exp(-sigma * h_);
  for (long a = 1; a <= n_; ++a) denominator.set(a, term = term * h_ / a);
  return found->second =
             make<BallPolynomial>(arb_poly_inv_series, denominator, n_ + 1, x_.precision());
}

Ball LeftSum::operator()(long s) {
  const Precision precision = x_.precision();
  Ball sum(0, precision);
  for (long j = 0; j < terms_; ++j) {
    job_.poll();
    const BallPolynomial& sums = node_sums(s + 2 * j);
    for (long a = 0; a <= n_; ++a)
      sum += parts_[a].coefficient(j, precision) * sums.coefficient(a, precision);
  }
  return (sum * h_ * exp(s * x_)).widen(left_series_bound({n_, s}, x_, ell_, h_, terms_));
}

}  // namespace kzero::detail
