// Differential operators as users write them.
#pragma once

#include <string>
#include <string_view>

#include "algebra/operator.hpp"

namespace kzero::detail {

/// Reads operators that share one variable.
class OperatorReader {
 public:
  /// The primitive form of an operator in D or theta, such as "t*D^2 + D - t", or of an equation,
  /// such as "t*y'' + y' = t*y". Throws an InputError unless its order is at least 1.
  Operator read(std::string_view text, const Job& job = {});

  /// As written, or "t" if no operator has named it.
  std::string variable() const { return variable_.empty() ? "t" : variable_; }

 private:
  std::string variable_;
};

/// Exact numbers separated by commas, such as "1, -1/2, 0.25" or "[1, 0]".
std::vector<Rational> read_rational_list(std::string_view text, const Job& job = {});

}  // namespace kzero::detail
