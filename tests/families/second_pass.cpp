#include <mutex>
#include <set>

#include "families/runs.hpp"
#include "families/table.hpp"
#include "runtime/cross_check.hpp"
#include "runtime/store.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

constexpr double ample_seconds = 1e6;
constexpr Precision checked_bits = 300;

/// A real family with a fault in the first value of each run.
class FaultyFamily : public Family {
 public:
  using Fault = std::function<void(ComplexBall&, const Run&, const Job&)>;

  FaultyFamily(const Family& sound, Fault fault)
      : Family(sound.signature()), sound_(sound), fault_(std::move(fault)) {}

  Plan plan(const Run& run, Precision precision, Method method,
            const Job& planning) const override {
    return followed_by(sound_.plan(run, precision, method, planning),
                       [this, run](std::vector<ComplexBall>& values, const Job& job) {
                         fault_(values.front(), run, job);
                       });
  }
  bool has_two_methods(const Row& row) const override { return sound_.has_two_methods(row); }

 private:
  const Family& sound_;
  Fault fault_;
};

void flip_bit(ComplexBall& z, long bit) { z += z * ldexp(Ball(1, z.precision()), -bit); }

struct CheckedCase {
  const char* family;
  Run run;
};

std::vector<CheckedCase> checked_cases() {
  return {{"c", {{5}, {1}}},
          {"c", {{3}, {{Rational(1, 2), 2}}}},
          {"c", {{4}, {-2}}},
          {"C", {{6}, {0, 1, 2, 4, 6}}},
          {"V", {{1, 2}, {2}}},
          {"IKM", {{1, 4}, {1}}},
          {"IKM", {{2, 3}, {2}}},
          {"B", {{3}, {1}}},
          {"Delta", {{2}, {Rational(1, 3)}}}};
}

std::vector<ComplexBall> enclose_checked(const Family& family, const Run& run, CrossCheck& check,
                                         Store* store = nullptr) {
  return family.enclose(run, checked_bits, Method::automatic,
                        Job().with_cross_check(&check).with_store(store));
}

/// Keeps every text, and offers all of them back at once.
class EagerStore : public Store {
 public:
  bool is_worth_saving(Stage /*stage*/, double /*seconds*/, double /*bytes*/) const override {
    return true;
  }
  void save(long /*row*/, const std::string& key, std::string_view text) override {
    const std::lock_guard lock(mutex_);
    texts[key] = text;
  }
  void discard(long /*row*/, const std::string& /*key*/) override {}
  bool has_inherited(long /*row*/) const override { return true; }
  void load(long /*row*/, const std::string& key,
            const std::function<bool(std::string_view)>& read) override {
    const std::lock_guard lock(mutex_);
    if (texts.contains(key) && read(texts.at(key))) loaded.insert(key);
  }

  std::map<std::string, std::string> texts;
  std::set<std::string> loaded;

 private:
  std::mutex mutex_;
};

}  // namespace

TEST_CASE("sound values pass their cross-check, which says what it did") {
  for (const auto& [name, run] : checked_cases()) {
    const Family& family = *find_family(name);
    CAPTURE(family.name_of(run));
    const ComplexBall alone = family.enclose(run, checked_bits, Method::automatic, {}).front();
    for (const bool has_time : {true, false}) {
      CrossCheck check(has_time ? ample_seconds : -ample_seconds);
      const ComplexBall value = enclose_checked(family, run, check).front();
      CHECK(acb_contains(value.raw(), alone.raw()) != 0);
      CHECK(value.accurate_bits() >= checked_bits - 12);
      REQUIRE(check.made().size() == 1);
      const CheckMade& made = check.made().begin()->first;
      CHECK(made.residual == has_time);
      CHECK(made.other_engine.empty() != (has_time && family.has_two_methods(run[0])));
      const Plan first = family.plan(run, checked_bits, Method::automatic, {});
      if (!has_time) CHECK(made.other_cutoff != first.passes.front().T.is_zero());
    }
  }
}

