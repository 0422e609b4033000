// A table cut into spans of rows that take about the same time.
#pragma once

#include "families/table.hpp"

namespace kzero::detail {

inline constexpr long max_shards = 100'000;

/// Number `index` of `count`, from 1.
struct Shard {
  long index = 1;
  long count = 1;
};

/// Consecutive spans that cover the table, chosen to make the dearest one cheap. None is empty
/// while there are rows enough. They depend neither on the method nor on the threads.
std::vector<RowSpan> cut_shards(const TableRequest& request, long count, const Job& job = {});

}  // namespace kzero::detail
