#include "evaluate/resolver.hpp"

#include <array>
#include <mutex>

#include "families/family.hpp"
#include "syntax/binders.hpp"
#include "syntax/notation.hpp"
#include "syntax/origin.hpp"
#include "syntax/suggestions.hpp"

namespace kzero::detail {
namespace {

constexpr long max_series_parameters = 50;
/// A number with a greater exponent is left as a product with a power of ten.
constexpr long longest_plain_exponent = 1024;

class Resolver {
 public:
  explicit Resolver(const Formula& formula) : formula_(formula) {}

  Expr operator()(const Syntax& node) {
    const auto apply = [&](Primitive primitive) {
      return Expr(function_of(primitive), all(node.operands), place(node));
    };
    switch (node.kind) {
      case Kind::number:
        return number(node);
      case Kind::name:
      case Kind::call:
        return named(node);
      case Kind::sum:
        return {Expr::Kind::sum, all(node.operands), place(node)};
      case Kind::product:
        return {Expr::Kind::product, all(node.operands), place(node)};
      case Kind::negation:
        return apply(Primitive::negation);
      case Kind::reciprocal:
        return apply(Primitive::reciprocal);
      case Kind::power:
        return apply(Primitive::power);
      case Kind::factorial:
        return apply(Primitive::factorial);
      case Kind::derivative:
        return {Expr::Kind::derivative,
                {(*this)(node.operands[0]), whole(node.primes, node)},
                place(node)};
      case Kind::list:
        formula_.reject(node, "expected one number, not a list; to group, use round brackets");
      default:
        formula_.reject(node, "expected a number, not a name with a value or a range");
    }
  }

 private:
  using Kind = Syntax::Kind;

  Expr::Place place(const Syntax& node) const { return origin_of(formula_, node); }
  Expr whole(const Integer& value, const Syntax& node) const {
    return {Gaussian{value}, place(node)};
  }

  std::vector<Expr> all(const std::vector<Syntax>& nodes) {
    std::vector<Expr> result;
    result.reserve(nodes.size());
    for (const Syntax& node : nodes) result.push_back((*this)(node));
    return result;
  }

  Expr number(const Syntax& node) const {
    // A long literal has earned a long exponent.
    if (std::abs(node.exponent) <= longest_plain_exponent + std::ssize(formula_.text_of(node)))
      return {Gaussian{node.significand * pow(Rational(10), node.exponent)}, place(node)};
    const Expr scale(function_of(Primitive::power), {whole(10, node), whole(node.exponent, node)},
                     place(node));
    return {Expr::Kind::product, {whole(node.significand, node), scale}, place(node)};
  }

  bool is_variable(const std::string& name) const {
    return formula_.vocabulary().is_variable(name) || std::ranges::count(bound_, name) > 0;
  }

  Expr named(const Syntax& node) {
    const bool is_bare = node.operands.empty();
    if (is_bare && is_variable(node.name))
      return {Expr::Kind::variable, {}, place(node), node.name};
    if (is_bare && names_infinity(node.name)) return {Expr::Kind::infinity, {}, place(node)};
    if (is_derivative_call(node)) return derivative(node);
    if (const auto binder = binder_of(formula_, node)) return number_binder(node, *binder);
    if (formula_.vocabulary().functions.contains(node.name)) return unknown(node);

    const auto [name, first, last] = in_usual_notation(formula_, node);
    const auto arguments = [&, first = first, last = last] {
      std::vector<Expr> result = all(node.operands);
      if (first) result.insert(result.begin(), whole(*first, node));
      if (last) result.push_back(whole(*last, node));
      return result;
    };
    if (find_family(name) != nullptr) return {Expr::Kind::moment, arguments(), place(node), name};
    const long count = std::ssize(node.operands) + (first ? 1 : 0);
    const Function* function = find_function(name, count);
    if (function == nullptr) {
      if ((name == "y" && count == 1) || formula_.vocabulary().is_variable(name))
        return unknown(node);
      formula_.reject(node, unknown_name_message(name));
    }
    check_arguments(node, *function, count);
    if (function->primitive == Primitive::determinant)
      return {*function, {matrix(node.operands[0])}, place(node)};
    const bool is_series = function->primitive == Primitive::hypergeometric;
    return {*function, is_series ? series_arguments(node) : arguments(), place(node)};
  }

  void check_arguments(const Syntax& node, const Function& function, long count) const {
    if (node.subscripts > (function.indexed ? function.arity() - 1 : 0))
      formula_.reject(node, "this subscript has no meaning; put the arguments in brackets");
    if (function.arity() == count) return;
    if (function.arity() == 0)
      formula_.reject(node, node.name + " is a constant; put * before the bracket");
    constexpr std::array counts{"one argument", "two arguments", "three arguments",
                                "four arguments"};
    formula_.reject(node, node.name + " takes " + counts.at(function.arity() - 1) +
                              ", in brackets, as in " + node.name + "(" +
                              std::string(function.arguments) + ")");
  }

