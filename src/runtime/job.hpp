// How long computations report their progress, keep it, and learn that they should stop.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <set>
#include <string>
#include <string_view>

#include "kzero/errors.hpp"

namespace kzero::detail {

class CrossCheck;
class Detour;
class Store;

/// A stage of the work, as it begins.
struct Activity {
  std::string_view name;  ///< for the user, as "the descent"; valid only during the call
  double seconds = 0;     ///< the forecast for one thread; 0 if there is none
  double share = 0;       ///< of the whole computation, that those seconds stand for
};

/// What a front end shares with a running computation. Safe to use from any thread.
struct Monitor {
  std::atomic<double> done{0};  ///< the estimated fraction finished
  std::atomic<bool> cancelled{false};
  /// Takes each line of the plans, from any thread. Set it before the work starts, or leave it
  /// null.
  std::function<void(const std::string&)> explain;
  /// Takes each stage as it begins. The same rules hold.
  std::function<void(const Activity&)> announce;
  /// Take a line for the user: one that may be left unsaid, and one that may not.
  std::function<void(const std::string&)> remark;
  std::function<void(const std::string&)> warn;

  std::mutex mutex;
  std::set<std::string> warned_of;  ///< the topics of Job::warn_once()
};

/// One share of a monitored computation. A default Job reports to nobody and never stops.
class Job {
 public:
  Job() = default;
  explicit Job(Monitor& monitor) : monitor_(&monitor) {}

  /// The job for a sub-task that is `fraction` of this one.
  [[nodiscard]] Job part(double fraction) const {
    Job result = *this;
    result.share_ *= fraction;
    return result;
  }

  /// The job for side work, which can be stopped but has no share, plans or checkpoints.
  [[nodiscard]] Job aside() const {
    Job result;
    result.monitor_ = monitor_;
    result.share_ = 0;
    result.is_aside_ = true;
    return result;
  }

  /// This job with a place for its checkpoints, or with none if `store` is null.
  [[nodiscard]] Job with_store(Store* store) const {
    Job result = *this;
    result.store_ = store;
    return result;
  }

  /// This job for the rows of a table from `row` on. Its checkpoints go once those are written.
  [[nodiscard]] Job for_row(long row) const {
    Job result = *this;
    result.row_ = row;
    return result;
  }

  /// This job with each value to be computed twice, or once if `check` is null.
  [[nodiscard]] Job with_cross_check(CrossCheck* check) const {
    Job result = *this;
    result.cross_check_ = check;
    return result;
  }

  /// This job as the second pass of such a check.
  [[nodiscard]] Job with_detour(Detour* detour) const {
    Job result = with_cross_check(nullptr);
    result.detour_ = detour;
    return result;
  }

  CrossCheck* cross_check() const { return cross_check_; }
  Detour* detour() const { return detour_; }
  Store* store() const { return store_; }
  long row() const { return row_; }

  bool explains() const { return !is_aside_ && monitor_ != nullptr && monitor_->explain; }
  /// Requires explains().
  void explain(const std::string& line, const char* lead = "plan for ") const {
    monitor_->explain(lead + line);
  }

  void remark(const std::string& line) const {
    if (monitor_ != nullptr && monitor_->remark) monitor_->remark(line);
  }
  void warn(const std::string& line) const {
    if (monitor_ != nullptr && monitor_->warn) monitor_->warn(line);
  }
  /// Warns, unless this computation has done so on the same topic.
  void warn_once(const std::string& topic, const std::string& line) const {
    if (monitor_ == nullptr) return;
    if (const std::lock_guard lock(monitor_->mutex); !monitor_->warned_of.insert(topic).second)
      return;
    warn(line);
  }

  /// Names what this job does from now on, with the seconds that all of it should take, if known.
  void announce(std::string_view name, double seconds = 0) const {
    if (monitor_ != nullptr && monitor_->announce) monitor_->announce({name, seconds, share_});
  }

  /// Throws Cancelled if asked to stop. Long loops call this, or advance(), many times a second.
  void poll() const {
    if (monitor_ != nullptr && monitor_->cancelled.load(std::memory_order_relaxed)) {
      throw Cancelled();
    }
  }

  /// Records that a further `fraction` of this job is done, and polls.
  void advance(double fraction) const {
    if (monitor_ != nullptr) monitor_->done.fetch_add(share_ * fraction, std::memory_order_relaxed);
    poll();
  }

 private:
  Monitor* monitor_ = nullptr;
  double share_ = 1;
  Store* store_ = nullptr;
  CrossCheck* cross_check_ = nullptr;
  Detour* detour_ = nullptr;
  long row_ = 0;
  bool is_aside_ = false;
};

}  // namespace kzero::detail
