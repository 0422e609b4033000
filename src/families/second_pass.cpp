#include "families/second_pass.hpp"

#include "families/residual.hpp"
#include "runtime/clock.hpp"
#include "runtime/cross_check.hpp"
#include "runtime/store.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// In units of the first pass's time: what the checks may take, which leaves room below 2 for poor
/// forecasts, and what the least of second passes does take.
constexpr double checks_allowance = 1.6;
constexpr double least_second_pass = 1.15;

/// Keeps the second pass's checkpoints under keys of their own.
class SecondStore : public Store {
 public:
  explicit SecondStore(Store* store) : store_(store) {}

  bool is_worth_saving(Stage stage, double seconds, double bytes) const override {
    return store_->is_worth_saving(stage, seconds, bytes);
  }
  void save(long row, const std::string& key, std::string_view text) override {
    store_->save(row, own(key), text);
  }
  void discard(long row, const std::string& key) override { store_->discard(row, own(key)); }
  bool has_inherited(long row) const override { return store_->has_inherited(row); }
  void load(long row, const std::string& key,
            const std::function<bool(std::string_view)>& read) override {
    store_->load(row, own(key), read);
  }

 private:
  static std::string own(const std::string& key) { return "second pass, " + key; }

  Store* store_;
};

struct SecondPlan {
  Plan plan;
  CheckMade check;
};

bool uses_quadrature(const Plan& plan) {
  return std::ranges::any_of(plan.passes,
                             [](const Pass& pass) { return pass.method == Method::quadrature; });
}

bool is_cut(const Pass& pass) { return !pass.T.is_zero(); }

bool share_a_cutoff(const Plan& a, const Plan& b) {
  const auto same = [](const Pass& x, const Pass& y) { return is_cut(x) && x.T.overlaps(y.T); };
  // Equal numbers of passes serve the same rows in the same order.
  if (a.passes.size() == b.passes.size()) {
    return !std::equal(a.passes.begin(), a.passes.end(), b.passes.begin(), std::not_fn(same));
  }
  return std::find_first_of(a.passes.begin(), a.passes.end(), b.passes.begin(), b.passes.end(),
                            same) != a.passes.end();
}

std::optional<SecondPlan> by_other_engine(const Family& family, const Plan& first, const Run& run,
                                          Precision precision, double seconds, const Job& job) {
  if (seconds < timing::rule) return {};
  for (long i = 0; i < run.size(); ++i) {
    if (!family.has_two_methods(run[i])) return {};
  }
  Plan plan = family.plan(run, precision + bound_precision / 2,
                          uses_quadrature(first) ? Method::descent : Method::quadrature, job);
  if (plan.passes.empty() || plan.cost().seconds > seconds) return {};
  const Pass& pass = plan.passes.front();
  CheckMade check{pass.engine == first.passes.front().engine ? pass.kernel : pass.engine};
  return SecondPlan{std::move(plan), std::move(check)};
}

/// Every engine takes its cutoff, its start and its nodes from the precision. A cutoff has few
/// bits, so it moves only if the precision rises enough; and never if it is an end of the range.
SecondPlan by_same_engine(const Family& family, const Plan& first, const Run& run,
                          Precision precision, const Job& job) {
  const Method method = uses_quadrature(first) ? Method::quadrature : Method::descent;
  const Precision rise = precision / 24 + bound_precision / 2;
  Plan plan = family.plan(run, precision + rise, method, job);
  if (share_a_cutoff(first, plan)) {
    Plan further = family.plan(run, precision + 3 * rise, method, job);
    if (share_a_cutoff(first, further)) return {std::move(plan), {}};
    plan = std::move(further);
  }
  const bool other_cutoff = std::ranges::any_of(plan.passes, is_cut);
  return {std::move(plan), {.other_engine = {}, .other_cutoff = other_cutoff}};
}

/// The first ball where it holds the second, as it nearly always does, so that the check alters no
/// printed enclosure.
Ball holding_both(const Ball& first, const Ball& second) {
  if (arb_contains(first.raw(), second.raw()) != 0) return first;
  return Ball::of(arb_union, first.precision(), first, second);
}

[[noreturn]] void fail_cross_check(const std::string& finding) {
  throw ResourceError("the cross-check failed: " + finding +
                      "; that is a fault in kzero or in this machine, so please report it");
}

}  // namespace

std::vector<ComplexBall> cross_checked(const Family& family, const Plan& first, const Run& run,
                                       Precision precision, const Job& job) {
  CrossCheck& ledger = *job.cross_check();
  const Job unchecked = job.with_cross_check(nullptr);
  Clock::time_point start = Clock::now();
  std::vector<ComplexBall> values =
      first.run([&] { return family.name_of(run); }, unchecked.part(0.45));
  const double first_seconds = seconds_since(start);
  start = Clock::now();
  const auto seconds_left = [&] {
    return ledger.spare_seconds() + checks_allowance * first_seconds - seconds_since(start);
  };

  const Residual residual = recurrence_residual(family, run, values, precision,
                                                seconds_left() - least_second_pass * first_seconds,
                                                unchecked.with_store(nullptr).part(0));
  if (residual == Residual::not_zero)
    fail_cross_check("the recurrence does not hold at " + excerpt(family.name_of(run)));

  std::optional<SecondPlan> second =
      by_other_engine(family, first, run, precision, seconds_left(), job);
  if (!second) second = by_same_engine(family, first, run, precision, job);
  second->plan.disobeyed.clear();  // its method was not the user's
  second->plan.declined = nullptr;
  Detour detour(std::max(1.0, seconds_left() / (least_second_pass * first_seconds + 1e-6)));
  SecondStore store(job.store());
  const std::vector<ComplexBall> others = second->plan.run(
      [&] { return "the check of " + family.name_of(run); },
      job.with_detour(&detour).with_store(job.store() != nullptr ? &store : nullptr).part(0.55));
  for (long i = 0; i < run.size(); ++i) {
    if (!values[i].overlaps(others[i]))
      fail_cross_check("two passes disagree on " + excerpt(family.name_of(run[i])));
    values[i] = {holding_both(values[i].real(), others[i].real()),
                 holding_both(values[i].imag(), others[i].imag())};
  }

  second->check.other_kernel = second->check.other_engine.empty() && detour.was_taken();
  second->check.residual = residual == Residual::zero;
  ledger.record(second->check, family.name_of(run[0]), run.size());
  ledger.add_seconds(checks_allowance * first_seconds - seconds_since(start));
  return values;
}

}  // namespace kzero::detail
