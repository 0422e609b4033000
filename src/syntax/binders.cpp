// Integrals, sums, products and matrices, as each system writes them.
#include <algorithm>

#include "syntax/binders.hpp"

namespace kzero::detail {
namespace {

std::optional<Binding::Kind> binder_kind(std::string_view name) {
  static const std::vector<std::pair<Binding::Kind, Names>> spellings{
      {Binding::Kind::integral,
       {"integral", "Integral", "integrate", "Integrate", "NIntegrate", "int", "Int", "intnum",
        "intnumosc"}},
      {Binding::Kind::sum, {"sum", "Sum", "NSum", "add", "summation"}},
      {Binding::Kind::product, {"product", "Product", "NProduct", "prod", "mul"}},
      {Binding::Kind::matrix, {"matrix", "Table"}}};
  for (const auto& [kind, names] : spellings) {
    if (names.contains(name)) return kind;
  }
  return {};
}

bool is_kind(const Syntax& node, Syntax::Kind kind) { return node.kind == kind; }

const Syntax* infinite_end(bool is_negative) {
  static const Syntax below{.kind = Syntax::Kind::negation,
                            .operands = {{.kind = Syntax::Kind::name, .name = "inf"}}};
  return is_negative ? &below : below.operands.data();
}

/// Pari writes ±∞ as [1] and [-1], and an end with a hint on the integrand's behaviour as [oo, 5]
/// or [[1], 5]. kzero has no need of the hint.
const Syntax* end_of(const Syntax& node) {
  if (!is_kind(node, Syntax::Kind::list) || node.operands.empty()) return &node;
  const Syntax& first = node.operands.front();
  if (node.operands.size() > 1) return end_of(first);
  const bool is_negative = is_kind(first, Syntax::Kind::negation);
  const Syntax& size = is_negative ? first.operands.front() : first;
  const bool is_signed = is_kind(size, Syntax::Kind::number) && !size.significand.is_zero();
  return is_signed || names_infinity(size.name) ? infinite_end(is_negative) : &node;
}

/// The forms with one range.
std::optional<Binder> ranged(Binding::Kind kind, const Syntax& node) {
  const std::vector<Syntax>& x = node.operands;
  const auto is_name = [](const Syntax& operand) { return is_kind(operand, Syntax::Kind::name); };
  if (x.size() >= 3 && is_kind(x[0], Syntax::Kind::binding)) {
    const BoundIndex start{&x[0].operands[0], end_of(x[0].operands[1]), infinite_end(false)};
    if (node.name == "intnumosc") return Binder{kind, &x[1], {start}};
    return Binder{kind, &x[2], {{start.name, start.from, end_of(x[1])}}};
  }
  if (x.size() < 2) return {};
  // What follows a range in Mathematica and Maple is options for their own methods.
  const bool has_only_options = std::all_of(x.begin() + 2, x.end(), [&](const Syntax& option) {
    return is_kind(option, Syntax::Kind::binding) || option.name == "numeric";
  });
  const std::vector<Syntax>& range = x[1].operands;
  const auto asks_principal_value = [](const Syntax& option) {
    return canonical_text(option) == "PrincipalValue=True" ||
           canonical_text(option) == "Method=PrincipalValue";
  };
  if (has_only_options && std::any_of(x.begin() + 2, x.end(), asks_principal_value))
    kind = Binding::Kind::principal_value;
  if (is_kind(x[1], Syntax::Kind::list) && range.size() == 3 && is_name(range[0]) &&
      has_only_options)
    return Binder{kind, &x[0], {{&range[0], &range[1], &range[2]}}};
  if (is_kind(x[1], Syntax::Kind::binding) && is_kind(range[1], Syntax::Kind::range) &&
      x.size() == 2)
    return Binder{kind,
                  &x[0],
                  {{&range[0], &range[1].operands[0], &range[1].operands[1]}},
                  Binding::Backwards::refused};
  const std::string word = x.size() == 5 && is_name(x[4]) ? x[4].name : "";
  if (word == "continued") kind = Binding::Kind::continued_integral;
  if (word == "principal") kind = Binding::Kind::principal_value;
  if ((x.size() != 4 && word != "continued" && word != "principal") || !is_name(x[1])) return {};
  return Binder{kind, &x[0], {{&x[1], &x[2], &x[3]}}};
}

/// Mathematica's f, {k, a, b}, {j, n}, …, and SymPy's f, (k, a, b), …, whose innermost range is
/// the first.
std::optional<Binder> iterated(Binding::Kind kind, const Syntax& node) {
  Binder binder{kind, node.operands.data(), {}};
  long tuples = 0;
  for (auto list = node.operands.begin() + 1; list != node.operands.end(); ++list) {
    const std::vector<Syntax>& x = list->operands;
    if (!is_kind(*list, Syntax::Kind::list) || x.size() < 2 || x.size() > 3 ||
        !is_kind(x[0], Syntax::Kind::name))
      return {};
    binder.indices.push_back({x.data(), x.size() == 3 ? &x[1] : nullptr, &x.back()});
    tuples += list->is_tuple ? 1 : 0;
  }
  const long count = std::ssize(binder.indices);
  if (count == 0 || count > max_nesting || (tuples > 0 && tuples < count)) return {};
  if (tuples > 0) {
    std::ranges::reverse(binder.indices);
    binder.backwards = Binding::Backwards::inverted;
  }
  return binder;
}

std::optional<Binder> matrix_binder(const Syntax& node) {
  const std::vector<Syntax>& x = node.operands;
  if (node.name == "Table")
    return x.size() == 3 ? iterated(Binding::Kind::matrix, node) : std::nullopt;
  if (x.size() != 5 || !is_kind(x[2], Syntax::Kind::name) || !is_kind(x[3], Syntax::Kind::name) ||
      x[2].name == x[3].name)
    return {};
  return Binder{
      Binding::Kind::matrix, &x[4], {{&x[2], nullptr, x.data()}, {&x[3], nullptr, &x[1]}}};
}

std::optional<Binder> discrete_binder(Binding::Kind kind, const Syntax& node) {
  if (auto binder = iterated(kind, node)) return binder;
  // The other forms are those of an integral, with nothing after them.
  const std::vector<Syntax>& x = node.operands;
  const size_t count = is_kind(x[0], Syntax::Kind::binding) ? 3 : x.size() == 2 ? 2 : 4;
  if (x.size() != count || (count == 4 && !is_kind(x[1], Syntax::Kind::name))) return {};
  return ranged(kind, node);
}

}  // namespace

bool names_binder(std::string_view name) { return binder_kind(name).has_value(); }

std::optional<Binder> binder_of(const Formula& formula, const Syntax& node) {
  const auto kind = is_kind(node, Syntax::Kind::call) ? binder_kind(node.name) : std::nullopt;
  if (!kind) return {};
  if (kind == Binding::Kind::integral) {
    if (auto binder = ranged(*kind, node)) return binder;
    formula.reject(node, "write an integral in one variable as integral(t*J0(t)^5, t, 0, inf)");
  }
  const bool matrix = kind == Binding::Kind::matrix;
  if (auto binder = matrix ? matrix_binder(node) : discrete_binder(*kind, node)) return binder;
  formula.reject(node, matrix ? "write a matrix as matrix(rows, columns, i, j, entry)"
                              : "write a sum or product as sum(1/k^2, k, 1, 10)");
}

Names bound_names(const Formula& formula) {
  Names names;
  for_each_node(formula.root(), [&](const Syntax& node) {
    if (const auto binder = binder_of(formula, node)) {
      for (const BoundIndex& index : binder->indices) names.insert(index.name->name);
    }
  });
  return names;
}

void for_each_unbound(const Formula& formula, const Syntax& node,
                      const std::function<void(const Syntax&)>& visit, const Names& bound) {
  if (node.kind == Syntax::Kind::name && !bound.contains(node.name)) visit(node);
  const auto binder = binder_of(formula, node);
  if (!binder) {
    for (const Syntax& operand : node.operands) for_each_unbound(formula, operand, visit, bound);
    return;
  }
  Names within = bound;
  for (const BoundIndex& index : binder->indices) {
    if (index.from != nullptr) for_each_unbound(formula, *index.from, visit, within);
    for_each_unbound(formula, *index.to, visit, within);
    within.insert(index.name->name);
  }
  for_each_unbound(formula, *binder->body, visit, within);
}

}  // namespace kzero::detail
