// The passes of the vector kernel, one after another. Several threads can take them in turn, each a
// little behind the one whose results it reads.
#pragma once

#include <atomic>
#include <deque>
#include <mutex>

#include "engines/descent/simd/kernel.hpp"

namespace kzero::detail {

class SimdRelay {
 public:
  /// Starts from x at the top of the stretch. Keeps references to all else.
  SimdRelay(long lanes, SimdSchedule& schedule, const Stepper& stepper, Stretch stretch,
            const PrecisionSchedule& precisions, const std::vector<Ball>& x, Readings& readings,
            long most_threads);

  /// Goes on to the index `end`. If a pass cannot be laid out, it returns false and is spoiled.
  bool descend_to(long end, SimdPace pace);
  std::vector<Ball> state() const;

 private:
  /// The midpoints after a pass, and how far it has come.
  struct Baton {
    std::vector<Digits> digits;
    alignas(64) std::atomic<long> progress = never;  ///< in a cache line of its own
  };

  void take_passes(long thread, long end, long leg);
  /// Fails if the relay is spoiled meanwhile.
  bool follow(SimdFrame& frame, const Baton& before, Baton& after, long leg);
  Baton& baton(long pass) { return batons_[pass % batons_.size()]; }

  long lanes_;
  SimdSchedule& schedule_;
  const Stepper& stepper_;
  const PrecisionSchedule& precisions_;
  Readings& readings_;
  long low_;
  long lead_;
  std::vector<std::unique_ptr<SimdFrame>> frames_;  ///< one for each thread
  std::deque<Baton> batons_;                        ///< and one more
  std::atomic<bool> is_spoiled_ = false;
  // On a busy machine the threads wait for each other's turn at a core, and one alone is quicker.
  std::atomic<double> waited_seconds_ = 0;
  long calls_alone_ = 0;  ///< before the others are tried again
  long setback_ = 1;      ///< what that was last set to

  std::mutex mutex_;  ///< for the rest, and for the schedule's bounds
  long index_;
  long passes_ = 0;
  long next_reading_ = 0;
};

}  // namespace kzero::detail
