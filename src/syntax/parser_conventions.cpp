// Calls whose meaning depends on the system that they come from. Only the parser sees the brackets
// that show it, so it puts them in kzero's own terms.
#include <array>

#include "functions/function.hpp"
#include "syntax/cursor.hpp"
#include "syntax/parser.hpp"

namespace kzero::detail {
namespace {

/// p and q, from "2f1".
std::optional<std::pair<long, long>> series_shape(std::string_view text) {
  if (text.size() != 3 || !is_digit(text[0]) || text[1] != 'f' || !is_digit(text[2])) return {};
  return std::pair<long, long>(text[0] - '0', text[2] - '0');
}

}  // namespace

/// The OEIS often has Mathematica's names with round brackets.
bool Parser::borrows_from_mathematica() const {
  return std::ranges::any_of(std::array{"Sqrt(", "Gamma(", "Log(", "Exp(", "PolyLog(", "PFQ("},
                             [&](const char* name) { return text().find(name) != text().npos; });
}

void Parser::follow_elliptic_convention(Syntax& call, bool square) {
  const std::string lower = in_lower_case(call.name);
  static const Names parameter{"elliptic_k", "elliptic_e", "elliptic_kc", "elliptic_ec"};
  static const Names doubtful{"elliptick", "elliptice", "ellk", "elle"};
  if (!parameter.contains(lower) && !doubtful.contains(lower)) return;
  const std::string own = lower.find('k') != lower.npos ? "ellipk" : "ellipe";
  const bool capitals = call.name == "EllipticK" || call.name == "EllipticE";
  const bool modulus = !square && (call.name == "ellK" || call.name == "ellE" ||
                                   (capitals && !borrows_from_mathematica()));
  Syntax& x = call.operands[0];
  if (modulus) {
    const size_t begin = x.begin;
    x = node(Kind::power, begin, std::move(x), {.significand = 2, .begin = begin, .end = begin});
  } else if (!parameter.contains(lower) && !(capitals && square)) {
    const std::string typed = shown(x.begin, x.end);
    fail_between(call.begin, own + "(" + typed + ") for the parameter",
                 own + "((" + typed + ")^2) for the modulus");
  }
  call.name = own;
}

void Parser::follow_conventions(Syntax& call, bool square) {
  if (call.subscripts > 0 || vocabulary().functions.contains(call.name)) return;
  std::vector<Syntax>& x = call.operands;
  if (x.size() == 1) follow_elliptic_convention(call, square);
  if (call.name == "Zeta" && x.size() == 2) {
    if (!square && !borrows_from_mathematica()) {
      reject_at(text(), call.begin,
                "this is ambiguous; write zeta(s,a) for Hurwitz's function. Maple's Zeta(n,s) is a "
                "derivative of zeta(s), which kzero does not have");
    }
    call.name = "generalizedzeta";
  } else if (call.name == "Zeta" && x.size() == 3 && canonical_text(x[0]) == "0") {
    x.erase(x.begin());
    call.name = "zeta";
  }
  if (!square && (call.name == "Sum" || call.name == "Product" || call.name == "product" ||
                  call.name == "summation")) {
    for (Syntax& operand : x)
      operand.is_tuple = operand.kind == Kind::list && text()[operand.begin] == '(';
  }
  const std::string lower = in_lower_case(call.name);
  if (lower == "kummerm") group_parameters(call, 1, 1);
  for (const std::string_view stem : {"hyp", "hypergeometric"}) {
    const auto shape =
        lower.starts_with(stem) ? series_shape(lower.substr(stem.size())) : std::nullopt;
    if (shape) group_parameters(call, shape->first, shape->second);
  }
}

/// Makes the call hyper([a…],[b…],z).
void Parser::group_parameters(Syntax& call, long p, long q) {
  std::vector<Syntax> flat;
  for (Syntax& operand : call.operands) {
    if (operand.kind != Kind::list)
      flat.push_back(std::move(operand));
    else
      std::ranges::move(operand.operands, std::back_inserter(flat));
  }
  if (std::ssize(flat) != p + q + 1) {
    reject_at(
        text(), call.begin,
        "this function takes " + std::to_string(p + q) + " parameters, and then its argument");
  }
  call.operands.assign(2, {.kind = Kind::list, .begin = call.begin, .end = call.end});
  for (long i = 0; i < p + q; ++i)
    call.operands[i < p ? 0 : 1].operands.push_back(std::move(flat[i]));
  call.operands.push_back(std::move(flat.back()));
  call.name = "hyper";
}

/// As 4F3(…), ₄F₃(…) or {}_4F_3(…). Takes nothing if that is not next.
std::optional<Syntax> Parser::printed_series() {
  size_t ahead = at('{') && at('}', 1) ? 2 : 0;
  const auto index = [&]() -> long {
    const bool braced = at('_', ahead) && at('{', ahead + 1);
    const size_t place = ahead + (braced ? 2 : at('_', ahead) ? 1 : 0);
    if (!at_whole(place) && !at(Token::Kind::subscript, place)) return -1;
    if (peek(place).significand > 99 || (braced && !at('}', place + 1))) return -1;
    ahead = place + (braced ? 2 : 1);
    return peek(place).significand.to_long();
  };
  const long p = index();
  if (p < 0 || !peek(ahead).name.starts_with('F')) return {};
  const std::string name = peek(ahead++).name;
  const long q = name == "F" ? index() : name.size() == 2 && is_digit(name[1]) ? name[1] - '0' : -1;
  if (q < 0 || !at('(', ahead) || vocabulary().functions.contains(name) ||
      vocabulary().is_variable(name))
    return {};
  Syntax call{.kind = Kind::call, .begin = peek().begin};
  for (size_t i = 0; i <= ahead; ++i) take();
  call.operands = items(')');
  call.end = consumed();
  group_parameters(call, p, q);
  return call;
}

}  // namespace kzero::detail
