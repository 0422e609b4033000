// The descent's bounds where they dominate, and its tuned kernels against the plain loop.
#include <cmath>

#include "engines/descent/diagonal.hpp"
#include "engines/descent/simd/kernel.hpp"
#include "engines/descent/splitting.hpp"
#include "engines/k0_power/bounds.hpp"
#include "engines/k0_power/chain.hpp"
#include "engines/k0_power/pass.hpp"
#include "engines/k0_power/projective.hpp"
#include "runtime/cross_check.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

constexpr std::array tuned_kernels{Kernel::skewed, Kernel::wavefront, Kernel::splitting};

/// The heads at s from a start of zero so far up that it no longer matters. No bound is used.
std::vector<Ball> converged_heads(const Descent& descent, long s) {
  std::vector<Ball> heads(descent.system.slots, Ball(0, 300));
  descend(Kernel::plain, Stepper(descent.system, descent.boundary, s, 300), {400, 0},
          PrecisionSchedule(300), heads);
  return heads;
}

ComplexBall complex_moment_with_boundary(BesselProduct integrand, const Constant& k,
                                         Precision precision) {
  const auto planner = std::bind_front(plan_with_boundary, integrand);
  return plan_descent(planner, {k}, 2, precision).work({}).front();
}

Ball moment_with_boundary(long n, long j, long s, Precision precision) {
  return complex_moment_with_boundary({n, j}, s - 1, precision).real();
}

TEST_CASE("head_bound and tail_bound hold, and are tight, at a small T") {
  Random random(6);
  for (int i = 0; i < 60; ++i) {
    const long n = random.between(1, 6);
    const long j = random.between(0, n);
    const long T = random.between(4, 9);
    const Descent descent = k0_power_descent(n, Ball(T, 300), 300);
    const Boundary& boundary = descent.boundary;
    CAPTURE(n, j, T);

    const long high = 2 * n * (T + 1) + random.between(0, 40);
    CHECK(bounds_tightly(head_bound(boundary, j, Ball(high, 64)), converged_heads(descent, high)[j],
                         2));
    CHECK_FALSE(head_bound(boundary, j, Ball(n * (T - 1), 64)).is_finite());

    const long low = random.between(1, n * T / 2);
    const Ball tail = moment_with_boundary(n, j, low, 250) / pow(boundary.T, low + j) -
                      converged_heads(descent, low)[j];
    CHECK(bounds_tightly(tail_bound(boundary, j, Ball(low, 64)), tail, 2));
    CHECK_FALSE(tail_bound(boundary, j, Ball(high, 64)).is_finite());
  }
}

