// Joins the parts that the shards of a table wrote.
#pragma once

#include "io/stored/run_plan.hpp"

namespace kzero::detail {

/// The parts of one table, all present and intact.
class PartSet {
 public:
  /// Takes them in any order. Throws an InputError that names every part that is missing, repeated,
  /// foreign or damaged, one a line.
  explicit PartSet(const std::vector<std::string>& paths);

  /// The name of the table's format.
  std::string format() const;
  /// Writes the bytes of an unsharded run to `path`, which must be no part, with that run's
  /// warning.
  void write(const std::string& path, const Job& job) const;

  struct Part {
    std::string path;
    RunPlan plan;
    Sealed frame;
  };

 private:
  std::vector<Part> parts_;  ///< in order
};

}  // namespace kzero::detail
