#include "jobs/verify/verify.hpp"

#include "evaluate/simplifier.hpp"
#include "jobs/verify/examine.hpp"
#include "runtime/cross_check.hpp"

namespace kzero::detail {
namespace {

/// Here the quadrature takes a second or two, and its time grows as the cube of the digits.
constexpr long most_quadrature_digits = 1200;

enum class Checking { once, both_engines, two_passes };

Checking cross_check_for(const Claim& claim, long digits) {
  const FinitePartWatch known_to_examiner;
  Simplifier simplifier;
  for (const Formula& side : sides_of(claim)) simplifier.constant(side);
  const auto& moments = simplifier.moments();
  if (moments.empty()) return Checking::once;
  const bool has_two = std::ranges::all_of(
      moments, [](const auto& moment) { return moment->family->has_two_engines(moment->row); });
  return has_two && digits_to_check(claim, digits) <= most_quadrature_digits
             ? Checking::both_engines
             : Checking::two_passes;
}

std::vector<Verdict> by_both_engines(const std::vector<Claim>& claims, const ClaimGroup& group,
                                     long digits, const Job& job) {
  const Job half = job.with_cross_check(nullptr).part(0.5);
  auto verdicts = examine(claims, group, {digits, Method::descent, true}, half);
  const auto other = examine(claims, group, {digits, Method::quadrature, true}, half);
  for (size_t j = 0; j < verdicts.size(); ++j) {
    const bool both = verdicts[j].both_engines && other[j].both_engines;
    if (both && verdicts[j].right() != other[j].right()) report_disagreement(claims[group[j]]);
    verdicts[j].both_engines = both && verdicts[j].kind == other[j].kind;
  }
  job.cross_check()->record({"quadrature"}, claims[group.front()].subject, std::ssize(group));
  return verdicts;
}

std::vector<Verdict> by_two_passes(const std::vector<Claim>& claims, const ClaimGroup& group,
                                   long digits, const Job& job) {
  auto verdicts = examine(claims, group, {digits, Method::automatic, true}, job);
  for (Verdict& verdict : verdicts) std::swap(verdict.two_passes, verdict.both_engines);
  return verdicts;
}

}  // namespace

std::vector<Verdict> verify(const std::vector<Claim>& claims, const VerifyOptions& options,
                            const Job& job) {
  if (options.digits < 1) throw InputError("an identity is checked to at least 1 digit");
  std::map<Checking, ClaimGroup> groups;
  for (long i = 0; i < std::ssize(claims); ++i) {
    job.poll();
    groups[options.cross_check ? cross_check_for(claims[i], options.digits) : Checking::once]
        .push_back(i);
  }
  std::vector<Verdict> verdicts(claims.size());
  CrossCheck unreported;
  CrossCheck* check = job.cross_check() != nullptr ? job.cross_check() : &unreported;
  for (const auto& [checking, group] : groups) {
    const Job part = job.part(static_cast<double>(group.size()) / claims.size());
    std::vector<Verdict> found =
        checking == Checking::once
            ? examine(claims, group, {options.digits, options.method}, part)
            : (checking == Checking::both_engines ? by_both_engines : by_two_passes)(
                  claims, group, options.digits, part.with_cross_check(check));
    for (size_t j = 0; j < found.size(); ++j) {
      Verdict& verdict = verdicts[group[j]] = std::move(found[j]);
      if (verdict.right() && (claims[group[j]].promised > 0 || verdict.finite_part)) {
        verdict = {.digits = verdict.digits,
                   .finite_part = verdict.finite_part,
                   .fits_finite_part = verdict.finite_part};
      }
    }
  }
  return verdicts;
}

}  // namespace kzero::detail
