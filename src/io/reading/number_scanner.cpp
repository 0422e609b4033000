#include "io/reading/number_scanner.hpp"

#include "syntax/cursor.hpp"

namespace kzero::detail::reading {
namespace {

/// The decimal whose digits, read as a whole number, count units of 10^last_place.
Decimal decimal_of(bool negative, std::string digits, long last_place) {
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  const long exponent = last_place + std::ssize(digits) - 1;
  return {negative, std::move(digits), exponent};
}

struct NumberScanner : Cursor {
  using Kind = WrittenReal::Kind;

  const Source& source;
  NumberStyle style;

  bool ellipsis() {
    const std::string_view start = rest;
    take({" ", "\\,"});
    if (take({"…", "⋯", "...", "\\ldots", "\\dots", "\\cdots"})) return true;
    rest = start;
    return false;
  }

  bool point(std::string_view whole) {
    if (peek() == '.') return !rest.starts_with("...") && take({"."});
    if (peek() != ',' || whole.empty() || !is_digit(peek(1))) return false;
    const bool thousands = whole.size() <= 3 && whole != "0" && is_digit(peek(2)) &&
                           is_digit(peek(3)) && !is_digit(peek(4));
    if (thousands && !(style.decimal_comma && peek(4) != ',' && peek(4) != '.')) {
      source.fail(rest, "this comma could mark thousands or decimals; remove it or write a point");
    }
    return take({","});
  }

  /// The digits after the first `first` of a fraction that is printed in groups: 3.14159 26535 89.
  std::string further_groups(size_t first) {
    std::string joined;
    size_t size = 0;
    long count = 0;
    const std::string_view start = rest;
    for (size_t previous = 0; previous == size; ++count) {
      const std::string_view before = rest;
      const std::string_view group = take({" ", "\\,", "\\;", "\\ ", "~"}) ? digits() : "";
      const bool next_number = (peek() == '.' && is_digit(peek(1))) || peek() == '/';
      if (group.empty() || next_number || (count > 0 && group.size() > size)) {
        rest = before;
        break;
      }
      if (count == 0) size = group.size();
      previous = group.size();
      joined += group;
    }
    // One short group could be another number, as in "3.14159 1".
    const bool ends = style.alone || NumberScanner(*this).ellipsis();
    const bool regular = count == 1 ? size == first || (ends && size < first) : first <= size;
    const size_t full = std::max(first, size);
    if (regular && first > 0 && full >= 3 && full <= 10) return joined;
    rest = start;
    return "";
  }

  /// Mathematica hides trailing zeros, and shows digits past the precision.
  static void apply(PrecisionMark mark, WrittenReal& x) {
    const long place = mark.places ? -mark.count : x.value.exponent + 1 - mark.count;
    if (place > x.last_place) {
      x.kind = Kind::enclosure;
      x.radius = {.digits = "1", .exponent = place};
    } else if (!mark.machine && x.last_place - place <= 100'000) {
      if (!x.value.is_zero()) x.value.digits.append(x.last_place - place, '0');
      x.last_place = place;
    }
  }

  /// The "(12)" of 3.1416(12).
  std::string_view bracketed_error() {
    const std::string_view start = rest;
    const std::string_view error = take({"("}) ? digits() : "";
    if (!error.empty() && take({")"})) return error;
    rest = start;
    return "";
  }

  std::optional<WrittenReal> decimal() {
    const std::string_view start = rest;
    const bool negative = minus();
    const std::string_view whole = digits();
    const std::string_view mark = rest;
    const bool has_point = point(whole);
    std::string fraction(has_point ? digits() : "");
    if (whole.empty() && fraction.empty()) {
      rest = start;
      return {};
    }
    if (style.decimal_comma && mark.starts_with('.') && fraction.size() == 3) {
      source.fail(mark, "other numbers have decimal commas, so this point could mark thousands");
    }
    fraction += further_groups(fraction.size());
    const bool cut = ellipsis();
    const std::string_view error = has_point ? bracketed_error() : "";
    const std::string_view backtick = rest;
    const auto precision = precision_mark();
    if (precision && std::abs(precision->count) > 10'000'000) {
      source.fail(backtick, "this precision is beyond 10^7");
    }
    const auto power = exponent_of_lone_number(has_point);
    if (power) ellipsis();

    WrittenReal x{.last_place = power.value_or(0) - std::ssize(fraction)};
    x.kind = has_point || cut || precision || power ? Kind::digits : Kind::exact;
    x.value = decimal_of(negative, std::string(whole) + fraction, x.last_place);
    if (precision) apply(*precision, x);
    if (!error.empty()) {
      x.kind = Kind::enclosure;
      x.radius = decimal_of(false, std::string(error), x.last_place);
    }
    return x;
  }

