// The kinds of bad input that the library tells apart.
#pragma once

#include <string>
#include <string_view>

#include "kzero/errors.hpp"

namespace kzero::detail {

/// A value that is proved to be a pole or to diverge. A table can be asked to leave these out.
class UndefinedError : public InputError {
 public:
  using InputError::InputError;
};

/// A fault at one place in an expression.
class ExpressionError : public InputError {
 public:
  /// `display` shows the place under the text, on lines of its own.
  ExpressionError(long column, const std::string& problem, const std::string& display)
      : InputError("column " + std::to_string(column) + ": " + problem + display),
        column_(column),
        detail_(problem + display) {}

  /// In characters, from 1.
  long column() const { return column_; }
  /// The message without its column.
  const std::string& detail() const { return detail_; }

 private:
  long column_;
  std::string detail_;
};

/// Throws an ExpressionError that gives the column of byte `at`, and shows it under the text.
[[noreturn]] void reject_at(std::string_view text, size_t at, const std::string& problem);

}  // namespace kzero::detail
