#pragma once

#include <string_view>

#include "numbers/polynomial.hpp"

namespace kzero::detail {

/// A polynomial with whole coefficients, in a variable of one letter. Throws an InputError for
/// anything else, or past degree 200 or coefficients of 10,000 digits.
Polynomial read_polynomial(std::string_view text);

}  // namespace kzero::detail
