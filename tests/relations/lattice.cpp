#include "jobs/relations/lattice.hpp"

#include "support/relations.hpp"

namespace {

/// The least squared norm of an m with entries up to `reach` that is a relation among some points
/// of three balls, and is no multiple of `except`. Zero if there is none.
long shortest_fit(const std::vector<ComplexBall>& x, long reach,
                  const std::vector<long>& except = {0, 0, 0}) {
  std::vector<double> centre;
  std::vector<double> radius;
  for (const ComplexBall& z : x) {
    centre.push_back(z.real().approximate());
    radius.push_back(mag_get_d(z.real().radius().raw()) * (1 - 1e-6));
  }
  const bool skips = except != std::vector<long>{0, 0, 0};
  long least = 0;
  for (long a = 0; a <= reach; ++a) {
    for (long b = -reach; b <= reach; ++b) {
      const long c = std::lround(-(a * centre[0] + b * centre[1]) / centre[2]);
      const double slack = a * radius[0] + std::abs(b) * radius[1] + std::abs(c) * radius[2];
      if (std::abs(a * centre[0] + b * centre[1] + c * centre[2]) > slack) continue;
      if (skips && a * except[1] == b * except[0] && a * except[2] == c * except[0]) continue;
      const long norm = a * a + b * b + c * c;
      if (norm > 0 && (least == 0 || norm < least)) least = norm;
    }
  }
  return least;
}

ComplexBall coarse_ball(const Rational& centre, long bits) {
  return Ball(centre, 128).widen(Bound::power_of_two(-bits));
}

}  // namespace

TEST_CASE("the exclusion bound is below every relation that the balls allow, and not far below") {
  Random random(1);
  long close = 0;
  for (long trial = 0; trial < 300; ++trial) {
    const long bits = random.between(7, 15);
    std::vector<ComplexBall> x;
    for (long i = 0; i < 3; ++i)
      x.push_back(coarse_ball(random_fraction(random, 20) + 1, bits + random.between(0, 2)));
    const long shortest = shortest_fit(x, 60);
    CAPTURE(trial, shortest);
    REQUIRE(shortest > 0);

    const Embedding embedding(x, common_scale(x, 30));
    const Integer bound = exclusion_bound(embedding, reduce_basis(embedding, {}), 0);
    CHECK(bound * bound <= shortest);
    close += 25 * (bound + 1) * (bound + 1) > shortest ? 1 : 0;

    // It holds at any scale, with weights or without, and for a basis that is not reduced.
    const Embedding other(x, bits + random.between(-4, 6));
    IntegerMatrix basis = reduce_basis(other, {});
    CHECK(pow(exclusion_bound(other, basis, 0), 2) <= shortest);
    for (long j = 0; j < 3; ++j) basis.set(0, j, basis(0, j) + 5 * basis(2, j));
    CHECK(pow(exclusion_bound(other, basis, 0), 2) <= shortest);
  }
  CHECK(close > 280);
}

TEST_CASE("past a known relation, the bound covers those independent of it") {
  Random random(2);
  for (long trial = 0; trial < 60; ++trial) {
    const Rational u = random_fraction(random, 20) + 1;
    const Rational v = random_fraction(random, 20) + 1;
    const std::vector x{coarse_ball(u, 12), coarse_ball(v, 12), coarse_ball(u + v, 12)};
    const Embedding embedding(x, common_scale(x, 30));
    const IntegerMatrix basis = reduce_basis(embedding, {});
    const std::vector<long> first{basis(0, 0).to_long(), basis(0, 1).to_long(),
                                  basis(0, 2).to_long()};
    CAPTURE(trial, first);
    REQUIRE((first == std::vector<long>{1, 1, -1} || first == std::vector<long>{-1, -1, 1}));
    CHECK(exclusion_bound(embedding, basis, 0) == 1);
    CHECK(pow(exclusion_bound(embedding, basis, 1), 2) <= shortest_fit(x, 100, first));
  }
}

TEST_CASE("rows that span only a part of the lattice prove nothing") {
  Random random(13);
  for (long trial = 0; trial < 20; ++trial) {
    std::vector<ComplexBall> x;
    for (long i = 0; i < 4; ++i) {
      const Ball real = coarse_ball(random_fraction(random, 40), 60 + 9 * i).real();
      x.emplace_back(real, trial % 2 == 0 ? Ball() : Ball(random_fraction(random, 40), 128));
    }
    const Embedding embedding(x, 60 + trial);
    IntegerMatrix basis = reduce_basis(embedding, {});
    CHECK_NOTHROW(exclusion_bound(embedding, basis, 0));
    for (const long factor : {2, 0}) {
      for (long j = 0; j < 4; ++j) basis.set(1, j, factor * basis(1, j));
      CHECK_THROWS_WITH(exclusion_bound(embedding, basis, 0), says("span the lattice"));
    }
  }
}

TEST_CASE("the stretch covers the rounding and the radii") {
  // 2³·x is 8.5 ± 0.5 and 24.25 ± 0.5, so the errors are at most 1 and 0.75, and the weights are 1.
  const std::vector x{coarse_ball({17, 16}, 4), coarse_ball({97, 32}, 4)};
  const Embedding embedding(x, 3);
  CHECK(embedding.weight_bits == std::vector<long>{0, 0});
  const double stretch = mag_get_d(embedding.squared_stretch.raw());
  CHECK(stretch >= 1 + 1 + 0.5625);
  CHECK(stretch < 2.5626);
}

TEST_CASE("reduction keeps a basis of the whole lattice") {
  Random random(3);
  for (const long n : {2, 7, 20}) {
    std::vector<ComplexBall> x;
    for (long i = 0; i < n; ++i) {
      const Ball imag = coarse_ball(random_fraction(random, 200), 300 + 10 * i).real();
      x.emplace_back(Ball(random_fraction(random, 200), 600), imag.at(600));
    }
    const Embedding common(x, common_scale(x, 30));
    const IntegerMatrix first = reduce_basis(common, {});
    const IntegerMatrix second = reduce_basis(Embedding(x, common.scale + 200), first, common, {});
    CHECK(abs(make<Integer>(fmpz_mat_det, first)) == 1);
    CHECK(abs(make<Integer>(fmpz_mat_det, second)) == 1);
  }
}
