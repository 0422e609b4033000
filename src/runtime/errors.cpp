#include "runtime/errors.hpp"

#include "runtime/text.hpp"

namespace kzero::detail {

void reject_at(std::string_view text, size_t at, const std::string& problem) {
  constexpr size_t context = 30;
  size_t first = at > context ? at - context : 0;
  while (first < at && !starts_character(text[first])) ++first;
  const std::string before = (first > 0 ? "..." : "") + one_line(text.substr(first, at - first));
  throw ExpressionError(count_characters(text.substr(0, at)) + 1, problem,
                        "\n  " + before + excerpt(text.substr(at)) + "\n  " +
                            std::string(count_characters(before), ' ') + "^");
}

}  // namespace kzero::detail
