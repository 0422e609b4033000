#include <set>

#include "jobs/relations/remarks.hpp"
#include "support/relations.hpp"

namespace {

std::vector<Quantity> random_numbers(Random& random, long n, long digits) {
  std::vector<Quantity> numbers;
  for (long i = 0; i < n; ++i) {
    const Rational scale = pow(Rational(10), random.between(-2, 2));
    numbers.emplace_back(written(random_fraction(random, digits) * scale, digits));
  }
  return numbers;
}

/// Numbers whose only relation is m, whose first entry is 1.
std::vector<Quantity> planted_numbers(Random& random, const std::vector<Integer>& m, long digits) {
  std::vector<Quantity> numbers(m.size());
  Rational sum;
  for (size_t i = 1; i < m.size(); ++i) {
    const Rational x = random_fraction(random, digits + 20);
    numbers[i] = written(x, digits);
    sum += x * m[i];
  }
  numbers[0] = written(-sum, digits);
  return numbers;
}

}  // namespace

TEST_CASE("1,000 random vectors have no relation") {
  Random random(4);
  long excluded = 0;
  for (long trial = 0; trial < 1000; ++trial) {
    const long digits = random.between(3, 70);
    const RelationResult result =
        search(random_numbers(random, random.between(2, 10), digits), trial % 2 == 0 ? 0 : 200);
    CAPTURE(trial);
    REQUIRE(result.status != Status::found);
    excluded += result.status == Status::excluded ? 1 : 0;
    if (result.status == Status::inconclusive) CHECK(result.digits_needed > digits);
  }
  CHECK(excluded > 600);
}

TEST_CASE("a planted relation is found, and never excluded with fewer digits") {
  Random random(5);
  for (const long n : {2, 3, 5, 12, 30}) {
    std::vector<Integer> m{1};
    Integer squared_norm = 1;
    while (std::ssize(m) < n) squared_norm += pow(m.emplace_back(random.between(-1000, 1000)), 2);
    const RelationResult found = search(planted_numbers(random, m, 4 * n + 20));
    CAPTURE(n);
    REQUIRE(found.relations.size() == 1);
    CHECK(found.relations[0].coefficients == m);
    CHECK(found.relations[0].digits_held > 4 * n + 15);
    CHECK(found.relations[0].digits_held <= 4 * n + 20);
    for (long digits = n + 2; digits < 4 * n + 20; digits += n) {
      const RelationResult result = search(planted_numbers(random, m, digits));
      if (result.status == Status::found) continue;
      CHECK(pow(to_rational(result.norm_bound.value_or(Decimal())), 2) <= squared_norm);
    }
  }
}

TEST_CASE("the digits said to be needed settle the matter") {
  Random random(6);
  for (const long n : {3, 10, 30}) {
    RelationRequest request = request_for(random_numbers(random, n, 400), 8);
    request.norm = 100'000;
    const RelationResult first = find_relations(request);
    REQUIRE(first.status == Status::inconclusive);
    CHECK(first.digits_needed < 7 * n + 20);
    request.digits = first.digits_needed;
    CHECK(find_relations(request).status == Status::excluded);
  }
  const std::vector<Integer> m{1, -37, 52};
  const RelationResult doubtful = search(planted_numbers(random, m, 16), 200);
  REQUIRE(doubtful.status == Status::inconclusive);
  CHECK(doubtful.candidate.value_or(Relation()).coefficients == m);
  CHECK(search(planted_numbers(random, m, doubtful.digits_needed)).status == Status::found);
}

TEST_CASE("one short decimal does not hide a relation among the others") {
  Random random(7);
  std::vector<Quantity> numbers = planted_numbers(random, {1, -370, 521}, 50);
  numbers.emplace_back(written(random_fraction(random, 4), 4));
  const RelationResult result = search(numbers);
  REQUIRE(result.relations.size() == 1);
  CHECK(result.relations[0].coefficients == std::vector<Integer>{1, -370, 521, 0});
  CHECK_THAT(result.notes.at(0), says("only 4 digits"));
}

TEST_CASE("relations are found at every level of accuracy") {
  Random random(11);
  std::vector<Quantity> numbers{written(random_fraction(random, 3), 3)};
  for (const long digits : {40, 300, 1000}) {
    for (const Quantity& x : planted_numbers(random, {1, digits, -7}, digits)) numbers.push_back(x);
  }
  const RelationResult result = search(numbers);
  REQUIRE(result.relations.size() == 3);
  std::set<std::vector<Integer>> found;
  for (const Relation& relation : result.relations) found.insert(relation.coefficients);
  CHECK(found == std::set<std::vector<Integer>>{{0, 1, 40, -7, 0, 0, 0, 0, 0, 0},
                                                {0, 0, 0, 0, 1, 300, -7, 0, 0, 0},
                                                {0, 0, 0, 0, 0, 0, 0, 1, 1000, -7}});
}

TEST_CASE("every independent relation is reported") {
  const RelationResult result = search({"log(2)", "log(3)", "log(6)", "log(12)", "log(5)", "pi"});
  REQUIRE(result.relations.size() == 2);
  for (const Relation& relation : result.relations) {
    const std::vector<Integer>& m = relation.coefficients;
    CHECK(m[0] + m[2] + 2 * m[3] == 0);
    CHECK(m[1] + m[2] + m[3] == 0);
    CHECK(relation.digits_confirmed > 55);
  }
  CHECK(result.norm_bound.value_or(Decimal()).exponent >= 6);
}

