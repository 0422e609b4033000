// The vector kernel against the plain loop, on every instruction set that this processor has.
#include <thread>

#include "engines/descent/simd/kernel.hpp"
#include "engines/descent/simd/relay.hpp"
#include "engines/k0_power/chain.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

/// A system with exact inputs, for which the plain loop at a high precision gives the truth.
struct SimdCase {
  static constexpr Precision exact_bits = 4000;

  System system;
  Boundary boundary;
  Rational origin;
  Stretch stretch;
  std::vector<Ball> start;

  Stepper stepper() const { return {system, boundary, origin, exact_bits}; }

  /// The state after each step, from the last to the first.
  std::vector<std::vector<Ball>> truths() const {
    std::vector<std::vector<Ball>> states(stretch.steps());
    std::vector<Ball> x = start;
    const Stepper own = stepper();
    for (long i = stretch.high - 1; i >= 0; --i) {
      own.step(i, x, exact_bits);
      states[i] = x;
    }
    return states;
  }
};

Ball random_input(Random& random, long spread, bool is_signed) {
  const Ball x = (random_dyadic(random, -spread, spread, 900) / 7).midpoint();
  return x * random.between(is_signed ? -2 : 1, 2);
}

/// Any signs, several pivots, sloped weights, rows in any order, and s on both sides of zero.
SimdCase random_system(Random& random) {
  SimdCase c;
  c.system = {.slots = random.between(1, 7), .stride = Rational(random.between(1, 4), 2)};
  for (long i = 0; i < 5; ++i) {
    const long slope = i == 2 || i == 4 ? 0 : 2 * random.between(0, 1) - 1;
    c.system.coefficients.push_back({Rational(random.between(1, 300), 3), slope});
  }
  std::vector<long> slots;
  for (long slot = 0; slot < c.system.slots; ++slot)
    slots.insert(slots.begin() + random.between(0, slot), slot);
  for (const long slot : slots) {
    c.boundary.real.push_back(random_input(random, 100, true));
    c.start.push_back(random_input(random, 100, true));
    const long source = random.between(0, 3) == 0 ? System::no_source : slot;
    System::Row& row = c.system.rows.emplace_back(System::Row{slot, random.between(0, 2), source});
    for (long e = random.between(0, 5); e > 0; --e) {
      row.entries.push_back(
          {random.between(0, c.system.slots - 1), random.between(0, 4), random.between(-3, 3)});
    }
  }
  c.origin = Rational(5 * random.between(-40, 40) + 1, 5);
  c.stretch.high = random.between(1, 40);
  return c;
}

/// Its T may be so small that it becomes a shift by digits.
SimdCase random_chain(Random& random) {
  SimdCase c;
  const long n = random.between(1, 40);
  c.boundary.T = random_dyadic(random, random.between(0, 1) == 0 ? -90 : 0, 12, 64);
  c.system = bessel_chain(n, c.boundary.T, Sources::positive);
  for (long j = 0; j <= n; ++j) {
    c.boundary.real.push_back(random_input(random, 150, false));
    c.start.push_back(random_input(random, 150, false) * random.between(0, 1));
  }
  c.origin = Rational(random.between(1, 2000), random.between(1, 3));
  c.stretch.high = random.between(1, 40);
  return c;
}

/// With signs in its weights, its sources and its pivots.
SimdCase signed_chain(Random& random) {
  SimdCase c = random_chain(random);
  for (System::Row& row : c.system.rows) {
    for (System::Entry& entry : row.entries) entry.multiple *= 2 * random.between(0, 1) - 1;
    if (random.between(0, 5) == 0) row.source = System::no_source;
  }
  for (Ball& w : c.boundary.real) w *= random.between(-1, 1);
  c.origin = Rational(2 * random.between(-40, 40) + 1, 2);
  return c;
}

SimdOptions random_options(Random& random, const InstructionSet& set) {
  return {&set, random.between(0, 1) == 0 ? short_visit : long_visit,
          SimdPace{random.between(1, 3), random.between(1, 30)}};
}

