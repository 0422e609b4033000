#include "syntax/parser.hpp"

#include <algorithm>
#include <cctype>

namespace kzero::detail {
namespace {

char closer_of(char opener) { return opener == '(' ? ')' : opener == '[' ? ']' : '}'; }

bool ends_item(const Token& token) {
  return token.kind == Token::Kind::end ||
         std::string_view(",;)]}").find(token.symbol) != std::string_view::npos;
}

bool starts_item(const Token& previous) {
  return previous.kind == Token::Kind::end ||
         std::string_view(",;([{=").find(previous.symbol) != std::string_view::npos;
}

/// Square brackets around anything else may mean the floor.
bool needs_brackets(const Syntax& node) {
  const auto is_derivative = [](const Syntax& x) { return x.kind == Syntax::Kind::derivative; };
  return node.kind == Syntax::Kind::sum || std::ranges::any_of(node.operands, is_derivative);
}

/// Whether a name with a capital has square brackets, as in Sqrt[2].
bool is_mathematica(std::string_view text) {
  size_t word = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '[' && i > word + 1 && 'A' <= text[word] && text[word] <= 'Z') return true;
    if (std::isalnum(static_cast<unsigned char>(text[i])) == 0) word = i + 1;
  }
  return false;
}

}  // namespace

Syntax Parser::whole() {
  Syntax result = sum();
  if (at(')') || at(']') || at('}')) fail("this bracket closes nothing");
  if (at('=')) {
    const bool may_be_claim = vocabulary().variables.empty() &&
                              (result.kind != Kind::name || vocabulary().is_constant(result.name));
    fail(std::string("expected a value, not an equation") +
         (may_be_claim ? "; kzero verify checks one between two numbers" : ""));
  }
  if (at(Token::two_dots)) fail("dots have no meaning here; in an expression a decimal is exact");
  if (!at(Token::Kind::end)) fail("expected an operator");
  return result;
}

Syntax Parser::sum() {
  const size_t begin = peek().begin;
  std::vector<Syntax> terms;
  terms.push_back(product());
  while (at('+') || at('-')) {
    const size_t sign = peek().begin;
    const bool minus = take().symbol == '-';
    terms.push_back(product());
    if (minus) terms.back() = node(Kind::negation, sign, std::move(terms.back()));
  }
  return chain(Kind::sum, begin, std::move(terms));
}

Syntax Parser::product() {
  const size_t begin = peek().begin;
  std::vector<Syntax> factors;
  factors.push_back(signed_power());
  for (;;) {
    const size_t sign = peek().begin;
    const bool adjacent = at_adjacent_factor();
    const bool divided = take('/');
    if (!adjacent && !divided && !take('*')) break;
    factors.push_back(signed_power());
    if (adjacent) refuse_adjacent(factors, begin, sign);
    if (divided) factors.back() = node(Kind::reciprocal, sign, std::move(factors.back()));
  }
  return chain(Kind::product, begin, std::move(factors));
}

/// A number is one only as the base of a power, as in Mathematica's 3 Pi 2^(2/3). Otherwise it is
/// more likely a lost exponent, a group of digits, or the value after a name.
bool Parser::at_adjacent_factor() {
  if (at(Token::Kind::name) || at('(') || at('[') || at('{')) return true;
  if (!at_whole()) return false;
  const bool after_number = previous().kind == Token::Kind::number;
  const bool apart = peek().spaced || previous().kind == Token::Kind::symbol;
  const std::string digits = shown(peek().begin, peek().end);
  if (apart && (at('^', 1) || at(Token::Kind::superscript, 1))) {
    return !after_number || (digits.size() < 3 && digits[0] != '0');
  }
  if (!peek().spaced && !after_number) fail_between(peek().begin, "^" + digits, "*" + digits);
  return false;
}

