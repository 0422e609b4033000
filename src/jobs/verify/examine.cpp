#include "jobs/verify/examine.hpp"

#include <bit>
#include "functions/constants.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Whether the claim equates its subject, or a part of it, with something other than a decimal. A
/// part that a decimal leaves out does not count, since it is nearly always exactly zero.
bool is_identity(const Claim& claim) {
  const auto* number = std::get_if<WrittenNumber>(&claim.value);
  const auto whole = [](const WrittenReal& x) {
    return !x.value.is_zero() && x.uncertainty().is_zero();
  };
  return number == nullptr || number->is_exact() || whole(number->real) || whole(number->imag);
}

/// A zero has no digits to ask for, but its radius or its last place may be very small.
long places_of_zeros(const Claim& claim) {
  constexpr long most_places = 100'000;
  const auto* number = std::get_if<WrittenNumber>(&claim.value);
  if (number == nullptr) return 0;
  const auto places = [](const WrittenReal& x) {
    return x.value.is_zero() ? -x.uncertainty().exponent : 0;
  };
  return std::clamp(std::max(places(number->real), places(number->imag)), 0L, most_places);
}

/// With a simplifier of its own, since the expressions of an Evaluator share a limit on exact work.
std::optional<Gaussian> exact_value_of(const Formula& expression) {
  const FinitePartWatch known_to_evaluator;
  return exact_value(Simplifier().constant(expression));
}

/// Slightly more, so that claims of about the same length ask for the same, and share their work.
Precision common_precision(Precision precision) {
  const auto step = std::max<long>(32, std::bit_floor(static_cast<size_t>(precision)) / 64);
  return (precision + step - 1) / step * step;
}

class Examiner {
 public:
  Examiner(const std::vector<Claim>& claims, const ClaimGroup& group, const VerifyOptions& options)
      : options_(options), evaluator_(gather(claims, group), options.method) {}

  std::vector<Verdict> run(const Job& job) {
    std::map<std::pair<Precision, Precision>, ClaimGroup> batches;
    for (long j = 0; j < std::ssize(claims_); ++j) {
      const Effort effort = effort_for(j);
      batches[{effort.first, effort.last}].push_back(j);
    }
    verdicts_.resize(claims_.size());
    for (const auto& [effort, batch] : batches) {
      settle(batch, {effort.first, effort.second},
             job.part(static_cast<double>(batch.size()) / claims_.size()));
    }
    if (evaluator_.definitions().empty()) job.advance(1);  // only moments report their progress
    std::vector<Verdict> result;
    result.reserve(verdicts_.size());
    for (long j = 0; j < std::ssize(claims_); ++j) {
      Verdict& verdict = result.emplace_back(std::move(verdicts_[j]).value_or(Verdict()));
      for (long i = starts_[j]; i < starts_[j + 1]; ++i)
        verdict.finite_part |= evaluator_.rests_on_finite_part(i);
    }
    return result;
  }

 private:
  std::vector<Formula> gather(const std::vector<Claim>& claims, const ClaimGroup& group) {
    std::vector<Formula> expressions;
    for (const long i : group) {
      claims_.push_back(&claims[i]);
      for (Formula& side : sides_of(claims[i])) expressions.push_back(std::move(side));
      starts_.push_back(std::ssize(expressions));
    }
    return expressions;
  }

  Effort effort_for(long j) const {
    const long digits = digits_to_check(*claims_[j], options_.digits);
    if (digits > max_digits)
      throw InputError("a claim has at most " + std::to_string(max_digits) + " digits");
    Effort effort = Effort::for_digits(digits);
    for (long i = starts_[j]; i < starts_[j + 1]; ++i)
      effort.last = std::max(effort.last, evaluator_.effort(i, digits).last);
    effort.last += bits_for_digits(places_of_zeros(*claims_[j]));
    if (is_identity(*claims_[j])) effort.first += identity_guard_bits;
    return {common_precision(effort.first), common_precision(effort.last)};
  }

