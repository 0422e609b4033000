#pragma once

#include <string>

namespace kzero::detail {

/// What to say of a name that is neither a function nor a family: how kzero spells what another
/// system means by it, or the nearest name, or else some of the names.
std::string unknown_name_message(const std::string& name);

}  // namespace kzero::detail