  Expr unknown(const Syntax& node) {
    if (node.subscripts > 0) formula_.reject(node, "write this name without its subscript");
    return {Expr::Kind::unknown, all(node.operands), place(node), node.name};
  }

  /// diff(f, t, t), diff(f, t, 2), diff(f, t$2) or D[f, {t, 2}].
  Expr derivative(const Syntax& node) {
    const std::vector<Syntax>& x = node.operands;
    std::vector<Expr> orders;
    const Syntax* variable = nullptr;
    for (size_t i = 1; i < x.size(); ++i) {
      const bool is_pair = x[i].kind == Kind::list && x[i].operands.size() == 2;
      const Syntax& name = is_pair ? x[i].operands[0] : x[i];
      const bool has_count = i + 1 < x.size() && x[i + 1].kind == Kind::number;
      orders.push_back(is_pair     ? (*this)(x[i].operands[1])
                       : has_count ? number(x[++i])
                                   : whole(1, node));
      const bool is_same =
          name.kind == Kind::name && (variable == nullptr || variable->name == name.name);
      variable = is_same ? &name : nullptr;
      if (!is_same) break;
    }
    if (variable == nullptr)
      formula_.reject(node, "write derivatives as diff(y(t), t) or diff(y(t), t, 2)");
    return {Expr::Kind::derivative,
            {(*this)(x[0]), {Expr::Kind::sum, std::move(orders), place(node)}, (*this)(*variable)},
            place(node)};
  }

  Expr number_binder(const Syntax& node, const Binder& binder) {
    if (binder.kind == Binding::Kind::matrix)
      formula_.reject(node,
                      "expected one number, not a matrix; det(matrix(...)) is its determinant");
    return bound(node, binder, 0);
  }

  /// A binder for each index from this one on, each within the last.
  Expr bound(const Syntax& node, const Binder& binder, size_t level) {
    if (level == binder.indices.size()) return (*this)(*binder.body);
    if (std::ssize(bound_) == max_nesting)
      formula_.reject(node, "ranges nest at most " + std::to_string(max_nesting) + " deep");
    const auto& [name, from, to] = binder.indices[level];
    std::vector<Expr> operands{{}, from != nullptr ? (*this)(*from) : whole(1, node), (*this)(*to)};
    bound_.push_back(name->name);
    operands[0] = bound(node, binder, level + 1);
    bound_.pop_back();
    return {Binding{binder.kind, name->name, binder.backwards}, std::move(operands), place(node)};
  }

  Expr matrix(const Syntax& node) {
    const std::optional<Binder> binder = binder_of(formula_, node);
    if (binder && binder->kind == Binding::Kind::matrix) return bound(node, *binder, 0);
    const auto is_list = [](const Syntax& x) { return x.kind == Kind::list; };
    if (!is_list(node) || !std::ranges::all_of(node.operands, is_list))
      formula_.reject(node, "write det(matrix(rows, columns, i, j, entry)) or det([[a,b],[c,d]])");
    std::vector<Expr> rows;
    for (const Syntax& row : node.operands)
      rows.emplace_back(Expr::Kind::list, all(row.operands), place(row));
    return {Expr::Kind::list, std::move(rows), place(node)};
  }

  /// The number of upper parameters, all the parameters, and the argument.
  std::vector<Expr> series_arguments(const Syntax& node) {
    std::vector<Expr> flat(1);
    for (const long i : {0, 1}) {
      const Syntax& list = node.operands[i];
      if (list.kind != Kind::list) {
        flat.push_back((*this)(list));
      } else if (std::ssize(list.operands) <= max_series_parameters) {
        std::ranges::move(all(list.operands), std::back_inserter(flat));
      } else {
        formula_.reject(
            list, "a list has at most " + std::to_string(max_series_parameters) + " parameters");
      }
      if (i == 0) flat[0] = whole(std::ssize(flat) - 1, node);
    }
    flat.push_back((*this)(node.operands[2]));
    return flat;
  }

  const Formula& formula_;
  std::vector<std::string> bound_;
};

}  // namespace

Expr resolve(const Formula& formula) { return Resolver(formula)(formula.root()); }

const Expr& formula_in(std::string_view variables, std::string_view text) {
  static std::mutex mutex;
  static std::map<std::pair<std::string_view, std::string_view>, Expr> known;
  const std::lock_guard lock(mutex);
  const auto found = known.find({variables, text});
  if (found != known.end()) return found->second;
  const std::vector<std::string> names = split(variables, ',');
  return known[{variables, text}] = resolve(Formula(text, {{names.begin(), names.end()}}));
}

}  // namespace kzero::detail
