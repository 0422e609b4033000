#include "families/integrals.hpp"

#include <numeric>

#include "engines/weighted/ends.hpp"
#include "engines/weighted/integrals.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The moments of a solution are examined one by one, so those that diverge must not cancel.
void add_convergence(const SolutionIntegral& sum, const std::string& name,
                     weighted::Convergence& found) {
  long suspects = found.divergence || found.is_doubtful ? 1 : 0;
  for (const auto& [range, p, k, coefficient] : sum.terms) {
    const EndValue::Kind kind = range->kind(p, k);
    if (kind == EndValue::Kind::limit) continue;
    found.is_doubtful = true;
    if (kind == EndValue::Kind::divergent)
      found.divergence = {integral::Divergence::Kind::exponential, "an end of its range",
                          "has a term that is not integrable"};
    if (++suspects > 1 && found.divergence) {
      throw InputError(
          "a term of " + excerpt(name) +
          " diverges, and terms with y are not tested for cancellation; integrate each by itself");
    }
  }
}

}  // namespace

std::string IntegralSum::key() const {
  std::string text = products.key() + of_solution.key();
  for (const weighted::Piece& piece : with_weights) text += "[" + piece.key() + "]";
  return text;
}

bool IntegralSum::is_real() const {
  return products.is_real() && of_solution.is_real() &&
         std::all_of(with_weights.begin(), with_weights.end(),
                     std::mem_fn(&weighted::Piece::is_real));
}

IntegralRow::IntegralRow(std::string own_name, IntegralSum own_integral,
                         const std::string& variable, bool continued)
    : name(std::move(own_name)), integral(std::move(own_integral)) {
  using Kind = integral::Divergence::Kind;
  integral::check_limits(integral.products);
  weighted::Convergence found{integral::find_divergence(integral.products, variable, continued)};
  for (const weighted::Piece& piece : integral.with_weights)
    found.add(weighted::examine(piece, continued));
  add_convergence(integral.of_solution, name, found);
  if (found.is_doubtful) note = finite_part_label;
  const auto& divergence = found.divergence;
  if (!divergence) return;
  if (continued && divergence->kind == Kind::power) {
    note = "analytic continuation" + (note.empty() ? "" : "; " + note);
    return;
  }
  undefined = excerpt(name) + " diverges at " + divergence->end + ", where the integrand " +
              divergence->behaviour;
  if (divergence->kind == Kind::pole) undefined += "; that is a pole of the continuation too";
  if (divergence->kind == Kind::power)
    undefined += "; for its continuation in the power of " + variable +
                 ", if that has no pole, use integrate --continued";
}

IntegralFamily::IntegralFamily(std::string definition, std::vector<std::string> columns)
    : Family({"integral", {{"rows", 0, std::numeric_limits<long>::max()}}, std::move(definition)}),
      columns_(std::move(columns)) {}

Row IntegralFamily::add(IntegralRow row) {
  rows_.push_back(std::move(row));
  return {{}, std::ssize(rows_) - 1};
}

TableLayout IntegralFamily::layout(const Grid& /*grid*/) const {
  const auto has_column = [&](const Parameter& parameter) {
    return std::any_of(columns_.begin(), columns_.end(), [&](const std::string& column) {
      return column.size() == 1 && std::tolower(column.front()) == parameter.name.front();
    });
  };
  const auto has_its_columns = [&](const Family* family) {
    return std::all_of(family->signature().parameters.begin(), family->signature().parameters.end(),
                       has_column);
  };
  return {columns_,
          std::any_of(rows_.begin(), rows_.end(),
                      [](const IntegralRow& row) { return !row.integral.is_real(); }),
          std::any_of(rows_.begin(), rows_.end(),
                      [](const IntegralRow& row) { return !row.note.empty(); }),
          std::any_of(families().begin(), families().end(), has_its_columns)};
}

Plan IntegralFamily::plan(const Run& run, Precision precision, Method /*method*/,
                          const Job& job) const {
  std::vector<const integral::Integral*> products;
  std::vector<const std::vector<weighted::Piece>*> with_weights;
  std::vector<const SolutionIntegral*> of_solution;
  const long size = run.size();
  bool is_plain = true;
  for (long i = 0; i < size; ++i) {
    const IntegralSum& sum = at(run[i]).integral;
    products.push_back(&sum.products);
    with_weights.push_back(&sum.with_weights);
    of_solution.push_back(&sum.of_solution);
    is_plain = is_plain && sum.with_weights.empty() && sum.of_solution.terms.empty();
  }
  if (is_plain) return integral::plan_integrals(products, precision, job);
  std::vector<PlanPart> parts;
  for (const Plan& plan : {integral::plan_integrals(products, precision, job),
                           weighted::plan_integrals(with_weights, precision, job),
                           plan_solution_integrals(of_solution, precision)}) {
    std::vector<long> places(size);
    std::iota(places.begin(), places.end(), std::ssize(parts) * size);
    parts.push_back({plan, std::move(places)});
  }
  std::vector<bool> is_real(size);
  for (long i = 0; i < size; ++i) is_real[i] = at(run[i]).integral.is_real();
  return followed_by(combine_plans(std::move(parts), 3 * size),
                     [=](std::vector<ComplexBall>& values, const Job& /*job*/) {
                       for (long i = 0; i < size; ++i) {
                         values[i] += values[size + i] + values[2 * size + i];
                         if (is_real[i]) values[i] = as_real(values[i]);
                       }
                       values.resize(size);
                     });
}

void IntegralFamily::check_defined(const Row& row) const {
  if (!at(row).undefined.empty()) throw UndefinedError(at(row).undefined);
}

}  // namespace kzero::detail
