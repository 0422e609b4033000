#include "jobs/integrate/defined_solution.hpp"

#include "engines/path/transition.hpp"
#include "evaluate/operator_reader.hpp"
#include "jobs/ode/options.hpp"
#include "jobs/ode/points.hpp"
#include "numbers/precision.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Whether the real part of a is proved to be the lesser.
bool lies_left_of(const PathPoint& a, const PathPoint& b) {
  return !a.is(b) && Disc{a, b}.step(bound_precision).real().is_positive();
}

}  // namespace

DefinedSolution::DefinedSolution(const IntegralRequest& request, const Job& job)
    : job_(job.part(0)) {
  if (request.initial.has_value() == request.local.has_value())
    throw InputError("--ode needs just one of --initial and --local, as in --initial 0,1");
  OperatorReader reader;
  const std::string& text = request.ode.value();
  equation_ = std::make_shared<const DifferentialEquation>(
      reading_option("--ode", [&] { return reader.read(text, job.part(0)); }), job);
  const PathPoint origin =
      reading_option("--origin", [&] { return read_point(request.origin.value_or("0")); });
  check_path(*equation_, {{origin}});
  solution_ = read_solution(*equation_, origin, request.initial, request.local, reader.variable(),
                            bits_for_digits(request.checked_digits));
  if (request.via) vias_ = read_vias(*request.via);
  definition_ = "y solves " + std::string(trim(text)) + ", with " +
                (request.initial ? "Taylor coefficients " + *request.initial
                                 : "leading terms " + request.local.value_or("")) +
                " at " + origin.text() + (request.via ? ", via " + *request.via : "");
  std::replace_if(
      definition_.begin(), definition_.end(), [](unsigned char c) { return c < ' '; }, ' ');
}

Path DefinedSolution::continued(Path path, const std::optional<Constant>& end, bool is_low) const {
  path = end ? path.extend(point_of(*end)) : extend_to_infinity(*equation_, path, is_low);
  if (path.vertices.size() > 1) {
    if (const auto index =
            singular_point_between(*equation_, path.vertices.end()[-2], path.vertices.back())) {
      throw InputError(
          "the range passes through the singular point " +
          excerpt(PathPoint(equation_->singular_points()[*index].place).text()) +
          " of the equation; integrate each side by itself, and reach the far one with --via");
    }
  }
  check_path(*equation_, path);
  return path;
}

Path DefinedSolution::approach(const std::optional<Constant>& low,
                               const std::optional<Constant>& high) const {
  Path path = solution_->start();
  const PathPoint origin = path.vertices.front();
  const bool is_direct = vias_.empty() && origin.is_real();
  const bool is_above = high && lies_left_of(point_of(*high), origin);
  if (is_direct && !is_above && !(low && lies_left_of(origin, point_of(*low)))) return path;
  for (const PathPoint& via : vias_) path.extend(via);
  const bool enters_high = high && (!low || (is_direct && is_above));
  const PathPoint entry = point_of(enters_high ? *high : low.value_or(0));
  path.extend(entry);
  path.end = path.vertices.size() == 1 ? path.start : LocalBranch{.mirrored = enters_high};
  if (equation_->singular_index(entry) && (is_direct || (!low && !high))) {
    throw InputError(
        "the path from " + excerpt(origin.text()) +
        " into the range passes through the singular point " + excerpt(entry.text()) +
        "; choose a side with --via, as in --via i, or give the solution there with --origin");
  }
  check_path(*equation_, path);
  return path;
}

std::shared_ptr<const SolutionRange> DefinedSolution::on(const std::optional<Constant>& low,
                                                         const std::optional<Constant>& high,
                                                         const Rational& a) {
  const std::string key = "from " + (low ? low->text() : "-inf") + " to " +
                          (high ? high->text() : "inf") + ", " + a.text();
  if (ranges_.contains(key)) return ranges_.at(key);
  if (!a.is_zero())
    return ranges_[key] = std::make_shared<const SolutionRange>(on(low, high, 0)->times_power(a));
  const Path way_in = approach(low, high);
  const bool stays = way_in.vertices.size() == 1;
  const auto coordinates = [equation = equation_, solution = solution_.value(), way_in, stays](
                               Precision precision, const Job& job) {
    const ComplexMatrix own = solution.enclose(precision);
    return stays ? own
                 : transition_matrix(*equation, way_in,
                                     {precision, SeriesKernel::best, job.part(0)}) *
                       own;
  };
  const PathPoint& entry = way_in.vertices.back();
  std::vector<SolutionRange::Leg> legs;
  // The phase must be that on the range. A path to a singular end may be moved to its other side,
  // so it is read at the entry, where a real jet makes y real on both legs.
  const auto is_real_along = [&](const Path& path) {
    return solution_->phase(PathPhases(*equation_, path)) == KnownPhase::real;
  };
  bool is_real = stays || (!equation_->singular_index(entry) && is_real_along(way_in));
  for (const bool is_low : {true, false}) {
    const std::optional<Constant>& end = is_low ? low : high;
    const Path path = continued({{entry}, stays ? way_in.start : way_in.end}, end, is_low);
    if (path.vertices.size() == 1) continue;
    legs.push_back({is_low ? -1 : 1, {path, coordinates}});
    is_real = is_real && (!stays || is_real_along(path));
  }
  return ranges_[key] = std::make_shared<const SolutionRange>(equation_, std::move(legs), is_real,
                                                              definition_ + " " + key, job_);
}

}  // namespace kzero::detail
