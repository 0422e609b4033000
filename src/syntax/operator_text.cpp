#include "syntax/operator_text.hpp"

#include <optional>

#include "syntax/operator_names.hpp"
#include "syntax/spellings.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

bool is_comment_line(std::string_view line) {
  return Cursor{line}.take({"#", "%", "\\\\"}) || (line.starts_with("(*") && line.ends_with("*)"));
}

/// As "L2 = …" or "\[ L_{2} = …", which --steps writes.
bool is_step_line(std::string_view line) {
  Cursor cursor{line};
  cursor.take_spaced({"\\["});
  if (!cursor.take({"L_{", "L"}) || cursor.digits().empty()) return false;
  cursor.take({"}"});
  return cursor.take_spaced({"=", ":="});
}

/// "name := …" always names what follows. "name = …" is an equation, unless the name is L or a
/// second = follows, and the name does not come again.
std::string_view without_assignment(std::string_view text) {
  Cursor cursor{text};
  cursor.take_spaced({"\\[", "$$", "$"});
  const std::string_view name =
      cursor.take_while([](char c) { return is_letter(c) || is_digit(c); });
  if (name.empty()) return text;
  if (cursor.take_spaced({":="})) return cursor.rest;
  if (!cursor.take_spaced({"="}) || cursor.peek() == '=') return text;
  const bool named = name == "L" || cursor.rest.find("==") != text.npos;
  return named && cursor.rest.find(name) == text.npos ? cursor.rest : text;
}

/// `kzero telescope` states a right side beside the operator: in a comment "L a = …, where L is …",
/// and for GP in a line "right = …" too. Nothing if this is neither.
std::optional<std::string_view> stated_right_side(std::string_view line) {
  const size_t sign = line.find(" = ");
  const size_t end = is_comment_line(line) ? line.find(", where L is the operator") : line.npos;
  if (sign == line.npos || (end == line.npos && !line.starts_with("right = "))) return {};
  return line.substr(0, end).substr(sign + 3);
}

void require_homogeneous(std::string_view right) {
  if (right == "0") return;
  throw InputError(
      "this equation has the right side " + excerpt(right) +
      ", and only a homogeneous one is taken. If L y = r for a rational function r, give "
      "D*(1/r)*(L); to solve L y = 0 instead, give the operator L alone");
}

/// Whether the last tokens are a shifted index, as in a(n-1), c(4,k+2) or u_{n+1}.
bool ends_in_shift(const std::vector<Token>& tokens) {
  const size_t n = tokens.size();
  const auto among = [](std::string_view symbols, const Token& token) {
    return symbols.find(token.symbol) != symbols.npos;
  };
  if (n < 6 || !among(",)]}", tokens[n - 1]) || tokens[n - 2].kind != Token::Kind::number ||
      !among("+-", tokens[n - 3]) || tokens[n - 4].kind != Token::Kind::name) {
    return false;
  }
  const Token& before = tokens[n - 6];
  const bool sequence = before.kind == Token::Kind::name && before.name != tokens[n - 4].name;
  return tokens[n - 5].symbol == ',' ||
         (among("([{", tokens[n - 5]) && (sequence || before.symbol == '_'));
}

}  // namespace

std::string bare_operator(std::string_view text) {
  if (trim(text).starts_with("{\"")) {
    throw InputError(
        "JSON is not read, since it does not say whether the operator is in D or theta; give it as "
        "text, or in the gp, maple, mathematica or latex format");
  }
  std::vector<std::string> lines = split(trim(text), '\n');
  std::erase_if(lines, [](const std::string& line) {
    const auto right = stated_right_side(trim(line));
    if (right) require_homogeneous(*right);
    return right || is_comment_line(trim(line));
  });
  const auto last = lines.empty() ? lines.end() : std::prev(lines.end());
  lines.erase(lines.begin(), std::find_if_not(lines.begin(), last, is_step_line));
  const std::string statement = join(lines, "\n");
  std::string_view bare = without_assignment(trim(statement));
  if (bare.ends_with(':')) bare.remove_suffix(1);
  if ((bare.starts_with('{') || bare.starts_with('[')) &&
      split_outside_brackets(bare.substr(1, bare.size() - 2)).size() > 1) {
    throw InputError(
        "this is a set or a list; give the equation alone, without the brackets, and its initial "
        "values as Taylor coefficients with --initial");
  }
  return std::string(bare);
}

std::string stated_variable(std::string_view text) {
  constexpr std::string_view mark = " is the operator below and D = d/d";
  const size_t place = text.find(mark);
  if (place == text.npos || text.find(" is written as ") != text.npos) return "";
  return std::string(Cursor{text.substr(place + mark.size())}.take_while(
      [](char c) { return static_cast<unsigned char>(c) > ' '; }));
}

bool looks_like_recurrence(std::string_view text) {
  // So kzero's own are named in JSON, GP, Mathematica and Maple.
  if (text.find("recurrences") != text.npos) return true;
  bool shifted = false;
  std::vector<Token> tokens;
  for (const std::string& line : split(text, '\n')) {
    try {
      for (Token token = next_token(line, 0, {}); token.kind != Token::Kind::end;
           token = next_token(line, token.end, {})) {
        if (token.symbol == '\'' || names_differentiation(token.name)) return false;
        tokens.push_back(token);
        shifted = shifted || token.name == "Sn" || token.name == "Sk" || ends_in_shift(tokens);
      }
    } catch (const ExpressionError&) {
      continue;  // the rest of the line is a comment or markup
    }
  }
  return shifted;
}

}  // namespace kzero::detail
