#pragma once

#include "families/shards.hpp"
#include "io/stored/seal.hpp"

namespace kzero::detail {

/// What one run is to write. Two runs with equal plans write the same bytes.
struct RunPlan {
  std::string request;  ///< one line
  RowSpan span;
  long total = 0;                  ///< the rows of the whole request
  std::optional<Shard> shard;      ///< if so, the output is a part for a PartSet
  bool hides_finite_part = false;  ///< if so, a part's heading keeps the label for the merge

  /// For the run's journal or part.
  Heading heading(const std::string& kind) const;
  /// The plan in a part's heading, unless that makes no sense.
  static std::optional<RunPlan> of_part(const Heading& heading);
};

/// Takes one line for the user, without its line break. May be called from any thread.
using Notify = std::function<void(const std::string&)>;

}  // namespace kzero::detail
