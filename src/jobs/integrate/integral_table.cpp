#include "jobs/integrate/integral_table.hpp"

#include "evaluate/ranges.hpp"
#include "evaluate/simplifier.hpp"
#include "jobs/integrate/defined_solution.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The ranges of each name, joined, in the order in which the names first come.
std::vector<std::pair<std::string, std::string>> joined_parameters(const IntegralRequest& request) {
  std::vector<std::pair<std::string, std::string>> result;
  for (const auto& [typed, range] : request.parameters) {
    const std::optional<std::string> name = Formula(typed, {{std::string(trim(typed))}}).as_name();
    if (!name)
      throw InputError("'" + excerpt(typed) +
                       "' cannot name a parameter; use letters, as in k=1..9");
    const auto same = std::find_if(result.begin(), result.end(),
                                   [&](const auto& entry) { return entry.first == *name; });
    same == result.end() ? result.push_back({*name, range})
                         : static_cast<void>(same->second += "," + range);
  }
  return result;
}

/// t, or else the one name that has no other meaning.
std::string variable_of(const Formula& integrand, const Names& parameters) {
  Names known = parameters;
  known.insert("t");
  Names names = integrand.with_variables(known).free_names();
  std::erase_if(names, [&](const std::string& name) { return parameters.contains(name); });
  if (names.contains("t") || names.empty()) return "t";
  if (names.size() == 1) return *names.begin();
  throw InputError("the integrand has the names " +
                   excerpt(join({names.begin(), names.end()}, ", ")) +
                   "; call the variable t, and give each parameter its values with --for");
}

bool calls_solution(const Expr& integrand) {
  bool found = false;
  integrand.for_each_node([&](const Expr& node) { found = found || node.is(Expr::Kind::unknown); });
  return found;
}

/// Throws an InputError unless each name is one of the formula's variables.
void require_values(const Formula& formula, const std::string& variable) {
  for (const std::string& name : formula.free_names()) {
    // Python's 2j is for the resolver to tell from a name.
    if (formula.vocabulary().is_variable(name) || name == "j") continue;
    if (name == "d" + variable) throw InputError("give the integrand without " + excerpt(name));
    throw InputError("the name " + excerpt(name) + " has no value here; give it one with --for " +
                     excerpt(name) + "=1, or a range");
  }
}

/// The integral, with the parameters as its free variables.
Expr typed_integral(const IntegralRequest& request, const Names& parameters) {
  const Formula typed(request.integrand, {parameters});
  const bool is_whole = typed.is_integral();
  if (is_whole && (request.from || request.to))
    throw InputError("the integral has its own range; leave out --from and --to");
  Binding binding{Binding::Kind::integral, is_whole ? "t" : variable_of(typed, parameters)};
  const auto read = [&](const Formula& formula) {
    require_values(formula, binding.variable);
    return resolve(formula);
  };
  std::vector<Expr> parts;
  if (is_whole) {
    const Expr whole = read(typed);
    binding = whole.binding();
    parts = whole.operands();
  } else {
    Names known = parameters;
    known.insert(binding.variable);
    parts = {read(typed.with_variables(known)),
             read(Formula(request.from.value_or("0"), {parameters})),
             read(Formula(request.to.value_or("inf"), {parameters}))};
  }
  if ((request.continued || binding.kind == Binding::Kind::continued_integral) &&
      (request.principal_value || binding.kind == Binding::Kind::principal_value))
    throw InputError("ask for one of --continued and --principal-value");
  if (request.continued) binding.kind = Binding::Kind::continued_integral;
  if (request.principal_value) binding.kind = Binding::Kind::principal_value;
  if (parameters.contains(binding.variable))
    throw InputError(binding.variable +
                     " is the variable of integration, and cannot be a parameter too");
  Expr integral(binding, std::move(parts), {});
  for (const std::string& name : parameters) {
    if (!integral.free_variables().contains(name))
      throw InputError("the integral does not depend on the parameter " + excerpt(name));
  }
  return integral;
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
  const BoundIntegral integral{typed_integral(request, {names.begin(), names.end()})};

  std::optional<DefinedSolution> solution;
  SolutionOn solution_on;
  if (request.ode) {
    solution.emplace(request, job);
    solution_on = std::bind_front(&DefinedSolution::on, &*solution);
  } else if (request.initial || request.local || request.origin || request.via) {
    throw InputError(
        "--initial, --local, --origin and --via single out a solution y(t); give its equation with "
        "--ode");
  }
  if (solution && !calls_solution(integral.binder[0]))
    throw InputError("the integrand does not have y(" + integral.variable() +
                     "), which --ode defines");
  const std::string where = solution ? ", where " + solution->definition() : "";
  title = integral.name();
  identity = title + ranges + where;
  family = std::make_shared<IntegralFamily>(integral.in_words() + where, names, solution_on);
  std::vector<std::optional<IntegralRow>> read(rows);
  // The rows share the constants that they read, so a finite part among those labels them all.
  std::atomic<bool> has_finite_part = in_options.has_seen();
  const auto read_row = [&](long i) {
    job.poll();
    const FinitePartWatch in_row;
    Bindings values;
    std::vector<std::string> texts;
    for (const Constant& value : arguments(i)) {
      values.emplace(names[texts.size()], as_expr(value));
      texts.push_back(value.text());
    }
    try {
      read[i].emplace(family->read({integral.binder, values}, job.part(0))).arguments = texts;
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
    if (row) report_remarks(row->remarks, job);
    family->add(std::move(row).value());
  }
}

std::vector<Constant> IntegralTable::arguments(long row) const {
  std::vector<Constant> values;
  for (auto axis = axes.rbegin(); axis != axes.rend(); row /= (axis++)->size())
    values.insert(values.begin(), (*axis)[row % axis->size()]);
  return values;
}

}  // namespace kzero::detail
