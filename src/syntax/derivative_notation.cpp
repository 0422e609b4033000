#include "syntax/derivative_notation.hpp"

#include "syntax/spellings.hpp"

namespace kzero::detail {
namespace {

/// One half of a derivative in Leibniz's notation: d, dy, d²y or dx².
struct Differential {
  std::string_view letter;
  std::string order = "1";
};

std::optional<Differential> take_differential(Cursor& cursor) {
  if (!cursor.take_spaced({"d", "\\mathrm{d}", "∂", "\\partial"})) return {};
  Differential result;
  const auto take_order = [&] {
    if (const auto raised = cursor.superscript()) result.order = raised->text();
    if (!cursor.take({"^"})) return;
    const bool braced = cursor.take({"{"});
    result.order = cursor.digits();
    if (braced) cursor.take({"}"});
  };
  take_order();
  cursor.skip_spaces();
  result.letter = cursor.rest.substr(0, is_letter(cursor.peek()) ? 1 : 0);
  cursor.rest.remove_prefix(result.letter.size());
  take_order();
  return result;
}

std::optional<std::string> take_leibniz_derivative(Cursor& cursor) {
  const bool fraction = cursor.take({"\\frac{", "\\dfrac{"});
  const auto above = take_differential(cursor);
  if (!above || !cursor.take_spaced({fraction ? "}{" : "/"})) return {};
  const auto below = take_differential(cursor);
  if (!below || below->letter.empty() || below->order != above->order) return {};
  if (fraction && !cursor.take_spaced({"}"})) return {};
  const std::string x(below->letter);
  if (above->letter.empty()) return " D" + x + "^" + above->order + " ";
  return " diff(" + std::string(above->letter) + "," + x + "," + above->order + ")";
}

/// As ∂, ∂_x or D_{x}.
std::optional<std::string> take_indexed_derivative(Cursor& cursor) {
  const bool partial = cursor.take({"∂", "\\partial"});
  if (!partial && !cursor.take({"D"})) return {};
  if (!cursor.take({"_"})) return partial ? std::optional<std::string>(" D ") : std::nullopt;
  const bool braced = cursor.take({"{"});
  const char x = cursor.peek();
  if (!is_letter(x)) return {};
  cursor.rest.remove_prefix(1);
  if (braced && !cursor.take({"}"})) return {};
  return std::string{' ', 'D', x, ' '};
}

std::optional<std::string> take_dotted_derivative(Cursor& cursor) {
  const std::string primes = cursor.take({"\\dot{"}) ? "'" : cursor.take({"\\ddot{"}) ? "''" : "";
  if (primes.empty()) return {};
  const std::string name(cursor.take_while(is_letter));
  if (name.empty() || !cursor.take({"}"})) return {};
  return " " + name + primes;
}

std::optional<std::string> take_repeated_derivative(Cursor& cursor) {
  if (!cursor.take({"(D@@"})) return {};
  const std::string order(cursor.digits());
  if (!cursor.take({")("})) return {};
  const std::string name(cursor.take_while(is_letter));
  if (!cursor.take({")("})) return {};
  const std::string x(cursor.take_while(is_letter));
  if (!cursor.take({")"})) return {};
  return " diff(" + name + "(" + x + ")," + x + "," + order + ")";
}

/// The next derivative rewritten, or else the next byte.
std::string take_piece(std::string_view& text) {
  for (const auto take : {take_leibniz_derivative, take_indexed_derivative, take_dotted_derivative,
                          take_repeated_derivative}) {
    Cursor cursor{text};
    if (auto rewritten = text.front() == ' ' ? std::nullopt : take(cursor)) {
      text = cursor.rest;
      return *std::move(rewritten);
    }
  }
  const char byte = text.front();
  text.remove_prefix(1);
  return {byte};
}

}  // namespace

std::string with_plain_derivatives(std::string_view text) {
  std::string result;
  while (!text.empty()) result += take_piece(text);
  return result;
}

}  // namespace kzero::detail
