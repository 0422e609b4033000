#include "jobs/verify/verify.hpp"

#include "evaluate/evaluator.hpp"
#include "support/relations.hpp"

namespace {

using Outcome = Verdict::Kind;

Verdict verdict_on(const std::string& subject, const Quantity& value, long digits = 30) {
  return verify({{subject, value}}, {.digits = digits}).front();
}

WrittenNumber decimal_claim(Decimal value, WrittenReal::Kind kind = WrittenReal::Kind::digits) {
  const long last_place = value.last_place();
  return {{kind, std::move(value), last_place}, {}};
}

}  // namespace

TEST_CASE("roundings and truncations are right, and a changed digit is found") {
  Random random(9);
  for (long trial = 0; trial < 300; ++trial) {
    const std::string subject = "tan(" + std::to_string(random.between(1, 9999)) + ")*10^" +
                                std::to_string(random.between(-40, 40));
    const long digits = random.between(1, 60);
    const Evaluator evaluator(subject);
    const Decimal rounded = evaluator.round(digits).front().real.value;
    Decimal cut = evaluator.round(digits + 20).front().real.value;
    cut.digits.resize(digits);
    CAPTURE(subject, digits);

    CHECK(verdict_on(subject, decimal_claim(rounded)).kind == Outcome::rounded);
    CHECK(verdict_on(subject, decimal_claim(cut)).kind ==
          (cut == rounded ? Outcome::rounded : Outcome::truncated));
    CHECK(verdict_on(subject, decimal_claim(cut, WrittenReal::Kind::rounded)).right() ==
          (cut == rounded));

    const long place = random.between(1, digits);
    Decimal changed = cut;
    char& digit = changed.digits[place - 1];
    digit = static_cast<char>(digit < '5' ? digit + 3 : digit - 3);
    const Verdict wrong = verdict_on(subject, decimal_claim(changed));
    CHECK(wrong.kind == Outcome::wrong);
    CHECK(wrong.wrong_digit == place);
    CHECK(wrong.value.value_or(RoundedValue()).real.value == rounded);
  }
}

TEST_CASE("the edges of a rounding are settled exactly, or not at all") {
  const auto hundredths = [](long count) { return written({count, 100}, 2); };
  CHECK(verdict_on("1/8", hundredths(13)).kind == Outcome::rounded);
  CHECK(verdict_on("1/8", hundredths(12)).kind == Outcome::rounded);
  CHECK(verdict_on("13/100", hundredths(12)).kind == Outcome::wrong);
  CHECK(verdict_on("13/100 - 10^-80", hundredths(12)).kind == Outcome::truncated);
  CHECK(verdict_on("1/8 - exp(-200)", hundredths(13)).kind == Outcome::wrong);
  CHECK(verdict_on("6*zeta(2)/pi^2/8", hundredths(13)).kind == Outcome::undecided);
  CHECK(verdict_on("6*zeta(2)/pi^2/8", hundredths(12)).kind == Outcome::truncated);
  CHECK(verdict_on("sqrt(2)^2/16", hundredths(13)).kind == Outcome::rounded);
  CHECK(verdict_on("-1/8", hundredths(12)).wrong_digit == 1);
  CHECK(verdict_on("0.1997", written({1, 5}, 4)).wrong_digit == 3);
}

TEST_CASE("a table's value is the correct rounding to its significant digits") {
  const auto in_table = [](const std::string& subject, Decimal value) {
    return verdict_on(subject, decimal_claim(std::move(value), WrittenReal::Kind::rounded)).kind;
  };
  CHECK(in_table("B(1,1/249)", {.digits = "100"}) == Outcome::wrong);
  CHECK(in_table("0.9995", {.digits = "100"}) == Outcome::rounded);
  CHECK(in_table("1/8", {.digits = "12", .exponent = -1}) == Outcome::rounded);
  CHECK(in_table("1/8", {.digits = "13", .exponent = -1}) == Outcome::wrong);
  CHECK(in_table("6*zeta(2)/pi^2/8", {.digits = "12", .exponent = -1}) == Outcome::undecided);
  // Anywhere else 1.00 is a rounding of 0.996, but to two digits.
  CHECK(verdict_on("B(1,1/249)", written(1, 3)).digits == 2);
}

TEST_CASE("an enclosure must contain the value") {
  WrittenNumber claim =
      decimal_claim({.digits = "314", .exponent = 0}, WrittenReal::Kind::enclosure);
  claim.real.radius = {.digits = "16", .exponent = -3};
  CHECK(verdict_on("pi", claim).kind == Outcome::enclosed);
  claim.real.radius = {.digits = "2", .exponent = -1};
  CHECK(verdict_on("pi", claim).digits == 1);
  claim.real.radius = {.digits = "15", .exponent = -3};
  CHECK(verdict_on("pi", claim).kind == Outcome::wrong);
}

TEST_CASE("both parts of a complex value are checked") {
  WrittenNumber claim = written({22, 7}, 3);
  CHECK(verdict_on("pi + i*sin(pi)", claim).kind == Outcome::agrees);
  CHECK(verdict_on("pi + i*sin(pi)", claim).digits == 3);
  CHECK(verdict_on("pi + i*(exp(10^-300) - 1)", claim).kind == Outcome::wrong);
  CHECK(verdict_on("pi + i*e", claim).kind == Outcome::wrong);
  claim.imag = written({272, 100}, 3).real;
  CHECK(verdict_on("pi + i*e", claim).kind == Outcome::rounded);
  const Verdict wrong = verdict_on("pi + i*(e + 1/10)", claim);
  CHECK((wrong.imaginary && wrong.wrong_digit == 2));
}

TEST_CASE("identities") {
  CHECK(verdict_on("1/3 + 1/6", "1/2").kind == Outcome::exact);
  CHECK(verdict_on("1/3 + 10^-500", "1/3").wrong_digit == 500);
  CHECK(verdict_on("zeta(2)", "pi^2/6", 200).kind == Outcome::agrees);
  CHECK(verdict_on("zeta(2) - pi^2/6", "0").kind == Outcome::vanishes);
  CHECK(verdict_on("pi + 10^-100", "pi").kind == Outcome::agrees);
  CHECK(verdict_on("pi + 10^-99", "pi", 200).wrong_digit == 100);
  // Sides that cancel to nothing at first are not called zero.
  CHECK(verdict_on("exp(10^-200) - 1", "2*(exp(10^-200) - 1)").wrong_digit == 1);
  CHECK_THROWS_AS(verdict_on("1/sin(pi)", "1"), ResourceError);
}

TEST_CASE("a verdict says how it was cross-checked") {
  const std::vector<Claim> claims{{"c(2,1)", "1/2"},
                                  {"c(2,1)", "1/3"},
                                  {"pi", "pi"},
                                  {"c(1,1/2)", "gamma(3/4)^2/sqrt(2)"},
                                  {"c(1,1) + V(0,1,1)", "1/2"}};
  const std::vector<Verdict> verdicts = verify(claims, {.cross_check = true});
  for (size_t i = 0; i < claims.size(); ++i) {
    CAPTURE(i);
    CHECK(verdicts[i].right() == (i != 1));
    CHECK(verdicts[i].both_engines == (i < 2));
    CHECK(verdicts[i].two_passes == (i > 2));
  }
  CHECK_FALSE(verify(claims, {}).front().both_engines);
  // Only the exact value shows this to be wrong.
  const Verdict near = verify({{"c(2,3)", "1/3 + 10^-100"}}, {.cross_check = true}).front();
  CHECK((near.kind == Outcome::wrong && !near.both_engines));
}
