#pragma once

#include "families/family.hpp"
#include "jobs/verify/verify.hpp"

namespace kzero::detail {

struct FamilyChoice {
  const Family* family = nullptr;
  bool fits_all = true;  ///< whether every row of the sample agrees
  std::string note;      ///< that says what was assumed; empty if nothing was
};

/// The one of `candidates` whose values share the most leading digits with a sample of a table's
/// rows, whose subjects are only their arguments, as "(5,1)".
FamilyChoice likeliest_family(const std::vector<const Family*>& candidates,
                              const std::vector<Claim>& rows);

}  // namespace kzero::detail
