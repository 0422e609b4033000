#include "engines/descent/precision_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace kzero::detail {
namespace {

/// What a product with z does to the sides of a rectangle.
Bound rectangle_size(const ComplexBall& z) {
  return z.is_real() ? z.magnitude() : z.real().magnitude() + z.imag().magnitude();
}

/// The weights with which the sources at each s enter the wanted slot. They obey the transposed
/// system, run upward. Bounds serve as floating-point numbers that cannot overflow.
class Influence {
 public:
  Influence(const System& system, const std::vector<Bound>& sources, long slot, double imag)
      : system_(system), sources_(sources), weights_(system.slots) {
    for (const System::Coefficient& c : system.coefficients) {
      const ComplexBall constant = c.constant.enclose(bound_precision);
      constants_.emplace_back(constant.real().approximate(),
                              constant.imag().approximate() + c.slope * imag);
      sizes_.push_back(rectangle_size(constant));
      inverses_.push_back(rectangle_size(ComplexBall::of(acb_inv, bound_precision, constant)));
    }
    for (auto row = system.rows.rbegin(); row != system.rows.rend(); ++row) {
      for (const System::Entry& entry : row->entries) entries_.push_back(size_of(entry));
    }
    weights_[slot] = Bound::power_of_two(0);
  }

  /// What the step at s adds to the wanted slot. Call it for s, s + stride, … in turn.
  Bound next(double s) {
    for (size_t c = 0; c < constants_.size(); ++c) {
      const long slope = system_.coefficients[c].slope;
      if (slope == 0) continue;
      // A pivot near zero has a guard of its own.
      const std::complex<double> z = constants_[c] + slope * s;
      const double size = std::max(std::abs(z.real()) + std::abs(z.imag()), 0.5);
      mag_set_d(sizes_[c].raw(), size);
      mag_set_d(inverses_[c].raw(), z.imag() == 0 ? 1 / size : size / std::max(std::norm(z), 0.25));
    }
    Bound sum;
    Bound weight;
    auto size = entries_.begin();
    for (auto row = system_.rows.rbegin(); row != system_.rows.rend(); ++row) {
      mag_fast_mul(weight.raw(), weights_[row->slot].raw(), inverses_[row->pivot].raw());
      mag_fast_zero(weights_[row->slot].raw());
      if (row->source != System::no_source)
        mag_fast_addmul(sum.raw(), weight.raw(), sources_[row->source].raw());
      for (const System::Entry& entry : row->entries) {
        if (system_.coefficients[entry.coefficient].slope != 0) *size = size_of(entry);
        mag_fast_addmul(weights_[entry.slot].raw(), weight.raw(), (size++)->raw());
      }
    }
    return sum;
  }

 private:
  Bound size_of(const System::Entry& entry) const {
    return make<Bound>(mag_mul_ui, sizes_[entry.coefficient], std::abs(entry.multiple));
  }

  const System& system_;
  const std::vector<Bound>& sources_;
  std::vector<Bound> weights_;
  std::vector<std::complex<double>> constants_;
  std::vector<Bound> sizes_;  ///< of the coefficients
  std::vector<Bound> inverses_;
  std::vector<Bound> entries_;  ///< their sizes, from the last row to the first
};

}  // namespace

PrecisionSchedule::PrecisionSchedule(const System& system, const std::vector<Bound>& sources,
                                     const Goal& goal, const Job& job)
    : precision_(goal.precision) {
  Influence influence(system, sources, goal.slot, goal.imag);
  const double stride = system.stride.approximate();
  Bound total;
  for (start_ = goal.s;; start_ += stride) {
    job.poll();
    const Bound step = influence.next(start_);
    if (!step.is_finite()) return;
    mag_add(total.raw(), total.raw(), step.raw());
    if (goal.error_bits) precision_ = std::max(precision_, MAG_EXP(total.raw()) - *goal.error_bits);
    const long lost =
        mag_is_zero(step.raw()) != 0 ? precision_ + 1 : MAG_EXP(total.raw()) - MAG_EXP(step.raw());
    if (start_ > goal.least_start && (lost > precision_ || start_ > goal.greatest_start)) return;
    // The steps can matter more again, after a pivot has been small.
    while (!drops_.empty() && FLINT_BITS * (std::ssize(drops_) - 1) > lost) drops_.pop_back();
    while (FLINT_BITS * (std::ssize(drops_) + 1) <= std::min(lost, precision_))
      drops_.push_back(start_);
  }
}

Precision PrecisionSchedule::at(double s) const {
  const long limbs = std::upper_bound(drops_.begin(), drops_.end(), s) - drops_.begin();
  return std::max(precision_ - FLINT_BITS * limbs, bound_precision);
}

std::vector<Bound> magnitudes(const std::vector<Ball>& balls) {
  std::vector<Bound> result(balls.size());
  std::transform(balls.begin(), balls.end(), result.begin(), std::mem_fn(&Ball::magnitude));
  return result;
}

}  // namespace kzero::detail
