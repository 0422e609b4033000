// Whole numbers and ranges as users type them. Errors name `option`, such as "--n".
#pragma once

#include <string>
#include <string_view>

#include "families/family.hpp"

namespace kzero::detail {

/// A whole number from `least` to `most`, written as 1000, 1e3 or 10^3.
long parse_whole(std::string_view text, const std::string& option, long least, long most);

/// The index of `text` among the choices.
size_t parse_choice(const std::string& text, const std::string& option,
                    const std::vector<std::string>& choices);

/// Values of a parameter, written as 5, 1..8, 1..21:2, or several of these with commas.
/// Each number may be an expression, such as 1/3 or 1/2+2*i.
Axis parse_axis(std::string_view text, const Parameter& parameter,
                const std::string& prefix = "--");

/// One range for each parameter. Messages put `prefix` before a parameter's name.
Grid parse_grid(const std::vector<std::string>& ranges, const std::vector<Parameter>& parameters,
                const std::string& prefix);

}  // namespace kzero::detail