TEST_CASE("the guard of a complex k heeds its real part") {
  for (const auto& [real, imag] : {std::pair(100'000'000L, 10'000L), std::pair(20'000L, 1000L)}) {
    const ProgressionGroup group = group_progressions({Constant(Gaussian{real, imag})}, 80).front();
    const GroupPlan plan = plan_with_boundary({1}, group, 80);
    CHECK(plan.pass.precision < (real > 100'000 ? 400 : 2 * imag));
    if (real > 100'000) continue;
    std::vector<ComplexBall> moment(1);
    plan.prepare({})(group.progressions.front(), moment, {});
    // c(1,k) = 2^(k−1) Γ((k+1)/2)².
    const ComplexBall k = Constant(Gaussian{real, imag}).enclose(200);
    const ComplexBall root = ComplexBall::of(acb_gamma, 200, (k + 1) / 2);
    CHECK(moment[0].overlaps(pow(ComplexBall(Ball(2, 200)), k - 1) * root * root));
    CHECK(moment[0].accurate_bits() >= 80);
  }
}

TEST_CASE("a spoiled descent gives a wide ball, never a wrong one") {
  const Constant pi =
      Constant::named("pi", [](Precision precision) { return ComplexBall(Ball::pi(precision)); });
  for (const Constant& k :
       {Constant(2), Constant(Rational(-5, 2)), Constant(Gaussian{1, Rational(1, 3)}), pi}) {
    const ProgressionGroup group = group_progressions({k}, 200).front();
    const ComplexBall truth = complex_moment_with_boundary({3, 1}, k, 200);
    // First too short a run-up, then too small a T.
    for (const auto& [T, start] : {std::pair(40L, 160.0), std::pair(5L, 400.0)}) {
      std::vector<ComplexBall> moment(1);
      descend_progression(k0_power_descent(3, Ball(T, 64), 300), PrecisionSchedule(300, {}, start),
                          1, group.progressions.front(), moment);
      CAPTURE(k.text(), T);
      CHECK(acb_contains(moment[0].raw(), truth.raw()));
      CHECK(moment[0].accurate_bits() > 0);
      CHECK(moment[0].accurate_bits() < 40);
    }
  }
}

/// Any positive exact values will do as a boundary, and then the plain loop at a high precision
/// gives the true result of a stretch.
struct RandomStretch {
  System system;
  Boundary boundary;
  Rational to;
  Stretch stretch;
  std::vector<Ball> start;
  std::vector<Ball> truth;

  explicit RandomStretch(Random& random) {
    const long n = random.between(1, 9);
    boundary.T = random_dyadic(random, -6, 14, 64);
    system = bessel_chain(n, boundary.T, Sources::positive);
    for (long j = 0; j <= n; ++j) {
      boundary.real.push_back((random_dyadic(random, -200, 200, 500) / 3).midpoint());
      start.push_back((random_dyadic(random, -200, 200, 500) / 7).midpoint().at(600) *
                      random.between(0, 3));
    }
    // Wide digits and narrow ones.
    const long scale = random.between(0, 1) == 0 ? 20 : 4'000'000;
    to = Rational(random.between(1, scale)) / random.between(1, 3);
    stretch.high = random.between(n + 3, 150);
    truth = start;
    descend(Kernel::plain, stepper(), stretch, PrecisionSchedule(2000), truth);
  }

  bool is_taken_by(Kernel kernel, Precision precision, std::vector<Ball>& heads) const {
    Readings none;
    return is_in_vectors(kernel)
               ? descend_by_simd(kernel, stepper(), stretch, PrecisionSchedule(precision), heads,
                                 none)
               : descend_by_splitting(stepper(), stretch, PrecisionSchedule(precision), heads, {},
                                      {});
  }
  Stepper stepper() const { return {system, boundary, to, 2000}; }
};

TEST_CASE("the tuned kernels enclose the plain loop's result, and lose no more bits") {
  Random random(7);
  for (int i = 0; i < 300; ++i) {
    const RandomStretch c(random);
    const Precision precision = i % 2 == 0 ? 64 : random.between(65, 700);
    CAPTURE(i, precision);
    for (const Kernel kernel : tuned_kernels) {
      std::vector<Ball> heads = c.start;
      REQUIRE(c.is_taken_by(kernel, precision, heads));
      for (size_t j = 0; j < heads.size(); ++j) {
        REQUIRE(heads[j].overlaps(c.truth[j]));
        REQUIRE(heads[j].accurate_bits() >= precision - 14);
      }
    }
  }
}

TEST_CASE("the tuned kernels carry the radii of their inputs") {
  Random random(9);
  for (int i = 0; i < 60; ++i) {
    RandomStretch c(random);
    // Move each input by half of a new radius, so that the old result must still be inside.
    for (Ball& x : i % 2 == 0 ? c.start : c.boundary.real) {
      const Bound radius = x.magnitude() * Bound::power_of_two(-20);
      x = (x + ldexp(x, -21)).widen(radius);
    }
    for (const Kernel kernel : tuned_kernels) {
      std::vector<Ball> heads = c.start;
      REQUIRE(c.is_taken_by(kernel, 200, heads));
      for (size_t j = 0; j < heads.size(); ++j) REQUIRE(heads[j].overlaps(c.truth[j]));
    }
  }
}

TEST_CASE("a stretch that a tuned kernel cannot serve goes to the plain loop") {
  const Boundary boundary{ldexp(Ball((1L << 50) + 1, 64), -80),
                          {Ball(1, 100), Ball(2, 100), Ball(3, 100)}};
  const System system = bessel_chain(2, boundary.T, Sources::positive);
  for (const auto& [to, steps] : {std::pair(1L, 2L), std::pair(-7L, 30L)}) {
    const Stepper stepper(system, boundary, to, 100);
    std::vector<Ball> plain(3, Ball(1, 100));
    descend(Kernel::plain, stepper, {steps, 0}, PrecisionSchedule(100), plain);
    for (const Kernel kernel : tuned_kernels) {
      std::vector<Ball> heads(3, Ball(1, 100));
      descend(kernel, stepper, {steps, 0}, PrecisionSchedule(100), heads);
      CHECK(arb_equal(heads[0].raw(), plain[0].raw()));
    }
  }
}

TEST_CASE("each kernel is chosen somewhere, and only where it can run") {
  const SystemShape positive = bessel_chain_shape(3, Ball(400, 64), Sources::positive);
  CHECK(choose_kernel(positive, 2, 2, 3000).kernel == Kernel::plain);
  CHECK(choose_kernel(positive, 2, 3000, 3000).kernel == Kernel::skewed);
  CHECK(choose_kernel(positive, 2, 3'000'000, 3'000'000).kernel == Kernel::splitting);
  CHECK_FALSE(
      is_in_vectors(choose_kernel(positive, Rational(1, (1L << 45) + 1), 3000, 3000).kernel));
  CHECK(is_in_vectors(reading_kernel_for(positive, 2, 3'000'000, 3'000'000, {})));
  SystemShape long_chain = bessel_chain_shape(50, Ball(40, 64), Sources::positive);
  CHECK(choose_kernel(long_chain, 2, 3000, 3000).kernel == Kernel::wavefront);
  long_chain.is_chain = false;
  CHECK(choose_kernel(long_chain, 2, 3000, 3000).kernel == Kernel::skewed);
  for (const double slowdown : {1.0, 1e6}) {
    Detour detour(slowdown);
    const Kernel kernel = kernel_for(positive, 2, 3000, 3000, Job().with_detour(&detour));
    CHECK((kernel != Kernel::skewed) == (slowdown > 1));
    CHECK(detour.was_taken() == (slowdown > 1));
  }
}

TEST_CASE("exact blocks serve any rational system") {
  Random random(12);
  for (int i = 0; i < 100; ++i) {
    System system{.slots = random.between(1, 5), .stride = Rational(random.between(1, 4), 2)};
    Boundary boundary;
    for (long c = 0; c < 4; ++c)
      system.coefficients.push_back({Rational(random.between(1, 30), 3), c < 2 ? 1 : 0});
    for (long slot = 0; slot < system.slots; ++slot) {
      boundary.real.push_back(Ball(Rational(random.between(-9, 9), 7), 900));
      System::Row& row =
          system.rows.emplace_back(System::Row{slot, random.between(0, 1), slot, {{slot, 2}}});
      for (long e = random.between(0, 3); e > 0; --e)
        row.entries.push_back(
            {random.between(0, system.slots - 1), random.between(1, 3), random.between(-3, 3)});
    }
    const Stepper stepper(system, boundary, Rational(1, 5), 900);
    const Stretch stretch{random.between(2, 100), 0};
    std::vector<Ball> plain(system.slots, Ball(1, 900));
    std::vector<Ball> split = plain;
    descend(Kernel::plain, stepper, stretch, PrecisionSchedule(900), plain);
    REQUIRE(descend_by_splitting(stepper, stretch, PrecisionSchedule(900), split, {}, {}));
    for (long slot = 0; slot < system.slots; ++slot) {
      REQUIRE(split[slot].overlaps(plain[slot]));
      REQUIRE(split[slot].accurate_bits() > 300);
    }
  }
}

TEST_CASE("diagonal_direction encloses the moments' ratios after a short run-up") {
  Random random(10);
  for (int i = 0; i < 40; ++i) {
    const long n = random.between(3, 9);
    const long bottom = n + random.between(1, 20);
    const long steps = random.between(n, 3 * n);
    const std::vector<Ball> direction = diagonal_direction(n, bottom, steps, 200);
    const long least = least_on_diagonal(n);
    CAPTURE(n, bottom, steps);
    for (long j = least + 2; j < n; j += 2) {
      const Ball truth = moment_with_boundary(n, j, bottom - j, 200) /
                         moment_with_boundary(n, least, bottom - least, 200);
      CHECK(direction[j / 2].contains(truth));
      // The contraction is what the planner takes it to be.
      CHECK(direction[j / 2].accurate_bits() >= 2 * std::log2(n / (n - 2.0)) * (steps - n) - 4);
      CHECK(direction[j / 2].accurate_bits() < 100);
    }
  }
}

TEST_CASE("the descents with and without a boundary agree") {
  Random random(11);
  for (int i = 0; i < 30; ++i) {
    const long n = random.between(3, 8);
    const long j = random.between(0, n);
    const long k = 2 * random.between(0, 30) + 1;
    const Precision precision = random.between(20, 1500);
    std::vector<ComplexBall> moments(2);
    const Progression progression =
        group_progressions({k, k + 6}, precision).front().progressions.front();
    plan_projectively({n, j}, progression, precision).prepare({})(progression, moments, {});
    CAPTURE(n, j, k, precision);
    CHECK(moments[0].real().overlaps(moment_with_boundary(n, j, k + 1, precision + 50)));
    CHECK(moments[1].real().overlaps(moment_with_boundary(n, j, k + 7, precision + 50)));
    CHECK(moments[0].accurate_bits() >= precision);
  }
}

}  // namespace
}  // namespace kzero::detail
