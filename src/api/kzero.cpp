#include "kzero/kzero.hpp"

#include "api/eval_job.hpp"
#include "evaluate/ranges.hpp"
#include "families/recurrence_family.hpp"
#include "families/table.hpp"
#include "io/reading/number_file.hpp"
#include "jobs/integrate/integral_table.hpp"
#include "jobs/reduce/reduce.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero {
namespace {

using namespace detail;

void run_with(const Options& options, const std::function<void(const Job&)>& work) {
  Parameter{"digits", 1, max_digits}.check(options.digits);
  Parameter{"threads", 0, max_threads}.check(options.threads);
  Monitor monitor;
  const std::stop_callback cancel(options.stop, [&] { monitor.cancelled = true; });
  with_threads(options.threads, [&] { work(Job(monitor)); });
}

Real public_real(const Rounded& x) { return {x.value.text(), x.radius.scientific(), x.decided}; }

Value public_value(std::string name, const RoundedValue& x, std::string note) {
  Value value{std::move(name), public_real(x.real), {}, std::move(note)};
  if (x.imag) value.imag = public_real(*x.imag);
  return value;
}

void deliver_rows(const TableRequest& request, const Job& job,
                  const std::function<void(const Value&)>& row) {
  const Family& family = *request.family;
  TablePlan(request, job).compute(job, [&](const TableBlock& block) {
    for (long i = 0; i < block.rows.size(); ++i)
      row(public_value(family.name_of(block.rows[i]), block.values[i], family.note(block.rows[i])));
  });
}

Value single_integral(const IntegralRequest& request, const Options& options) {
  Value result;
  run_with(options, [&](const Job& job) {
    const IntegralTable integral(request, job);
    deliver_rows({integral.family.get(), integral.family->grid(), options.digits, options.method},
                 job, [&](const Value& value) { result = value; });
  });
  return result;
}

Value single_moment(std::string_view family, long n, long k, const Options& options) {
  Value result;
  table(
      family, {std::to_string(n), std::to_string(k)}, [&](const Value& value) { result = value; },
      options);
  return result;
}

}  // namespace

Value c(long n, long k, const Options& options) { return single_moment("c", n, k, options); }

Value C(long n, long k, const Options& options) { return single_moment("C", n, k, options); }

Value evaluate(std::string_view expression, const Options& options) {
  Value result;
  run_with(options, [&](const Job& job) {
    const LabelledValues values =
        expression_values(Evaluator(expression, options.method), options.digits, 0, job);
    const auto& [label, value] = values.rows().front();
    result = public_value(std::string(expression), value, label.note);
  });
  return result;
}

void table(std::string_view family, const std::vector<std::string>& ranges,
           const std::function<void(const Value&)>& row, const Options& options) {
  run_with(options, [&](const Job& job) {
    const Family& chosen = require_family(family);
    const Grid grid = parse_grid(ranges, chosen.signature().parameters, "");
    deliver_rows({&chosen, grid, options.digits, options.method}, job, row);
  });
}

Value integrate(std::string_view integrand, const Options& options) {
  return single_integral({std::string(integrand)}, options);
}

Value integrate(std::string_view integrand, std::string_view from, std::string_view to,
                const Options& options) {
  return single_integral({std::string(integrand), std::string(from), std::string(to)}, options);
}

std::vector<RecurrenceTerm> recurrence(std::string_view family, const std::vector<long>& parameters,
                                       const Options& options) {
  std::vector<RecurrenceTerm> terms;
  const auto convert = [&](long /*index*/, const std::vector<long>& /*arguments*/,
                           const Recurrence& found, const Job& job) {
    for (const auto& [shift, polynomial] : found.terms) {
      job.poll();
      terms.push_back({shift, {}});
      for (long i = 0; i <= polynomial.degree(); ++i)
        terms.back().polynomial.push_back(polynomial[i].text());
    }
    return [] {};
  };
  run_with(options, [&](const Job& job) {
    const RecurrenceFamily& chosen = find_recurrence_family(family);
    const auto ranges = mapped(parameters, [](long value) { return std::to_string(value); });
    constexpr double copies = 4;  // the integers, and their longer decimal text
    RecurrenceList(chosen, parse_grid(ranges, chosen.parameters, ""), copies).derive(convert, job);
  });
  return terms;
}

std::vector<ReductionTerm> reduce(std::string_view expression, Basis basis,
                                  const Options& options) {
  std::vector<ReductionTerm> terms;
  run_with(options, [&](const Job& job) {
    for (const auto& part : reduce_moments(expression, basis == Basis::constants, job).parts)
      terms.push_back({part.coefficient.text(), part.basis});
  });
  return terms;
}

RelationSearch relation(const std::vector<std::string>& numbers, const Options& options) {
  RelationSearch search;
  run_with(options, [&](const Job& job) {
    Parameter{"digits", 1, max_relation_digits}.check(options.digits);
    RelationRequest request{.digits = options.digits, .method = options.method};
    for (const std::string& number : numbers) add_argument(number, request);
    const RelationResult result = find_relations(request, job);
    search.status = static_cast<RelationSearch::Status>(result.status);
    for (const Relation& found : result.relations)
      search.relations.push_back(mapped(found.coefficients, &Integer::text));
    if (result.norm_bound) search.norm_bound = result.norm_bound->text();
    search.notes = result.notes;
  });
  return search;
}

}  // namespace kzero
