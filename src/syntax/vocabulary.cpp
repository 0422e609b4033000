#include "syntax/vocabulary.hpp"

#include "functions/function.hpp"
#include "syntax/binders.hpp"

namespace kzero::detail {
namespace {

constexpr size_t longest_run_of_names = 16;

bool is_plainly_function(const Vocabulary& vocabulary, std::string_view name) {
  return vocabulary.functions.contains(name) ||
         (vocabulary.is_function(name) && !is_likely_variable(name));
}

/// The length of a first name after which the rest of the word is names too, or else 0.
size_t length_of_first_name(const Vocabulary& vocabulary, std::string_view word) {
  for (size_t length = word.size() - 1; length > 0; --length) {
    const std::string_view head = word.substr(0, length);
    const std::string_view tail = word.substr(length);
    if (tail.starts_with(head)) continue;  // nobody writes x² as xx
    if (!vocabulary.is_variable(head) && !vocabulary.functions.contains(head)) continue;
    // Of the constants, i is left out because xi is a letter.
    if (vocabulary.is_variable(tail) || is_plainly_function(vocabulary, tail) || tail == "e" ||
        length_of_first_name(vocabulary, tail) > 0) {
      return length;
    }
  }
  return 0;
}

}  // namespace

bool Vocabulary::is_constant(std::string_view name) const {
  const Function* function = find_function(name);
  return function != nullptr && function->arity() == 0 && !is_variable(name) &&
         !functions.contains(name);
}

bool Vocabulary::is_function(std::string_view name) const {
  if (functions.contains(name)) return true;
  const Function* function = find_function(name);
  return function != nullptr && function->arity() > 0 && !is_variable(name);
}

std::string_view Vocabulary::first_name(std::string_view word) const {
  if (variables.empty() || word.size() > longest_run_of_names || is_variable(word) ||
      is_plainly_function(*this, word) || is_constant(word) || names_infinity(word) ||
      names_binder(word) || word == "dilog") {
    return word;
  }
  const size_t length = length_of_first_name(*this, word);
  return length == 0 ? word : word.substr(0, length);
}

bool is_likely_variable(std::string_view name) {
  static const Names names{"si",   "ci",      "shi",   "chi",      "sign",
                           "sgn",  "signum",  "max",   "min",      "floor",
                           "ceil", "ceiling", "round", "harmonic", "bernoulli"};
  return names.contains(in_lower_case(name));
}

bool names_infinity(std::string_view name) {
  return name == "∞" || name == "inf" || name == "Inf" || name == "infinity" ||
         name == "Infinity" || name == "oo";
}

}  // namespace kzero::detail
