// Checks claimed values and identities against certified ones.
#pragma once

#include "jobs/verify/verdict.hpp"

namespace kzero::detail {

struct Claim {
  std::string subject;  ///< an expression
  Quantity value;
  long line = 0;  ///< in the file that it came from, if any
  /// The digits that its table promises, if it has fewer. Such a claim is never right.
  long promised = 0;
};

struct VerifyOptions {
  long digits = 30;  ///< to which identities are checked; a decimal is checked to its own
  Method method = Method::automatic;
  /// Whether to check a claim with each engine in turn, where all its moments have two and the
  /// quadrature is quick, and else with a second pass. The job's CrossCheck, if any, records that.
  bool cross_check = false;
};

/// A verdict for each claim, which the other claims do not affect. Throws an InputError for a bad
/// expression, and a ResourceError if the engines contradict each other.
std::vector<Verdict> verify(const std::vector<Claim>& claims, const VerifyOptions& options,
                            const Job& job = {});

}  // namespace kzero::detail
