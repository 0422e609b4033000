// The jobs of `kzero table` and `kzero integrate`, once their request is read.
#pragma once

#include "api/long_run.hpp"
#include "jobs/integrate/integral_table.hpp"

namespace kzero::detail {

using BlockObserver = std::function<void(const TableBlock&)>;

/// Runs `work` for the request. If that meets an undefined cell, the error says how to leave it
/// out.
void advising_to_skip(const TableRequest& request, const std::function<void()>& work);

/// Computes and writes the table, or its shard. `command` tells it from any other table with these
/// ranges and digits, as "table c"; it is one line. `observe`, if there is one, sees the blocks
/// that this run computes, in order.
void write_table(const RunOutput& output, const std::string& command, const TableRequest& request,
                 const Job& job, const BlockObserver& observe = nullptr);

/// The `command` of a table of integrals.
inline std::string integrate_identity(const IntegralTable& table) {
  return "integrate " + quote(table.identity, Format::json);
}

}  // namespace kzero::detail
