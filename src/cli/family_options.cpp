#include "cli/family_options.hpp"

#include <algorithm>

#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

void FamilyOptions::add(const std::string& family, const std::vector<Parameter>& parameters) {
  for (const Parameter& parameter : parameters) families_["--" + parameter.name].push_back(family);
}

std::vector<Option> FamilyOptions::options(const std::string& ranges) const {
  std::vector<Option> result;
  for (const auto& [option, users] : families_) {
    result.push_back({option, "RANGE", "for " + join(users, ", ").append("; as ").append(ranges)});
  }
  return result;
}

void FamilyOptions::refuse_foreign(const Invocation& invocation, const std::string& family,
                                   const std::string& remark) const {
  const auto foreign = std::ranges::find_if(families_, [&](const auto& entry) {
    return invocation.has(entry.first) && !is_among(family, entry.second);
  });
  if (foreign == families_.end()) return;
  throw InputError(foreign->first + " is for " + join(foreign->second, ", ") +
                   "; leave it out for " + family + remark);
}

}  // namespace kzero::detail
