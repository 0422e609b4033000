#pragma once

#include "io/writing/format.hpp"
#include "jobs/reduce/reduce.hpp"

namespace kzero::detail {

std::string reductions_text(const std::vector<Reduction>& reductions, Format format);

}  // namespace kzero::detail
