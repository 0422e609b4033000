// Raises the precision until each claim has its verdict.
#pragma once

#include "jobs/verify/verify.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {

using ClaimGroup = std::vector<long>;  ///< indices of claims

/// The verdicts on a group of claims, by one method. Each claim gets the precisions that it would
/// get alone. With `cross_check`, `both_engines` marks the verdicts that this method's balls give
/// without the help of exact values.
std::vector<Verdict> examine(const std::vector<Claim>& claims, const ClaimGroup& group,
                             const VerifyOptions& options, const Job& job);

/// Those of a decimal, or `digits` for an identity.
long digits_to_check(const Claim& claim, long digits);

/// The subject, and the value if that is an expression.
std::vector<Formula> sides_of(const Claim& claim);

[[noreturn]] void report_disagreement(const Claim& claim);

}  // namespace kzero::detail
