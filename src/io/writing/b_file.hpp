// The digits of one constant, as the OEIS keeps them.
#pragma once

#include <string_view>

#include "numbers/decimal.hpp"

namespace kzero::detail {

/// Comments, then "index digit" on each line. The first index is the OEIS's offset: the number of
/// digits before the point, or else minus the number of zeros after it.
std::string b_file_text(std::string_view name, const Decimal& digits, bool finite_part = false);

}  // namespace kzero::detail
