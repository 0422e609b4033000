// LaTeX's commands, and the derivatives of Mathematica and Maple.
#include "syntax/parser.hpp"

namespace kzero::detail {

/// A group in braces, one digit or one name.
Syntax Parser::tex_argument() {
  if (take('{')) {
    Syntax group = sum();
    expect('}');
    return group;
  }
  if (at_whole()) return number(take_digit());
  if (!at(Token::Kind::name) || peek().name.starts_with('\\')) fail("expected a group in braces");
  return name_node(take());
}

Syntax Parser::tex_command(const Token& command) {
  const size_t begin = command.begin;
  if (command.name == "\\sqrt" && take('[')) {
    Syntax index = sum();
    expect(']');
    Syntax radicand = tex_argument();
    Syntax one{.significand = 1, .begin = begin, .end = begin};
    return node(Kind::power, begin, std::move(radicand),
                quotient(begin, std::move(one), std::move(index)));
  }
  // TeX would take the 2 of \sqrt27 alone, which nobody means.
  const bool root = command.name == "\\sqrt";
  Syntax first = root && at(Token::Kind::number) ? number(take()) : tex_argument();
  if (command.name == "\\frac") return quotient(begin, std::move(first), tex_argument());
  Syntax call = root ? node(Kind::call, begin, std::move(first))
                     : node(Kind::call, begin, std::move(first), tex_argument());
  call.name = root ? "sqrt" : "binomial";
  return call;
}

/// Derivative[2][y][t], after its first word.
Syntax Parser::mathematica_derivative(size_t begin) {
  if (!at_whole(1) || !at(']', 2) || !at('[', 3) || !at(Token::Kind::name, 4) || !at(']', 5) ||
      peek(1).significand > max_derivative_order) {
    fail("expected an order of at most " + std::to_string(max_derivative_order) +
         " and a name, as in Derivative[2][y][t]");
  }
  expect('[');
  const long order = take().significand.to_long();
  expect(']');
  expect('[');
  Syntax result = name_node(take());
  expect(']');
  if (take('[')) {
    result.operands = items(']');
    result.kind = Kind::call;
    result.end = consumed();
  }
  differentiate(result, order, begin);
  return result;
}

/// D(y)(t), after its D.
Syntax Parser::maple_derivative(size_t begin) {
  expect('(');
  Syntax result = name_node(take());
  expect(')');
  arguments(result);
  result.kind = Kind::call;
  result.end = consumed();
  differentiate(result, 1, begin);
  return result;
}

}  // namespace kzero::detail
