#include "syntax/tokens.hpp"

#include "syntax/cursor.hpp"
#include "syntax/spellings.hpp"

namespace kzero::detail {
namespace {

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// Whether the underscore at `at` opens a subscript, as in K_0, c_{4,1} and J_n but not bessel_J.
bool opens_subscript(std::string_view word, size_t at) {
  return at + 1 == word.size() || is_digit(word[at + 1]) || (at == 1 && word.size() == 3);
}

class Tokenizer : Cursor {
 public:
  Tokenizer(std::string_view text, size_t from, const Vocabulary& vocabulary)
      : Cursor{text.substr(from)}, text_(text), vocabulary_(vocabulary) {}

  Token token() {
    if (place() == 0) skip_opening();
    Token result;
    for (;;) {
      const bool gap = take_gap(*this);
      result.spaced |= gap;
      if (!gap && !take_layout(*this)) break;
    }
    result.begin = place();
    refuse_other_dialects();
    if (!is_closing(rest) && !number(result) && !symbol(result) && !name(result) &&
        !script(result) && !vulgar_fraction(result)) {
      throw SpellingError(rest, "this character has no meaning in an expression");
    }
    result.end = place();
    return result;
  }

 private:
  size_t place() const { return text_.size() - rest.size(); }

  void refuse_other_dialects() const {
    const auto refuse_at = [&](Cursor::Words words, const char* advice) {
      if (Cursor(*this).take(words)) throw SpellingError(rest, advice);
    };
    if (peek() == '.')
      refuse_at({".*", "./", ".^"}, "write MATLAB's .*, ./ and .^ without the point");
    if (peek() == '%')
      refuse_at({"%i", "%pi", "%e", "%gamma"},
                "write Maxima's %i, %pi, %e and %gamma without the %");
    if (peek() == '@' || (rest.starts_with("lambda") && rest.find(':') != rest.npos))
      refuse_at({"@(", "lambda "},
                "give the expression alone: t^2 for lambda t: t**2 or @(t) t.^2");
  }

  /// The marks with which LaTeX opens a formula. Mathematica's \[Pi] is none.
  void skip_opening() {
    for (Cursor ahead = *this; !take_named_character(ahead); rest = ahead.rest) {
      if (!take_gap(ahead) && !ahead.take({"$", "\\(", "\\[", "&"})) return;
    }
  }

  /// Whether all that is left ends a formula, a statement or a sentence.
  static bool is_closing(std::string_view text) {
    constexpr long most_marks = 6;
    Cursor ahead{text};
    bool stopped = false;
    for (long marks = 0; marks < most_marks && !ahead.rest.empty(); ++marks) {
      const bool stop = !stopped && ahead.take({".", ";"});
      if (!stop && !ahead.take({"$", "\\)", "\\]", "&"})) return false;
      stopped |= stop;
      while (take_gap(ahead)) {
      }
    }
    return ahead.rest.empty();
  }

  bool vulgar_fraction(Token& token) {
    const auto fraction = take_vulgar_fraction(*this);
    if (!fraction) return false;
    token.kind = Token::Kind::number;
    token.significand = fraction->first;
    token.denominator = fraction->second;
    return true;
  }

  bool number(Token& token) {
    if (!is_digit(peek(peek() == '.' ? 1 : 0))) return false;
    const std::string whole(digits());
    const bool point = !rest.starts_with("..") && take({"."});
    const std::string fraction(digits());
    precision_mark();
    token.kind = Token::Kind::number;
    token.significand = Integer::parse(whole + fraction).value_or(0);
    token.exponent = power_of_ten(point) - std::ssize(fraction);
    return true;
  }

  long power_of_ten(bool point) {
    const bool fortran = peek() == 'd' || peek() == 'D';
    if (fortran && vocabulary_.is_variable(rest.substr(0, 1))) return 0;
    if (const auto power = exponent(point)) return *power;
    // A number may have been cut short here, unless the letter goes on as in 2exp(1), 2e^3 or 2e².
    Cursor ahead = *this;
    const bool letter = ahead.take({"e", "E"});
    const bool typeset = (ahead.peek() & 0x80) != 0;
    if (letter && (is_letter(ahead.peek()) || typeset || ahead.take({"^", "**"}))) return 0;
    if (!letter && !ahead.take({"*^"})) return 0;
    throw SpellingError(rest, "this exponent has no digits; for the constant write *e or *e^(...)");
  }

  bool symbol(Token& token) {
    if (const long primes = take_primes(*this); primes > 0) {
      token.symbol = '\'';
      token.significand = primes;
    } else {
      token.symbol = take_symbol(*this);
    }
    if (token.symbol != 0) token.kind = Token::Kind::symbol;
    return token.symbol != 0;
  }

  bool name(Token& token) {
    const std::string_view start = rest;
    const bool is_numpy = take({"numpy.", "np."});
    if (!is_numpy) take({"mpmath.", "mp.", "math.", "cmath.", "sympy.", "sp."});
    if (auto marked = take_marked_name(*this)) {
      token.name = *std::move(marked);
    } else if (is_letter(peek())) {
      token.name = word();
      rest.remove_prefix(token.name.size());
    } else {
      return false;
    }
    if (token.name == "sinc" && is_numpy) token.name = "sincpi";
    if (token.name == "sinc" && start.starts_with("sp."))
      throw SpellingError(
          start, "this is ambiguous; write sinc(x) for SymPy's, or sinc(pi*x) for SciPy's");
    token.kind = Token::Kind::name;
    return true;
  }

  std::string_view word() const {
    const std::string_view all = Cursor(*this).take_while(is_in_word);
    const size_t mark = all.find('_', 1);
    const bool cut = mark != all.npos && opens_subscript(all, mark) &&
                     !vocabulary_.is_variable(all) && !vocabulary_.functions.contains(all);
    return vocabulary_.first_name(cut ? all.substr(0, mark) : all);
  }

  bool script(Token& token) {
    auto value = superscript();
    token.kind = value ? Token::Kind::superscript : Token::Kind::subscript;
    if (!value) value = subscript();
    token.significand = value.value_or(0);
    return value.has_value();
  }

  std::string_view text_;
  const Vocabulary& vocabulary_;
};

}  // namespace

Token next_token(std::string_view text, size_t from, const Vocabulary& vocabulary) {
  try {
    return Tokenizer(text, from, vocabulary).token();
  } catch (const SpellingError& error) {
    reject_at(text, text.size() - error.where().size(), error.what());
  }
}

std::string one_line_expression(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (Cursor cursor{text}; !cursor.rest.empty(); cursor.rest.remove_prefix(1)) {
    const char c = cursor.peek();
    const bool control = c == '\t' || c == '\n' || c == '\r';
    const bool after_number = !result.empty() && (is_digit(result.back()) || result.back() == '.' ||
                                                  result.back() == '`');
    if (control && after_number && (cursor.peek(1) == 'E' || cursor.peek(1) == 'e')) result += ' ';
    result += control ? ' ' : c;
  }
  return result;
}

}  // namespace kzero::detail
