// Each bound of a disc, at parameters so coarse that it dominates.
#include "engines/path/bounds.hpp"

#include "engines/path/series.hpp"
#include "ode/cases.hpp"

namespace kzero::detail {
namespace {

Ball absolute(const ComplexBall& z) { return Ball::of(acb_abs, z.precision(), z); }

TEST_CASE("reciprocal_bound and quotient_weight hold, and are sharp for a pole on the real axis") {
  // At 0, with h = 1/2, this is (1 − z/2)³θ − z/2.
  const DifferentialEquation equation(operator_of("(1-t)^3*D - 1"));
  const Disc disc{Gaussian{0}, Gaussian{Rational(1, 2)}};
  const Bound rho = Bound::power_of_two(0) + Bound::power_of_two(-1);
  const Bound reciprocal = reciprocal_bound(equation, disc, rho);
  CHECK(bounds_tightly(reciprocal, Ball(Rational(6399, 100), 64), 2));
  CHECK_FALSE(reciprocal_bound(equation, disc, Bound::power_of_two(1)).is_finite());

  // The weight is ∫ dt/(1 − t)³ up to 3/4.
  const LocalOperator op(equation, disc, 128);
  for (const auto& [terms, slack] : {std::pair(1L, 8L), {4L, 30L}, {40L, 2L}}) {
    const Bound weight =
        quotient_weight(op.a[0], op.a[1], series_inverse(op.a[1], terms), terms, rho, reciprocal);
    CHECK(bounds_tightly(weight, Ball(Rational(15, 2), 64), slack));
  }
}

/// Sums a class to a few bits only, and returns the least ratio of a bound to its true error.
double check_coarse_sums(const DifferentialEquation& equation, const Disc& disc, long group,
                         long goal, long guard) {
  const LocalBasis& basis = equation.basis(disc.singular_index);
  const ExponentClass& own = basis.classes()[group];
  // With ρ so near 1, the weights ρⁿ leave no slack that could stand in for a bound.
  const DiscMajorant majorant(equation, disc, 12);
  SeriesRequest request{.monomials = {}, .sides = 1, .head = 16, .rho = majorant.radius()};
  for (long j = 0; j < basis.size(); ++j) {
    if (basis.monomials()[j].group == group) request.monomials.push_back(j);
  }
  const Bound amplification = majorant.amplification(basis, group, request.head);
  REQUIRE(amplification.is_finite());
  const LocalRecurrence recurrence(LocalOperator(equation, disc, 400), own.least, own.logs(), 400);
  const auto sums_to = [&](long bits, long more) {
    request.goal = bits;
    request.guard = more;
    return sum_series(recurrence, basis, request, {});
  };
  const SeriesSums coarse = sums_to(goal, guard);
  const SeriesSums fine = sums_to(250, 100);
  double least = HUGE_VAL;
  for (long column = 0; column < std::ssize(request.monomials); ++column) {
    for (long i = 0; i < basis.size(); ++i) {
      for (long k = 0; k < fine.state.logs; ++k) {
        const ComplexBall truth = fine.state.sums(fine.state.sum_row(0, i, k), column);
        const ComplexBall sum = coarse.state.sums(coarse.state.sum_row(0, i, k), column);
        const Bound bound = majorant.jet_error(coarse.defects[column] * amplification, i);
        const Ball error = absolute(sum - truth);
        CHECK(is_within(sum - truth, as_ball(bound)));
        if (error.is_positive()) least = std::min(least, (as_ball(bound) / error).approximate());
      }
    }
  }
  return least;
}

TEST_CASE("the defects and their amplification bound the tail of a short sum") {
  // The tail of 1/(1 − t)⁹ is several times its first term, so the amplification is needed.
  const DifferentialEquation pole(operator_of("(1-t)*D - 9"));
  const double ratio = check_coarse_sums(pole, {Gaussian{0}, Gaussian{Rational(1, 2)}}, 0, -20, 90);
  CHECK(1 <= ratio);
  CHECK(ratio < 1e5);

  // Rounding, not truncation, makes these errors.
  CHECK(check_coarse_sums(pole, {Gaussian{0}, Gaussian{Rational(1, 3)}}, 0, 150, -80) > 1);

  for (const char* text :
       {"t*D^2 + D - t", "t^2*(1-t)*D^2 + t*D - 4 + t", "theta^3 - t*(theta+1)^3",
        "theta^2 - 2 + t*theta^2", "theta^2 + 1 - t"}) {
    const DifferentialEquation equation(operator_of(text));
    const Disc disc{Gaussian{0}, Gaussian{Rational(1, 3), Rational(1, 4)},
                    equation.singular_index(Gaussian{0})};
    for (long group = 0; group < std::ssize(equation.basis_at(disc.centre).classes()); ++group)
      CHECK(check_coarse_sums(equation, disc, group, 0, 200) < 1e6);
  }

  Random random(15);
  for (int i = 0; i < 40; ++i) {
    const DifferentialEquation equation(random_operator(random, 1 + i % 4, i % 3));
    Disc disc{Gaussian{0}, Gaussian{Rational(1, 2), Rational(1, 3)}};
    while (!(DiscMajorant(equation, disc, 1).growth() < 4))
      disc.edge = disc.edge * Gaussian{Rational(3, 4)};
    check_coarse_sums(equation, disc, 0, 0, 200);
  }
}

TEST_CASE("the amplification is infinite while an exponent lies ahead") {
  const DifferentialEquation equation(operator_of("theta*(theta-10) - t"));
  const Disc disc{Gaussian{0}, Gaussian{1}, equation.singular_index(Gaussian{0})};
  const DiscMajorant majorant(equation, disc, 4);
  CHECK_FALSE(majorant.amplification(equation.basis_at(disc.centre), 0, 11).is_finite());
  CHECK(majorant.amplification(equation.basis_at(disc.centre), 0, 12).is_finite());
}

}  // namespace
}  // namespace kzero::detail
