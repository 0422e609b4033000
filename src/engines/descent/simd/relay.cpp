#include "engines/descent/simd/relay.hpp"

#include <thread>

#include "runtime/clock.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {

SimdRelay::SimdRelay(long lanes, SimdSchedule& schedule, const Stepper& stepper, Stretch stretch,
                     const PrecisionSchedule& precisions, const std::vector<Ball>& x,
                     Readings& readings, long most_threads)
    : lanes_(lanes),
      schedule_(schedule),
      stepper_(stepper),
      precisions_(precisions),
      readings_(readings),
      low_(stretch.low),
      lead_(schedule.lead()),
      frames_(most_threads),
      batons_(most_threads + 1),
      index_(stretch.high) {
  readings.values.resize(readings.indices.size() * readings.slots.size());
  for (Baton& own : batons_) {
    own.digits.resize(x.size());
    // Or each would grow many times, as the precision rises.
    for (Digits& digits : own.digits)
      digits.padded.reserve(precisions.full() / schedule.width() + 5 * Digits::margin);
  }
  for (size_t slot = 0; slot < x.size(); ++slot)
    baton(0).digits[slot].set(x[slot], schedule.width());
}

bool SimdRelay::descend_to(long end, SimdPace pace) {
  const long threads = std::min(pace.threads, std::ssize(frames_));
  if (threads == 1 || calls_alone_-- > 0) {
    take_passes(0, end, never / 2);
    return !is_spoiled_;
  }
  waited_seconds_ = 0;
  const auto start = Clock::now();
  parallel_for(threads, [&](long i) {
    try {
      take_passes(i, end, pace.leg);
    } catch (...) {
      is_spoiled_ = true;  // or the next pass would wait for ever
      throw;
    }
  });
  const bool was_stalled = waited_seconds_ > 0.5 * (threads - 1) * seconds_since(start);
  constexpr long longest_setback = 64;
  setback_ = was_stalled ? std::min(2 * setback_, longest_setback) : std::max(setback_ - 1, 1L);
  calls_alone_ = was_stalled ? setback_ : 0;
  return !is_spoiled_;
}

/// A pass waits only for one that a running thread has taken, and ends after it. So nothing hangs
/// if some threads never come, and the baton that a new pass overwrites is free.
void SimdRelay::take_passes(long thread, long end, long leg) {
  // Made by its own thread, lest the cores contend for neighbouring memory.
  if (!frames_[thread]) frames_[thread] = schedule_.frame(readings_.slots);
  SimdFrame& frame = *frames_[thread];
  for (;;) {
    std::unique_lock lock(mutex_);
    if (is_spoiled_ || index_ == end) return;
    const Stretch own{index_, std::max(index_ - lanes_, end)};
    const Baton& before = baton(passes_);
    Baton& after = baton(passes_ + 1);
    SimdSteps steps{own.high - 1 - low_, own.steps(), {}};
    for (long lane = 0; lane < steps.count; ++lane)
      steps.precisions[lane] = precisions_.at(stepper_.approximate_s(own.high - 1 - lane));
    if (!frame.prepare(steps, before.digits, after.digits)) {
      is_spoiled_ = true;
      return;
    }
    after.progress = -never;
    index_ = own.low;
    ++passes_;
    const std::vector<long>& indices = readings_.indices;
    const long first_reading = next_reading_;
    while (next_reading_ < std::ssize(indices) && indices[next_reading_] >= own.low)
      ++next_reading_;
    const long readings_end = next_reading_;
    lock.unlock();

    if (!follow(frame, before, after, leg)) return;
    const long count = std::ssize(readings_.slots);
    for (long i = first_reading * count; i < readings_end * count; ++i)
      readings_.values[i] =
          frame.watched(i % count, own.high - 1 - indices[i / count], precisions_.full());
  }
}

bool SimdRelay::follow(SimdFrame& frame, const Baton& before, Baton& after, long leg) {
  // Each look at the other thread's progress takes a line from its cache.
  long seen = -never;
  const auto wait_for = [&](long progress) {
    const auto is_there = [&] {
      if (seen < progress) seen = before.progress.load(std::memory_order_acquire);
      return seen >= progress;
    };
    if (is_there()) return true;
    const auto start = Clock::now();
    while (!is_there() && !is_spoiled_) std::this_thread::yield();
    waited_seconds_ += seconds_since(start);
    return is_there();
  };
  while (frame.progress() != never) {
    after.progress.store(frame.progress(), std::memory_order_release);
    const long until = frame.progress() + leg;
    if (!wait_for(until + lead_)) return false;
    frame.run(until);
  }
  if (!wait_for(never)) return false;
  after.progress.store(never, std::memory_order_release);
  return true;
}

std::vector<Ball> SimdRelay::state() const {
  const std::vector<Digits>& digits = batons_[passes_ % batons_.size()].digits;
  std::vector<Ball> x;
  x.reserve(digits.size());
  for (long slot = 0; slot < std::ssize(digits); ++slot)
    x.push_back(digits[slot].ball(schedule_.width(), schedule_.radius(slot), precisions_.full()));
  return x;
}

}  // namespace kzero::detail
