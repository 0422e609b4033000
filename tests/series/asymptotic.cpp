// Expansions and their remainders, against FLINT's power series.
#include "numbers/rational_polynomial.hpp"
#include "series/constants.hpp"
#include "special/expansions.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

#include <acb_elliptic.h>

namespace kzero::detail {
namespace {

constexpr long length = 24;

/// A polynomial in x = s^(1/root), and a series that knows only its first `known` terms.
struct Sample {
  Sample(Random& random, long root, long order, const Rational& first)
      : known(order + random.between(1, 8)), series(0, Rational(known, root)) {
    for (long n = order; n < length; ++n) {
      const Rational c = n == order ? first : Rational(random.between(-2, 2), 2);
      fmpq_poly_set_coeff_fmpq(whole.raw(), n, c.raw());
      series.add({Rational(n, root)}, c);
    }
    series = series.normalized();
  }

  long known;
  RationalPolynomial whole;
  ConstantSeries series;
};

/// The series has just the first `known` terms of the polynomial in s^(1/root).
void check_terms(const ConstantSeries& series, const RationalPolynomial& p, long root, long known) {
  REQUIRE(series.remainder_exponent() == Rational(known, root));
  const ConstantSeries from_zero = ConstantSeries(0, length) + series;
  for (long n = 0; n < known; ++n) CHECK(from_zero.coefficient({Rational(n, root)}) == p[n]);
  CHECK_THROWS_AS(from_zero.coefficient({Rational(known, root)}), TooFewTerms);
}

ConstantSeries no_logarithm() { throw std::logic_error("a power series has no logarithm"); }

TEST_CASE("each operation has the terms of the whole series, up to its remainder") {
  Random random(23);
  for (int round = 0; round < 100; ++round) {
    const long root = random.between(1, 3);
    const long order = random.between(1, 3);
    const Sample u(random, root, 0, 1);
    const Sample z(random, root, order, Rational(random.between(1, 5), -2));
    const Sample f(random, 1, 0, 3);
    const Rational a(random.between(-7, 7), 3);
    const auto log_u = make<RationalPolynomial>(fmpq_poly_log_series, u.whole, length);
    const auto flint_exp = [](const RationalPolynomial& p) {
      return make<RationalPolynomial>(fmpq_poly_exp_series, p, length);
    };
    check_terms(u.series + z.series, u.whole + z.whole, root, std::min(u.known, z.known));
    check_terms(z.series + u.series, u.whole + z.whole, root, std::min(u.known, z.known));
    check_terms(u.series * z.series, u.whole * z.whole, root, std::min(u.known + order, z.known));
    check_terms(pow(z.series, 2, constant_ring), z.whole * z.whole, root, z.known + order);
    check_terms(pow(u.series, a, constant_ring), flint_exp(log_u * a), root, u.known);
    check_terms(log(u.series, 0, constant_ring), log_u, root, u.known);
    check_terms(exp(z.series, constant_ring), flint_exp(z.whole), root, z.known);
    check_terms(f.series.composed(z.series, no_logarithm, constant_ring),
                make<RationalPolynomial>(fmpq_poly_compose_series, f.whole, z.whole, length), root,
                std::min(z.known - order, f.known * order));
  }
}

TEST_CASE("what cancels leaves a remainder, and not zero") {
  const ConstantSeries one(0, 3, 1);
  const ConstantSeries rest = (one + one * -1 + ConstantSeries(3, 5, 7)).normalized();
  CHECK(rest.terms().empty());
  CHECK(rest.exponent() == 3);
  CHECK_THROWS_AS(pow(rest, -1, constant_ring), TooFewTerms);
  CHECK_THROWS_AS(log(rest, 0, constant_ring), TooFewTerms);
  // exp(1/s + O(1)) has no known first term.
  CHECK_THROWS_AS(exp(ConstantSeries(-1, 1, 1), constant_ring), TooFewTerms);
}

TEST_CASE("a term at or below the remainder of another series is not exact") {
  const Constant root = sqrt(Constant(2)) + sqrt(Constant(3));
  const Constant disguised = sqrt(5 + sqrt(Constant(24)));
  for (const Constant& exponent : {root, disguised, root + Constant::i(), Constant(4)}) {
    ConstantSum sum = ConstantSeries(exponent, 9, 1);
    sum += ConstantSeries(3, 9, 5);
    CHECK(sum.exact_terms(has_less_real_part).size() == 2);
    ConstantSeries oscillating(root, 0);
    oscillating.add_rate(1, Constant::i());
    sum += oscillating;
    const auto terms = sum.exact_terms(has_less_real_part);
    REQUIRE(terms.size() == 1);
    CHECK(terms[0].coefficient == 5);
  }
}

TEST_CASE("rates that cancel in a product make series alike") {
  ConstantSum cosine;
  for (const long sign : {1, -1})
    cosine += exp(ConstantSeries(-1, 4, Constant::i() * sign), constant_ring) * Rational(1, 2);
  const ConstantSum square = cosine.times(cosine);
  REQUIRE(std::distance(square.begin(), square.end()) == 3);
  for (const ConstantSeries& series : square) {
    CHECK(series.leading_coefficient() == Rational(1, series.rates().empty() ? 2 : 4));
    CHECK(series.remainder_exponent() == 3);
  }
}

TEST_CASE("composition carries powers, logarithms and rates") {
  // f = exp(1/s)·s^π·s^(1/2)·log s at z = 4s²(1 + s), where 1/z = 1/(4s²) − 1/(4s) + 1/4 − ….
  ConstantSeries f(Constant::pi(), 9);
  f.add({Rational(1, 2), 1}, 1);
  f.add_rate(1, 1);
  const ConstantSeries z = ConstantSeries(2, 5, 4) + ConstantSeries(3, 9, 4);
  const auto log_z = [&] { return log(z, log(Constant(4)), constant_ring); };
  const ConstantSeries g = f.composed(z, log_z, constant_ring);
  const Constant first = 2 * pow(Constant(4), Constant::pi()) * exp(Constant(Rational(1, 4)));
  CHECK(g.rates() == ConstantSeries::Rates{{1, Rational(-1, 4)}, {2, Rational(1, 4)}});
  CHECK(g.remainder_exponent() == 2 * Constant::pi() + 3);
  CHECK(g.coefficient({1, 1}) == 2 * first);
  CHECK(g.coefficient({1}) == log(Constant(4)) * first);
}

TEST_CASE("the series of K and E leave errors of the size of their remainders") {
  const bool is_k = GENERATE(true, false);
  const bool at_one = GENERATE(true, false);
  const long depth = GENERATE(1, 2, 7);
  const Constant s = pow(Rational(2), -40);
  const auto series = elliptic_series<ConstantSeries>(is_k, at_one, depth, constant_ring);
  Constant sum;
  for (const auto& [degree, c] : series.terms())
    sum += c * pow(s, degree.offset) * pow(log(s), degree.logs);
  const auto value = make<ComplexBall>(is_k ? acb_elliptic_k : acb_elliptic_e,
                                       (at_one ? 1 - s : s).enclose(400).at(400), 400);
  CHECK((value - sum.enclose(400)).magnitude() < Bound::power_of_two(5 - 40 * depth));
}

}  // namespace
}  // namespace kzero::detail
