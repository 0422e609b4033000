// Seeded claims of every sort, against what each part of a claim supports by itself.
#include "evaluate/evaluator.hpp"
#include "jobs/verify/verify.hpp"
#include "support/relations.hpp"

namespace {

using VerdictKind = Verdict::Kind;

/// One part of a claim, built so that the verdict on it alone is known.
struct ClaimedPart {
  std::string truth;
  WrittenReal claim;
  VerdictKind kind = VerdictKind::exact;
  long digits = 0;  ///< that it supports; 0 if it sets no limit
};

WrittenReal decimal_part(const Decimal& value) {
  return {WrittenReal::Kind::digits, value, value.last_place()};
}

ClaimedPart random_part(Random& random, long identity_digits) {
  const std::string m = std::to_string(random.between(2, 999));
  const std::string irrational = "tan(" + m + ")*10^" + std::to_string(random.between(-50, 50));
  const long digits = random.between(4, 60);
  const auto rounding = [](const std::string& text, long count) {
    return Evaluator(text).round(count).front().real.value;
  };
  const WrittenReal whole{.value = {.digits = m, .exponent = std::ssize(m) - 1}};
  Decimal cut = rounding(irrational, digits + 20);
  cut.digits.resize(digits);
  switch (random.between(0, 8)) {
    case 0:
      return {"0", {}};
    case 1:
      return {m, whole};
    case 2:
      return {m + "*6*zeta(2)/pi^2", whole, VerdictKind::agrees, identity_digits};
    case 3:
      return {m + "*(zeta(2) - pi^2/6)", {}, VerdictKind::vanishes, identity_digits};
    case 4:
      return {
          "exp(10^-" + std::to_string(random.between(1, 400)) + ") - 1", {}, VerdictKind::wrong};
    case 5:
      return {m + "/7", decimal_part(rounding(m + "/7", digits)), VerdictKind::rounded, digits};
    case 6: {
      const bool rounded = cut == rounding(irrational, digits);
      return {irrational, decimal_part(cut),
              rounded ? VerdictKind::rounded : VerdictKind::truncated, digits};
    }
    case 7: {
      WrittenReal ball = decimal_part(cut);
      ball.kind = WrittenReal::Kind::enclosure;
      ball.radius = {.digits = "1", .exponent = cut.exponent - 2};
      return {irrational, ball, VerdictKind::enclosed, 2};
    }
    default:
      cut.digits.back() = static_cast<char>(cut.digits.back() + (cut.digits.back() < '5' ? 3 : -3));
      return {irrational, decimal_part(cut), VerdictKind::wrong};
  }
}

std::string complex_text(const ClaimedPart& real, const ClaimedPart& imag) {
  return real.truth + " + i*(" + imag.truth + ")";
}

/// An identity that is off by about a power of ten, on either side of the digits that are checked.
Claim near_identity(Random& random) {
  const std::string subject = random.between(0, 1) == 0
                                  ? "log(" + std::to_string(random.between(2, 99)) + ")"
                                  : "c(3," + std::to_string(random.between(0, 30)) + ")";
  const std::string unit = random.between(0, 3) == 0 ? "i*" : "";
  return {subject,
          subject + "*(1 + " + unit + "10^-" + std::to_string(random.between(20, 70)) + ")"};
}

}  // namespace

TEST_CASE("a verdict claims what its weakest part supports") {
  Random random(31);
  for (long trial = 0; trial < 400; ++trial) {
    const long asked = random.between(5, 200);
    const ClaimedPart real = random_part(random, asked);
    const ClaimedPart imag = random_part(random, asked);
    const Claim claim{complex_text(real, imag), WrittenNumber{real.claim, imag.claim}};
    CAPTURE(trial, claim.subject, asked);
    const Verdict verdict = verify({claim}, {.digits = asked}).front();

    const long fewest = std::min(real.digits, imag.digits) > 0 ? std::min(real.digits, imag.digits)
                                                               : std::max(real.digits, imag.digits);
    VerdictKind weakest = std::max(real.kind, imag.kind);
    const VerdictKind other = std::min(real.kind, imag.kind);
    if (weakest == VerdictKind::vanishes && other != VerdictKind::exact && other != weakest) {
      weakest = VerdictKind::agrees;
    }
    CHECK(verdict.kind == weakest);
    if (weakest == VerdictKind::wrong)
      CHECK(verdict.imaginary == (real.kind != VerdictKind::wrong));
    if (verdict.right() && fewest > 0) CHECK(verdict.digits == fewest);
  }
}

TEST_CASE("exact complex values decide every tie") {
  Random random(32);
  for (long trial = 0; trial < 100; ++trial) {
    // Each part is halfway between two decimals of three digits.
    const long a = random.between(100, 998);
    const long b = random.between(100, 998);
    const std::string subject =
        "(" + std::to_string(2 * a + 1) + " + " + std::to_string(2 * b + 1) + "*i)/2000";
    const long x = a + random.between(0, 1);
    const long y = b + random.between(0, 1);
    WrittenNumber claim{written({x, 1000}, 3).real, written({y, 1000}, 3).real};
    CAPTURE(subject, x, y);
    CHECK(verify({{subject, claim}}, {}).front().kind == VerdictKind::rounded);
    claim.real.kind = claim.imag.kind = WrittenReal::Kind::rounded;
    CHECK(verify({{subject, claim}}, {}).front().kind ==
          (x % 2 == 0 && y % 2 == 0 ? VerdictKind::rounded : VerdictKind::wrong));
  }
}

TEST_CASE("a verdict depends only on its claim and the options") {
  Random random(33);
  const VerifyOptions options;
  std::vector<Claim> claims;
  for (long i = 0; i < 60; ++i) {
    const ClaimedPart real = random_part(random, options.digits);
    const ClaimedPart imag = random_part(random, options.digits);
    claims.push_back({complex_text(real, imag), WrittenNumber{real.claim, imag.claim}});
    claims.push_back(near_identity(random));
  }
  // Whether these are told from zero hangs on the whole effort, which a long constant raises.
  claims.push_back({"exp(exp(-3000)) - 1", "0"});
  claims.push_back({"pi + 10^-3000", "pi"});
  const std::vector<Verdict> together = verify(claims, options);
  for (size_t i = 0; i < claims.size(); ++i) {
    CAPTURE(i, claims[i].subject);
    const Verdict alone = verify({claims[i]}, options).front();
    CHECK(alone.kind == together[i].kind);
    CHECK(alone.digits == together[i].digits);
    CHECK(alone.wrong_digit == together[i].wrong_digit);
    CHECK(alone.imaginary == together[i].imaginary);
  }
}
