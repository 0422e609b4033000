#include "engines/descent/walker.hpp"

#include <cmath>
#include <utility>

#include "engines/descent/simd/kernel.hpp"
#include "numbers/ball_text.hpp"
#include "runtime/cross_check.hpp"

namespace kzero::detail {
namespace {

Constant successor(const Constant& k) {
  if (k.is_exact()) return k + 1;
  return Constant::named("(" + k.text() + ")+1",
                         [k](Precision precision) { return k.enclose(precision) + 1; });
}

}  // namespace

Walker::Walker(const Descent& descent, const PrecisionSchedule& precisions, const Constant& k,
               long deepest, const Job& job)
    : descent_(descent),
      precisions_(precisions),
      k_(k),
      stepper_(descent.system, descent.boundary, successor(k), precisions.full()) {
  const Rational& stride = descent.system.stride;
  index_ = std::max(std::lround(std::ceil((precisions.start() - stepper_.approximate_s(0)) /
                                          stride.approximate())),
                    1L);
  step_ = job.part(1.0 / std::max(index_ + deepest, 1L));
  const ComplexBall top = stepper_.origin().enclose(precisions.full() + bound_precision);
  const Ball sigma =
      top.real().at(2 * bound_precision) + Ball(stride * index_, 2 * bound_precision);
  const auto is_real = [](const System::Coefficient& c) { return c.constant.is_real(); };
  const bool stays_real =
      top.is_real() && descent.boundary.imag.empty() &&
      std::all_of(descent.system.coefficients.begin(), descent.system.coefficients.end(), is_real);
  stepper_.is_real() ? real_.reserve(descent.system.slots) : complex_.reserve(descent.system.slots);
  for (long slot = 0; slot < descent.system.slots; ++slot) {
    Ball x = Ball(0, precisions.full()).widen(descent.start_bound(descent.boundary, slot, sigma));
    if (stepper_.is_real()) {
      real_.push_back(std::move(x));
    } else {
      complex_.emplace_back(x, stays_real ? Ball() : x);
    }
  }
}

void Walker::descend_to(long depth) {
  if (stepper_.is_real() && descent_.shape.is_chain) {
    // A chain's tuned kernels end with the last positive s.
    const long last_positive = floor(-stepper_.s(0) / descent_.system.stride).to_long() + 1;
    take(std::max(-depth, last_positive));
  }
  take(-depth);
}

void Walker::step(const System& system) {
  std::optional<Stepper> other;
  if (&system != &descent_.system)
    other.emplace(system, descent_.boundary, stepper_.origin(), precisions_.full());
  const Stepper& stepper = other ? *other : stepper_;
  --index_;
  stepper_.is_real() ? stepper.step(index_, real_, precisions_.full())
                     : stepper.step(index_, complex_, precisions_.full());
  step_.advance(1);
}

void Walker::take(long low) {
  if (low >= index_) return;
  const Stretch stretch{std::exchange(index_, low), low};
  const Job job = step_.part(stretch.steps());
  if (!stepper_.is_real())
    return descend(stepper_, stretch, precisions_, complex_, job, checkpoint(stretch));
  const Kernel kernel =
      kernel_for(descent_.shape, stepper_.s(low), stretch.steps(), precisions_.full(), job);
  descend(kernel, stepper_, stretch, precisions_, real_, job, checkpoint(stretch));
}

std::vector<ComplexBall> Walker::read(const std::vector<long>& depths,
                                      const std::vector<long>& slots) {
  // Near depths are read from the lanes as they pass. A wide gap gets a kernel and a checkpoint of
  // its own.
  constexpr long wide_gap = 64;
  std::vector<ComplexBall> values;
  const auto stop_at = [&](long depth) {
    descend_to(depth);
    for (const long slot : slots) values.push_back((*this)[slot]);
  };
  for (auto depth = depths.begin(); depth != depths.end();) {
    stop_at(*depth++);
    std::vector<long> near;
    for (; depth != depths.end() && *depth - depth[-1] < wide_gap; ++depth) near.push_back(*depth);
    if (!read_by_simd(near, slots, values)) std::for_each(near.begin(), near.end(), stop_at);
  }
  return values;
}

bool Walker::read_by_simd(const std::vector<long>& depths, const std::vector<long>& slots,
                          std::vector<ComplexBall>& values) {
  if (depths.empty() || -depths.front() >= index_ || !stepper_.is_real()) return false;
  const Stretch stretch{index_, -depths.back()};
  const Kernel kernel = reading_kernel_for(descent_.shape, stepper_.s(stretch.low), stretch.steps(),
                                           precisions_.full(), step_);
  if (kernel == Kernel::plain) return false;
  Readings readings{slots, depths, {}};
  for (long& index : readings.indices) index = -index;
  if (!descend_by_simd(kernel, stepper_, stretch, precisions_, real_, readings, {},
                       step_.part(stretch.steps()))) {
    if (Detour* detour = step_.detour()) detour->retract(stretch.steps());
    return false;
  }
  index_ = stretch.low;
  std::move(readings.values.begin(), readings.values.end(), std::back_inserter(values));
  return true;
}

/// The state is made of integrals that depend on the integrand, T and s alone, so a checkpoint
/// holds whatever kernel, plan or number of threads made it.
Checkpoint Walker::checkpoint(Stretch stretch) const {
  const Boundary& boundary = descent_.boundary;
  const long balls = descent_.system.slots * (stepper_.is_real() ? 1 : 2);
  return {boundary.name.empty() ? Job() : step_, balls, precisions_.full(),
          [this, &boundary, stretch] {
            const std::string s = stepper_.is_real()
                                      ? stepper_.s(stretch.low).text()
                                      : "(" + k_.text() + ")+1-" + descent_.system.stride.text() +
                                            "*" + std::to_string(-stretch.low);
            return "heads of " + boundary.name + ", T " + exact_text(boundary.T) + ", " +
                   std::to_string(stretch.steps()) + " steps to s " + s;
          }};
}

Boundary remembered_boundary(std::string name, const Ball& T, long size, Precision precision,
                             const Job& job, const std::function<std::vector<Ball>()>& compute) {
  const Checkpoint checkpoint(job, size, precision,
                              [&] { return "boundary of " + name + ", T " + exact_text(T); });
  std::vector<Ball> values = checkpoint.remember(compute);
  return {T, std::move(values), {}, std::move(name)};
}

}  // namespace kzero::detail
