#include "engines/k0_power/projective.hpp"

#include <cmath>

#include "engines/descent/blocks.hpp"
#include "engines/descent/diagonal.hpp"
#include "engines/descent/splitting.hpp"
#include "engines/k0_power/chain.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

System unbounded_chain(long n) { return bessel_chain(n, Ball(1, bound_precision), Sources::none); }
SystemShape unbounded_shape(long n) {
  return bessel_chain_shape(n, Ball(1, bound_precision), Sources::none);
}

/// The moments grow as k!/nᵏ, and the next solution as k!/(n−2)ᵏ.
long projective_steps(long n, Precision precision) {
  return static_cast<long>(precision / (2 * std::log2(n / (n - 2.0)))) + n;
}

/// Blocks stay exact until their entries are as long as the precision.
long exact_steps(double step_bits, Precision precision) {
  return std::max(static_cast<long>(precision / step_bits), 32L);
}

/// The maps between diagonals, up to a positive factor, as square matrices row after row.
class ProjectiveMaps {
 public:
  /// `job` is that of one step.
  ProjectiveMaps(long n, long bottom, Precision precision, const Job& job)
      : n_(n),
        m_(diagonal_size(n)),
        bottom_(bottom),
        precision_(precision),
        job_(job),
        system_(on_diagonals(unbounded_chain(n))),
        stepper_(system_, boundary_, bottom - (n + 1), precision),
        blocks_(stepper_, job) {}

  /// From diagonal `high` to diagonal `low`. A map that took long is kept in place of its halves.
  std::vector<Ball> between(long high, long low) const {
    const Checkpoint checkpoint = checkpoint_of(high, low);
    if (std::vector<Ball> stored; checkpoint.restore(stored)) {
      job_.advance(high - low);
      return stored;
    }
    const long middle = (high + low) / 2;
    const bool is_exact =
        high - low <=
        exact_steps(block_step_bits(unbounded_shape(n_), bottom_ + 2 * high), precision_);
    std::vector<Ball> map = is_exact ? from_exact(high, low) : from_halves(high, middle, low);
    if (checkpoint.is_due()) {
      checkpoint.save(map, 0);
      checkpoint_of(high, middle).discard();
      checkpoint_of(middle, low).discard();
    }
    return map;
  }

 private:
  Checkpoint checkpoint_of(long high, long low) const {
    return {job_, m_ * m_, precision_, [this, high, low] {
              return "map of K0^" + std::to_string(n_) + ", diagonal " +
                     std::to_string(bottom_ + 2 * high) + " to " +
                     std::to_string(bottom_ + 2 * low);
            }};
  }

  std::vector<Ball> from_exact(long high, long low) const {
    const IntegerMatrix exact = blocks_.of({high, low}).matrix;
    std::vector<Ball> result;
    for (long i = 0; i < m_; ++i) {
      for (long j = 0; j < m_; ++j) result.emplace_back(exact(i, j), precision_);
    }
    job_.advance(high - low);
    return result;
  }

  std::vector<Ball> from_halves(long high, long middle, long low) const {
    std::vector<Ball> first;
    std::vector<Ball> second;
    parallel_invoke([&] { first = between(high, middle); }, [&] { second = between(middle, low); });
    std::vector<Ball> result(m_ * m_, Ball(0, precision_));
    for (long i = 0; i < m_; ++i) {
      job_.poll();
      for (long j = 0; j < m_; ++j) {
        for (long l = 0; l < m_; ++l) {
          arb_addmul(result[i * m_ + j].raw(), second[i * m_ + l].raw(), first[l * m_ + j].raw(),
                     precision_);
        }
      }
    }
    return result;
  }

  long n_;
  long m_;
  long bottom_;
  Precision precision_;
  Job job_;
  System system_;
  Boundary boundary_;
  Stepper stepper_;
  Blocks blocks_;
};

long top_s(const Progression& progression) { return progression.top.whole().value() + 1; }

Precision projective_guard_bits(long n, const Progression& progression, Precision precision) {
  return 12 + static_cast<Precision>(std::log2((n + 1.0) * (precision + top_s(progression))));
}

