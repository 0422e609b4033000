#include "syntax/latex_writer.hpp"

#include <algorithm>

namespace kzero::detail {

std::string LatexWriter::bracketed(const Syntax& node, bool needed) const {
  return needed ? "\\left(" + write(node) + "\\right)" : write(node);
}

std::string LatexWriter::atom(const Syntax& node) const {
  const bool plain = node.kind == Syntax::Kind::name ||
                     (node.kind == Syntax::Kind::call && !is_open_ended(node)) ||
                     (node.kind == Syntax::Kind::number && node.exponent == 0);
  return bracketed(node, !plain);
}

std::string LatexWriter::factors(std::vector<const Syntax*> list) const {
  std::stable_partition(list.begin(), list.end(),
                        [](const Syntax* factor) { return factor->kind == Syntax::Kind::number; });
  std::string result;
  bool after_subscript = false;
  for (const Syntax* factor : list) {
    std::string text = write(*factor);
    const bool overreaches = is_open_ended(*factor) && factor != list.back();
    if (list.size() > 1 && (factor->kind == Syntax::Kind::sum || text[0] == '-' || overreaches)) {
      text.insert(0, "\\left(").append("\\right)");
    }
    const bool numeric = ('0' <= text[0] && text[0] <= '9') || text.starts_with("\\frac");
    const bool like_argument = after_subscript && text.starts_with("\\left(");
    result.append(result.empty() ? "" : numeric || like_argument ? " \\cdot " : "\\,").append(text);
    after_subscript = text.ends_with('}') && text.find('_') != std::string::npos;
  }
  return result;
}

std::string LatexWriter::product(const Syntax& node) const {
  std::vector<const Syntax*> above;
  std::vector<const Syntax*> below;
  for (const Syntax& factor : node.operands) {
    const bool divisor = factor.kind == Syntax::Kind::reciprocal;
    (divisor ? below : above).push_back(divisor ? factor.operands.data() : &factor);
  }
  const bool negative = above.front()->kind == Syntax::Kind::negation;
  if (negative) above.front() = above.front()->operands.data();
  const std::string top = factors(above);
  return (negative ? "-" : "") +
         (below.empty() ? top : "\\frac{" + top + "}{" + factors(below) + "}");
}

std::string LatexWriter::write(const Syntax& node) const {
  const std::vector<Syntax>& operands = node.operands;
  std::vector<std::string> parts;
  switch (node.kind) {
    case Syntax::Kind::number:
      return node.significand.text() +
             (node.exponent == 0 ? "" : " \\cdot 10^{" + std::to_string(node.exponent) + "}");
    case Syntax::Kind::name:
      return name(node);
    case Syntax::Kind::call:
      return call(node);
    case Syntax::Kind::sum:
      for (const Syntax& operand : operands) {
        const std::string term = write(operand);
        parts.push_back(parts.empty()    ? term
                        : term[0] == '-' ? "- " + term.substr(1)
                                         : "+ " + term);
      }
      return join(parts, " ");
    case Syntax::Kind::product:
      return product(node);
    case Syntax::Kind::negation: {
      const std::string text = write(operands[0]);
      const bool enclose = operands[0].kind == Syntax::Kind::sum || text[0] == '-';
      return enclose ? "-\\left(" + text + "\\right)" : "-" + text;
    }
    case Syntax::Kind::power:
      return atom(operands[0]) + "^{" + write(operands[1]) + "}";
    case Syntax::Kind::list:
      for (const Syntax& operand : operands) parts.push_back(write(operand));
      return "[" + join(parts, ",") + "]";
    case Syntax::Kind::binding:
    case Syntax::Kind::range:
      return write(operands[0]) + (node.kind == Syntax::Kind::range ? ".." : "=") +
             write(operands[1]);
    default:  // a reciprocal stands only in a product
      return atom(operands[0]) +
             (node.kind == Syntax::Kind::factorial ? "!" : std::string(node.primes, '\''));
  }
}

std::string Formula::latex(const LatexWriter::Quote& quote) const {
  return LatexWriter(*this, quote).write(root());
}

}  // namespace kzero::detail
