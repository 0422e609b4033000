#include "syntax/cursor.hpp"

#include <array>

namespace kzero::detail {
namespace {

/// The digits 0 to 9, then plus and minus.
using Script = std::array<std::string_view, 12>;

std::optional<Integer> whole_in_script(Cursor& cursor, const Script& script) {
  Cursor ahead = cursor;
  std::string plain = !ahead.take({script[10]}) && ahead.take({script[11]}) ? "-" : "";
  for (long digit = 0; digit < 10; ++digit) {
    if (!ahead.take({script[digit]})) continue;
    plain += static_cast<char>('0' + digit);
    digit = -1;
  }
  auto value = Integer::parse(plain);
  if (value) cursor = ahead;
  return value;
}

std::optional<long> as_exponent(std::string_view where, const std::optional<Integer>& value) {
  if (!value) return {};
  if (abs(*value) > 100'000'000'000'000'000L) {
    throw SpellingError(where, "this exponent is beyond 10^17");
  }
  return value->to_long();
}

std::optional<Integer> signed_whole(Cursor& cursor) {
  const bool negative = cursor.minus();
  const auto size = Integer::parse(cursor.digits());
  return size && negative ? -*size : size;
}

/// What follows "× 10". Pasting from a PDF drops the caret of 10⁻², and leaves the sign.
std::optional<Integer> exponent_of_ten(Cursor& cursor) {
  if (is_digit(cursor.peek())) {
    throw SpellingError(cursor.rest, "if this is an exponent, put ^ before it");
  }
  if (!cursor.take({"^", "**"})) {
    return Cursor(cursor).dash() ? signed_whole(cursor) : cursor.superscript();
  }
  const bool bracket = cursor.take({"{", "("});
  const auto power = signed_whole(cursor);
  return !bracket || cursor.take({"}", ")"}) ? power : std::nullopt;
}

}  // namespace

bool Cursor::take_spaced(Words words) {
  Cursor ahead = *this;
  ahead.skip_spaces();
  if (!ahead.take(words)) return false;
  ahead.skip_spaces();
  *this = ahead;
  return true;
}

bool Cursor::space() {
  if ((peek() & 0x80) == 0) return take({" "});
  return take({"\u00a0", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006",
               "\u2007", "\u2008", "\u2009", "\u200a", "\u202f", "\u205f", "\u3000"});
}

std::optional<Integer> Cursor::superscript() {
  return whole_in_script(*this, {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"});
}

std::optional<Integer> Cursor::subscript() {
  return whole_in_script(*this, {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₊", "₋"});
}

std::optional<PrecisionMark> Cursor::precision_mark() {
  if (!take({"`"})) return {};
  const bool places = take({"`"});
  const std::string_view start = rest;
  const auto count = places || is_digit(peek()) ? signed_whole(*this) : std::nullopt;
  if (count && take({"."})) digits();
  if (places && !count) throw SpellingError(start, "expected the number of decimal places");
  if (count && abs(*count) > 1'000'000'000)
    throw SpellingError(start, "this precision is beyond 10^9");
  return PrecisionMark{count ? count->to_long() : 15, places, !count};
}

std::optional<long> Cursor::exponent(bool has_point) {
  Cursor ahead = *this;
  const bool marked =
      ahead.take({"e", "E", "*^"}) ||
      (has_point && (ahead.take({"d", "D"}) || (ahead.space() && ahead.take({"E"}))));
  const auto power = as_exponent(rest, marked ? signed_whole(ahead) : std::nullopt);
  if (power) *this = ahead;
  return power;
}

std::optional<long> Cursor::exponent_of_lone_number(bool has_point) {
  if (const auto usual = exponent(has_point)) return usual;
  const std::string_view start = rest;
  std::optional<Integer> power;
  if (take({"d", "D", "q", "Q"}) || (has_point && take({" e"}))) {
    power = signed_whole(*this);
  } else if (has_point && (peek() == '+' || peek() == '-')) {
    // Fortran drops the letter from an exponent of three digits.
    power = signed_whole(*this);
    if (start.size() - rest.size() != 4 || (peek() != '\0' && peek() != ' ')) power.reset();
  } else if (has_point && take_spaced({"*", "x", "\\times", "\\cdot"}) && take({"10"})) {
    power = exponent_of_ten(*this);
  }
  if (!power) rest = start;
  return as_exponent(start, power);
}

}  // namespace kzero::detail
