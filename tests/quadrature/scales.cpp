// The bounds of scales, on the widest neighbourhood.
#include "quadrature/sampling.hpp"

namespace kzero::detail::quadrature {
namespace {

/// exp(rate·x^(−p)).
Scale growth(const Constant& rate, const Rational& p = 1) {
  return Scale::exponential(Scale{-p}, rate);
}

/// At L = Λ + j/16.
Ball x_on_grid(long j) { return widest_x() * exp(ball_of(Rational(-j, 16))); }

constexpr long grid_points = 240;

void check_supremum(const Scale& scale, long slack) {
  CAPTURE(scale.key());
  Ball greatest;
  for (long j = 0; j < grid_points; ++j) {
    const Ball size = modulus_of(value_of(scale, x_on_grid(j)));
    greatest = Ball::of(arb_max, sample_bits, greatest, size);
  }
  check_bound(ball_of_bound(scale.supremum(least_depth)), greatest, slack);
}

/// Against a lower sum. On each step of the grid the scale must be least at an end.
void check_absolute_integral(const Scale& scale, long slack) {
  CAPTURE(scale.key());
  Ball sum;
  Ball outer = modulus_of(value_of(scale, x_on_grid(0)));
  for (long j = 1; j < grid_points; ++j) {
    const Ball inner = modulus_of(value_of(scale, x_on_grid(j)));
    sum += Ball::of(arb_min, sample_bits, inner, outer) * (x_on_grid(j - 1) - x_on_grid(j));
    outer = inner;
  }
  check_bound(ball_of_bound(scale.absolute_integral(least_depth)), sum, slack);
}

TEST_CASE("power_supremum is tight at the edge and at a peak inside") {
  check_supremum({1}, 2);
  check_supremum({1, 2}, 2);
  check_supremum({1 + 5 * Constant::i(), -3}, 2);
  check_supremum({Rational(1, 4), 2}, 2);
  check_supremum({1, 7}, 2);
  check_supremum({0, -2}, 2);
  check_supremum({Constant::i(), Constant::i()}, 2);
}

TEST_CASE("supremum_led_by holds where one rate outweighs the rest") {
  check_supremum(growth(-1), 2);
  check_supremum(growth(-1) * Scale{-3}, 2);
  check_supremum(growth(-1) * Scale{-2, 3}, 2);
  check_supremum(growth(-1, 2) * growth(10), 2);
  check_supremum(growth(-1) * growth(Constant::i(), 3) * growth(2, Rational(1, 2)), 2);
  check_supremum(Scale::exponential(growth(Rational(1, 1'000'000)), Constant(-1)), 2);
  check_supremum(Scale{1} * Scale::exponential(Scale{0, Rational(1, 2)}, Constant(1)), 2);
}

TEST_CASE("a scale that is not bounded has no supremum") {
  const Scale either_way = Scale::exponential(Scale{-1}, disc(dyadic(-20)));
  for (const Scale& scale :
       {Scale{Rational(-1, 1000), -50}, Scale{0, Rational(1, 1000)}, either_way * Scale{50},
        growth(Rational(1, 1000)) * Scale{50}, growth(-1000) * growth(Rational(1, 1000), 2),
        growth(Constant::i()) * Scale{-1}}) {
    CAPTURE(scale.key());
    CHECK_FALSE(scale.supremum(least_depth).is_finite());
  }
}

TEST_CASE("absolute_integral is tight") {
  check_absolute_integral({Rational(-1, 2)}, 2);
  check_absolute_integral({Constant::i() * 9, 3}, 2);
  check_absolute_integral({1, Rational(-3, 2)}, 2);
  check_absolute_integral({-1, -4}, 2);
  check_absolute_integral(growth(Constant::i()) * Scale{2}, 2);
  check_absolute_integral(growth(Rational(-1, 16)), 4);
  check_absolute_integral(growth(-1) * Scale{-2}, 32);
}

TEST_CASE("absolute_integral is infinite where the integral is") {
  for (const Scale& scale : {Scale{-1}, Scale{-1, -1}, Scale{Constant::i() - 1}, Scale{-2, -9},
                             growth(Constant::i()) * Scale{-1}, growth(Rational(1, 1000))}) {
    CAPTURE(scale.key());
    CHECK_FALSE(scale.absolute_integral(least_depth).is_finite());
  }
}

}  // namespace
}  // namespace kzero::detail::quadrature
