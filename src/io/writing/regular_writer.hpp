#pragma once

#include "io/writing/format.hpp"
#include "jobs/fractions/regular.hpp"

namespace kzero::detail {

/// The regular fraction of the number `name`. Formats with comments include its regular_remark().
std::string regular_text(std::string_view name, const RegularFraction& fraction, Format format);

/// Says how far the digits of a decimal support the quotients; empty if they support all.
std::string regular_remark(const RegularFraction& fraction);

}  // namespace kzero::detail