TEST_CASE("the SIMD kernels enclose every step of the plain loop, with a radius near their error") {
  for (const InstructionSet& set : instruction_sets()) {
    Random random(31);
    long least_slack = 1000;  // in bits
    for (int i = 0; i < 200; ++i) {
      const bool is_chain = i % 5 < 3;
      const bool is_positive = i % 5 < 2;
      const SimdCase c = is_positive ? random_chain(random)
                         : is_chain  ? signed_chain(random)
                                     : random_system(random);
      const Precision precision = i % 3 == 0 ? random.between(65, 800) : 64;
      const auto truths = c.truths();
      Readings readings{{0, c.system.slots - 1}, {}, {}};
      for (long step = c.stretch.high - 1; step >= 0; step -= random.between(0, 3))
        readings.indices.push_back(step);
      // The results are read at a precision that hides no part of the kernel's radius.
      const PrecisionSchedule precisions(precision + 64L * 30, std::vector(30, -1e9));
      std::vector<Ball> x = c.start;
      CAPTURE(set.name, i);
      REQUIRE(descend_by_simd(is_chain && i % 2 == 0 ? Kernel::wavefront : Kernel::skewed,
                              c.stepper(), c.stretch, precisions, x, readings,
                              random_options(random, set)));
      const auto check = [&](const Ball& ball, const Ball& truth) {
        REQUIRE(ball.overlaps(truth));
        if (is_positive) REQUIRE(ball.accurate_bits() >= precision - 9);
        const Ball error = truth - ball.midpoint();
        if (error.contains_zero()) return;
        REQUIRE(ball.contains(truth));
        least_slack = std::min(least_slack, -error.midpoint().widen(ball.radius()).accurate_bits());
      };
      for (size_t slot = 0; slot < x.size(); ++slot) check(x[slot], truths[0][slot]);
      for (size_t j = 0; j < readings.values.size(); ++j)
        check(readings.values[j], truths[readings.indices[j / 2]][readings.slots[j % 2]]);
    }
    CHECK(least_slack <= 4);
  }
}

TEST_CASE("threads that follow each other through the digits give the balls of one thread") {
  // The passes are long enough to overlap.
  constexpr Precision precision = 9000;
  for (const Ball& T : {Ball(37, 64), ldexp(Ball(37, 64), -60)}) {
    const System system = bessel_chain(40, T, Sources::positive);
    Boundary boundary{T};
    for (long j = 0; j <= 40; ++j) boundary.real.emplace_back(Rational(j + 1, 97), precision);
    const Stepper stepper(system, boundary, 3, precision);
    for (const Kernel kernel : {Kernel::skewed, Kernel::wavefront}) {
      std::vector<std::vector<Ball>> results;
      for (const long threads : {1, 2, 3}) {
        Readings none;
        REQUIRE(descend_by_simd(
            kernel, stepper, {1203, 0}, PrecisionSchedule(precision), results.emplace_back(41),
            none, {nullptr, {}, SimdPace{threads, kernel == Kernel::wavefront ? 1 : 50}}));
        CHECK(arb_equal(results.back()[0].raw(), results.front()[0].raw()));
      }
    }
  }
}

/// Its first pass runs out of memory, once a second one is waiting for it.
struct FailingSchedule : SimdSchedule {
  struct Frame : SimdFrame {
    explicit Frame(std::atomic<long>& count) : prepared(count) {}

    bool prepare(const SimdSteps& /*steps*/, const std::vector<Digits>& /*before*/,
                 std::vector<Digits>& /*after*/) override {
      return ++prepared > 0;
    }
    long progress() const override { return 0; }
    void run(long /*until*/) override {
      // A second thread may never come.
      for (int i = 0; i < 200 && prepared < 2; ++i)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      throw std::bad_alloc();
    }
    Ball watched(long /*w*/, long /*lane*/, Precision /*precision*/) const override { return {}; }

    std::atomic<long>& prepared;
  };

