// How a function is differentiated, and how its order moves, for symbolic orders and arguments.
// All follows from its record. See docs/proofs/telescoping.md.
#pragma once

#include "functions/function.hpp"
#include "jobs/telescope/algebra.hpp"

namespace kzero::detail::telescope {

/// y_{ν+1} = same·y_ν + lower·y_{ν−1} + source.
struct Step {
  Element same;
  Element lower;
  Element source = {};
};

/// Whether a call of the function can be an atom.
inline bool has_rules(const Function& function) {
  return function.cylinder || !function.derivative.empty();
}

/// The y of --ode. Its one order is not typed, and counts derivatives.
const Function& solution_function();
inline bool is_solution(const Call& call) { return call.function == &solution_function(); }

/// With respect to z.
Element derivative_of(Algebra& algebra, const Call& call);

/// Requires a cylinder function or a polynomial.
Step step_of(Algebra& algebra, const Call& call);

bool is_entire(const Call& call);

/// Whether each atom of x is one that the expression language has.
bool is_expressible(const Element& x);

/// A polynomial's member of degree 1.
Element first_kernel_member(const Call& call);

}  // namespace kzero::detail::telescope
