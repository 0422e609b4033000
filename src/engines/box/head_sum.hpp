// The sum that the series engine forms for one exponent. See docs/proofs/box-integrals.md.
#pragma once

#include <numbers>
#include <vector>

#include "engines/box/bounds.hpp"
#include "engines/box/exponent.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail::box {

/// (σ + k) Σ t(m), where (σ + m) t(m) = y t(m−1) + G(m). The factor σ + k enters at m = k, in place
/// of the division by it.
class HeadSum {
 public:
  HeadSum(const Exponent& sigma, const Ball& y)
      : sigma_(&sigma), y_(y), weight_(Ball(sigma.denominator(), y.precision())) {}

  void add(const std::vector<Ball>& taylor_terms, const Job& job) {
    const Precision precision = y_.precision();
    const Ball multiplier = y_ * sigma_->denominator();
    for (const Ball& g : taylor_terms) {
      job.poll();
      if (m_ == sigma_->k()) {
        term_ = term_ * y_ + g;
        sum_ *= sigma_->plus(m_);
        weight_ = sigma_->numerator(m_);
      } else {
        acb_mul_arb(term_.raw(), term_.raw(), multiplier.raw(), precision);
        acb_addmul_arb(term_.raw(), weight_.raw(), g.raw(), precision);
        acb_div(term_.raw(), term_.raw(), sigma_->numerator(m_).raw(), precision);
      }
      sum_ += term_;
      ++m_;
    }
  }

  Ball real_term() const { return as_real(term_); }

  /// Takes in `count` terms that were found elsewhere.
  void skip(long count, const Ball& last, const Ball& sum) {
    m_ += count;
    term_ = last;
    sum_ += sum;
  }

  /// About how many bits the last term lies below the sum.
  long bits_fallen() const {
    if (term_.contains_zero() || sum_.contains_zero() || !sum_.is_finite()) return 0;
    return std::lround(
        std::max(approximate_log(sum_.magnitude()) - approximate_log(term_.magnitude()), 0.0) *
        std::numbers::log2e);
  }

  /// The infinite sum.
  ComplexBall total() const {
    if (m_ <= sigma_->k()) return ComplexBall().widen(Bound::infinite());
    return ComplexBall(sum_).widen(series_tail_bound(sigma_->coarse_real(), y_.at(coarse_precision),
                                                     m_, term_.magnitude(),
                                                     sigma_->plus(sigma_->k()).magnitude()));
  }

 private:
  const Exponent* sigma_;
  Ball y_;
  ComplexBall weight_;  ///< of G(m), times σ's denominator
  ComplexBall term_;
  ComplexBall sum_ = Ball(0, y_.precision());
  long m_ = 0;
};

}  // namespace kzero::detail::box
