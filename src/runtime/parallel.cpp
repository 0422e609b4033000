#include "runtime/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <optional>
#include <utility>
#include <vector>

#include "runtime/briefly.hpp"
#include "runtime/clock.hpp"
#include "runtime/thread_limit.hpp"

// From <flint/flint.h>, whose macros this layer is better without.
extern "C" void flint_cleanup();

namespace kzero::detail {
namespace {

/// FLINT caches constants and integers per thread, and only their own thread can free them.
void free_caches_when_thread_ends() {
  struct Guard {
    ~Guard() { flint_cleanup(); }
  };
  thread_local const Guard guard;
}

#ifdef __SANITIZE_ADDRESS__
/// LeakSanitizer cannot follow the tagged pointers in those caches, so it would report the caches
/// of a worker that is still alive. This ends the workers before it looks.
const struct EndWorkersAtExit {
  ~EndWorkersAtExit() {
    tbb::task_scheduler_handle scheduler{tbb::attach{}};
    tbb::finalize(scheduler, std::nothrow);
    flint_cleanup();
  }
} end_workers_at_exit;
#endif

/// By default TBB cancels nested work in silence when a sibling throws, and the caller would go
/// on with unwritten results. An isolated context lets each pattern finish or throw.
constexpr auto own_context = tbb::task_group_context::isolated;

template <class Work>
auto as_task(const Work& work) {
  free_caches_when_thread_ends();
  return work();
}

/// The threads of with_threads(). Starting oneTBB takes longer than many whole commands, so that
/// waits until a pattern needs it.
struct Team {
  long size = 1;
  std::optional<tbb::task_arena> arena;
  std::optional<Clock::time_point> brief_since;
};

/// The team of this thread, while it is outside that team's arena.
thread_local Team* waiting_team = nullptr;

/// Sets a variable for the length of a scope.
template <class T>
class Setting {
 public:
  Setting(T& variable, T value) : variable_(variable), old_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = old_; }

 private:
  T& variable_;
  T old_;
};

bool works_alone() {
  constexpr double longest_brief_seconds = 0.02;
  const Team* team = waiting_team;
  return team != nullptr &&
         (team->size == 1 || (!team->arena && team->brief_since &&
                              seconds_since(*team->brief_since) < longest_brief_seconds));
}

template <class Pattern>
void with_team(const Pattern& pattern) {
  const auto run = [&] {
    tbb::task_group_context context(own_context);
    pattern(context);
  };
  Team* team = waiting_team;
  if (team == nullptr) return run();
  const Setting<Team*> inside(waiting_team, nullptr);
  if (!team->arena) team->arena.emplace(static_cast<int>(team->size));
  team->arena->execute(run);
}

}  // namespace

void with_threads(long threads, const std::function<void()>& work) {
  Team team{usable_threads(threads, tbb::info::default_concurrency())};
  const Setting<Team*> waiting(waiting_team, &team);
  as_task(work);
}

void run_briefly(const std::function<void()>& work) {
  if (waiting_team == nullptr || waiting_team->brief_since) return work();
  const Setting<std::optional<Clock::time_point>> brief(waiting_team->brief_since, Clock::now());
  work();
}

long thread_count() {
  return waiting_team != nullptr ? waiting_team->size : tbb::this_task_arena::max_concurrency();
}

long window_size() { return thread_count() == 1 ? 1 : 2 * thread_count(); }

void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second) {
  if (works_alone()) {
    first();
    return second();
  }
  with_team([&](tbb::task_group_context& context) {
    tbb::parallel_invoke([&] { as_task(first); }, [&] { as_task(second); }, context);
  });
}

void parallel_for(long count, const std::function<void(long)>& body) {
  long next = 0;
  while (next < count && (count == 1 || works_alone())) body(next++);
  if (next >= count) return;
  with_team([&](tbb::task_group_context& context) {
    tbb::parallel_for(
        next, count, [&](long i) { as_task([&] { body(i); }); }, context);
  });
}

void parallel_for_if(bool is_worth_it, long count, const std::function<void(long)>& body) {
  if (is_worth_it) return parallel_for(count, body);
  for (long i = 0; i < count; ++i) body(i);
}

void parallel_in_order(long count, const std::function<std::function<void()>(long)>& prepare) {
  long next = 0;
  while (next < count && (count == 1 || works_alone())) prepare(next++)();
  if (next >= count) return;
  using tbb::filter_mode;
  // The results wait here, since a pipeline that fails does not destroy what it was carrying.
  const long window = window_size();
  std::vector<std::function<void()>> waiting(window);
  const auto number = [&](tbb::flow_control& control) {
    if (next == count) control.stop();
    return next++;
  };
  const auto start = [&](long i) {
    waiting[i % window] = as_task([&] { return prepare(i); });
    return i;
  };
  const auto finish = [&](long i) { as_task(std::exchange(waiting[i % window], nullptr)); };
  with_team([&](tbb::task_group_context& context) {
    tbb::parallel_pipeline(window,
                           tbb::make_filter<void, long>(filter_mode::serial_in_order, number) &
                               tbb::make_filter<long, long>(filter_mode::parallel, start) &
                               tbb::make_filter<long, void>(filter_mode::serial_in_order, finish),
                           context);
  });
}

}  // namespace kzero::detail