  long width() const override { return 20; }
  long lead() const override { return 1; }
  std::unique_ptr<SimdFrame> frame(const std::vector<long>& /*watched*/) override {
    return std::make_unique<Frame>(prepared);
  }
  Bound radius(long /*slot*/) const override { return {}; }

  std::atomic<long> prepared = 0;
};

TEST_CASE("a pass that throws leaves no thread waiting for it") {
  Random random(37);
  const SimdCase c = random_chain(random);
  const Stepper stepper = c.stepper();
  const PrecisionSchedule precisions(100);
  FailingSchedule schedule;
  Readings none;
  SimdRelay relay(8, schedule, stepper, {100, 0}, precisions, c.start, none, 2);
  CHECK_THROWS_AS(relay.descend_to(0, {2, 1}), std::bad_alloc);
}

TEST_CASE("the SIMD kernels' radii are no wider than the plain loop's, whatever the signs") {
  for (const InstructionSet& set : instruction_sets()) {
    Random random(32);
    for (int i = 0; i < 100; ++i) {
      SimdCase c = i % 2 == 0 ? random_system(random) : signed_chain(random);
      const std::vector<Ball> truth = c.truths().front();
      for (std::vector<Ball>* inputs : {&c.start, &c.boundary.real}) {
        for (Ball& x : *inputs) x = (x + ldexp(x, -201)).widen(ldexp(x, -200).magnitude());
      }
      std::vector<Ball> plain = c.start;
      descend(Kernel::plain, c.stepper(), c.stretch, PrecisionSchedule(300), plain);
      Readings none;
      CAPTURE(set.name, i);
      REQUIRE(descend_by_simd(i % 2 == 0 ? Kernel::skewed : Kernel::wavefront, c.stepper(),
                              c.stretch, PrecisionSchedule(300), c.start, none, {&set}));
      for (size_t slot = 0; slot < plain.size(); ++slot) {
        REQUIRE(c.start[slot].overlaps(truth[slot]));
        REQUIRE_FALSE(plain[slot].radius() * Bound::power_of_two(1) < c.start[slot].radius());
      }
    }
  }
}

TEST_CASE("one SIMD update can lose most of what its bound allows") {
  // x = W/3, with W just above 3 times a power of two, and with digits that no rounding spares.
  // Only a band's last row ends as early as it may.
  const System system = bessel_chain(3, Ball(1, 64), Sources::positive);
  for (const InstructionSet& set : instruction_sets()) {
    for (const Kernel kernel : {Kernel::skewed, Kernel::wavefront}) {
      Random random(33);
      double greatest_share = 0;
      for (long shift = 0; shift < 3000; ++shift) {
        const Ball excess = random_dyadic(random, -9, -8, 600) / 1009;
        const Boundary boundary{{}, {ldexp(3 + excess, shift).midpoint(), {}, {}, {}}};
        // The loss is seen when the digits fill their last visit.
        const PrecisionSchedule precisions(640 + random.between(0, 159), std::vector(8, 0.0));
        std::vector<Ball> x(4);
        Readings none;
        REQUIRE(descend_by_simd(kernel, {system, boundary, 3, 900}, {1, 0}, precisions, x, none,
                                {&set}));
        const Ball error = abs(boundary.real[0].at(900) / 3 - x[0].midpoint());
        greatest_share = std::max(greatest_share, (error / as_ball(x[0].radius())).approximate());
      }
      CAPTURE(set.name, kernel_name(kernel));
      CHECK(greatest_share * simd_update_error > 0.35);
      CHECK(greatest_share < 1);
    }
  }
}