  /// A decimal, or a ball such as "x +/- r", "(x ± r)", "[x +/- r]" or "[+/- r]".
  std::optional<WrittenReal> real() {
    const std::string_view start = rest;
    const bool bracket = take({"[", "("});
    const auto ball_sign = [&] { return take_spaced({"+/-", "±", "\\pm"}); };
    std::optional<WrittenReal> x = decimal();
    if (ball_sign()) {
      const auto radius = peek() == '-' || (!x && !bracket) ? std::nullopt : decimal();
      x = x.value_or(WrittenReal());
      x->kind = Kind::enclosure;
      if (radius) x->radius = radius->value;
      if (!radius) x.reset();
    }
    if (x && (!bracket || take({start.front() == '[' ? "]" : ")"}))) return x;
    rest = start;
    return {};
  }

  bool imaginary_unit() {
    const std::string_view start = rest;
    if (!take_spaced({"*", "\\,"})) take({" "});
    if (take({"im", "i", "I", "j"}) && !is_letter(peek()) && !is_digit(peek())) return true;
    rest = start;
    return false;
  }

  struct Part {
    WrittenReal x;
    bool is_imaginary = false;
    bool unit_leads = false;  ///< as in i*2.5 and -i

    void negate() { x.value.negative = !x.value.is_zero() && !x.value.negative; }
  };

  std::optional<Part> part() {
    if (const auto x = real()) return Part{*x, imaginary_unit()};
    const std::string_view start = rest;
    const bool negative = minus();
    if (take({"i", "I"}) && !is_letter(peek()) && !is_digit(peek())) {
      if (const auto x = take_spaced({"*"}) ? real() : WrittenReal{.value = {.digits = "1"}}) {
        Part result{*x, true, true};
        if (negative) result.negate();
        return result;
      }
    }
    rest = start;
    return {};
  }

  /// A real part, an imaginary part, or both in either order.
  std::optional<WrittenNumber> number() {
    const std::string_view start = rest;
    const std::optional<Part> first = part();
    if (!first) return {};
    const std::string_view end = rest;
    skip_spaces();
    const bool negative = peek() == '-';
    const bool may_be_next_number = rest.size() < end.size() && peek(1) != ' ';
    std::optional<Part> second = take_spaced({"+", "-"}) ? part() : std::nullopt;
    const bool is_unusual = second && (first->is_imaginary || second->unit_leads);
    if (!second || second->is_imaginary == first->is_imaginary ||
        (is_unusual && may_be_next_number)) {
      second = Part();
      rest = end;
    }
    if (negative) second->negate();
    const auto z = first->is_imaginary ? WrittenNumber{second->x, first->x}
                                       : WrittenNumber{first->x, second->x};
    // Without a decimal, i and 1+i are expressions like any other, and keep their names.
    if (!z.is_exact() || !(first->unit_leads || (is_unusual && rest != end))) return z;
    rest = start;
    return {};
  }
};

}  // namespace

std::optional<WrittenNumber> take_number(const Source& source, std::string_view& text,
                                         NumberStyle style) try {
  NumberScanner scanner{{text}, source, style};
  // Python wraps a long number in its type, and a complex one in brackets.
  const bool wrapped = scanner.take({"mpf('", "mpf(\"", "Decimal('", "Decimal(\""});
  auto number = scanner.number();
  if (!number && scanner.take({"("})) {
    number = scanner.number();
    if (!scanner.take({")"})) return {};
  }
  if (!number || (wrapped && !scanner.take({"')", "\")"}))) return {};
  text = scanner.rest;
  return number;
} catch (const SpellingError& error) {
  source.fail(error.where(), error.what());
}

std::optional<WrittenNumber> whole_text_number(const Source& source, std::string_view text,
                                               NumberStyle style) {
  auto number = take_number(source, text, style);
  // A sentence may end with the number.
  return text.empty() || text == "." ? std::move(number) : std::nullopt;
}

}  // namespace kzero::detail::reading
