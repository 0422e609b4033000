// Chooses where a descent starts, and each step's precision. These are only estimates: a poor
// choice gives a wide ball, never a wrong one.
#pragma once

#include <cmath>
#include <optional>

#include "engines/descent/system.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// The precision that each step needs. An early step reaches the result only through many
/// contractions, and so needs few bits.
class PrecisionSchedule {
 public:
  /// What is wanted of a descent.
  struct Goal {
    long slot = 0;
    double s = 1;            ///< the highest at which the slot is read
    double least_start = 0;  ///< past which the start bound holds
    Precision precision = 0;
    double imag = 0;                   ///< of s
    double greatest_start = HUGE_VAL;  ///< past which the steps no longer contract
    /// If given, the precision is raised until the slot's error is about 2^error_bits.
    std::optional<long> error_bits = {};
  };

  /// One limb less than `precision` past each of the increasing `drops`.
  explicit PrecisionSchedule(Precision precision, std::vector<double> drops = {}, double start = 0)
      : precision_(precision), start_(start), drops_(std::move(drops)) {}

  /// `sources` are the sizes of the W.
  PrecisionSchedule(const System& system, const std::vector<Bound>& sources, const Goal& goal,
                    const Job& job);

  /// From this s on, no step matters.
  double start() const { return start_; }
  Precision full() const { return precision_; }
  Precision at(double s) const;

 private:
  Precision precision_;
  double start_ = 0;
  std::vector<double> drops_;
};

std::vector<Bound> magnitudes(const std::vector<Ball>& balls);

}  // namespace kzero::detail
