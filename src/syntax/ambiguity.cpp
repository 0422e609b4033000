#include "syntax/ambiguity.hpp"

#include <algorithm>

#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr size_t most_factors_shown = 6;

/// Whether a token is spelled as no program prints it.
bool is_typeset(const TokenStream& tokens, const Token& token) {
  const std::string_view text = tokens.spelling(token);
  return std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
}

bool is_joined(TokenStream& tokens, size_t ahead, Token::Kind kind) {
  return tokens.at(kind, ahead) && !tokens.peek(ahead).spaced;
}

/// The numbers and names that are written together from a token on, with * between them.
std::string joined_factors(TokenStream& tokens, size_t first) {
  std::string text;
  for (size_t i = first; i < first + most_factors_shown; ++i) {
    const Token& token = tokens.peek(i);
    if (tokens.at('(', i)) return text + "(...)";
    const bool factor = token.kind == Token::Kind::name || token.kind == Token::Kind::number;
    if (!factor || (i > first && token.spaced)) break;
    if (i > first && tokens.peek(i - 1).name != "√") text += '*';
    text += tokens.shown(token.begin, token.end);
  }
  return text;
}

/// 2e−2γ. A program's 1e-3x and 2.5e-3i are left alone.
void refuse_factor_after_exponent(TokenStream& tokens) {
  const Token& number = tokens.peek();
  const std::string_view text = tokens.spelling(number);
  const size_t mark = text.find('e');
  if (mark == text.npos) return;
  const Token& next = tokens.peek(1);
  if (next.kind != Token::Kind::name && next.symbol != '(') return;
  const std::string_view head = text.substr(0, mark);
  const bool typeset = is_typeset(tokens, number) || is_typeset(tokens, next);
  const bool imaginary = next.name == "i" || next.name == "I" || next.name == "j";
  if (imaginary && (!typeset || head.find('.') != head.npos)) return;
  if (!typeset && (next.spaced || head == "1")) return;

  const std::string_view tail = text.substr(mark + 1);
  const size_t digit = tail.find_first_of("0123456789");
  const std::string power = (digit > 0 && tail[0] != '+' ? "-" : "") + excerpt(tail.substr(digit));
  const std::string factors = joined_factors(tokens, 1);
  tokens.fail_between(number.begin, excerpt(head) + "*e^(" + power + "*" + factors + ")",
                      excerpt(head) + "e" + power + "*" + factors);
}

/// 1.5 e-3 and 1 E-3, which may be meant as one number.
void refuse_detached_exponent(TokenStream& tokens) {
  const Token& number = tokens.peek();
  const Token& e = tokens.peek(1);
  if (e.name != (tokens.at_whole() ? "E" : "e") || e.begin != number.end + 1) return;
  if (!(tokens.at('-', 2) || tokens.at('+', 2)) || tokens.peek(2).spaced) return;
  if (!is_joined(tokens, 3, Token::Kind::number)) return;
  const std::string head = tokens.shown(number.begin, number.end);
  const std::string power = tokens.peek(2).symbol + joined_factors(tokens, 3);
  tokens.fail_between(number.begin, head + "e" + power, head + "*e" + power);
}

/// 3.14(15), which elsewhere is a value with its error, and 0.1(6), a period.
void refuse_bracketed_digits(TokenStream& tokens) {
  const std::string head(tokens.spelling(tokens.peek()));
  if (head.find('.') == head.npos || !tokens.at('(', 1) || tokens.peek(1).spaced ||
      !tokens.at_whole(2) || !tokens.at(')', 3))
    return;
  tokens.fail_between(tokens.peek().begin,
                      excerpt(head) + "*" + excerpt(tokens.spelling(tokens.peek(2))),
                      "an exact number, with no error or period in brackets");
}

/// 10−3, and 1.5×10-3.
void refuse_signed_power_of_ten(TokenStream& tokens) {
  const Token& ten = tokens.peek();
  if (tokens.spelling(ten) != "10" || !tokens.at('-', 1) || tokens.peek(1).spaced) return;
  const bool times = tokens.previous().symbol == '*' && is_typeset(tokens, tokens.previous());
  if (!times && !is_typeset(tokens, tokens.peek(1))) return;
  if (!is_joined(tokens, 2, Token::Kind::number) || tokens.previous().symbol == '^') return;
  const std::string power = joined_factors(tokens, 2);
  tokens.fail_between(ten.begin, "10^(-" + power + ")", "10 - " + power);
}

/// 1.5×103.
void refuse_unsigned_power_of_ten(TokenStream& tokens) {
  if (tokens.peek().exponent >= 0 || tokens.spelling(tokens.peek(1)) != "×") return;
  const std::string digits(tokens.at_whole(2) ? tokens.spelling(tokens.peek(2)) : "");
  if (!digits.starts_with("10") || digits.size() < 3 || digits.size() > 5 || digits[2] == '0')
    return;
  tokens.fail_between(tokens.peek(1).begin, "*10^" + digits.substr(2), "*" + digits);
}

/// e−2γ, eπ and e^2πi.
void refuse_lost_power_of_e(TokenStream& tokens) {
  const size_t place = tokens.peek().begin;
  const Token& next = tokens.peek(1);
  if (next.spaced) return;
  if (next.kind == Token::Kind::name && is_typeset(tokens, next)) {
    const std::string power = joined_factors(tokens, 1);
    tokens.fail_between(place, "e^(" + power + ")", "e*" + power);
  }
  if (next.symbol == '-' && is_typeset(tokens, next) && !tokens.peek(2).spaced) {
    const std::string power = joined_factors(tokens, 2);
    tokens.fail_between(place, "e^(-" + power + ")", "e - " + power);
  }
  if (next.symbol != '^') return;
  const size_t first = tokens.at('-', 2) ? 3 : 2;
  const Token& head = tokens.peek(first);
  if (head.kind == Token::Kind::symbol || tokens.vocabulary().is_function(head.name)) return;
  // TeX raises one token, so its e^2\pi is plain.
  if (!is_joined(tokens, first + 1, Token::Kind::name) ||
      tokens.spelling(tokens.peek(first + 1)).starts_with('\\')) {
    return;
  }
  const std::string start = (first == 3 ? "e^(-" : "e^(") + tokens.shown(head.begin, head.end);
  const std::string factors = joined_factors(tokens, first + 1);
  tokens.fail_between(place, start + "*" + factors + ")", start + ")*" + factors);
}

}  // namespace

void refuse_lost_superscript(TokenStream& tokens) {
  if (tokens.at(Token::Kind::number)) {
    refuse_factor_after_exponent(tokens);
    refuse_detached_exponent(tokens);
    refuse_bracketed_digits(tokens);
    refuse_signed_power_of_ten(tokens);
    refuse_unsigned_power_of_ten(tokens);
  } else if (tokens.peek().name == "e" && tokens.vocabulary().is_constant("e")) {
    refuse_lost_power_of_e(tokens);
  }
}

}  // namespace kzero::detail
