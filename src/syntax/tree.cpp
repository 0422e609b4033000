#include "syntax/tree.hpp"

namespace kzero::detail {
namespace {

/// How tightly a node holds together without brackets.
enum class Hold { sum, product, sign, power, postfix, atom };

Hold hold_of(const Syntax& node) {
  switch (node.kind) {
    case Syntax::Kind::sum:
      return Hold::sum;
    case Syntax::Kind::product:
    case Syntax::Kind::reciprocal:
      return Hold::product;
    case Syntax::Kind::negation:
      return Hold::sign;
    case Syntax::Kind::power:
      return Hold::power;
    case Syntax::Kind::factorial:
    case Syntax::Kind::derivative:
      return Hold::postfix;
    default:
      return Hold::atom;
  }
}

std::string canonical_operand(const Syntax& node, Hold needed) {
  std::string text = canonical_text(node);
  return hold_of(node) < needed ? "(" + text + ")" : text;
}

std::string canonical_list(const Syntax& node, long first, long last) {
  std::vector<std::string> parts;
  for (long i = first; i < last; ++i) parts.push_back(canonical_text(node.operands[i]));
  return join(parts, ",");
}

/// A sum or a product. A later operand of kind `inverse` follows the second of the `signs`.
std::string canonical_chain(const Syntax& node, Syntax::Kind inverse, std::string_view signs,
                            Hold needed) {
  std::string text;
  for (const Syntax& operand : node.operands) {
    const bool inverted = !text.empty() && operand.kind == inverse;
    if (!text.empty()) text += signs[inverted ? 1 : 0];
    text += canonical_operand(inverted ? operand.operands[0] : operand, needed);
  }
  return text;
}

std::string canonical_call(const Syntax& node) {
  const long count = std::ssize(node.operands);
  std::string text = node.name;
  if (node.subscripts > 0) text += "_{" + canonical_list(node, 0, node.subscripts) + "}";
  if (node.subscripts < count) text += "(" + canonical_list(node, node.subscripts, count) + ")";
  return text;
}

}  // namespace

std::string canonical_text(const Syntax& node) {
  const std::vector<Syntax>& operands = node.operands;
  switch (node.kind) {
    case Syntax::Kind::number:
      return node.significand.text() +
             (node.exponent == 0 ? "" : "e" + std::to_string(node.exponent));
    case Syntax::Kind::name:
      return node.name;
    case Syntax::Kind::call:
      return canonical_call(node);
    case Syntax::Kind::sum:
      return canonical_chain(node, Syntax::Kind::negation, "+-", Hold::product);
    case Syntax::Kind::product:
      return canonical_chain(node, Syntax::Kind::reciprocal, "*/", Hold::sign);
    case Syntax::Kind::negation:
      return "-" + canonical_operand(operands[0], Hold::power);
    case Syntax::Kind::reciprocal:
      return "1/" + canonical_operand(operands[0], Hold::sign);
    case Syntax::Kind::power:
      return canonical_operand(operands[0], Hold::postfix) + "^" +
             canonical_operand(operands[1], Hold::sign);
    case Syntax::Kind::factorial:
      return canonical_operand(operands[0], Hold::atom) + "!";
    case Syntax::Kind::derivative:
      return canonical_operand(operands[0], Hold::atom) + std::string(node.primes, '\'');
    case Syntax::Kind::list:
      return (node.is_tuple ? "(" : "[") + canonical_list(node, 0, std::ssize(operands)) +
             (node.is_tuple ? ")" : "]");
    default:
      return canonical_text(operands[0]) + (node.kind == Syntax::Kind::range ? ".." : "=") +
             canonical_text(operands[1]);
  }
}

void for_each_node(const Syntax& node, const std::function<void(const Syntax&)>& visit) {
  visit(node);
  for (const Syntax& operand : node.operands) for_each_node(operand, visit);
}

}  // namespace kzero::detail