TEST_CASE("a complex relation holds in both parts") {
  CHECK(search({"pi + i", "pi + 2*i"}).status == Status::excluded);
  const RelationResult result = search({"exp(2*pi*i/3)", "exp(4*pi*i/3)", "1", "i"});
  REQUIRE(result.relations.size() == 1);
  CHECK(result.relations[0].coefficients == std::vector<Integer>{1, 1, 1, 0});
}

TEST_CASE("a near identity fails its confirmation") {
  const RelationResult result = search({"pi + exp(-90)", "pi"});
  CHECK(result.status == Status::inconclusive);
  CHECK_THAT(result.notes.back(), says("proved false"));
  CHECK(search({"pi + exp(-90)", "pi"}, result.digits_needed).status == Status::excluded);
}

TEST_CASE("noise in the last digits is pointed out, and not called an exclusion") {
  Random random(12);
  std::vector<Quantity> numbers = planted_numbers(random, {1, -37, 52}, 60);
  std::get<WrittenNumber>(numbers[1]).real.value.digits.replace(54, 6, "123456");
  const RelationResult result = search(numbers);
  CHECK(result.status == Status::inconclusive);
  CHECK_THAT(result.notes.at(0), says("x1 - 37*x2 + 52*x3 = 0 holds to 54 digits, and then fails"));
  CHECK(search(numbers, 53).status == Status::found);
}

TEST_CASE("a tiny number is not taken for zero") {
  const RelationResult result = search({"pi/10^100", "1", "sqrt(2)"});
  CHECK(result.status == Status::inconclusive);
  CHECK(search({"pi/10^100", "1", "sqrt(2)"}, result.digits_needed).status == Status::excluded);
}

TEST_CASE("a zero is known by its decimal places, and a power of ten is none") {
  const WrittenNumber zero{{.kind = WrittenReal::Kind::digits, .last_place = -38}, {}};
  CHECK(search({zero, "pi"}).relations.at(0).coefficients == std::vector<Integer>{1, 0});
  CHECK(search({written(pow(Rational(10), -50), 1), "pi"}).status == Status::inconclusive);
}

TEST_CASE("known relations neither hide a long one nor invent one") {
  Random random(10);
  for (long trial = 0; trial < 100; ++trial) {
    // Each number comes with its double and its triple, and only every other vector is related.
    std::vector<Rational> x;
    for (long i = 0; i < 4; ++i) x.push_back(random_fraction(random, 80));
    if (trial % 2 == 0) {
      x[0] = 0;
      for (long i = 1; i < 4; ++i) x[0] += x[i] * Rational(random.between(1, 999'999), 1'000'003);
    }
    std::vector<Quantity> numbers;
    for (long i = 0; i < 12; ++i) numbers.emplace_back(written(x[i % 4] * (i / 4 + 1), 50));
    CAPTURE(trial);
    CHECK(search(numbers).relations.size() == (trial % 2 == 0 ? 9 : 8));
  }
}

TEST_CASE("zeros, repeats and whole numbers") {
  const RelationResult result = search({"pi", "0", "e", "4*atan(1)"});
  REQUIRE(result.relations.size() == 2);
  CHECK(result.relations[0].coefficients == std::vector<Integer>{0, 1, 0, 0});
  CHECK_FALSE(result.relations[0].digits_held);
  CHECK(result.relations[1].coefficients == std::vector<Integer>{1, 0, 0, -1});
  CHECK_THAT(result.notes.at(0), says("is zero"));
  CHECK_THAT(result.notes.at(1), says("repeats"));
  CHECK(search({"0", "0", "0"}).relations.size() == 3);
  CHECK(search({"2^200", "3^150"}).relations.at(0).coefficients ==
        std::vector{pow(Integer(3), 150), -pow(Integer(2), 200)});
}

TEST_CASE("equations can be read back") {
  CHECK(equation({"a", "1", "b - c"}, {1, -5, -2}) == "a - 2*(b - c) = 5");
  CHECK(equation({"1", "f(x-1)", "-pi"}, {3, -1, 1}) == "-f(x-1) + (-pi) = -3");
  CHECK(equation({"1", "2"}, {2, -1}) == "2*1 - 1*2 = 0");
}

TEST_CASE("a search has limits, and can be cancelled") {
  CHECK_THROWS_WITH(search({"pi"}), says("from 2 to 1000"));
  CHECK_THROWS_WITH(search(std::vector<Quantity>(1001, "pi")), says("from 2 to 1000"));
  CHECK_THROWS_WITH(search({"pi", "e"}, 1'000'001), says("at most 1000000 digits"));
  CHECK_THROWS_WITH(search({"pi", "exp(10^7)"}), says("rescale"));
  Monitor monitor;
  monitor.cancelled = true;
  Random random(8);
  CHECK_THROWS_AS(find_relations(request_for(random_numbers(random, 5, 50)), Job(monitor)),
                  Cancelled);
}
