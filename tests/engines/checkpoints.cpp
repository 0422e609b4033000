#include <map>

#include "engines/descent/kernels.hpp"
#include "engines/k0_power/moments.hpp"
#include "engines/k0_power/pass.hpp"
#include "engines/k0_power/projective.hpp"
#include "families/shards.hpp"
#include "numbers/ball_text.hpp"
#include "runtime/parallel.hpp"
#include "runtime/store.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

/// Saves at every chance, and stops the computation after `most` saves.
class StoppingStore : public Store {
 public:
  std::map<std::string, std::string> texts;
  long saves = 0;
  long most = -1;

  bool is_worth_saving(Stage /*stage*/, double /*seconds*/, double /*bytes*/) const override {
    return true;
  }
  void save(long /*row*/, const std::string& key, std::string_view text) override {
    texts[key] = text;
    if (++saves == most) throw Cancelled();
  }
  void discard(long /*row*/, const std::string& key) override { texts.erase(key); }
  bool has_inherited(long /*row*/) const override { return true; }
  void load(long /*row*/, const std::string& key,
            const std::function<bool(std::string_view)>& read) override {
    if (texts.contains(key) && !read(texts[key])) throw InputError("unreadable: " + key);
  }
};

/// Stops `compute` at random checkpoints. Each resumed run must do only the rest, and do it as
/// well.
void check_resuming(const std::function<std::vector<ComplexBall>(const Job&)>& compute) {
  const auto run = [&](StoppingStore& store) {
    std::vector<ComplexBall> balls;
    with_threads(1, [&] { balls = compute(Job().with_store(&store)); });
    return balls;
  };
  StoppingStore unbroken;
  const std::vector<ComplexBall> expected = run(unbroken);
  REQUIRE(unbroken.saves >= 8);
  Random random(21);
  for (int i = 0; i < 3; ++i) {
    StoppingStore store;
    store.most = i == 0 ? unbroken.saves : random.between(4, unbroken.saves - 1);
    CAPTURE(store.most, unbroken.saves);
    REQUIRE_THROWS_AS(run(store), Cancelled);
    const std::vector<ComplexBall> balls = run(store);
    CHECK(store.saves <= unbroken.saves + 2);
    for (size_t j = 0; j < balls.size(); ++j) {
      CHECK(balls[j].overlaps(expected[j]));
      CHECK(balls[j].is_real() == expected[j].is_real());
      CHECK(balls[j].accurate_bits() >= expected[j].accurate_bits() - 4);
    }
  }
}

TEST_CASE("every kernel of the descent goes on from a checkpoint") {
  constexpr Precision precision = 900;
  const Descent descent = k0_power_descent(4, Ball(300, bound_precision), precision);
  const Stepper stepper(descent.system, descent.boundary, Rational(4, 3), precision);
  for (const auto kernel : {Kernel::plain, Kernel::skewed, Kernel::wavefront, Kernel::splitting}) {
    check_resuming([&](const Job& job) {
      std::vector<Ball> heads(5, Ball(0, precision));
      descend(kernel, stepper, {700, 0}, PrecisionSchedule(precision), heads, job,
              Checkpoint(job, 5, precision, [] { return "heads"; }));
      return std::vector<ComplexBall>(heads.begin(), heads.end());
    });
  }
}

TEST_CASE("whole passes go on from a checkpoint") {
  constexpr Precision precision = 600;
  for (const Constant& k : {Constant(40), Constant(Gaussian{Rational(81, 2), 3})}) {
    check_resuming(plan_k0_power({3}, {k, k - 60}, precision).work);
  }
  check_resuming([](const Job& job) {
    const std::vector<Ball> direction = diagonal_direction(5, 8, 500, precision, job);
    return std::vector<ComplexBall>(direction.begin(), direction.end());
  });
}

TEST_CASE("a ball survives its text, and bad text is no ball") {
  const Ball third = Ball(Rational(-1, 3), 500);
  for (const Ball& x : {Ball(), third, ldexp(third, -1'000'000'000'000), Ball(96, 64)}) {
    const Ball read = parse_exact_ball(exact_text(x), 500).value();
    CHECK(read.contains(x));
    CHECK(read.midpoint().contains(x.midpoint()));
    CHECK(read.accurate_bits() >= x.accurate_bits() - 1);
  }
  CHECK(exact_text(Ball(-96, 64)) == "-3 5 0 0");
  for (const char* text : {"", "1 0 0", "1 0 0 0 0", "1 0 -1 0", "1 0  0", "- 0 0 0", "1 0 0 0x1",
                           "1 ffffffffffffffffff 0 0"}) {
    CHECK_FALSE(parse_exact_ball(text, 64));
  }
}

TEST_CASE("shards cover the table, whatever the threads") {
  Random random(22);
  for (int i = 0; i < 12; ++i) {
    const Grid grid({Axis({{1, 1, random.between(1, 12)}}), Axis({{0, 1, random.between(1, 9)}})});
    const TableRequest request{find_family("c"), grid, random.between(10, 100'000)};
    const long count = random.between(1, 20);
    const std::vector<RowSpan> spans = cut_shards(request, count);
    std::vector<RowSpan> alone;
    with_threads(1, [&] { alone = cut_shards(request, count); });
    REQUIRE(std::ssize(spans) == count);
    long end = 0;
    for (long j = 0; j < count; ++j) {
      CHECK(spans[j].first == std::exchange(end, spans[j].end()));
      CHECK((spans[j].count > 0) == (j < grid.size()));
      CHECK(spans[j].count == alone[j].count);
    }
    CHECK(end == grid.size());
  }
}

}  // namespace
}  // namespace kzero::detail
