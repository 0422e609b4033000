#include "jobs/fractions/regular.hpp"

#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

using Quotients = std::vector<Integer>;
using Ending = RegularFraction::Ending;

Quotients by_euclid(Rational x) {
  Quotients result;
  for (;; x = x.inverse()) {
    x -= result.emplace_back(floor(x));
    if (x.is_zero()) return result;
  }
}

TEST_CASE("the quotients of a wide ball hold for each of its points") {
  Random random(6);
  size_t proved = 0;
  for (int i = 0; i < 300; ++i) {
    const Rational centre(random.between(-4000, 4000), 1024);
    const long bits = random.between(4, 16);
    const Quotients shared =
        shared_quotients(Ball(centre, 64).widen(Bound::power_of_two(-bits)), 20);
    proved += shared.size();
    for (long j = -4; j <= 4; ++j) {
      Quotients point = by_euclid(centre + Rational(j, 4L << bits));
      point.resize(shared.size());
      REQUIRE(point == shared);
    }
  }
  CHECK(proved > 600);
}

TEST_CASE("a rational ends, and says so") {
  const RegularFraction whole = regular_fraction("-355/113", 4);
  CHECK(whole.quotients == Quotients{-4, 1, 6, 16});
  CHECK(whole.ending == Ending::ends);
  CHECK(regular_fraction("-355/113", 3).ending == Ending::continues);
  CHECK(regular_fraction("0", 5).quotients == Quotients{0});
  CHECK(regular_fraction("0*pi", 5).ending == Ending::ends);
  CHECK(regular_fraction("B(1,2)", 5).quotients == Quotients{0, 3});
}

TEST_CASE("precision rises for as long as the quotients need it") {
  const Quotients e = regular_fraction("e", 3000).quotients;
  REQUIRE(e.size() == 3000);
  for (long i = 1; i < 3000; ++i) REQUIRE(e[i] == (i % 3 == 2 ? 2 * (i + 1) / 3 : 1));

  const Quotients huge = regular_fraction("tanh(1e-300)", 40).quotients;
  REQUIRE(huge.size() == 40);
  CHECK(huge.back() == 77 * pow(Integer(10), 300));
  CHECK(regular_fraction("exp(10000)", 2).quotients.at(0).text().size() == 4343);
}

TEST_CASE("a hidden rational yields only what is proved") {
  const RegularFraction hidden = regular_fraction("355/113*6*zeta(2)/pi^2", 10);
  CHECK(hidden.quotients == Quotients{3, 7});
  CHECK(hidden.ending == Ending::undecided);
  CHECK(regular_fraction("355/113*sqrt(2)^2/2", 10).quotients == Quotients{3, 7, 16});
  CHECK_THROWS_WITH(regular_fraction("sqrt(-2)", 5), says("not a real number"));
  CHECK_THROWS_WITH(regular_fraction("9^9^9", 5), says("more than"));
  CHECK_THROWS_WITH(regular_fraction("1/(pi-pi)", 5), says("finite"));
}

}  // namespace
}  // namespace kzero::detail
