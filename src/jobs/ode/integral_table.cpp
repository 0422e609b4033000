#include "jobs/ode/integral_table.hpp"

#include "expression/integral_reader.hpp"
#include "expression/ranges.hpp"
#include "jobs/ode/defined_solution.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The ranges of each name, joined, in the order in which the names first come.
std::vector<std::pair<std::string, std::string>> joined_parameters(const IntegralRequest& request) {
  std::vector<std::pair<std::string, std::string>> result;
  for (const auto& [typed, range] : request.parameters) {
    const Expression name(typed, {{std::string(trim(typed))}});
    if (name.root().kind != Syntax::Kind::name || names_infinity(name.root().name))
      throw InputError("'" + excerpt(typed) +
                       "' cannot name a parameter; use letters, as in k=1..9");
    const auto same = std::find_if(result.begin(), result.end(), [&](const auto& entry) {
      return entry.first == name.root().name;
    });
    same == result.end() ? result.push_back({name.root().name, range})
                         : static_cast<void>(same->second += "," + range);
  }
  return result;
}

/// t, or else the one name that has no other meaning.
std::string variable_of(const Expression& integrand, const Names& parameters) {
  Names known = parameters;
  known.insert("t");
  const Expression with_t = integrand.with_variables(known);
  Names names = free_names(with_t, with_t.root());
  std::erase_if(names, [&](const std::string& name) { return parameters.contains(name); });
  if (names.contains("t") || names.empty()) return "t";
  if (names.size() == 1) return *names.begin();
  throw InputError("the integrand has the names " +
                   excerpt(join({names.begin(), names.end()}, ", ")) +
                   "; call the variable t, and give each parameter its values with --for");
}

bool calls_solution(const Syntax& node) {
  return (node.kind == Syntax::Kind::call && node.name == "y") ||
         std::any_of(node.operands.begin(), node.operands.end(), calls_solution);
}

void check_names(const std::vector<Typed>& parts, const std::string& variable,
                 const Names& parameters) {
  if (parameters.contains(variable))
    throw InputError(variable + " is the variable of integration, and cannot be a parameter too");
  for (const std::string& name : parameters) {
    if (std::none_of(parts.begin(), parts.end(),
                     [&](Typed part) { return mentions(*part.expression, *part.node, name); }))
      throw InputError("the integral does not depend on the parameter " + excerpt(name));
  }
  for (const Typed& part : parts) {
    for (const std::string& name : free_names(*part.expression, *part.node)) {
      if (parameters.contains(name) || (name == variable && &part == &parts.front())) continue;
      if (name == "d" + variable) throw InputError("give the integrand without " + excerpt(name));
      throw InputError("the name " + excerpt(name) + " has no value here; give it one with --for " +
                       excerpt(name) + "=1, or a range");
    }
  }
}

}  // namespace

IntegralTable::IntegralTable(const IntegralRequest& request, const Job& job) {
  const FinitePartWatch in_options;
  long rows = 1;
  std::string ranges;
  for (const auto& [name, range] : joined_parameters(request)) {
    constexpr long widest = 1'000'000'000'000'000;
    names.push_back(name);
    const Axis& axis =
        axes.emplace_back(parse_axis(range, {name, -widest, widest, false}, "--for "));
    rows *= axis.size();
    if (rows > IntegralFamily::max_rows)
      throw InputError("a table of integrals may have at most " +
                       std::to_string(IntegralFamily::max_rows) + " rows; narrow the ranges");
    ranges += " --for " + name + "=" + axis.text();
  }
  const Names parameters(names.begin(), names.end());
  const Expression typed(request.integrand, {parameters});
  const bool is_whole = integral_parts(typed, typed.root()).has_value();
  if (is_whole && (request.from || request.to))
    throw InputError("the integral has its own range; leave out --from and --to");
  Names known = parameters;
  std::string variable = is_whole ? "" : *known.insert(variable_of(typed, parameters)).first;
  const Expression body = typed.with_variables(known);
  const Expression from = Expression(request.from.value_or("0"), {parameters});
  const Expression to = Expression(request.to.value_or("inf"), {parameters});
  std::vector<Typed> parts{{&body, &body.root()}, {&from, &from.root()}, {&to, &to.root()}};
  bool continued = request.continued;
  if (const auto own = integral_parts(body, body.root())) {
    parts = {{&body, own->integrand}, {&body, own->from}, {&body, own->to}};
    variable = own->variable->name;
    continued = continued || own->continued;
  }
  check_names(parts, variable, parameters);

  std::optional<DefinedSolution> solution;
  IntegralReader::SolutionOn solution_on;
  if (request.ode) {
    solution.emplace(request, job);
    solution_on = std::bind_front(&DefinedSolution::on, &*solution);
  } else if (request.initial || request.local || request.origin || request.via) {
    throw InputError(
        "--initial, --local, --origin and --via single out a solution y(t); give its equation with "
        "--ode");
  }
  if (solution && !calls_solution(*parts[0].node))
    throw InputError("the integrand does not have y(" + variable + "), which --ode defines");
  const IntegralReader reader(parts[0], variable, parts[1], parts[2], continued, solution_on);
  const std::string where = solution ? ", where " + solution->definition() : "";
  title = reader.name();
  identity = title + ranges + where;
  family = std::make_shared<IntegralFamily>(reader.definition() + where, names);
  std::vector<std::optional<IntegralRow>> read(rows);
  // The rows share the constants that they read, so a finite part among those labels them all.
  std::atomic<bool> has_finite_part = in_options.has_seen();
  const auto read_row = [&](long i) {
    job.poll();
    const FinitePartWatch in_row;
    IntegralReader::Values values;
    std::vector<std::string> texts;
    for (const Argument& value : arguments(i)) {
      values.emplace(names[texts.size()], Expression(value.text()).root());
      texts.push_back(value.text());
    }
    try {
      read[i].emplace(reader.read(values)).arguments = texts;
    } catch (const InputError& error) {
      if (names.empty()) throw;
      throw InputError("for " + join(names, ", ") + " = " + excerpt(join(texts, ", ")) + ": " +
                       error.what());
    }
    if (in_row.has_seen()) has_finite_part = true;
  };
  // The first row goes alone, so that a fault of every row is always reported for that one.
  // A solution's rows all do, since each adds to what is known of its range.
  const long alone = solution ? rows : 1;
  for (long i = 0; i < alone; ++i) read_row(i);
  if (rows > alone) parallel_for(rows - alone, [&](long i) { read_row(i + alone); });
  for (std::optional<IntegralRow>& row : read) {
    if (row && has_finite_part) row->note = with_finite_part(row->note);
    family->add(std::move(row).value());
  }
}

std::vector<Argument> IntegralTable::arguments(long row) const {
  std::vector<Argument> values;
  for (auto axis = axes.rbegin(); axis != axes.rend(); row /= (axis++)->size())
    values.insert(values.begin(), (*axis)[row % axis->size()]);
  return values;
}

}  // namespace kzero::detail
