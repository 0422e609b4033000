#include "families/family.hpp"

#include "families/second_pass.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

void Parameter::check(const Constant& x) const {
  // The engines plan their work from the midpoint of a short enclosure, so that must be near x.
  if (!x.is_exact() && !whole) {
    const ComplexBall ball = x.enclose(bound_precision);
    const Bound radius = ball.real().radius() + ball.imag().radius();
    if (ball.is_finite() && ball.accurate_bits() < 48 && Bound::power_of_two(-8) < radius) {
      throw ParameterError(name + " = " + excerpt(x.text()) +
                           " loses too many digits to cancellation; write it in a simpler form");
    }
  }
  const auto in_range = [&] {
    if (x.is_exact()) return least <= x.exact().real && x.exact().real <= most;
    const Ball real = x.enclose(2 * bound_precision).real();
    return real.is_finite() && !(real - least).is_negative() && !(real - most).is_positive();
  };
  if ((!whole || x.whole()) && in_range()) return;
  throw ParameterError(
      name + (whole ? " must be a whole number from " : " must have a real part from ") +
      std::to_string(least) + " to " + std::to_string(most) + ", not " + excerpt(x.text()));
}

std::string Family::name_of(const Row& row) const {
  return signature_.name + "(" + join(argument_texts(row), ",") + ")";
}

std::vector<std::string> Family::argument_texts(const Row& row) const {
  auto texts = mapped(row.leading, [](long value) { return std::to_string(value); });
  texts.push_back(row.last.text());
  return texts;
}

TableLayout Family::layout(const Grid& grid) const {
  TableLayout result{mapped(signature_.parameters, &Parameter::name),
                     !grid.axes().back().is_real()};
  // Notes mark what lies beyond a half-plane, so the least values of the arguments show them.
  std::vector<long> least;
  for (auto axis = grid.axes().begin(); axis + 1 != grid.axes().end(); ++axis) {
    long& value = least.emplace_back(std::numeric_limits<long>::max());
    for (const Axis::Progression& part : axis->progressions())
      value = std::min(value, part.first.whole().value());
  }
  for (const Axis::Progression& part : grid.axes().back().progressions())
    result.notes = result.notes || !note({least, part.first}).empty();
  return result;
}

std::string Family::name_of(const Run& run) const {
  return name_of(run[0]) +
         (run.size() > 1 ? " and " + std::to_string(run.size() - 1) + " more" : "");
}

Row Family::row(const std::vector<Constant>& arguments) const {
  const auto& parameters = signature_.parameters;
  if (arguments.size() != parameters.size()) {
    const auto names = mapped(parameters, &Parameter::name);
    throw InputError(signature_.name + " takes " + std::to_string(names.size()) +
                     " arguments: " + signature_.name + "(" + join(names, ",") + ")");
  }
  Row result{{}, arguments.back()};
  for (size_t i = 0; i + 1 < arguments.size(); ++i) {
    parameters[i].check(arguments[i]);
    result.leading.push_back(arguments[i].whole().value());
  }
  check(result);
  return result;
}

void Family::check(const Row& row) const {
  for (size_t i = 0; i < row.leading.size(); ++i) signature_.parameters[i].check(row.leading[i]);
  signature_.parameters.back().check(row.last);
  check_defined(row);
}

std::vector<ComplexBall> Family::enclose(const Run& run, Precision precision, Method method,
                                         const Job& job) const {
  return follow(plan(run, precision, method, job), run, precision, job);
}

std::vector<ComplexBall> Family::follow(const Plan& plan, const Run& run, Precision precision,
                                        const Job& job) const {
  if (job.cross_check() != nullptr && run.size() > 0)
    return cross_checked(*this, plan, run, precision, job);
  return plan.run([&] { return name_of(run); }, job);
}

TablePlanner Family::table_planner(Precision precision, Method method, const Job& job) const {
  return {
      [this, precision, method, job](const Run& run) { return plan(run, precision, method, job); }};
}

std::vector<std::string> family_names() {
  return mapped(families(), [](const Family* family) { return family->signature().name; });
}

const Family& require_family(std::string_view name) {
  if (const Family* family = find_family(name)) return *family;
  throw InputError(
      (name.empty() ? "a family is needed" : "'" + excerpt(name) + "' is not a family") +
      "; choose from " + join(family_names(), ", "));
}

const Family* find_family(std::string_view name) {
  for (const Family* family : families()) {
    if (family->signature().name == name) return family;
  }
  return nullptr;
}

}  // namespace kzero::detail
