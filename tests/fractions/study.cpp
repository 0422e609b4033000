#include "jobs/fractions/study.hpp"

#include "evaluate/read_polynomial.hpp"
#include "jobs/fractions/moment_fraction.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

struct Findings {
  StudyHeading heading;
  std::vector<StudyRow> rows;

  Findings(const ContinuedFraction& fraction, const std::vector<long>& indices,
           const Job& job = {}) {
    study_fraction(
        {fraction, indices}, job, [&](const StudyHeading& h) { heading = h; },
        [&](const StudyRow& row) { rows.push_back(row); });
  }

  std::string error(long i) const { return rows[i].measures.error.value().text(); }
  std::string convergent(long i) const {
    return rows[i].convergent.p.front().text() + "/" + rows[i].convergent.q.text();
  }
};

ContinuedFraction typed_fraction(const char* a, const char* b, const char* limit = "") {
  return continued_fraction(read_polynomial(a), read_polynomial(b), limit);
}

double number_in(const std::optional<Decimal>& measure) {
  return std::stod(measure.value().text());
}

TEST_CASE("zeta3 and L3 converge at the predicted rates") {
  const Findings zeta3(named_fraction("zeta3"), {1, 0, 500, 499, 1});
  REQUIRE(zeta3.rows.size() == 4);
  CHECK(zeta3.convergent(0) == "2/1");
  CHECK(zeta3.convergent(1) == "14/9");
  CHECK(zeta3.error(0) == "0.57");
  CHECK_FALSE(zeta3.rows[0].measures.delta);  // q = 1
  CHECK(zeta3.heading.predicted_rate.value().text() == "0.6021");
  CHECK(zeta3.rows[3].measures.rate.value().text() == "0.6021");
  CHECK(Findings(named_fraction("L3"), {499, 500}).rows[1].measures.rate.value().text() ==
        "0.9542");
}

TEST_CASE("errors from the tail equal errors from the limit's closed form") {
  const ContinuedFraction derived = named_fraction(GENERATE("L3", "zeta3"));
  const ContinuedFraction typed =
      continued_fraction(derived.coefficients[0], derived.coefficients[1], derived.limits[0]);
  const std::vector<long> indices{0, 1, 2, 77, 1000};
  const Findings first(derived, indices);
  const Findings second(typed, indices);
  for (long i = 0; i < std::ssize(indices); ++i) {
    CHECK(first.error(i) == second.error(i));
    CHECK(first.rows[i].measures.digits == second.rows[i].measures.digits);
  }
}

TEST_CASE("Apery's fraction shows that zeta(3) is irrational") {
  const Findings certified(typed_fraction("34m^3+51m^2+27m+5", "-m^6", "6/zeta(3)"), {3000});
  CHECK_FALSE(certified.heading.stand_in);
  CHECK(number_in(certified.rows[0].measures.delta) == Approx(0.0805).margin(0.004));

  const Findings estimated(typed_fraction("34m^3+51m^2+27m+5", "-m^6"), {3000});
  CHECK(estimated.heading.stand_in > 3000);
  CHECK(estimated.error(0) == certified.error(0));
}

TEST_CASE("simultaneous approximations converge at the predicted rate") {
  const long n = GENERATE(5, 6, 7);
  const Findings study(moment_fraction(n, -1), {400, 401});
  CHECK(std::ssize(study.rows[1].convergent.p) == (n - 1) / 2);
  CHECK(number_in(study.rows[1].measures.rate) ==
        Approx(number_in(study.heading.predicted_rate)).margin(0.002));
}

TEST_CASE("precision follows a fraction that outruns any steady rate") {
  const Findings study(typed_fraction("4m+2", "1", "coth(1/2)"), {0, 300});
  CHECK(number_in(study.rows[1].measures.digits) > 1500);
  CHECK(number_in(study.rows[1].measures.delta) == Approx(1).margin(0.01));
}

TEST_CASE("zeros on the way are passed") {
  const Findings pole(typed_fraction("m-1", "m-4"), {0, 1, 2, 3, 9});
  CHECK(pole.convergent(1) == "1/0");
  CHECK_FALSE(pole.rows[1].measures.error);
  CHECK(pole.convergent(2) == "1/2");
  CHECK(pole.convergent(4) == "-1/4");
  CHECK(pole.error(4) == "0");
  CHECK_FALSE(pole.heading.stand_in);  // it ends, so its value is known

  CHECK(Findings(typed_fraction("m", "1"), {0}).convergent(0) == "0/1");
  const Findings infinite(typed_fraction("m-1", "m-2"), {0, 5});
  CHECK(infinite.heading.limits.empty());
  CHECK_FALSE(infinite.rows[0].measures.error);
}

TEST_CASE("a rational limit gives exact measures") {
  // The convergents are (m+2)/(m+1).
  const Findings study(typed_fraction("2", "-1", "1"), {7, 79});
  CHECK(study.error(0) == "0.12");
  CHECK(study.error(1) == "0.012");
  CHECK(study.rows[1].measures.delta.value().is_zero());
  CHECK_FALSE(Findings(typed_fraction("2", "0", "2*6*zeta(2)/pi^2"), {0})
                  .rows[0]
                  .measures.error.value()
                  .decided);
}

TEST_CASE("a study checks its limits, and can be cancelled") {
  const ContinuedFraction golden = typed_fraction("1", "1");
  CHECK_THROWS_AS(Findings(golden, {}), InputError);
  CHECK_THROWS_AS(Findings(golden, {-1}), InputError);
  CHECK_THROWS_AS(Findings(moment_fraction(30, 0), {max_study_index}), ResourceError);
  CHECK_THROWS_WITH(Findings(typed_fraction("1", "1", "1+i"), {0}), says("not a real number"));
  CHECK_THROWS_AS(moment_fraction(2, 0), InputError);
  CHECK_THROWS_AS(moment_fraction(3, -2), InputError);
  Monitor monitor;
  monitor.cancelled = true;
  CHECK_THROWS_AS(Findings(golden, {max_study_index}, Job(monitor)), Cancelled);
}

}  // namespace
}  // namespace kzero::detail
