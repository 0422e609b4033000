#include "engines/descent/kernels.hpp"

#include <array>

#include "engines/cost.hpp"
#include "engines/descent/simd/kernel.hpp"
#include "engines/descent/splitting.hpp"
#include "runtime/cross_check.hpp"

namespace kzero::detail {
namespace {

/// `tuned` is handed what remains of the stretch, and says whether it took it.
template <class Number, class Tuned>
void descend_resumably(const Stepper& stepper, Stretch stretch, const PrecisionSchedule& precisions,
                       std::vector<Number>& x, const Job& job, const Checkpoint& checkpoint,
                       Tuned tuned) {
  const Stretch rest{stretch.low + checkpoint.restore(x, stretch.steps()), stretch.low};
  const double share = rest.steps() == stretch.steps() ? 1 : 1.0 * rest.steps() / stretch.steps();
  job.advance(1 - share);
  if (rest.steps() == 0) return;
  if (!tuned(rest, job.part(share))) {
    for (long i = rest.high - 1; i >= rest.low; --i) {
      stepper.step(i, x, precisions.at(stepper.approximate_s(i)));
      if (i > rest.low && checkpoint.is_due()) checkpoint.save(x, i - rest.low);
      job.advance(1.0 / stretch.steps());
    }
  }
  if (checkpoint.is_worth_keeping()) checkpoint.save(x, 0);
}

/// The quickest first. One that cannot serve takes for ever.
std::array<KernelChoice, 4> ranked_kernels(const SystemShape& shape, const Constant& s, long steps,
                                           Precision precision) {
  std::array<KernelChoice, 4> all{{{Kernel::plain, plain_seconds(shape, steps, precision)},
                                   {Kernel::skewed, HUGE_VAL},
                                   {Kernel::wavefront, HUGE_VAL},
                                   {Kernel::splitting, HUGE_VAL}}};
  auto& [plain, skewed, wavefront, splitting] = all;
  if (!s.is_exact()) {
    plain.seconds += 3.0 * shape.rows * steps * product_seconds(precision);
  } else if (!s.is_rational()) {
    plain.seconds *= 4;
  } else if (steps >= 4) {
    skewed.seconds = simd_seconds(Kernel::skewed, shape, s.exact().real, steps, precision);
    wavefront.seconds = simd_seconds(Kernel::wavefront, shape, s.exact().real, steps, precision);
    splitting.seconds =
        splitting_seconds(shape, s.exact().real, steps, precision) / splitting_speedup();
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
  return all;
}

Kernel usual_or_other(const KernelChoice& usual, const KernelChoice& other, long steps,
                      const Job& job) {
  Detour* const detour = job.detour();
  if (detour == nullptr) return usual.kernel;
  const bool turns_off = other.seconds <= detour->slowdown * usual.seconds;
  detour->record(steps, turns_off);
  return (turns_off ? other : usual).kernel;
}

}  // namespace

std::string kernel_name(Kernel kernel) {
  // These are part of the output of --explain, so they do not follow the names in the code.
  constexpr std::array names{"plain", "lanes", "strips", "splitting"};
  return names.at(static_cast<size_t>(kernel));
}

double plain_seconds(const SystemShape& shape, long steps, Precision precision) {
  return shape.work * shape.rows * steps * timing::plain_update(precision);
}

KernelChoice choose_kernel(const SystemShape& shape, const Constant& s, long steps,
                           Precision precision) {
  return ranked_kernels(shape, s, steps, precision).front();
}

Kernel kernel_for(const SystemShape& shape, const Constant& s, long steps, Precision precision,
                  const Job& job) {
  const auto ranked = ranked_kernels(shape, s, steps, precision);
  return usual_or_other(ranked[0], ranked[1], steps, job);
}

Kernel reading_kernel_for(const SystemShape& shape, const Constant& s, long steps,
                          Precision precision, const Job& job) {
  auto ranked = ranked_kernels(shape, s, steps, precision);
  std::stable_partition(ranked.begin(), ranked.end(),
                        [](const KernelChoice& x) { return x.kernel != Kernel::splitting; });
  return usual_or_other(ranked[0], ranked[1], steps, job);
}

void descend(Kernel kernel, const Stepper& stepper, Stretch stretch,
             const PrecisionSchedule& precisions, std::vector<Ball>& x, const Job& job,
             const Checkpoint& checkpoint) {
  descend_resumably(
      stepper, stretch, precisions, x, job, checkpoint, [&](Stretch rest, const Job& part) {
        const auto takes = [&](Kernel tuned) {
          Readings none;
          return is_in_vectors(tuned)
                     ? descend_by_simd(tuned, stepper, rest, precisions, x, none, {}, part,
                                       checkpoint)
                     : descend_by_splitting(stepper, rest, precisions, x, part, checkpoint);
        };
        if (kernel == Kernel::plain || !stepper.is_rational()) return false;
        if (takes(kernel)) return true;
        if (Detour* detour = job.detour()) detour->retract(stretch.steps());
        for (const KernelChoice& next :
             ranked_kernels(shape_of(stepper.system(), stepper.boundary()), stepper.s(rest.low),
                            rest.steps(), precisions.full())) {
          if (next.kernel == Kernel::plain) break;
          if (next.kernel != kernel && takes(next.kernel)) return true;
        }
        return false;
      });
}

void descend(const Stepper& stepper, Stretch stretch, const PrecisionSchedule& precisions,
             std::vector<ComplexBall>& x, const Job& job, const Checkpoint& checkpoint) {
  descend_resumably(stepper, stretch, precisions, x, job, checkpoint,
                    [](Stretch, const Job&) { return false; });
}

}  // namespace kzero::detail
