#include "syntax/operator_names.hpp"

#include <algorithm>

#include "functions/function.hpp"
#include "syntax/binders.hpp"
#include "syntax/notation.hpp"
#include "syntax/spellings.hpp"

namespace kzero::detail {
namespace {

struct NameUse {
  const Formula* side;
  const Syntax* node;
  std::string name;     ///< with its subscript
  bool differentiated;  ///< directly, by primes or by diff()
  bool called;
};

bool is_one_letter(std::string_view word) { return count_characters(word) == 1; }

/// Whether two letters are the name of a Greek one, and so no product.
bool spells_greek(std::string_view word) {
  return word == "mu" || word == "nu" || word == "xi" || word == "pi" || word == "Pi";
}

/// The variable in a word: the x of xy, yx, Dx, xD, xDx or xtheta, or else the word itself. Empty
/// if the word has only the unknown and derivatives.
std::string_view variable_in(std::string_view word, std::string_view unknown) {
  if (word == unknown) return "";
  if (spells_greek(word)) return word;
  std::string_view rest = word;
  if (rest.ends_with(unknown)) {
    rest.remove_suffix(unknown.size());
  } else if (rest.starts_with(unknown)) {
    rest.remove_prefix(unknown.size());
  }
  if (names_theta(rest)) return "";
  if (names_derivative(rest)) return rest.substr(1);
  const std::string_view first = rest.substr(0, 1);
  const std::string_view tail = rest.substr(1);
  const bool product = tail.empty() || tail == "D" || tail == "theta" ||
                       (names_derivative(tail) && tail.ends_with(first));
  return product ? first : word;
}

struct NameCollector {
  std::vector<NameUse> uses;  ///< of all names but D, theta and diff
  bool has_functions = false;
  Names bound;  ///< by a sum or a product

  void visit(const Formula& side, const Syntax& node, bool differentiated = false) {
    const bool called = std::ssize(node.operands) > node.subscripts;
    const bool derivative = node.kind == Syntax::Kind::derivative || is_derivative_call(node);
    has_functions |= derivative || (called && node.name == "y");
    if (!node.name.empty() && !derivative && node.name != "D" && !names_theta(node.name) &&
        !bound.contains(node.name)) {
      const std::string index = node.subscripts > 0 ? "_" + canonical_text(node.operands[0]) : "";
      // In x(xy')' the prime belongs to the bracket.
      const bool factor = called && node.operands.back().kind != Syntax::Kind::name;
      uses.push_back({&side, &node, node.name + index, differentiated && !factor, called});
    }
    for (long i = node.subscripts; i < std::ssize(node.operands); ++i) {
      visit(side, node.operands[i], derivative && i == 0);
    }
  }

  /// The shortest differentiated name, without the x of xy''. Or else y, unless y can only be an
  /// operator's variable.
  std::string unknown(bool equation) const {
    Names names;
    std::string found;
    for (const NameUse& use : uses) {
      const bool shorter = found.empty() || use.name.size() < found.size();
      if (use.differentiated && !names_derivative(use.name) && shorter) found = use.name;
      if (use.name != "Dy") names.insert(use.name);
    }
    if (found.size() == 2 && is_letter(found[1]) && !spells_greek(found) &&
        (found[1] == 'y' || found.find_first_of("txz") == 0)) {
      return found.substr(1);
    }
    if (!found.empty()) return found;
    return names.contains("y") && (equation || has_functions || names.size() > 1) ? "y" : "";
  }
};

/// Whether name(…) is better read as a function than as the variable times a bracket.
bool is_function_use(const NameUse& use, const std::string& name, const std::string& variable) {
  if (!use.called || names_derivative(use.name)) return false;
  if (!variable.empty()) return name != variable;
  return !is_one_letter(name) || use.node->operands.size() > 1 ||
         use.node->operands[0].kind == Syntax::Kind::number ||
         use.node->operands[0].kind == Syntax::Kind::name;
}

}  // namespace

bool names_theta(std::string_view name) {
  return name == "theta" || name == "Theta" || name == "θ" || name == "Θ";
}

bool names_derivative(std::string_view name) { return name.starts_with('D') && name.size() <= 2; }

bool names_differentiation(std::string_view name) {
  return names_theta(name) || names_derivative(name) || name == "diff" || name == "Derivative";
}

Vocabulary OperatorNames::vocabulary() const {
  Vocabulary result{{"D", "theta", "Theta", "θ", "Θ"}};
  if (!variable.empty()) result.variables.insert(variable);
  if (variable.size() == 1) result.variables.insert("D" + variable);
  if (!unknown.empty()) result.functions.insert(unknown);
  return result;
}

OperatorNames find_operator_names(const std::vector<Formula>& sides) {
  NameCollector collected;
  for (const Formula& side : sides) {
    collected.bound = bound_names(side);
    collected.visit(side, side.root());
  }
  OperatorNames names{collected.unknown(sides.size() > 1), ""};
  std::stable_partition(collected.uses.begin(), collected.uses.end(),
                        [](const NameUse& use) { return !use.called; });
  const Names constants{"pi", "Pi", "π", "e", "i", "I"};
  for (const NameUse& use : collected.uses) {
    const std::string name(variable_in(use.name, names.unknown));
    if (name.empty()) continue;
    // The call in xy(x) is that of y.
    const bool applied =
        !names.unknown.empty() && use.name.ends_with(names.unknown) && name != use.name;
    if (!applied && is_function_use(use, name, names.variable)) {
      // Whether its value is a rational function is for the fold to see.
      if (names_binder(use.name) ||
          (use.name.size() > 1 && find_function(use.node->name) != nullptr))
        continue;
      use.side->reject(*use.node,
                       "the coefficients must be rational functions of one variable" +
                           (is_one_letter(name) ? "; for a product write " + name + "*(...)" : ""));
    }
    if (constants.contains(name)) {
      use.side->reject(*use.node, name + " is a constant, and only rational numbers are allowed");
    }
    if (!names.variable.empty() && name != names.variable) {
      use.side->reject(*use.node, "the variable is " + excerpt(names.variable) + ", so " +
                                      excerpt(name) +
                                      " cannot be one too; replace a parameter by a number");
    }
    names.variable = name;
  }
  return names;
}

}  // namespace kzero::detail
