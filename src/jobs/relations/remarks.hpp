// The words in a search's result: its equations, and what is amiss with its numbers.
#pragma once

#include "jobs/relations/search.hpp"

namespace kzero::detail {

/// As "16*c(5,1) - 228*c(5,3) + 45*c(5,5) = 24", where the last name is "1".
std::string equation(const std::vector<std::string>& names, const std::vector<Integer>& m);

struct DigitRange {
  long least = 0;
  long most = 0;
};

/// The significant digits of the values that are neither exact nor zero; `otherwise` if none is.
DigitRange known_digits(const std::vector<RoundedValue>& values, long otherwise);

/// A sentence on each zero and each repeat, and on decimals with fewer digits than were asked for.
std::vector<std::string> remarks_on(const RelationRequest& request,
                                    const std::vector<RoundedValue>& values);

/// On the numbers at these places, whose padding has been removed.
std::string padding_remark(const RelationRequest& request, const std::vector<size_t>& places);

/// On the doubtful digits that an exclusion rests on.
std::vector<std::string> exclusion_remarks(const RelationRequest& request,
                                           const std::vector<RoundedValue>& values);

std::string near_miss_remark(const RelationRequest& request, const Relation& miss);

/// One for each number that holds an integral whose convergence is not proved.
std::vector<std::string> finite_part_remarks(const RelationRequest& request);

}  // namespace kzero::detail
