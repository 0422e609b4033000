// Finite sums, products and matrices are written out, so that the moments of all their terms are
// listed, and share their work.
#include "evaluate/simplifier.hpp"
#include "functions/constants.hpp"

namespace kzero::detail {
namespace {

constexpr long max_bound_terms = 1'000'000;
/// Counts each number, name and operation of each term.
constexpr long max_bound_nodes = 20'000'000;

void check_side(const Expr& place, const Integer& side) {
  if (side > max_matrix_side)
    place.reject("a matrix has at most " + std::to_string(max_matrix_side) + " rows and columns");
}

}  // namespace

Integer Simplifier::index_end(const Expr& end, const Scope& scope) {
  if ((end.is(Primitive::negation) ? end[0] : end).is(Expr::Kind::infinity))
    end.reject("the range must be finite; write a series with hyper, zeta or polylog");
  const std::optional<Gaussian> value = exact_value(simplify(end, scope));
  if (!value || !value->is_integer()) end.reject("an end of the range must be a whole number");
  return value->real.numerator();
}

void Simplifier::for_each_index(const Expr& binder, const Integer& first, const Integer& count,
                                const Scope& scope,
                                const std::function<void(const Scope&)>& visit) {
  const long nodes = binder[0].size();
  if (count > max_bound_terms - bound_terms_ || count * nodes > max_bound_nodes - bound_nodes_) {
    binder[2].reject(
        "the sums, products and matrices of one command have at most 10^6 terms, "
        "with 2*10^7 numbers, names and operations in all");
  }
  const long size = std::max(count, Integer(0)).to_long();
  bound_terms_ += size;
  bound_nodes_ += size * nodes;
  Bindings values = scope.values;
  for (long i = 0; i < size; ++i) {
    values[binder.binding().variable] = Gaussian{first + i};
    visit({values, scope.call});
  }
}

Expr Simplifier::sum_or_product(const Expr& binder, const Scope& scope) {
  const bool is_sum = binder.binding().kind == Binding::Kind::sum;
  const Integer first = index_end(binder[1], scope);
  const Integer count = index_end(binder[2], scope) - first + 1;
  const Binding::Backwards backwards =
      count < 0 ? binder.binding().backwards : Binding::Backwards::empty;
  if (backwards == Binding::Backwards::refused)
    binder[2].reject("systems disagree on a range that runs backwards; put its lesser end first");
  // Karr's convention: the range from a to b < a − 1 undoes that from b + 1 to a − 1.
  const bool is_inverted = backwards == Binding::Backwards::inverted;
  std::vector<Expr> terms;
  for_each_index(binder, is_inverted ? first + count : first, is_inverted ? -count : count, scope,
                 [&](const Scope& inner) { terms.push_back(simplify(binder[0], inner)); });
  const Expr::Place& place = scope.place_of(binder);
  Expr result = total(is_sum ? Expr::Kind::sum : Expr::Kind::product, std::move(terms), place);
  if (!is_inverted) return result;
  return apply(function_of(is_sum ? Primitive::negation : Primitive::reciprocal), {result}, place);
}

std::vector<Expr> Simplifier::matrix_entries(const Expr& matrix, const Scope& scope) {
  using Visit = std::function<void(const Expr&, const Scope&)>;
  const auto for_each_item = [&](const Expr& items, const Scope& outer, const Visit& visit) {
    if (items.is(Expr::Kind::list)) {
      check_side(items, std::ssize(items.operands()));
      for (const Expr& item : items.operands()) visit(item, outer);
      return;
    }
    const Integer first = index_end(items[1], outer);
    const Integer count = index_end(items[2], outer) - first + 1;
    check_side(items[2], count);
    for_each_index(items, first, count, outer, [&](const Scope& inner) { visit(items[0], inner); });
  };
  std::vector<Expr> entries;
  std::vector<size_t> lengths;
  for_each_item(matrix, scope, [&](const Expr& row, const Scope& in_row) {
    const size_t before = entries.size();
    for_each_item(row, in_row, [&](const Expr& entry, const Scope& inner) {
      entries.push_back(simplify(entry, inner));
    });
    lengths.push_back(entries.size() - before);
  });
  if (std::ranges::count(lengths, lengths.size()) != std::ssize(lengths))
    matrix.reject("a determinant needs a square matrix");
  return entries;
}

}  // namespace kzero::detail