TEST_CASE("the wavefront is exact for every size of T that it accepts") {
  for (const InstructionSet& set : instruction_sets()) {
    Random random(36);
    for (long twos = -390; twos < 24; twos += random.between(1, 5)) {
      SimdCase c = random_chain(random);
      c.boundary.T = ldexp(Ball(127, 64), twos);
      c.system = bessel_chain(c.system.slots - 1, c.boundary.T, Sources::positive);
      c.stretch.high = 11;
      c.origin = (1L << random.between(twos > 0 ? 20 : 1, 22)) - 21;
      if (c.origin < 1) c.origin = 1;
      std::vector<Ball> x = c.start;
      Readings none;
      CAPTURE(set.name, twos);
      REQUIRE(descend_by_simd(Kernel::wavefront, c.stepper(), c.stretch, PrecisionSchedule(1500), x,
                              none, {&set}));
      const std::vector<Ball> truth = c.truths().front();
      for (size_t slot = 0; slot < x.size(); ++slot) {
        REQUIRE(x[slot].overlaps(truth[slot]));
        REQUIRE(x[slot].accurate_bits() > 1485);
      }
    }
  }
}

TEST_CASE("the SIMD kernels' arithmetic is exact with the longest multipliers that they accept") {
  for (const InstructionSet& set : instruction_sets()) {
    Random random(34);
    long accepted = 0;
    for (long bits = 8; bits < 48; ++bits) {
      // The multipliers add up to just below a power of two, and their signs agree with the
      // digits'.
      const long pivot = (1L << (bits - random.between(1, 7))) + 1;
      const long weight = (1L << bits) - pivot - 6;
      SimdCase c{{1, 1, {{pivot}, {weight}}, {{0, 0, 0, {{0, 1}}}}}, {}, 1, {19, 0}, {}};
      c.start = c.boundary.real = {random_input(random, 50, false)};
      std::vector<Ball> x = c.start;
      Readings none;
      if (!descend_by_simd(Kernel::skewed, c.stepper(), c.stretch, PrecisionSchedule(1500), x, none,
                           {&set}))
        continue;
      ++accepted;
      CAPTURE(set.name, bits);
      CHECK(x[0].overlaps(c.truths()[0][0]));
      CHECK(x[0].accurate_bits() > 1490);
    }
    CHECK(accepted > 30);
    CHECK(accepted < 40);
  }
}

TEST_CASE("the SIMD kernels decline what they cannot serve, and leave the state alone") {
  Random random(35);
  const SimdCase good = random_chain(random);
  std::vector<SimdCase> cases(5, good);
  cases[0].start[0].widen(Bound::infinite());
  cases[1].boundary.real[0] = ldexp(Ball(1, 64), 1L << 55);
  cases[2].origin = Rational(1, (1L << 45) + 1);
  cases[3].origin = -2;  // a pivot vanishes
  cases[3].stretch.high = 5;
  cases[4].system.rows.pop_back();
  for (SimdCase& c : cases) {
    for (const Kernel kernel : {Kernel::skewed, Kernel::wavefront}) {
      const std::vector<Ball> before = c.start;
      Readings none;
      CHECK_FALSE(
          descend_by_simd(kernel, c.stepper(), c.stretch, PrecisionSchedule(200), c.start, none));
      CHECK(arb_equal(c.start.back().raw(), before.back().raw()));
    }
  }
}

TEST_CASE("the SIMD kernels serve numbers whose sizes lie far apart") {
  const System system{2, 1, {{0, 1}, {5}}, {{0, 0, 0, {{0, 1}}}, {1, 0, 1, {{1, 1}, {0, 1}}}}};
  for (const long gap : {-1'000'000'000'000, -900L, 900L, 1'000'000'000'000}) {
    const Boundary boundary{{}, {ldexp(Ball(3, 64), gap), Ball(7, 64)}};
    const SimdCase c{system, boundary, 1, {30, 0}, {Ball(), Ball()}};
    std::vector<Ball> x = c.start;
    Readings none;
    REQUIRE(
        descend_by_simd(Kernel::skewed, c.stepper(), c.stretch, PrecisionSchedule(200), x, none));
    for (const long slot : {0, 1}) {
      CHECK(x[slot].overlaps(c.truths()[0][slot]));
      CHECK(x[slot].accurate_bits() > 190);
    }
  }
}

}  // namespace
}  // namespace kzero::detail
