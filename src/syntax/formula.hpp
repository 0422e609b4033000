// A typed formula, and the questions that can be answered from its spelling alone. What it means
// comes from evaluate/resolver.hpp.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "numbers/rational.hpp"
#include "syntax/vocabulary.hpp"

namespace kzero::detail {

struct Syntax;

/// The deepest nesting of brackets and powers. Code may recurse over a tree, since sums and
/// products are flat however long they are.
inline constexpr long max_nesting = 500;

inline constexpr long max_derivative_order = 1000;

/// A text and its tree. Copies share them.
class Formula {
 public:
  /// Throws an InputError that points at the column of a syntax error.
  explicit Formula(std::string_view text, const Vocabulary& vocabulary = {});

  /// The same text, read by one who knows its variables. The calls t(1-t) and t^2(1-t) and the
  /// name xt become products, with the precedence of products.
  Formula with_variables(const Names& variables, const Names& functions = {}) const {
    return Formula(text(), {variables, functions});
  }

  /// As typed, but on one line.
  const std::string& text() const;
  /// The text without the marks around it, such as $…$ or a full stop, so that it can stand in
  /// another expression.
  std::string_view body() const;
  const Vocabulary& vocabulary() const;

  /// The names that mean nothing by themselves, and that no integral, sum or product binds.
  Names free_names() const;
  /// Whether the name stands anywhere that nothing binds it.
  bool mentions(const std::string& name) const;
  /// The name, if the formula is one that a variable may have.
  std::optional<std::string> as_name() const;
  bool is_integral() const;
  /// Whether its body can take an exponent without brackets.
  bool is_atom() const;
  /// Whether it has only numbers and its variables, so that every system reads it as it is.
  bool is_arithmetic() const;
  /// The number of digits of each number that is written with a point.
  std::vector<long> decimal_lengths() const;

  /// Made from the tree, so no markup in the text passes through. `quote` escapes a name.
  std::string latex(const std::function<std::string(const std::string&)>& quote) const;

  // For the parts of this folder, and the resolver.

  const Syntax& root() const;
  std::string_view text_of(const Syntax& node) const;
  /// Throws an InputError that gives `problem` and points at the column where `node` starts.
  [[noreturn]] void reject(const Syntax& node, const std::string& problem) const;

 private:
  struct Parsed;

  std::shared_ptr<const Parsed> parsed_;
};

}  // namespace kzero::detail
