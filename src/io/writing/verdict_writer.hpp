#pragma once

#include <map>

#include "io/writing/format.hpp"
#include "jobs/verify/verify.hpp"

namespace kzero::detail {

/// The report of verify(), as text or JSON, a block of claims at a time.
class VerdictWriter {
 public:
  /// `cross_check` says whether a cross-check was asked for.
  VerdictWriter(Format format, bool cross_check) : format_(format), cross_check_(cross_check) {}

  std::string rows(const std::vector<Claim>& claims, const std::vector<Verdict>& verdicts);
  /// Follows at least one row. The notes say what was assumed.
  std::string footer(std::vector<std::string> notes) const;

 private:
  Format format_;
  bool cross_check_;
  long written_ = 0;
  std::map<std::string, long> tally_;
};

}  // namespace kzero::detail
