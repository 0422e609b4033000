// The jobs that give lists of values: table, integrate, eval and ode --at; and merge.
#include "api/eval_job.hpp"
#include "api/table_job.hpp"
#include "evaluate/ranges.hpp"
#include "io/stored/merge.hpp"
#include "io/writing/curve_plot.hpp"
#include "io/writing/table_writer.hpp"
#include "python/binding.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail {
namespace {

/// The arguments, the name, the value and the note.
using ValueRow = std::tuple<Texts, Text, RoundedValue, Text>;
/// The names of the arguments come first.
using ValueRows = std::tuple<Texts, std::vector<ValueRow>, Writer>;

void require_room_for_values(double count, long digits) {
  constexpr double bytes_of_objects = 500;
  require_memory(result_copies * count * (digits + bytes_of_objects),
                 "ask for the table in parts, or write it to a file with --output");
}

/// The file that is to take the rows, if there is one.
std::optional<RunOutput> read_output(const Keywords& keywords) {
  if (!keywords.contains("output")) {
    for (const Text name : {"format", "resume", "shard"}) {
      if (keywords.contains(name)) throw InputError("--" + name + " needs --output");
    }
    return {};
  }
  RunOutput output{.path = keywords.at("output"), .resume = keywords.contains("resume")};
  if (const auto format = given(keywords, "format")) {
    output.format = read_format(*format, all_formats());
  } else if (const auto advice = advice_on_foreign_file(output.path, false)) {
    throw InputError("no format gives a file of the kind of " + quoted_path(output.path) + "; " +
                     *advice);
  } else {
    output.format = format_for_file(output.path).value_or(Format::text);
  }
  if (const auto shard = given(keywords, "shard")) output.shard = parse_shard(*shard);
  return output;
}

/// None if they go to a file. `owner` keeps a family that was built at run time.
ValueRows computed_rows(const Job& job, const Text& command, const TableRequest& request,
                        const Keywords& keywords,
                        const std::shared_ptr<const Family>& owner = nullptr) {
  if (const auto output = read_output(keywords)) {
    write_table(*output, command, request, job);
    return {};
  }
  const Family& family = *request.family;
  const auto blocks = std::make_shared<std::vector<TableBlock>>();
  std::vector<ValueRow> rows;
  advising_to_skip(request, [&] {
    const TablePlan table(request, job);
    require_room_for_values(request.grid.size(), request.digits);
    table.compute(job, [&](const TableBlock& block) {
      blocks->push_back(block);
      for (long i = 0; i < block.rows.size(); ++i) {
        const Row row = block.rows[i];
        rows.emplace_back(family.argument_texts(row), family.name_of(row), block.values[i],
                          family.note(row));
      }
    });
  });
  const auto write = [request, owner, blocks](Format format, bool /*expanded*/, const Job& own) {
    if (hides_finite_part(request, format)) own.warn(plain_finite_part_warning);
    const TableWriter writer(request, format);
    Text text;
    for (const TableBlock& block : *blocks) {
      own.poll();
      text += writer.text(block);
    }
    return text;
  };
  return {family.layout(request.grid).columns, std::move(rows), writer_for(all_formats(), write)};
}

ValueRows listed_rows(LabelledValues values) {
  const auto kept = std::make_shared<const LabelledValues>(std::move(values));
  std::vector<ValueRow> rows;
  for (const auto& [label, value] : kept->rows())
    rows.emplace_back(label.arguments, label.name, value, label.note);
  const auto write = [kept](Format format, bool /*expanded*/, const Job& job) {
    return kept->text(format, job);
  };
  return {kept->list().parameters, std::move(rows), writer_for(all_formats(), write)};
}

ValueRows family_rows(const Job& job, const Text& name, const Texts& ranges,
                      const Keywords& keywords) {
  const Family& family = require_family(name);
  const TableRequest request{&family, parse_grid(ranges, family.signature().parameters, ""),
                             read_digits(keywords), read_method(keywords),
                             keywords.contains("skip_undefined")};
  if (keywords.contains("single") && request.grid.size() != 1)
    throw InputError(name + " takes one number for each argument; for ranges use kzero.table");
  return computed_rows(job, "table " + name, request, keywords);
}

ValueRows integral_rows(const Job& job, const Text& integrand,
                        const std::vector<std::pair<Text, Text>>& parameters,
                        const Keywords& keywords) {
  const long digits = read_digits(keywords);
  const IntegralTable table({.integrand = integrand,
                             .from = given(keywords, "lower"),
                             .to = given(keywords, "upper"),
                             .parameters = parameters,
                             .continued = keywords.contains("continued"),
                             .principal_value = keywords.contains("principal_value"),
                             .ode = given(keywords, "ode"),
                             .initial = given(keywords, "initial"),
                             .local = given(keywords, "local"),
                             .origin = given(keywords, "origin"),
                             .via = given(keywords, "via"),
                             .checked_digits = digits},
                            job.part(0));
  return computed_rows(job, integrate_identity(table),
                       {table.family.get(), table.family->grid(), digits, read_method(keywords),
                        keywords.contains("skip_undefined")},
                       keywords, table.family);
}

ValueRows expression_rows(const Job& job, const Texts& texts, const Keywords& keywords) {
  const long digits = read_digits(keywords);
  const long most = read_max_digits(keywords);
  const Evaluator evaluator(std::vector<Formula>(texts.begin(), texts.end()),
                            read_method(keywords));
  if (const auto output = read_output(keywords)) {
    write_expressions(*output, evaluator, digits, most, job);
    return {};
  }
  return listed_rows(expression_values(evaluator, digits, most, job));
}

Text constant_b_file(const Job& job, const Text& text, const Keywords& keywords) {
  return expression_b_file(Evaluator(text, read_method(keywords)), read_digits(keywords),
                           read_max_digits(keywords), job);
}

ValueRows solution_rows(const Job& job, const Text& equation, const Keywords& keywords) {
  const OdeValueRequest request{.equation = equation,
                                .at = keywords.at("at"),
                                .origin = given(keywords, "origin").value_or("0"),
                                .via = given(keywords, "via").value_or(""),
                                .initial = given(keywords, "initial"),
                                .local = given(keywords, "local"),
                                .transition = keywords.contains("transition"),
                                .digits = read_digits(keywords),
                                .working_digits = read_max_digits(keywords)};
  OdeValues values = ode_values(request, job);
  require_room_for_values(values.rows.size(), request.digits);
  return listed_rows(labelled_solution(std::move(values), request.digits));
}

/// The fields of a Decimal.
using DecimalParts = std::tuple<bool, Text, long>;
/// The abscissa, the real and imaginary parts, and the curve's label.
using PlotPoint = std::tuple<double, DecimalParts, DecimalParts, Text>;

Writer curve_drawer(const Text& title, const Text& variable, const std::vector<PlotPoint>& points) {
  const auto plot = std::make_shared<CurvePlot>(title, variable);
  const auto part = [](const DecimalParts& x) {
    return Rounded{{std::get<0>(x), std::get<1>(x), std::get<2>(x)}, {}};
  };
  for (const auto& [x, real, imag, curve] : points) plot->add(x, {part(real), part(imag)}, curve);
  return {[plot](const Text& file, bool /*expanded*/, const Job& /*job*/) {
    return plot->draw(image_format_for_file(file));
  }};
}

std::monostate merge_parts(const Job& job, const Texts& parts, const Text& path) {
  PartSet(parts).write(path, job);
  return {};
}

}  // namespace

void define_values(py::module_& module) {
  define_task(module, "table", family_rows);
  define_task(module, "integrate", integral_rows);
  define_task(module, "evaluate", expression_rows);
  define_task(module, "ode_values", solution_rows);
  define_task(module, "b_file", constant_b_file);
  define_task(module, "merge", merge_parts);
  module.def("curves", curve_drawer);
  module.attr("max_curves") = CurvePlot::max_curves;
}

}  // namespace kzero::detail
