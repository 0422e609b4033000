// How each named function is differentiated, and how its order moves, for symbolic orders and
// arguments. See docs/proofs/telescoping.md.
#pragma once

#include "jobs/telescope/algebra.hpp"
#include "special/cylinder.hpp"
#include "special/orthogonal.hpp"

namespace kzero::detail::telescope {

/// y_{ν+1} = same·y_ν + lower·y_{ν−1} + source.
struct Step {
  Element same;
  Element lower;
  Element source = {};
};

struct Rule {
  std::string_view name;
  long orders;
  /// With respect to z.
  Element (*derivative)(Algebra&, const Call&);
  /// Null if there is no order to move.
  Step (*step)(Algebra&, const Call&) = nullptr;
  const OrthogonalKernel* kernel = nullptr;
  /// Whether its one order is not typed, and counts derivatives.
  bool counts_primes = false;
};

/// By the function's first spelling. Null if there is none.
const Rule* find_rule(std::string_view name);

/// The names of all, for a message.
std::string rule_names();

bool is_entire(const Call& call);

/// Whether each atom of x is one that the expression language has.
bool is_expressible(const Element& x);

/// A kernel's polynomial of degree 1.
Element first_kernel_member(const Call& call);

}  // namespace kzero::detail::telescope