/// 1/2 pi, unless it is Mathematica's, and the mixed number 2\frac{1}{2}. The last factor starts at
/// byte `last`.
void Parser::refuse_adjacent(const std::vector<Syntax>& factors, size_t begin, size_t last) {
  const Syntax& before = factors[factors.size() - 2];
  const Syntax& factor = factors.back();
  if (before.kind == Kind::reciprocal) {
    if (!is_mathematica_) is_mathematica_ = is_mathematica(text());
    if (*is_mathematica_) return;
    const std::string above = shown(begin, before.begin);
    const Syntax& divisor = before.operands[0];
    const std::string below = shown(divisor.begin, divisor.end);
    const std::string next = shown(last, consumed());
    fail_between(
        last, "(" + shown(begin, last) + ")*" + next,
        above + "/(" + (divisor.kind == Kind::sum ? "(" + below + ")" : below) + "*" + next + ")");
  }
  const auto is_whole = [](const Syntax& x) { return x.kind == Kind::number && x.exponent == 0; };
  if (is_whole(before) && factor.begin == last && factor.kind == Kind::product &&
      is_whole(factor.operands[0]) && factor.operands[1].kind == Kind::reciprocal &&
      is_whole(factor.operands[1].operands[0])) {
    const std::string whole = shown(before.begin, before.end);
    const std::string fraction = shown(last, consumed());
    fail_between(last, whole + "*" + fraction, whole + "+" + fraction);
  }
}

/// Every recursion passes through here.
Syntax Parser::signed_power() {
  if (depth_++ > max_nesting) {
    fail("brackets and powers nest at most " + std::to_string(max_nesting) + " deep");
  }
  const size_t begin = peek().begin;
  bool negative = false;
  while (at('+') || at('-')) negative ^= take().symbol == '-';
  Syntax result = power();
  if (negative) result = node(Kind::negation, begin, std::move(result));
  --depth_;
  return result;
}

Syntax Parser::power() {
  const size_t begin = peek().begin;
  Syntax base = primary();
  differentiate(base, primes(), begin);
  if (take('!')) base = node(Kind::factorial, begin, std::move(base));
  const bool raised = at(Token::Kind::superscript);
  if (!raised && !take('^')) return base;
  Syntax exponent = raised ? number(take()) : signed_power();
  if (base.kind == Kind::name && vocabulary().is_function(base.name) && at('(')) {
    const std::string raising = shown(base.end, consumed());
    fail_between(begin, base.name + "(...)" + raising,
                 base.name == "gamma" ? "euler" + raising + "*(...)"
                                      : "the name of the inverse or the derivative");
  }
  return node(Kind::power, begin, std::move(base), std::move(exponent));
}

Syntax Parser::primary() {
  if (auto series = printed_series()) return *std::move(series);
  if (at(Token::Kind::number)) return number(take());
  if (at(Token::Kind::name)) return named();
  if (!at('(') && !at('[') && !at('{')) fail("expected a number, a name or '('");
  return bracketed();
}

/// One item in round brackets is a group. So is one in braces, or a sum in square brackets, where
/// it is an operand of arithmetic. All else is a list.
Syntax Parser::bracketed() {
  const bool first = starts_item(previous());
  Syntax list{.kind = Kind::list, .begin = peek().begin};
  const char opener = take().symbol;
  if (opener == '(' || !take(closer_of(opener))) list.operands = items(closer_of(opener));
  list.end = consumed();
  if (list.operands.size() != 1) return list;
  Syntax& item = list.operands[0];
  const bool operand = !first || !ends_item(peek());
  const bool over = item.kind == Kind::product && item.begin == list.begin;
  const bool group = opener == '(' || over || (operand && (opener == '{' || needs_brackets(item)));
  return group && item.kind != Kind::binding ? std::move(item) : std::move(list);
}

/// Up to and with the closing bracket.
std::vector<Syntax> Parser::items(char closer) {
  const size_t opener = previous().begin;
  std::vector<Syntax> result;
  do {
    result.push_back(argument());
  } while (take(',') || take(';'));
  if (closer == '}' && result.size() == 1 && take(Token::over)) {
    result[0] = quotient(opener, std::move(result[0]), sum());
  }
  expect(closer);
  return result;
}

Syntax Parser::argument() {
  const size_t begin = peek().begin;
  Syntax result = sum();
  if (take('$')) {
    result = node(Kind::list, begin, std::move(result), sum());
  } else if (result.kind == Kind::name && take('=')) {
    const size_t start = peek().begin;
    Syntax value = sum();
    if (take(Token::two_dots)) value = node(Kind::range, start, std::move(value), sum());
    result = node(Kind::binding, begin, std::move(result), std::move(value));
  }
  return result;
}

long Parser::primes() {
  long count = 0;
  while (at('\'')) count += take().significand.to_long();
  return count;
}

void Parser::expect(char symbol) {
  if (!take(symbol)) fail(std::string("expected an operator or '") + symbol + "'");
}

}  // namespace kzero::detail