  void settle(ClaimGroup pending, Effort effort, const Job& job) {
    refine(effort, [&](Precision precision) {
      const bool first = precision == effort.first;
      std::vector<long> wanted;
      std::vector<size_t> places;  // of each claim's first side among them
      for (const long j : pending) {
        places.push_back(wanted.size());
        for (long i = starts_[j]; i < starts_[j + 1]; ++i) wanted.push_back(i);
      }
      const auto balls = evaluator_.enclose(wanted, precision, job.part(first ? 1 : 0));
      parallel_for(std::ssize(pending), [&](long p) {
        job.poll();
        const long j = pending[p];
        std::vector<Computed> sides;
        for (long i = 0; i < starts_[j + 1] - starts_[j]; ++i)
          sides.push_back({balls[places[p] + i].at(precision), {}});
        verdicts_[j] = attempt(j, std::move(sides), first, precision == effort.last);
      });
      std::erase_if(pending, [&](long j) { return verdicts_[j].has_value(); });
      return pending.empty();
    });
  }

  std::optional<Verdict> attempt(long j, std::vector<Computed> sides, bool first, bool last) const {
    const auto* number = std::get_if<WrittenNumber>(&claims_[j]->value);
    const auto judge_sides = [&](bool finally) {
      return number != nullptr ? judge(sides[0], *number, options_.digits, finally)
                               : judge(sides[0], sides[1], options_.digits, finally);
    };
    for (long i = 0; i < std::ssize(sides); ++i) {
      const Formula& expression = evaluator_.expression(starts_[j] + i);
      if (!sides[i].ball.is_finite() && !last) return {};
      if (!sides[i].ball.is_finite()) {
        throw ResourceError("no finite enclosure of '" + excerpt(expression.text()) +
                            "' was found; it may divide by zero or lie at a pole");
      }
      // Exact values can be slow to find, and a decimal needs one only at a tie.
      if (!first || is_identity(*claims_[j])) sides[i].exact = exact_value_of(expression);
    }
    std::optional<Verdict> verdict = judge_sides(last);
    if (!verdict || !options_.cross_check || verdict->kind == Verdict::Kind::undecided)
      return verdict;
    // An exact value settles a claim without the engine, whose balls must say the same.
    for (Computed& side : sides) side.exact.reset();
    const Verdict own = judge_sides(true).value_or(Verdict());
    if (verdict->right() && own.kind == Verdict::Kind::wrong) report_disagreement(*claims_[j]);
    verdict->both_engines = own.kind != Verdict::Kind::undecided && own.right() == verdict->right();
    return verdict;
  }

  VerifyOptions options_;
  std::vector<const Claim*> claims_;
  std::vector<long> starts_{0};  ///< claim j's sides are the expressions from starts_[j] on
  Evaluator evaluator_;
  std::vector<std::optional<Verdict>> verdicts_;
};

}  // namespace

long digits_to_check(const Claim& claim, long digits) {
  const auto* number = std::get_if<WrittenNumber>(&claim.value);
  if (number == nullptr) return digits;
  long most = is_identity(claim) ? digits : 1;
  for (const WrittenReal* part : {&number->real, &number->imag}) {
    // A radius may ask for more than the digits show.
    const bool finer = !part->value.is_zero() && !part->radius.is_zero();
    const long asked = finer ? part->value.exponent - part->radius.exponent : 0;
    most = std::max({most, part->digits(), std::min(asked, part->digits() + 1000)});
  }
  return most;
}

std::vector<Formula> sides_of(const Claim& claim) {
  std::vector<Formula> sides{Formula(claim.subject)};
  if (const auto* text = std::get_if<std::string>(&claim.value)) sides.emplace_back(*text);
  return sides;
}

void report_disagreement(const Claim& claim) {
  throw ResourceError("the engines disagree on " + excerpt(claim.subject) +
                      ", which is a fault in kzero; please report it");
}

std::vector<Verdict> examine(const std::vector<Claim>& claims, const ClaimGroup& group,
                             const VerifyOptions& options, const Job& job) {
  return Examiner(claims, group, options).run(job);
}

}  // namespace kzero::detail
