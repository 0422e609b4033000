#include "syntax/token_stream.hpp"

#include <algorithm>

#include "runtime/text.hpp"
#include "syntax/ambiguity.hpp"

namespace kzero::detail {

const Token& TokenStream::peek(size_t ahead) {
  while (ahead_.size() <= ahead) {
    ahead_.push_back(
        next_token(text_, ahead_.empty() ? consumed() : ahead_.back().end, vocabulary_));
  }
  return ahead_[ahead];
}

bool TokenStream::at_whole(size_t ahead) {
  const std::string_view text = spelling(peek(ahead));
  return at(Token::Kind::number, ahead) && std::all_of(text.begin(), text.end(), is_digit);
}

Token TokenStream::take() {
  refuse_lost_superscript(*this);
  previous_ = peek();
  ahead_.pop_front();
  return previous_;
}

bool TokenStream::take(char symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

Token TokenStream::take_digit() {
  const size_t begin = peek().begin;
  previous_ = next_token(text_.substr(0, begin + 1), begin, vocabulary_);
  ahead_.clear();
  return previous_;
}

std::string TokenStream::shown(size_t begin, size_t end) const {
  return excerpt(trim(text_.substr(begin, end - begin)));
}

void TokenStream::fail(const std::string& problem) { reject_at(text_, peek().begin, problem); }

void TokenStream::fail_between(size_t place, const std::string& one,
                               const std::string& other) const {
  reject_at(text_, place, "this is ambiguous; write " + one + " or " + other);
}

}  // namespace kzero::detail
