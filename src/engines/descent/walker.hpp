// One walk down a progression of s, for any system and any s.
#pragma once

#include "engines/descent/kernels.hpp"

namespace kzero::detail {

/// A system with all that a walk needs.
struct Descent {
  System system;
  SystemShape shape;
  Boundary boundary;
  /// Bounds |x[slot]| after the step at any s whose real part is sigma.
  std::function<Bound(const Boundary&, long slot, const Ball& sigma)> start_bound;
};

/// The state of a descent on its way down s = k + 1 − depth·stride. At real k, with a real system
/// and boundary, it stays exactly real.
class Walker {
 public:
  /// Starts from the start bound at precisions.start(). The job is done once the walk reaches
  /// `deepest`. Keeps references to the descent and the precisions.
  Walker(const Descent& descent, const PrecisionSchedule& precisions, const Constant& k,
         long deepest, const Job& job);

  /// Depths may only increase. No pivot on the way may be zero.
  void descend_to(long depth);
  /// Takes one plain step of another system with the same slots. A zero pivot spoils only its slot.
  void step(const System& system);

  long depth() const { return -index_; }
  ComplexBall operator[](long slot) const {
    return stepper_.is_real() ? real_[slot] : complex_[slot];
  }
  /// Descends through the depths, and gives the slots at each of them, depth after depth.
  std::vector<ComplexBall> read(const std::vector<long>& depths, const std::vector<long>& slots);

 private:
  void take(long low);
  bool read_by_simd(const std::vector<long>& depths, const std::vector<long>& slots,
                    std::vector<ComplexBall>& values);
  Checkpoint checkpoint(Stretch stretch) const;

  const Descent& descent_;
  const PrecisionSchedule& precisions_;
  Constant k_;
  Stepper stepper_;
  long index_;
  Job step_;  ///< the job of one step
  std::vector<Ball> real_;
  std::vector<ComplexBall> complex_;
};

/// The boundary from an earlier run's checkpoint, or else from `compute`.
Boundary remembered_boundary(std::string name, const Ball& T, long size, Precision precision,
                             const Job& job, const std::function<std::vector<Ball>()>& compute);

}  // namespace kzero::detail