TEST_CASE("a wrong last digit in either pass fails the cross-check") {
  const bool in_second = GENERATE(false, true);
  const double seconds = GENERATE(as<double>(), ample_seconds, -ample_seconds);
  for (const auto& [name, run] : checked_cases()) {
    const FaultyFamily family(*find_family(name), [&](ComplexBall& z, const Run&, const Job& job) {
      if ((job.detour() != nullptr) == in_second) flip_bit(z, checked_bits - 16);
    });
    CAPTURE(family.name_of(run), in_second, seconds);
    CHECK_NOTHROW(family.enclose(run, checked_bits, Method::automatic, {}));
    CrossCheck check(seconds);
    CHECK_THROWS_WITH(enclose_checked(family, run, check), says("cross-check failed"));
    CHECK(check.made().empty());
  }
}

TEST_CASE("the residual shows a fault that both passes share") {
  for (const CheckedCase& wrong : checked_cases()) {
    const Family& sound = *find_family(wrong.family);
    const FaultyFamily family(sound, [&](ComplexBall& z, const Run& run, const Job&) {
      if (sound.name_of(run[0]) == sound.name_of(wrong.run[0])) flip_bit(z, 100);
    });
    CAPTURE(family.name_of(wrong.run));
    CrossCheck check(ample_seconds);
    CHECK_THROWS_WITH(enclose_checked(family, wrong.run, check),
                      says("the recurrence does not hold"));
  }
}

TEST_CASE("a second pass vouches for no more digits than it has") {
  const FaultyFamily family(*find_family("c"), [](ComplexBall& z, const Run&, const Job& job) {
    if (job.detour() != nullptr) z = z.real().widen(Bound::power_of_two(-50));
  });
  CrossCheck check;
  CHECK(enclose_checked(family, {{5}, {1}}, check).front().accurate_bits() < 55);
}

TEST_CASE("a second pass resumes from its own checkpoints, and from no others") {
  const Family& family = *find_family("c");
  const Run run{{9}, {0}};
  EagerStore store;
  // These are at every precision that the second pass might take.
  for (Precision bits = checked_bits; bits < checked_bits + 140; ++bits)
    family.enclose(run, bits, Method::automatic, Job().with_store(&store));
  const auto is_second = [](const std::string& key) { return key.starts_with("second pass"); };
  store.loaded.clear();
  family.enclose(run, checked_bits, Method::automatic, Job().with_store(&store));
  const std::set<std::string> by_first = store.loaded;
  REQUIRE_FALSE(by_first.empty());

  CrossCheck check(-ample_seconds);
  enclose_checked(family, run, check, &store);
  CHECK(store.loaded == by_first);
  enclose_checked(family, run, check, &store);
  CHECK(std::any_of(store.loaded.begin(), store.loaded.end(), is_second));
}

TEST_CASE("a table with a planted error delivers no row") {
  const FaultyFamily family(*find_family("c"), [](ComplexBall& z, const Run&, const Job& job) {
    if (job.detour() == nullptr) flip_bit(z, 90);
  });
  const TablePlan table({&family, Grid({Axis({{5, 1, 1}}), Axis({{0, 1, 9}})}), 30});
  CrossCheck check;
  long rows = 0;
  const auto count = [&](const TableBlock& block) { rows += block.rows.size(); };
  CHECK_THROWS_AS(table.compute(Job().with_cross_check(&check), count), ResourceError);
  CHECK(rows == 0);
}

TEST_CASE("runs share one set of the quadrature's nodes") {
  std::vector<FamilyRun> runs;
  for (long n = 3; n <= 8; ++n) runs.push_back({find_family("c"), {{n}, {1, 2, Rational(1, 2)}}});
  Monitor monitor;
  std::atomic<long> shared = 0;
  monitor.announce = [&](const Activity& activity) {
    shared += activity.name.ends_with("share") ? 1 : 0;
  };
  const auto values = enclose_runs(runs, checked_bits, Method::quadrature, 0, Job(monitor));
  const auto others = enclose_runs(runs, checked_bits, Method::descent, 0, Job(monitor));
  CHECK(shared == 1);
  for (size_t r = 0; r < runs.size(); ++r) {
    for (size_t i = 0; i < 3; ++i) {
      CHECK(values[r][i].overlaps(others[r][i]));
      CHECK(values[r][i].accurate_bits() >= checked_bits - 8);
    }
  }
}

}  // namespace kzero::detail
