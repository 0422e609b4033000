#include "jobs/ode/problem.hpp"

#include "engines/path/disc.hpp"
#include "evaluate/ranges.hpp"
#include "jobs/ode/options.hpp"
#include "jobs/ode/points.hpp"
#include "numbers/precision.hpp"
#include "runtime/memory.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

OdeProblem::OdeProblem(const OdeValueRequest& request, const Operator& op, std::string variable,
                       const Job& job)
    : request_(request), equation_(op, job), variable_(std::move(variable)) {
  const PathPoint origin = reading_option("--origin", [&] { return read_point(request.origin); });
  check_path(equation_, {{origin}});
  solution_ = read_solution(equation_, origin, request.initial, request.local, variable_,
                            bits_for_digits(request.digits));
  Path stem = solution_ ? solution_->start() : Path{{origin}};
  if (!request.via.empty()) {
    for (const PathPoint& via : read_vias(request.via)) stem.extend(via);
  }
  check_path(equation_, stem);
  for (const std::string& item : split_outside_brackets(request.at))
    add_paths(stem, trim(item), job);
}

void OdeProblem::add_paths(const Path& stem, std::string_view text, const Job& job) {
  const std::string_view name = text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (name == "inf" || name == "infinity" || name == "Infinity" || name == "oo" || name == "∞") {
    check_path(equation_, paths_.emplace_back(extend_to_infinity(equation_, stem, text[0] == '-')));
    return;
  }
  if (text.find("..") == std::string_view::npos)
    return add_path(stem, reading_option("--at", [&] { return read_point(text); }));
  constexpr long widest = std::numeric_limits<long>::max();
  const Axis axis = parse_axis(text, {"at", -widest, widest, false});
  const long count = std::ssize(paths_) + axis.size();
  if (count > max_ode_values / values_per_point()) {
    throw InputError("--at: the limit is " + std::to_string(max_ode_values) +
                     " values; narrow the range");
  }
  const double point_bytes = 2000 + 400.0 * stem.vertices.size();
  require_memory(count * (point_bytes + values_per_point() * (400 + 2.0 * request_.digits)),
                 "ask for fewer points or digits");
  for (long i = 0; i < axis.size(); ++i) {
    add_path(stem, point_of(axis[i]));
    job.poll();
  }
}

void OdeProblem::add_path(const Path& stem, const PathPoint& end) {
  Path& path = paths_.emplace_back(stem).extend(end);
  check_path(equation_, path);
  path.end = path.start;
  // A finite part is taken in the local variable that is positive on a real path.
  if (solution_ && path.vertices.size() > 1)
    path.end.mirrored =
        Disc{end, path.vertices.end()[-2]}.step(bound_precision).real().is_negative();
}

std::string OdeProblem::end_text(const Path& path) {
  return !path.to_infinity ? path.vertices.back().text() : path.end.mirrored ? "-inf" : "inf";
}

std::string OdeProblem::end_variable(const Path& path) const {
  if (path.to_infinity) return (path.end.mirrored ? "-1/" : "1/") + variable_;
  return local_variable_text(variable_, path.vertices.back(), path.end.mirrored);
}

std::vector<std::string> OdeProblem::definitions(const std::string& y) const {
  const Path& path = paths_.front();
  const PathPoint& origin = path.vertices.front();
  const std::string equation = excerpt(trim(request_.equation));
  const std::string route =
      excerpt(origin.text()) + (request_.via.empty() ? "" : ", via " + excerpt(request_.via));
  if (solution_) {
    return {y + " solves " + equation + ", with " +
            (request_.initial ? "Taylor coefficients " + excerpt(*request_.initial)
                              : "leading terms " + excerpt(request_.local.value_or(""))) +
            " at " + route};
  }
  const bool single = paths_.size() == 1;
  const std::string x = local_variable_text(variable_, origin, false);
  return {"M = transition matrix of " + equation + ", from " + route +
              (single ? ", to " + excerpt(end_text(path)) : ""),
          "columns: the solutions that start with " + basis_text(start_basis(equation_, path), x),
          "rows: their coefficients " +
              (single ? "of " + basis_text(end_basis(equation_, path), end_variable(path))
                      : "in the local basis at " + variable_)};
}

OdeValues OdeProblem::labels() const {
  const std::string y = variable_ == "y" ? "f" : "y";
  OdeValues result{definitions(y), {}, {}};
  const bool by_point = solution_ || paths_.size() > 1;
  if (by_point) result.parameters = {variable_};
  if (!solution_) result.parameters.insert(result.parameters.end(), {"row", "column"});
  for (const Path& path : paths_) {
    for (long k = 0; k < values_per_point(); ++k) {
      OdeValue& row = result.rows.emplace_back();
      if (by_point) row.arguments = {end_text(path)};
      if (!solution_) {
        row.arguments.push_back(std::to_string(k / equation_.order() + 1));
        row.arguments.push_back(std::to_string(k % equation_.order() + 1));
      }
      row.name = (solution_ ? y : "M") + "(" + join(row.arguments, ",") + ")";
      row.abscissa = path.to_infinity
                         ? HUGE_VAL
                         : path.vertices.back().enclose(bound_precision).real().approximate();
    }
  }
  return result;
}

}  // namespace kzero::detail
