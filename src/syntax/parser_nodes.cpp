// How the parser makes the nodes of its tree.
#include "syntax/parser.hpp"

namespace kzero::detail {

/// A script may be negative, but a number node never is.
Syntax Parser::number(const Token& token) const {
  Syntax result{.significand = abs(token.significand),
                .exponent = token.exponent,
                .begin = token.begin,
                .end = token.end};
  if (token.denominator > 1) {
    return quotient(token.begin, std::move(result),
                    {.significand = token.denominator, .begin = token.begin, .end = token.end});
  }
  if (token.significand.sign() >= 0) return result;
  return node(Kind::negation, token.begin, std::move(result));
}

Syntax Parser::name_node(const Token& token) {
  return {.kind = Syntax::Kind::name, .name = token.name, .begin = token.begin, .end = token.end};
}

Syntax Parser::node(Kind kind, size_t begin, Syntax operand) const {
  Syntax parent{.kind = kind, .begin = begin, .end = consumed()};
  parent.operands.push_back(std::move(operand));
  return parent;
}

Syntax Parser::node(Kind kind, size_t begin, Syntax first, Syntax second) const {
  Syntax parent = node(kind, begin, std::move(first));
  parent.operands.push_back(std::move(second));
  return parent;
}

Syntax Parser::quotient(size_t begin, Syntax above, Syntax below) const {
  const size_t divisor = below.begin;
  return node(Kind::product, begin, std::move(above),
              node(Kind::reciprocal, divisor, std::move(below)));
}

Syntax Parser::chain(Kind kind, size_t begin, std::vector<Syntax> operands) const {
  if (operands.size() == 1) return std::move(operands.front());
  return {.kind = kind, .operands = std::move(operands), .begin = begin, .end = consumed()};
}

void Parser::differentiate(Syntax& operand, long order, size_t begin) const {
  if (order == 0) return;
  operand = node(Kind::derivative, begin, std::move(operand));
  operand.primes = order;
}

}  // namespace kzero::detail
