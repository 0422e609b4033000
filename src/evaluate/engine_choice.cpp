// Which engine gets each integral.
#include "evaluate/integrals.hpp"

namespace kzero::detail {
namespace {

/// A plan that is quicker than this is not worth the search for a better one.
constexpr double seconds_worth_comparing = 0.05;

}  // namespace

void IntegralFamily::offer(IntegralRow& row) const {
  std::exception_ptr refusal;
  for (row.engine = 0; row.engine < engines_.size(); ++row.engine) {
    try {
      row.taken = engines_[row.engine]->take(row.request).taken;
      if (row.taken) return;
    } catch (const UndefinedError& error) {
      row.undefined = error.what() + (" in " + excerpt(row.name));
      return;
    } catch (const InputError&) {
      if (!refusal) refusal = std::current_exception();
    }
  }
  if (refusal) std::rethrow_exception(refusal);
  throw InputError("no engine takes " + excerpt(row.name));
}

Answer IntegralFamily::answer(size_t engine, const IntegralRow& row) const {
  if (engine == row.engine) return {row.taken};
  try {
    return engines_[engine]->take(row.request);
  } catch (const InputError& error) {
    const std::string message = error.what();
    return {nullptr, message.substr(0, message.find('\n'))};
  }
}

std::vector<IntegralFamily::Choice> IntegralFamily::choose(
    const Run& run, const std::function<bool(size_t)>& wanted) const {
  std::vector<Choice> choices;
  for (long i = 0; i < run.size(); ++i) {
    const IntegralRow& row = at(run[i]);
    Choice& choice = choices.emplace_back(row.engine, row.taken);
    for (size_t engine = row.engine; engine < engines_.size(); ++engine) {
      if (auto taken = wanted(engine) ? answer(engine, row).taken : nullptr) {
        choice = {engine, std::move(taken)};
        break;
      }
    }
  }
  return choices;
}

Plan IntegralFamily::plan_of(const std::vector<Choice>& choices, Precision precision,
                             const Job& job) const {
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
  return parts.size() == 1 ? parts.front().plan
                           : combine_plans(std::move(parts), std::ssize(choices));
}

std::vector<std::string> IntegralFamily::reasons(const Run& run) const {
  std::vector<std::string> lines;
  for (size_t engine = 0; engine < engines_.size(); ++engine) {
    for (long i = 0; i < run.size(); ++i) {
      const Answer own = answer(engine, at(run[i]));
      if (own.taken) continue;
      lines.push_back(engines_[engine]->name() + " declined" +
                      (i > 0 ? " " + excerpt(at(run[i]).name) : "") + ": " + own.reason);
      break;
    }
  }
  return lines;
}

Plan IntegralFamily::plan(const Run& run, Precision precision, Method method,
                          const Job& job) const {
  const auto is_asked_for = [&](size_t engine) {
    return method == Method::automatic || engines_[engine]->method() == method;
  };
  const std::vector<Choice> choices = choose(run, is_asked_for);
  Plan best = plan_of(choices, precision, job);
  for (size_t engine = 0; engine < engines_.size() && method == Method::automatic; ++engine) {
    if (best.cost().seconds < seconds_worth_comparing) break;
    if (engine <= choices.front().first || !answer(engine, at(run[0])).taken) continue;
    const std::vector<Choice> others = choose(run, [&](size_t other) { return other == engine; });
    try {
      if (Plan other = plan_of(others, precision, job); other.cost().seconds < best.cost().seconds)
        best = std::move(other);
    } catch (const Cancelled&) {
      throw;
    } catch (const Error&) {
      continue;  // past a limit of that engine
    }
  }
  best.declined = [this, run] { return reasons(run); };
  for (long i = 0; i < run.size() && best.disobeyed.empty(); ++i) {
    if (is_asked_for(choices[i].first)) continue;
    const IntegralRow& row = at(run[i]);
    const auto asked = std::ranges::find(engines_, method, &IntegralEngine::method);
    best.disobeyed =
        disobedience(method, excerpt(row.name), answer(asked - engines_.begin(), row).reason,
                     engines_[row.engine]->name());
  }
  return best;
}

}  // namespace kzero::detail
