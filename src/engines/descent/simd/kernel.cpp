#include "engines/descent/simd/kernel.hpp"

#include <cmath>

#include "engines/cost.hpp"
#include "engines/descent/simd/program.hpp"
#include "engines/descent/simd/relay.hpp"
#include "engines/descent/simd/skew.hpp"
#include "engines/descent/simd/wavefront.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// The precision schedule leaves about this share of the digits.
constexpr double scheduled_share = 0.75;

constexpr double digits_for_long_visits = 800;

/// Whether x is finite, with exponents that cannot overflow here.
bool suits_simd(const Ball& x) {
  constexpr long most = 1L << 52;
  return x.is_finite() && ARB_IS_LAGOM(x.raw()) && std::abs(MAG_EXP(arb_radref(x.raw()))) < most &&
         std::abs(ARF_EXP(arb_midref(x.raw()))) < most;
}

/// Estimates for one schedule.
struct SimdWork {
  long rows;
  long steps;
  double digits;
  bool is_wavefront;

  long visit() const { return digits > digits_for_long_visits ? long_visit : short_visit; }

  /// Of one pass. Either way the lanes idle at both ends.
  double ticks() const {
    if (is_wavefront) return (rows + 2.0 * most_lanes) * (digits + 12);
    return rows * (digits + 6 + 2 * (most_lanes - 1) * (visit() + 1));
  }

  /// Each thread needs some rows or digits to itself, and a pass that outlasts its hand-over.
  SimdPace pace() const {
    constexpr double rows_per_thread = 20;
    constexpr double digits_per_thread = 250;
    constexpr double ticks_per_thread = 3000;
    const double side_by_side =
        is_wavefront ? (rows + 2 * most_lanes) / rows_per_thread : digits / digits_per_thread;
    const double most =
        std::min({side_by_side, ticks() / ticks_per_thread, steps / (4.0 * most_lanes)});
    if (most < 2) return {};
    const long threads = std::min({static_cast<long>(most), thread_count(), 16L});
    return {threads, is_wavefront ? 1 : std::max(std::lround(digits / (8.0 * threads)), 50L)};
  }

  double seconds() const {
    const double passes = std::ceil(1.0 * steps / most_lanes);
    const double alone = is_wavefront
                             ? ticks() * timing::wavefront_tick + rows * timing::wavefront_bounds
                             : ticks() * timing::skew_tick + rows * timing::skew_bounds;
    // In a table some of the other cores have other work.
    return passes * alone / std::pow(pace().threads, 0.6);
  }
};

}  // namespace

double simd_seconds(Kernel kernel, const SystemShape& shape, const Rational& s, long steps,
                    Precision precision) {
  const long width = simd_width(shape, s, steps);
  if (width == 0 || (kernel == Kernel::wavefront && !shape.is_chain)) return HUGE_VAL;
  const double digits = static_cast<double>(precision) / width;
  const SimdWork work{shape.rows, steps, scheduled_share * digits, kernel == Kernel::wavefront};
  // A skewed row costs as much to set up as some hundreds of digits. Tiny weights add to either
  // kind, since they spread the digits out.
  const double spread = 6.0 * shape.denominator.bits();
  const double frame_digits = work.is_wavefront ? spread : 300 + 2 * spread;
  return timing::simd_start + shape.rows * timing::simd_row(digits + frame_digits) +
         work.seconds() * (1 + shape.work) / 2;
}

double simd_row_bytes(Precision precision) {
  // A source takes up to twice its digits, and each thread has a state of its own.
  const long threads = SimdWork{1L << 20, 1L << 20, precision / 32.0, false}.pace().threads;
  return 2500.0 * (threads + 1) + (threads + 3) * (precision / 3.0);
}

bool descend_by_simd(Kernel kernel, const Stepper& stepper, Stretch stretch,
                     const PrecisionSchedule& precisions, std::vector<Ball>& x, Readings& readings,
                     const SimdOptions& options, const Job& job, const Checkpoint& checkpoint) {
  const std::vector<Ball>& sources = stepper.boundary().real;
  if (!std::all_of(x.begin(), x.end(), suits_simd) ||
      !std::all_of(sources.begin(), sources.end(), suits_simd))
    return false;
  const InstructionSet& set = options.set != nullptr ? *options.set : instruction_sets().front();
  constexpr double usual_width = 32;
  SimdWork work{std::ssize(x), stretch.steps(), scheduled_share * precisions.full() / usual_width,
                kernel == Kernel::wavefront};
  const std::unique_ptr<SimdSchedule> schedule =
      work.is_wavefront
          ? schedule_wavefront(set, stepper, stretch, x)
          : schedule_skewed(set, stepper, stretch, x, options.visit.value_or(work.visit()));
  if (!schedule) return false;

  SimdRelay relay(set.lanes, *schedule, stepper, stretch, precisions, x, readings,
                  options.pace.value_or(work.pace()).threads);
  for (long top = stretch.high, end = top; top > stretch.low; top = end) {
    work.digits = 1.0 * precisions.at(stepper.approximate_s(top)) / schedule->width();
    const SimdPace pace = options.pace.value_or(work.pace());
    // The passes between reports. A batch leaves the threads idle at its ends.
    const long passes =
        pace.threads == 1 ? 1 : pace.threads * std::clamp(std::lround(1e6 / work.ticks()), 4L, 32L);
    end = std::max(top - passes * set.lanes, stretch.low);
    if (!relay.descend_to(end, pace)) return false;
    if (end > stretch.low && checkpoint.is_due()) checkpoint.save(relay.state(), end - stretch.low);
    job.advance(static_cast<double>(top - end) / stretch.steps());
  }
  x = relay.state();
  return true;
}

}  // namespace kzero::detail
