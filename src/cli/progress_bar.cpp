#include "cli/progress_bar.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <system_error>

#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 100) return std::to_string(std::lround(seconds)) + " s";
  if (seconds < 6000) return std::to_string(std::lround(seconds / 60)) + " min";
  if (seconds < 360'000) return std::to_string(std::lround(seconds / 3600)) + " h";
  return std::to_string(std::lround(std::min(seconds / 86'400, 1e9))) + " days";
}

std::string bar_text(double done, double seconds, std::optional<double> left) {
  constexpr int width = 16;
  done = std::clamp(left ? seconds / (seconds + *left) : done, 0.0, 0.99);
  std::string text(width + 2, '-');
  text.front() = '[';
  text.back() = ']';
  std::fill_n(text.begin() + 1, static_cast<int>(done * width), '#');
  text.append(" ")
      .append(std::to_string(static_cast<int>(100 * done)))
      .append("%, ")
      .append(duration_text(seconds));
  return left ? text + ", about " + duration_text(std::max(*left, 1.0)) + " left" : text;
}

/// A line that wrapped could not be drawn over.
std::string within_terminal(std::string text) {
  winsize size{};
  const size_t columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  size_t length = std::min(text.size(), columns - 1);
  while (length > 0 && !starts_character(text[length])) --length;
  text.resize(length);
  return text;
}

}  // namespace

ProgressBar::ProgressBar(const Invocation& invocation) {
  monitor_.warn = [this](const std::string& line) {
    const auto hidden = hide();
    std::fprintf(stderr, "kzero: %s\n", line.c_str());
  };
  if (!invocation.quiet()) monitor_.remark = monitor_.warn;
  if (invocation.has("--explain"))
    monitor_.explain = [this](const std::string& line) { monitor_.warn(line); };
  if (invocation.quiet() || isatty(STDERR_FILENO) == 0) return;
  monitor_.announce = [this](const Activity& activity) {
    const std::lock_guard lock(forecast_mutex_);
    forecast_.begin(activity, seconds_since(start_), monitor_.done);
  };
  try {
    painter_ = std::thread([this] { draw_until_finished(); });
  } catch (const std::system_error&) {
    monitor_.announce = nullptr;  // at a limit on threads, the work goes on with no bar
  }
}

ProgressBar::~ProgressBar() {
  {
    const auto lock = hide();
    finished_ = true;
  }
  wake_.notify_one();
  if (painter_.joinable()) painter_.join();
}

std::unique_lock<std::mutex> ProgressBar::hide() {
  std::unique_lock lock(mutex_);
  if (visible_) std::fputs("\r\033[K", stderr);
  visible_ = false;
  return lock;
}

std::string ProgressBar::line() {
  const std::lock_guard lock(forecast_mutex_);
  const double now = seconds_since(start_);
  forecast_.observe(now, monitor_.done);
  const std::string bar = bar_text(monitor_.done, now, forecast_.seconds_left());
  return within_terminal(forecast_.stage().empty() ? bar
                                                   : bar + ": " + one_line(forecast_.stage()));
}

void ProgressBar::draw_until_finished() {
  using namespace std::chrono_literals;
  std::unique_lock lock(mutex_);
  for (auto pause = 700ms; !wake_.wait_for(lock, pause, [this] { return finished_; });
       pause = 200ms) {
    std::fprintf(stderr, "\r%s\033[K", line().c_str());
    visible_ = true;
  }
}

}  // namespace kzero::detail
