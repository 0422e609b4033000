// A system along one progression of s, and the plain ball loop that every tuned kernel is tested
// against.
#pragma once

#include "engines/descent/system.hpp"

namespace kzero::detail {

/// The steps high − 1, …, low, which turn the state at index `high` into that at `low`.
struct Stretch {
  long high = 0;
  long low = 0;

  long steps() const { return high - low; }
};

/// Step i is the one at s = origin + i·stride. The equations are multiplied through by the common
/// denominator g of their exact coefficients, which makes those short.
class Stepper {
 public:
  /// Keeps references to the system and the boundary. Inexact numbers get `precision` bits.
  Stepper(const System& system, const Boundary& boundary, Constant origin, Precision precision);

  const System& system() const { return *system_; }
  const Boundary& boundary() const { return *boundary_; }
  const Constant& origin() const { return origin_; }
  const Integer& g() const { return g_; }

  /// The s of step i. Requires a rational origin.
  Rational s(long i) const { return origin_.exact().real + system_->stride * i; }
  /// Its real part, for estimates.
  double approximate_s(long i) const { return approximate_origin_ + approximate_stride_ * i; }

  /// Whether the state can be real balls.
  bool is_real() const { return is_real_; }
  /// Whether every coefficient is rational.
  bool is_rational() const { return !whole_.empty(); }
  /// g times a coefficient at step i. Requires is_rational().
  Integer whole(long coefficient, long i) const {
    return whole_[coefficient] + slopes_[coefficient] * i;
  }

  /// Takes step i, from row `first_row` on. No pivot may be zero. The real form requires is_real().
  void step(long i, std::vector<Ball>& x, Precision precision, long first_row = 0) const;
  void step(long i, std::vector<ComplexBall>& x, Precision precision) const;

 private:
  template <class Number>
  void step_rows(long i, std::vector<Number>& x, Precision precision, long first_row) const;

  const System* system_;
  const Boundary* boundary_;
  Constant origin_;
  double approximate_origin_;
  double approximate_stride_;
  bool is_real_;
  Integer g_ = 1;
  // g times each coefficient at step 0, and what each step adds to that.
  std::vector<ComplexBall> balls_;
  std::vector<Integer> whole_;
  std::vector<Integer> slopes_;
};

}  // namespace kzero::detail
