// The tokens of one text, read as far ahead as the parser asks.
#pragma once

#include <deque>

#include "syntax/tokens.hpp"

namespace kzero::detail {

class TokenStream {
 public:
  /// Both must outlive the stream.
  TokenStream(std::string_view text, const Vocabulary& vocabulary)
      : text_(text), vocabulary_(vocabulary) {}

  std::string_view text() const { return text_; }
  const Vocabulary& vocabulary() const { return vocabulary_; }
  const Token& peek(size_t ahead = 0);
  const Token& previous() const { return previous_; }
  /// The end of the last token taken.
  size_t consumed() const { return previous_.end; }

  bool at(char symbol, size_t ahead = 0) { return peek(ahead).symbol == symbol; }
  bool at(Token::Kind kind, size_t ahead = 0) { return peek(ahead).kind == kind; }
  /// Whether the token is a number of plain digits.
  bool at_whole(size_t ahead = 0);

  /// Refuses a token that may have been meant otherwise; see ambiguity.hpp.
  Token take();
  bool take(char symbol);
  /// Takes the first digit of a number by itself, as TeX does in \frac12.
  Token take_digit();

  std::string_view spelling(const Token& token) const {
    return text_.substr(token.begin, token.end - token.begin);
  }
  /// A part of the text, as a message may show it.
  std::string shown(size_t begin, size_t end) const;

  /// Both throw an ExpressionError: at the next token, or at byte `place`.
  [[noreturn]] void fail(const std::string& problem);
  [[noreturn]] void fail_between(size_t place, const std::string& one,
                                 const std::string& other) const;

 private:
  std::string_view text_;
  const Vocabulary& vocabulary_;
  Token previous_;
  std::deque<Token> ahead_;
};

}  // namespace kzero::detail