/// Walks down from the direction of the diagonal above the progression, to the known moment at s
/// = 2.
void descend_projectively(BesselProduct integrand, const Progression& progression,
                          const std::vector<Ball>& direction, std::vector<ComplexBall>& moments,
                          const Job& job) {
  const long n = integrand.n;
  const Precision precision = direction.front().precision();
  const System chain = unbounded_chain(n);
  const Boundary none;
  const Stepper stepper(chain, none, top_s(progression), precision);
  std::vector<Ball> diagonal(n + 1);
  for (long j = least_on_diagonal(n); j < n; j += 2) diagonal[j] = direction[j / 2];
  std::vector<Ball> heads = leave_diagonal(stepper, 0, diagonal, precision);
  long depth = 0;
  const auto descend_to = [&](long target) {
    for (; depth < target; job.poll()) stepper.step(-++depth, heads, precision);
  };
  for (const Progression::Member& member : progression.members) {
    descend_to(member.depth);
    moments[member.index] = heads[integrand.j];
  }
  descend_to(top_s(progression) / 2 - 1);
  const ComplexBall scale = 1 / (n * heads[n - 1].at(precision));
  for (const Progression::Member& member : progression.members) moments[member.index] *= scale;
}

}  // namespace

bool projective_serves(long n, const Progression& progression) {
  // For n ≤ 2 a diagonal has one head, and no direction to find. Past n = 32 it never pays.
  const long top = progression.top.whole().value_or(0);
  return 3 <= n && n <= 32 && top % 2 == 1 && top - 2 * progression.members.back().depth > 0;
}

std::vector<Ball> diagonal_direction(long n, long bottom, long steps, Precision precision,
                                     const Job& job) {
  const long m = diagonal_size(n);
  const Checkpoint checkpoint(job, m, precision, [&] {
    return "direction of K0^" + std::to_string(n) + ", diagonal " + std::to_string(bottom);
  });
  return checkpoint.remember([&] {
    const auto map = ProjectiveMaps(n, bottom, precision, job.part(1.0 / steps)).between(steps, 0);
    std::vector<Ball> direction{Ball(1, precision)};
    for (long i = 1; i < m; ++i) {
      Ball hull = map[i * m] / map[0];
      for (long j = 1; j < m; ++j)
        hull = Ball::of(arb_union, precision, hull, map[i * m + j] / map[j]);
      direction.push_back(std::move(hull));
    }
    return direction;
  });
}

GroupPlan plan_projectively(BesselProduct integrand, const Progression& progression,
                            Precision aim) {
  const long n = integrand.n;
  const long top = top_s(progression);
  const Precision working = aim + projective_guard_bits(n, progression, aim);
  const long steps = projective_steps(n, working);
  const SystemShape shape = unbounded_shape(n);
  const double step_bits = block_step_bits(shape, top + 2 * steps);
  const long block = std::min(exact_steps(step_bits, working), steps);
  const double m = shape.carried;
  const double product = product_seconds(working);
  // The entries of a block are shorter than they are at the top, where step_bits is taken.
  constexpr double mean_share = 0.75;
  const double run_up =
      mean_share * (block_seconds(shape, step_bits, block) + m * m * m * product) * steps / block;
  const Cost cost{timing::projective_pass + run_up / splitting_speedup() +
                      plain_seconds(shape, top / 2 + n, working) +
                      progression.members.size() * (timing::head + product),
                  (m * m * 20 * thread_count() + 100) * ball_bytes(working)};
  const GroupPlan::Runner run = [integrand, steps, working](const Progression& members,
                                                            std::vector<ComplexBall>& moments,
                                                            const Job& job) {
    descend_projectively(
        integrand, members,
        diagonal_direction(integrand.n, top_s(members) + integrand.n + 1, steps, working, job),
        moments, job);
  };
  return {{"projective descent", kernel_name(Kernel::splitting), {}, steps, working, cost},
          [run](const Job& /*job*/) -> const GroupPlan::Runner& { return run; },
          2 * working};
}

}  // namespace kzero::detail
