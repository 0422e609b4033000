#include "jobs/reduce/reduce.hpp"

#include "evaluate/evaluator.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

std::string reduced(std::string_view text, bool constants = false) {
  return reduce_moments(text, constants).text();
}

/// The descent knows nothing of the recurrence, so it checks a reduction independently.
void check_against_descent(const std::string& name, bool constants = false) {
  CAPTURE(name);
  const Evaluator both({Formula(name), Formula(reduced(name, constants))}, Method::descent);
  const std::vector<ComplexBall> values = both.enclose(700);
  CHECK(values[0].overlaps(values[1]));
  const bool zero = reduced(name) == "0";  // as c(2,k) is at even k < 0
  CHECK((zero ? values[0].magnitude() < Bound::power_of_two(-100)
              : (values[0] + values[1]).accurate_bits() > 100));
}

std::string call_text(std::string name, const std::vector<long>& arguments) {
  for (const long& x : arguments)
    name.append(&x == arguments.data() ? "(" : ",").append(std::to_string(x));
  return name + ")";
}

TEST_CASE("reductions agree with the paper") {
  CHECK(reduced("c(4,3)") == "c(4,1)/4 - 3/16");
  CHECK(reduced("16*c(5,1) - 228*c(5,3) + 45*c(5,5)") == "24");
  CHECK(reduced("C(3,3)", true) == "2*L(-3,2)/9 - 4/27");
  CHECK(reduced("C(4,3)", true) == "7*zeta(3)/288 - 1/48");
  CHECK(reduced("V(1,3,1) + c(4,3)") == "0");
  CHECK(reduced("C(2,1)") == "1");
  CHECK(reduced("C(4,3)") == "C(4,1)/24 - 1/48");
  CHECK(reduced("C(4,-2)") == "0");
  CHECK(reduced("c(1000,997)") == "c(1000,997)");
}

TEST_CASE("random moments reduce to the fewest initial ones, and keep their values") {
  Random random(4);
  for (int i = 0; i < 40; ++i) {
    const long n = random.between(1, 12);
    const long k = i % 8 == 0 ? -2 * random.between(1, 20) : random.between(0, 150);
    const std::string name = call_text(i % 3 == 1 && k >= 0 ? "C" : "c", {n, k});
    check_against_descent(name, i % 2 == 0);
    // Odd moments trade one of the m for the constant.
    CHECK(std::ssize(reduce_moments(name, false).parts) <= (n + 1) / 2);
  }
}

TEST_CASE("each known constant is right") {
  for (const char* name :
       {"c(1,0)", "c(2,0)", "c(3,0)", "c(3,1)", "c(3,2)", "c(4,0)", "c(4,1)", "c(4,2)"}) {
    CHECK(reduced(name, true).find("c(") == std::string::npos);
    check_against_descent(name, true);
  }
  CHECK(reduced("c(5,1)", true) == "c(5,1)");
}

TEST_CASE("V reduces for every a and b") {
  for (long power = 1; power <= 6; ++power) {
    for (long b = 0; b <= power; ++b) check_against_descent(call_text("V", {b % 3, power - b, b}));
  }
  check_against_descent("V(0,0,5)");
  check_against_descent("V(40,7,12)");
}

TEST_CASE("a combination reduces as its terms do") {
  check_against_descent(
      "c(6,-4) - c(6,5)/3 + 2*(c(6,9) + c(6,11) - C(6,101)) + c(6,8) + V(1,2,3) + 1");
  CHECK(reduced("c(6,9) - c(6,9)") == "0");
}

TEST_CASE("what cannot be reduced is refused") {
  CHECK_THROWS_WITH(reduced("c(4,1/2)"), says("whole k"));
  CHECK_THROWS_WITH(reduced("c(4,-1)"), says("pole"));
  CHECK_THROWS_WITH(reduced("c(4,1)*c(4,3)"), says("rational multiples"));
  CHECK_THROWS_WITH(reduced("c(4,1) + pi"), says("column 10"));
  CHECK_THROWS_WITH(reduced("c(1001,1)"), says("at most 1000"));
  CHECK_THROWS_WITH(reduced("c(4,10^8)"), says("at most"));
  CHECK_THROWS_AS(reduced("c(1000,10^7)"), ResourceError);
}

}  // namespace
}  // namespace kzero::detail
