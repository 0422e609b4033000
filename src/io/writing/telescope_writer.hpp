// A telescoper in the formats of a recurrence or of an operator, with its right side.
#pragma once

#include "io/writing/format.hpp"
#include "jobs/telescope/telescope.hpp"

namespace kzero::detail {

/// For which values the right side is proved, or why there is none. One line.
std::string validity_text(const Telescoper& found);

/// Throws an InputError if the coefficients have symbols that the format cannot hold.
std::string telescoper_text(const Telescoper& found, Format format, bool expanded,
                            const Job& job = {});

}  // namespace kzero::detail
