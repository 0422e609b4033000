// The notation of papers and other systems, in terms of kzero's own names.
#pragma once

#include "syntax/tree.hpp"

namespace kzero::detail {

/// A name, and the argument that the notation implies before or after those that are written.
struct UsualCall {
  std::string name;
  std::optional<long> first = {};
  std::optional<long> last = {};
};

/// C(n,1) for C_n, euler for a bare gamma, logbase for log_2, and so on. Throws an InputError if
/// the name or call has two meanings.
UsualCall in_usual_notation(const Formula& formula, const Syntax& node);

/// As diff(y, t), Mathematica's D[y[t], t] or SymPy's Derivative(y(t), t).
bool is_derivative_call(const Syntax& node);

}  // namespace kzero::detail
