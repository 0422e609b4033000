// The jobs that give exact equations: recurrence, reduce, ode and telescope.
#include "algebra/closure.hpp"
#include "algebra/recurrence_runner.hpp"
#include "api/ode_job.hpp"
#include "evaluate/ranges.hpp"
#include "families/recurrence_family.hpp"
#include "io/writing/reduction_writer.hpp"
#include "io/writing/telescope_writer.hpp"
#include "python/binding.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::map<long, Polynomial> terms_by_shift(const Recurrence& recurrence) {
  std::map<long, Polynomial> terms;
  for (const auto& [shift, polynomial] : recurrence.terms) terms[shift] = polynomial;
  return terms;
}

auto family_recurrence(const Job& job, const Text& name, const Texts& parameters) {
  const RecurrenceFamily& family = find_recurrence_family(name);
  const auto found = std::make_shared<Recurrence>();
  std::vector<long> arguments;
  const auto keep = [&](long /*index*/, const std::vector<long>& own, const Recurrence& recurrence,
                        const Job& /*job*/) {
    arguments = own;
    *found = recurrence;
    return [] {};
  };
  RecurrenceList(family, parse_grid(parameters, family.parameters, ""), result_copies)
      .derive(keep, job);
  const auto write = [&family, arguments, found](Format format, bool expanded, const Job& own) {
    const RecurrenceWriter writer(notation_of(family), format, expanded);
    Text text = writer.header() + join(writer.entry(0, arguments, *found, own), "");
    writer.finish({}, [&](std::string_view piece) { text += piece; });
    return text;
  };
  return std::pair(terms_by_shift(*found), writer_for(symbolic_formats(), write));
}

auto reduction_parts(const Job& job, const Text& text, const bool& constants) {
  const auto found = std::make_shared<const std::vector<Reduction>>(
      std::vector{reduce_moments(text, constants, job)});
  std::vector<std::pair<Text, Rational>> parts;
  for (const auto& [coefficient, basis] : found->front().parts)
    parts.emplace_back(basis, coefficient);
  const auto write = [found](Format format, bool /*expanded*/, const Job& /*job*/) {
    return reductions_text(*found, format);
  };
  return std::pair(std::move(parts), writer_for(all_formats(), write));
}

auto derived_equation(const Job& job, const Text& equation, const Texts& times, const Texts& plus,
                      const Keywords& keywords) {
  const size_t target =
      parse_choice(given(keywords, "to").value_or("ode"), "to", ode_target_names());
  const auto found = std::make_shared<const OdeResult>(
      derive_from_ode({.equation = equation,
                       .power = read_whole(keywords, "power", 1, max_operator_power, 1),
                       .times = times,
                       .plus = plus,
                       .target = static_cast<OdeTarget>(target),
                       .steps = keywords.contains("steps"),
                       .initial = given(keywords, "initial"),
                       .terms = read_whole(keywords, "terms", 1, max_unrolled_terms, 0)},
                      job));

  const auto write = [found](Format format, bool expanded, const Job& own) {
    Text text;
    const TextSink append = [&](std::string_view piece) { text += piece; };
    found->write(format, expanded, append, own);
    return text;
  };
  return std::tuple(
      found->variable, found->coefficients, mapped(found->steps, &Operator::coefficients),
      terms_by_shift(found->recurrence), found->sequence, writer_for(symbolic_formats(), write));
}

auto telescoper_parts(const Job& job, const Text& integrand, const Text& parameter,
                      const Keywords& keywords) {
  const auto found = std::make_shared<const Telescoper>(
      find_telescoper({.integrand = integrand,
                       .parameter = parameter,
                       .from = given(keywords, "lower"),
                       .to = given(keywords, "upper"),
                       .ode = given(keywords, "ode"),
                       .wants_certificate = keywords.contains("certificate")},
                      job));
  const auto write = [found](Format format, bool expanded, const Job& own) {
    return telescoper_text(*found, format, expanded, own);
  };
  return std::tuple(found->kind == Telescoper::Kind::shift, found->parameter, found->coefficients,
                    found->symbolic_coefficients, found->right, found->conditions, found->obstacle,
                    found->certificate, writer_for(symbolic_formats(), write));
}

}  // namespace

void define_equations(py::module_& module) {
  define_task(module, "recurrence", family_recurrence);
  define_task(module, "reduce", reduction_parts);
  define_task(module, "ode", derived_equation);
  define_task(module, "telescope", telescoper_parts);
}

}  // namespace kzero::detail
