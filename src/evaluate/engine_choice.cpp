// Which engine gets each integral.
#include "evaluate/integrals.hpp"

namespace kzero::detail {
namespace {

/// A plan that is quicker than this is not worth the search for a better one: among the engines
/// that answer quickly, and among all.
constexpr double seconds_worth_comparing = 0.05;
constexpr double seconds_worth_waiting = 10;
/// Forecasts of different engines can be off by this much.
constexpr double margin_for_change = 3;
/// In a longer table, a second engine's answers alone would take longer than a cross-check may.
constexpr size_t most_rows_for_two_engines = 24;

std::string first_line(const std::string& message) { return message.substr(0, message.find('\n')); }

std::exception_ptr with_line(const InputError& error, const std::string& line) {
  if (const auto* placed = dynamic_cast<const ExpressionError*>(&error))
    return std::make_exception_ptr(
        ExpressionError(placed->column(), placed->detail(), "\n" + line));
  return std::make_exception_ptr(InputError(error.what() + ("\n" + line)));
}

/// A plan that was chosen for its speed must not fail where the other would not.
Plan or_else(Plan plan, const Plan& other) {
  plan.work = [work = std::move(plan.work), other](const Job& job) {
    try {
      return work(job);
    } catch (const ResourceError&) {
      return other.work(job);
    }
  };
  return plan;
}

}  // namespace

/// The last engine to refuse is the most general, so its message comes first.
void IntegralFamily::offer(IntegralRow& row, const Job& job) const {
  std::exception_ptr refusal;
  std::string earlier;
  for (size_t engine = 0; engine < engines_.size(); ++engine) {
    try {
      const auto [taken, reason] = engines_[engine]->take(row.request, job);
      if (taken) std::tie(row.taken, row.engine, refusal) = std::tuple(taken, engine, nullptr);
      // What diverges may still have a principal value, which a later engine can find.
      if (taken && !(row.request.principal && taken->convergence.divergence)) return;
      row.refusals.push_back(taken ? "it finds no principal value" : reason);
    } catch (const UndefinedError& error) {
      row.undefined = error.what() + (" in " + excerpt(row.name));
      return;
    } catch (const InputError& error) {
      refusal = refusal ? with_line(error, earlier) : std::current_exception();
      earlier = engines_[engine]->name() + " declined too: " + first_line(error.what());
      row.refusals.push_back(first_line(error.what()));
    }
  }
  if (refusal) std::rethrow_exception(refusal);
  if (!row.taken) throw InputError("no engine takes " + excerpt(row.name));
}

Answer IntegralFamily::answer(size_t engine, const IntegralRow& row, const Job& job) const {
  if (engine < row.engine) return {nullptr, row.refusals[engine]};
  if (engine == row.engine) return {row.taken};
  if (const std::lock_guard lock(mutex_); answers_.contains({engine, &row}))
    return answers_.at({engine, &row});
  Answer own;
  try {
    own = engines_[engine]->take(row.request, job);
  } catch (const InputError& error) {
    own.reason = first_line(error.what());
  }
  // A finite part has the first engine's label, and a continuation its value.
  if (own.taken && own.taken->convergence.divergence)
    own = {nullptr, "it finds that the integral diverges"};
  const std::lock_guard lock(mutex_);
  return answers_.try_emplace({engine, &row}, std::move(own)).first->second;
}

bool IntegralFamily::has_two_methods(const Row& row) const {
  if (rows_.size() > most_rows_for_two_engines || !at(row).note.empty() ||
      engines_[at(row).engine]->method() != Method::descent)
    return false;
  const auto is_quadrature = [&](size_t engine) {
    return engines_[engine]->method() == Method::quadrature;
  };
  return is_quadrature(choose({{}, {row.last}}, is_quadrature, {}).front().first);
}

std::vector<IntegralFamily::Choice> IntegralFamily::choose(
    const Run& run, const std::function<bool(size_t)>& wanted, const Job& job) const {
  std::vector<Choice> choices;
  for (long i = 0; i < run.size(); ++i) {
    const IntegralRow& row = at(run[i]);
    Choice& choice = choices.emplace_back(row.engine, row.taken);
    for (size_t engine = row.engine; engine < engines_.size(); ++engine) {
      if (auto taken = wanted(engine) ? answer(engine, row, job).taken : nullptr) {
        choice = {engine, std::move(taken)};
        break;
      }
    }
  }
  return choices;
}

Plan IntegralFamily::plan_of(const Run& run, const std::vector<Choice>& choices,
                             Precision precision, const Job& job) const {
  std::vector<PlanPart> parts;
  for (size_t engine = 0; engine < engines_.size(); ++engine) {
    std::vector<const TakenIntegral*> integrals;
    std::vector<long> places;
    for (long i = 0; i < std::ssize(choices); ++i) {
      if (choices[i].first != engine) continue;
      integrals.push_back(choices[i].second.get());
      places.push_back(i);
    }
    if (!places.empty())
      parts.push_back({engines_[engine]->plan(integrals, precision, job), places});
  }
  // A table's layout rests on what each row's first engine knew to be real.
  std::vector<long> known_real;
  for (long i = 0; i < run.size(); ++i) {
    if (at(run[i]).taken->is_real()) known_real.push_back(i);
  }
  return followed_by(
      parts.size() == 1 ? parts.front().plan : combine_plans(std::move(parts), run.size()),
      [known_real](std::vector<ComplexBall>& values, const Job& /*job*/) {
        for (const long i : known_real) {
          if (values[i].is_finite()) values[i] = as_real(values[i]);
        }
      });
}

Plan IntegralFamily::best_plan(const Run& run, Precision precision, const Job& job) const {
  std::optional<Plan> best;
  std::exception_ptr refusal;
  const auto consider = [&](const std::function<bool(size_t)>& wanted) {
    try {
      Plan other = plan_of(run, choose(run, wanted, job), precision, job);
      if (!best || margin_for_change * other.cost().seconds < best->cost().seconds)
        best = best ? or_else(std::move(other), *best) : std::move(other);
    } catch (const Cancelled&) {
      throw;
    } catch (const Error&) {
      if (!refusal) refusal = std::current_exception();
    }
  };
  consider([](size_t /*engine*/) { return true; });
  for (size_t engine = 0; run.size() > 0 && engine < engines_.size(); ++engine) {
    const double least =
        engines_[engine]->answers_quickly() ? seconds_worth_comparing : seconds_worth_waiting;
    const bool is_worth_asking = !best || best->cost().seconds > least * std::sqrt(run.size());
    if (is_worth_asking && engine > at(run[0]).engine && answer(engine, at(run[0]), job).taken)
      consider([&](size_t other) { return other == engine; });
  }
  if (!best) std::rethrow_exception(refusal);
  return *std::move(best);
}

std::vector<std::string> IntegralFamily::reasons(const Run& run) const {
  std::vector<std::string> lines;
  for (size_t engine = 0; engine < engines_.size(); ++engine) {
    for (long i = 0; i < run.size(); ++i) {
      const IntegralRow& row = at(run[i]);
      if (const std::lock_guard lock(mutex_); engine > row.engine &&
                                              !engines_[engine]->answers_quickly() &&
                                              !answers_.contains({engine, &row}))
        continue;
      const Answer own = answer(engine, row, {});
      if (own.taken) continue;
      lines.push_back(engines_[engine]->name() + " declined" +
                      (i > 0 ? " " + excerpt(row.name) : "") + ": " + own.reason);
      break;
    }
  }
  return lines;
}

Plan IntegralFamily::plan(const Run& run, Precision precision, Method method,
                          const Job& job) const {
  const auto is_asked_for = [&](size_t engine) { return engines_[engine]->method() == method; };
  const bool is_forced = method != Method::automatic;
  const std::vector<Choice> choices =
      is_forced ? choose(run, is_asked_for, job) : std::vector<Choice>();
  Plan best = is_forced ? plan_of(run, choices, precision, job) : best_plan(run, precision, job);
  best.declined = [this, run] { return reasons(run); };
  for (long i = 0; i < std::ssize(choices) && best.disobeyed.empty(); ++i) {
    if (is_asked_for(choices[i].first)) continue;
    const IntegralRow& row = at(run[i]);
    size_t asked = engines_.size() - 1;
    while (!is_asked_for(asked)) --asked;
    best.disobeyed = disobedience(method, excerpt(row.name), answer(asked, row, job).reason,
                                  engines_[row.engine]->name());
  }
  return best;
}

}  // namespace kzero::detail
