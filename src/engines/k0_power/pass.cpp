#include "engines/k0_power/pass.hpp"

#include <cmath>
#include <memory>
#include <numbers>
#include <utility>

#include "engines/descent/simd/kernel.hpp"
#include "engines/k0_power/bounds.hpp"
#include "engines/k0_power/chain.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// What Im s = τ costs: the moment shrinks, and each unit of the descent widens a ball by τ/σ.
double turning_nats(const ProgressionGroup& group, Precision precision) {
  const double sigma = std::max(group.low, 1.0);
  const double tau = group.imag;
  const double length = 3 * (precision + 2 * tau);
  const double most = tau * (std::numbers::pi / 2 + std::log1p(length / std::max(tau, sigma)));
  if (sigma < 4 * tau + 100) return most;
  // Far to the right it shrinks by only τ²/2σ. The run-up grows with the guard that it calls for.
  double nats = 0;
  for (int round = 0; round < 20; ++round) {
    const double wanted = precision + nats;
    const double run_up = 3 * (wanted + std::sqrt(group.high * wanted));
    nats = tau * (tau / (2 * sigma) + std::log1p((run_up + group.high - sigma) / sigma));
  }
  return std::min(nats, most);
}

/// The bits to add for rounding and cancellation. With real s > 0 nothing cancels. Otherwise the
/// moment is small beside its terms, and a complex ball also widens each time that it is turned.
Precision descent_guard_bits(long n, const ProgressionGroup& group, Precision precision) {
  const double sigma = std::max(group.low, 1.0);
  const double tau = group.imag;
  double nats = std::log((n + 1.0) * (precision + std::abs(group.high) + std::abs(group.low)));
  if (group.low <= 0) nats += 0.6 * n + 4 * std::log(4 - group.low);
  if (tau > 0) {
    nats += turning_nats(group, precision) + (n + 1) * std::log(std::hypot(sigma, tau) / sigma);
  }
  return static_cast<Precision>(nats * std::numbers::log2e) + 12;
}

/// Whether the transposed system would cost a good part of the descent. Otherwise it is preferred,
/// since the checkpoints of a long run name the start that it gives.
bool takes_closed_schedule(const DescentGoal& goal) {
  return goal.integrand.n >= 16 && goal.precision < 8192;
}

Pass forecast_pass(const DescentGoal& goal, const Ball& T, double start,
                   const ProgressionGroup& group) {
  const SystemShape shape = bessel_chain_shape(goal.integrand.n, T, Sources::positive);
  const Precision working = goal.precision;
  const auto steps = static_cast<long>((std::max(start, group.high + 2) - group.low) / 2) + 1;
  const double rows = shape.rows;
  const double product = product_seconds(working);
  Pass pass{"descent", "", T, steps, working, {}};
  pass.cost.seconds =
      timing::descent_pass + (2 * rows + 30 * std::log2(working)) * product +
      rows * (timing::head +
              (takes_closed_schedule(goal) ? 0 : timing::precision_schedule_update * steps));
  double row_bytes = 2 * ball_bytes(working);  // of the kernel
  for (const Progression& progression : group.progressions) {
    const Constant& k = progression.top;
    const KernelChoice choice = choose_kernel(
        shape, k.is_rational() ? std::max(k.exact().real + 1, Rational(1)) : k, steps, working);
    pass.kernel = kernel_name(choice.kernel);
    pass.cost.seconds += choice.seconds;
    const double to_stop = is_in_vectors(choice.kernel) ? 0 : plain_seconds(shape, 1, working);
    pass.cost.seconds += progression.members.size() * (timing::head + 3 * product + to_stop);
    if (is_in_vectors(choice.kernel)) row_bytes = simd_row_bytes(working);
  }
  // The system and its boundary, each walk's heads with the kernel's copies, and the blocks.
  const double walks = std::min(std::ssize(group.progressions), thread_count());
  pass.cost.bytes =
      (rows * (1 + walks) + 300) * ball_bytes(working) + rows * (120 + walks * row_bytes);
  return pass;
}

}  // namespace

Descent k0_power_descent(long n, const Ball& T, Precision precision, const Job& job) {
  job.announce("Bessel values at the cutoff");
  return {bessel_chain(n, T, Sources::positive), bessel_chain_shape(n, T, Sources::positive),
          remembered_boundary("K0^" + std::to_string(n), T, n + 1, precision, job,
                              [&] { return k0_power_values(n, T, precision, job); }),
          head_bound};
}

PrecisionSchedule chain_precisions(const System& chain, const Boundary& sources,
                                   const DescentGoal& goal, const Job& job) {
  // The start bound needs s > ρ_j for every j, and ρ_0 is the greatest.
  const Ball rate =
      sources.T * sources.real[1].at(bound_precision) / sources.real[0].at(bound_precision);
  const double rho = rate.approximate() * goal.integrand.n;
  return {chain,
          magnitudes(sources.real),
          {goal.integrand.j, std::max(goal.high, 1.0), rho * (1 + 1e-9) + 0.5, goal.precision},
          job};
}

void descend_progression(const Descent& descent, const PrecisionSchedule& precisions, long j,
                         const Progression& progression, std::vector<ComplexBall>& moments,
                         const Job& job) {
  const Ball T = descent.boundary.T.at(precisions.full() + bound_precision);
  const ComplexBall top = progression.top.enclose(T.precision()) + 1;
  // The tail's bound grows with s, so the top member's serves all.
  const Ball error = Ball().widen(tail_bound(descent.boundary, j, top.real()));
  const ComplexBall tail(error, top.is_real() ? Ball() : error);
  std::vector<long> depths;
  depths.reserve(progression.members.size());
  for (const Progression::Member& member : progression.members) depths.push_back(member.depth);
  std::vector<ComplexBall> heads =
      Walker(descent, precisions, progression.top, depths.back(), job).read(depths, {j});
  // From the bottom up, since a short product is quicker than a short division.
  ComplexBall scale = pow(ComplexBall(T), top + (j - 2 * depths.back()));
  for (long i = std::ssize(depths) - 1; i >= 0; --i) {
    job.poll();
    ComplexBall head = std::move(heads[i]);
    acb_add(head.raw(), head.raw(), tail.raw(), precisions.full());
    moments[progression.members[i].index] =
        ComplexBall::of(acb_mul, precisions.full(), head, scale);
    if (i == 0) break;
    acb_mul_arb(scale.raw(), scale.raw(), pow(T, 2 * (depths[i] - depths[i - 1])).raw(),
                T.precision());
  }
}

GroupPlan plan_with_boundary(BesselProduct integrand, const ProgressionGroup& group,
                             Precision aim) {
  const DescentGoal goal{integrand, group.low, group.high,
                         aim + descent_guard_bits(integrand.n, group, aim)};
  const Ball T = choose_cutoff(goal);
  const DecayEstimate decay(goal, T);
  const auto prepare = [goal, T, decay](const Job& job) -> GroupPlan::Runner {
    const auto descent =
        std::make_shared<const Descent>(k0_power_descent(goal.integrand.n, T, goal.precision, job));
    return [descent, j = goal.integrand.j,
            precisions = takes_closed_schedule(goal)
                             ? decay.precisions()
                             : chain_precisions(descent->system, descent->boundary, goal, job)](
               const Progression& progression, std::vector<ComplexBall>& moments, const Job& part) {
      descend_progression(*descent, precisions, j, progression, moments, part);
    };
  };
  return {forecast_pass(goal, T, decay.start(), group), prepare, aim + 3 * goal.precision + 4096};
}

}  // namespace kzero::detail
