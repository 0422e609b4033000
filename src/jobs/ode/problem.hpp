// A request for values, read and checked.
#pragma once

#include "jobs/ode/solution.hpp"
#include "jobs/ode/values.hpp"

namespace kzero::detail {

class OdeProblem {
 public:
  /// `op` and `variable` are those of the request's equation. Throws an InputError that names the
  /// option at fault.
  OdeProblem(const OdeValueRequest& request, const Operator& op, std::string variable,
             const Job& job);

  const DifferentialEquation& equation() const { return equation_; }
  /// None for a transition matrix.
  const std::optional<LocalSolution>& solution() const { return solution_; }
  /// One for each point, all checked.
  const std::vector<Path>& paths() const { return paths_; }
  long values_per_point() const { return solution_ ? 1 : equation_.order() * equation_.order(); }

  /// The point where a path ends, and the local variable there.
  static std::string end_text(const Path& path);
  std::string end_variable(const Path& path) const;
  /// The result, but for its values.
  OdeValues labels() const;

 private:
  /// For one item of --at: a point, a range, or an infinity.
  void add_paths(const Path& stem, std::string_view text, const Job& job);
  void add_path(const Path& stem, const PathPoint& end);
  std::vector<std::string> definitions(const std::string& y) const;

  const OdeValueRequest& request_;
  DifferentialEquation equation_;
  std::string variable_;
  std::optional<LocalSolution> solution_;
  std::vector<Path> paths_;
};

}  // namespace kzero::detail
