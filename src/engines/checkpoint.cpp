#include "engines/checkpoint.hpp"

#include "numbers/ball_text.hpp"
#include "runtime/store.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

Checkpoint::Checkpoint(const Job& job, long count, Precision precision, Key key)
    : job_(job), count_(count), precision_(precision), key_(std::move(key)) {
  if (job_.store() != nullptr) started_ = saved_ = Clock::now();
}

std::string Checkpoint::full_key() const {
  return one_line(key_()) + ", " + std::to_string(precision_) + " bits";
}

double Checkpoint::bytes() const { return count_ * (precision_ / 4.0 + 200); }

bool Checkpoint::is_due() const {
  return job_.store() != nullptr &&
         job_.store()->is_worth_saving(Store::Stage::midway, seconds_since(saved_), bytes());
}

bool Checkpoint::is_worth_keeping() const {
  return job_.store() != nullptr &&
         job_.store()->is_worth_saving(Store::Stage::finished, seconds_since(started_), bytes());
}

void Checkpoint::save(const std::vector<Ball>& balls, long steps_left) const {
  if (std::ranges::all_of(balls, &Ball::is_finite)) {
    std::string text = std::to_string(steps_left);
    for (const Ball& ball : balls) text.append("\n").append(exact_text(ball));
    job_.store()->save(job_.row(), full_key(), text);
  }
  saved_ = Clock::now();
}

void Checkpoint::save(const std::vector<ComplexBall>& balls, long steps_left) const {
  std::vector<Ball> parts;
  for (const ComplexBall& z : balls) {
    parts.push_back(z.real());
    parts.push_back(z.imag());
  }
  save(parts, steps_left);
}

void Checkpoint::discard() const {
  if (job_.store() != nullptr) job_.store()->discard(job_.row(), full_key());
}

long Checkpoint::restore(std::vector<Ball>& balls, long steps) const {
  if (job_.store() == nullptr || !job_.store()->has_inherited(job_.row())) return steps;
  job_.store()->load(job_.row(), full_key(), [&](std::string_view text) {
    const std::vector<std::string> lines = split(text, '\n');
    const auto left = Integer::parse(lines.front());
    if (std::ssize(lines) != count_ + 1 || !left || *left < 0 || *left >= steps) return false;
    std::vector<Ball> stored;
    for (long i = 1; i <= count_; ++i) {
      auto ball = parse_exact_ball(lines[i], precision_);
      if (!ball) return false;
      stored.push_back(*std::move(ball));
    }
    balls = std::move(stored);
    steps = left->to_long();
    return true;
  });
  return steps;
}

long Checkpoint::restore(std::vector<ComplexBall>& balls, long steps) const {
  std::vector<Ball> parts;
  steps = restore(parts, steps);
  for (size_t i = 0; 2 * i < parts.size(); ++i) balls[i] = {parts[2 * i], parts[2 * i + 1]};
  return steps;
}

std::vector<Ball> Checkpoint::remember(const std::function<std::vector<Ball>()>& compute) const {
  std::vector<Ball> balls;
  if (restore(balls)) return balls;
  balls = compute();
  if (is_worth_keeping()) save(balls, 0);
  return balls;
}

}  // namespace kzero::detail
