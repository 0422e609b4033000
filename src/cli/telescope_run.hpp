// What `telescope` and `recurrence` share: finding a telescoper and writing it.
#pragma once

#include "cli/command.hpp"
#include "jobs/telescope/telescope.hpp"

namespace kzero::detail {

/// --from and --to.
std::vector<Option> integration_range_options();

/// Adds the range of the invocation to the request.
ExitStatus run_telescope(const Invocation& invocation, TelescopeRequest request);

}  // namespace kzero::detail
