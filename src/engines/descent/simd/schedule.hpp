// A way to lay a stretch's updates out in the lanes. A pass takes one step in each lane.
#pragma once

#include <memory>

#include "engines/descent/simd/digits.hpp"
#include "engines/descent/simd/instruction_sets.hpp"

namespace kzero::detail {

/// The steps of one pass.
struct SimdSteps {
  long height;  ///< of the first, above the end of the stretch
  long count;
  std::array<Precision, most_lanes> precisions;  ///< each at least bound_precision
};

/// What one thread needs for one pass at a time.
class SimdFrame {
 public:
  SimdFrame() = default;
  SimdFrame(const SimdFrame&) = delete;
  SimdFrame& operator=(const SimdFrame&) = delete;
  virtual ~SimdFrame() = default;

  /// Takes the schedule's bounds through the steps, and sets up the pass that takes the midpoints
  /// from `before` to `after`, which are by slot. Passes are prepared one at a time, in order.
  /// Fails if the numbers' sizes are so far apart that the lanes cannot share their digits' places.
  virtual bool prepare(const SimdSteps& steps, const std::vector<Digits>& before,
                       std::vector<Digits>& after) = 0;
  /// How far the pass has come; `never` once it is done.
  virtual long progress() const = 0;
  /// Goes on until it has come at least so far.
  virtual void run(long until) = 0;
  /// Watched slot number w after a lane's step, once the pass is done.
  virtual Ball watched(long w, long lane, Precision precision) const = 0;
};

class SimdSchedule {
 public:
  SimdSchedule() = default;
  SimdSchedule(const SimdSchedule&) = delete;
  SimdSchedule& operator=(const SimdSchedule&) = delete;
  virtual ~SimdSchedule() = default;

  /// Of a digit.
  virtual long width() const = 0;
  /// By which the progress of a pass must be ahead of where the next is to come.
  virtual long lead() const = 0;
  /// It keeps references to this, and to the slots that are to be read after every step.
  virtual std::unique_ptr<SimdFrame> frame(const std::vector<long>& watched) = 0;
  /// After the passes that have been prepared.
  virtual Bound radius(long slot) const = 0;
};

}  // namespace kzero::detail
