#include "python/task.hpp"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <mutex>
#include <thread>
#include <utility>

#include "runtime/parallel.hpp"

namespace kzero::detail {

struct Task::Worker {
  Worker() {
    if (pipe(ends.data()) != 0)
      throw ResourceError(std::string("cannot open a pipe: ") + std::strerror(errno));
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    for (const int end : ends) close(end);
  }

  void run(long threads, const Work& work) {
    try {
      with_threads(threads, [&] { converter = work(Job(monitor)); });
    } catch (...) {
      failure = std::current_exception();
    }
    ended = true;
    while (write(ends[1], "", 1) < 0 && errno == EINTR) continue;
  }

  Monitor monitor;
  std::mutex messages_mutex;
  std::vector<Message> messages;
  Converter converter;
  std::exception_ptr failure;
  std::atomic<bool> ended{false};
  std::array<int, 2> ends{};
  std::thread thread;
};

namespace {

using Workers = std::list<std::shared_ptr<Task::Worker>>;

/// Those not yet joined, guarded by the GIL. Never destroyed, since one may outlive the program.
Workers* unjoined = nullptr;

void join_ended_workers() {
  unjoined->remove_if([](const auto& worker) {
    if (!worker->ended) return false;
    worker->thread.join();
    return true;
  });
}

/// exit() destroys static objects, which a running worker may still be using.
void stop_workers() {
  using namespace std::chrono_literals;
  for (const auto& worker : *unjoined) worker->monitor.cancelled = true;
  for (auto waited = 0ms; join_ended_workers(), !unjoined->empty(); waited += 5ms) {
#ifdef __GLIBC__
    // Python has shut down by now. The handler added last runs first, and is told the status.
    const auto leave_at_once = [](int status, void* /*argument*/) {
      std::fflush(nullptr);
      _exit(status);
    };
    if (waited >= 200ms && on_exit(leave_at_once, nullptr) == 0) return;
#endif
    std::this_thread::sleep_for(5ms);
  }
}

}  // namespace

Task::Task(long threads, bool explains, Work work) {
  join_ended_workers();
  worker_ = std::make_shared<Worker>();
  enum Level { debug = 10, info = 20, warning = 30 };
  const auto logger = [worker = worker_.get()](Level level) {
    return [=](const std::string& line) {
      const std::lock_guard lock(worker->messages_mutex);
      worker->messages.emplace_back(level, line);
    };
  };
  if (explains) worker_->monitor.explain = logger(debug);
  worker_->monitor.remark = logger(info);
  worker_->monitor.warn = logger(warning);
  Workers added{worker_};  // allocated first, so that nothing can fail once the thread runs
  try {
    worker_->thread = std::thread(&Worker::run, worker_.get(), threads, std::move(work));
  } catch (const std::system_error& error) {
    throw ResourceError(std::string("cannot start a thread: ") + error.what());
  }
  unjoined->splice(unjoined->end(), added);
}

int Task::fileno() const { return worker_->ends[0]; }

pybind11::object Task::result() {
  if (!worker_->ended) throw std::logic_error("the task has not ended");
  join_ended_workers();
  if (worker_->failure) std::rethrow_exception(worker_->failure);
  return worker_->converter();
}

void Task::cancel() { worker_->monitor.cancelled = true; }

double Task::done() const { return worker_->monitor.done; }

std::vector<Task::Message> Task::take_messages() {
  const std::lock_guard lock(worker_->messages_mutex);
  return std::exchange(worker_->messages, {});
}

void Task::watch_process() {
  // A child of fork() has none of its parent's threads.
  const auto forget_workers = [] { unjoined = new Workers; };
  forget_workers();
  if (pthread_atfork(nullptr, nullptr, forget_workers) != 0 || Py_AtExit(stop_workers) != 0)
    throw ResourceError("cannot register the handlers for fork and exit");
}

}  // namespace kzero::detail
