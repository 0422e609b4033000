#include "families/residual.hpp"

#include <map>

#include "families/recurrence_family.hpp"
#include "numbers/gaussian.hpp"

namespace kzero::detail {
namespace {

/// The recurrence that a row obeys, not yet derived.
struct RowRecurrence {
  const RecurrenceFamily* family;
  RecurrenceFamily::Arguments arguments;
  bool variable_first;
};

std::optional<RowRecurrence> recurrence_at(const Family& family, const Row& row) {
  if (!row.last.is_exact()) return {};
  std::string name = family.signature().name;
  RecurrenceFamily::Arguments arguments = row.leading;
  if (name == "IKM") {  // I₀ and K₀ solve one equation
    name = "c";
    arguments = {row.leading[0] + row.leading[1]};
  }
  const bool is_turned = name == "V by n";
  if (is_turned) name = "V";
  for (const RecurrenceFamily& known : recurrence_families()) {
    if (known.name != name) continue;
    const bool variable_first = known.variable_first && !is_turned;
    if (variable_first) {
      arguments.erase(arguments.begin());
      arguments.push_back(row.last.whole().value());
    }
    for (size_t i = 0; i < arguments.size(); ++i) known.parameters[i].check(arguments[i]);
    return RowRecurrence{&known, arguments, variable_first};
  }
  return {};
}

Gaussian polynomial_at(const Polynomial& p, const Gaussian& x) {
  if (x.imag.is_zero()) return {p.at(x.real), 0};
  Gaussian sum{0, 0};
  for (long i = p.degree(); i >= 0; --i) sum = sum * x + Gaussian{p[i], 0};
  return sum;
}

/// The rows that the recurrence links with one row, and their values.
class RecurrenceWindow {
 public:
  RecurrenceWindow(const Recurrence& recurrence, bool variable_first, Row row)
      : recurrence_(recurrence), variable_first_(variable_first), row_(std::move(row)) {}

  void take_from(const Run& run, const std::vector<ComplexBall>& values) {
    for (long i = 0; i < run.size(); ++i) {
      const long shift = (run.last[i] - row_.last).whole().value_or(-1);
      if (0 <= shift && shift <= (variable_first_ ? 0 : recurrence_.terms.back().shift))
        values_[shift] = values[i];
    }
  }

  /// Computes the values that are missing, if that takes at most `seconds`. Says whether it did.
  bool complete(const Family& family, Precision precision, double seconds, const Job& job) {
    std::vector<long> shifts;
    std::vector<Run> runs;
    for (const auto& [shift, polynomial] : recurrence_.terms) {
      if (values_.contains(shift)) continue;
      if (seconds <= 0) return false;
      const Row row = shifted(shift);
      family.check(row);
      if (runs.empty() || runs.back().leading != row.leading) runs.push_back({row.leading, {}});
      runs.back().last.push_back(row.last);
      shifts.push_back(shift);
    }
    std::vector<Plan> plans;
    for (const Run& run : runs) {
      seconds -=
          plans.emplace_back(family.plan(run, precision, Method::automatic, job)).cost().seconds;
      if (seconds < 0) return false;
    }
    auto shift = shifts.begin();
    for (const Plan& plan : plans) {
      for (ComplexBall& value : plan.work(job)) values_[*shift++] = std::move(value);
    }
    return true;
  }

  ComplexBall residual(Precision precision) const {
    const Gaussian x = variable_first_ ? Gaussian{row_.leading.front(), 0} : row_.last.exact();
    ComplexBall sum(Ball(0, precision));
    for (const auto& [shift, polynomial] : recurrence_.terms)
      sum += polynomial_at(polynomial, x).enclose(precision) * values_.at(shift);
    return sum;
  }

 private:
  Row shifted(long shift) const {
    if (!variable_first_) return {row_.leading, row_.last + shift};
    Row row = row_;
    row.leading.front() += shift;
    return row;
  }

  const Recurrence& recurrence_;
  bool variable_first_;
  Row row_;
  std::map<long, ComplexBall> values_;  ///< by their shifts
};

Residual residual_at(const Family& family, const Run& run, long i,
                     const std::vector<ComplexBall>& values, Precision precision, double seconds,
                     const Job& job) try {
  const auto known = recurrence_at(family, run[i]);
  if (!known) return Residual::untested;
  seconds -= timing::descent_pass + known->family->cost(known->arguments).seconds;
  if (seconds < 0) return Residual::untested;
  const Recurrence recurrence = known->family->derive(known->arguments, job);
  RecurrenceWindow window(recurrence, known->variable_first, run[i]);
  window.take_from(run, values);
  const Precision lower = std::min(precision, precision / 8 + 2 * bound_precision);
  if (!window.complete(family, lower, seconds, job)) return Residual::untested;
  const ComplexBall residual = window.residual(precision + bound_precision);
  if (!residual.is_finite()) return Residual::untested;
  return residual.contains_zero() ? Residual::zero : Residual::not_zero;
} catch (const InputError&) {  // the recurrence or one of its terms is past a limit, or undefined
  return Residual::untested;
}

}  // namespace

Residual recurrence_residual(const Family& family, const Run& run,
                             const std::vector<ComplexBall>& values, Precision precision,
                             double seconds, const Job& job) {
  const Residual first = residual_at(family, run, 0, values, precision, seconds / 2, job);
  if (run.size() == 1) return first;
  return std::max(first,
                  residual_at(family, run, run.size() / 2, values, precision, seconds / 2, job));
}

}  // namespace kzero::detail
