#include "evaluate/integrals.hpp"

#include "evaluate/simplifier.hpp"
#include "functions/constants.hpp"

namespace kzero::detail {
namespace {

/// Labels the row, or makes it undefined.
void judge_convergence(IntegralRow& row) {
  using Kind = integral::Divergence::Kind;
  const auto& [divergence, is_doubtful] = row.taken->convergence;
  if (is_doubtful) row.note = finite_part_label;
  if (!divergence) return;
  if (row.request.continued && divergence->kind == Kind::power) {
    row.note = "analytic continuation" + (row.note.empty() ? "" : "; " + row.note);
    return;
  }
  row.undefined = excerpt(row.name) + " diverges at " + divergence->end + ", where the integrand " +
                  divergence->behaviour;
  if (divergence->kind == Kind::pole) row.undefined += "; that is a pole of the continuation too";
  if (divergence->kind == Kind::power)
    row.undefined += "; for its continuation in the power of " + row.request.variable +
                     ", if that has no pole, use integrate --continued";
}

/// The integrand and the two ends.
std::array<std::string, 3> spelled_parts(const BoundIntegral& integral) {
  const auto& [binder, values] = integral;
  return {binder[0].origin()->spelled(integral.inner_values()), binder[1].origin()->spelled(values),
          binder[2].origin()->spelled(values)};
}

}  // namespace

Bindings BoundIntegral::inner_values() const {
  Bindings inner = values;
  inner.erase(variable());
  return inner;
}

std::string BoundIntegral::name() const {
  const auto [integrand, from, to] = spelled_parts(*this);
  const Binding::Kind kind = binder.binding().kind;
  return "integral(" + integrand + ", " + variable() + ", " + from + ", " + to +
         (kind == Binding::Kind::integral          ? ")"
          : kind == Binding::Kind::principal_value ? ", principal)"
                                                   : ", continued)");
}

std::string BoundIntegral::in_words() const {
  const auto [integrand, from, to] = spelled_parts(*this);
  const bool is_principal = binder.binding().kind == Binding::Kind::principal_value;
  return (is_principal ? "the principal value of the integral of " : "the integral of ") +
         integrand + " over " + variable() + " from " + from + " to " + to;
}

IntegralFamily::IntegralFamily(std::string definition, std::vector<std::string> columns,
                               SolutionOn solution_on)
    : Family({"integral", {{"rows", 0, std::numeric_limits<long>::max()}}, std::move(definition)}),
      columns_(std::move(columns)) {
  engines_.push_back(path_engine(std::move(solution_on)));
  engines_.push_back(product_engine());
  engines_.push_back(k0_quadrature_engine());
  engines_.push_back(quadrature_engine());
}

IntegralRow IntegralFamily::read(const BoundIntegral& integral, const Job& job) const {
  const auto& [binder, values] = integral;
  // An integral among its constants must not join this family, which would then own itself.
  Simplifier simplify;
  IntegralRow row{integral.name()};
  const RangeEnd from = range_end_of(simplify(binder[1], values));
  const RangeEnd to = range_end_of(simplify(binder[2], values));
  row.request = {row.name,
                 simplify(binder[0], integral.inner_values()),
                 integral.variable(),
                 from,
                 to,
                 binder.binding().kind == Binding::Kind::continued_integral,
                 binder.binding().kind == Binding::Kind::principal_value};
  row.remarks = simplify.remarks();
  offer(row, job);
  if (row.taken) judge_convergence(row);
  return row;
}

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
                      [](const IntegralRow& row) { return row.taken && !row.taken->is_real(); }),
          std::any_of(rows_.begin(), rows_.end(),
                      [](const IntegralRow& row) { return !row.note.empty(); }),
          std::any_of(families().begin(), families().end(), has_its_columns)};
}

void IntegralFamily::check_defined(const Row& row) const {
  if (!at(row).undefined.empty()) throw UndefinedError(at(row).undefined);
}

}  // namespace kzero::detail
