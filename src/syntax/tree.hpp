// What the parser makes of a formula. It gives names no meaning.
#pragma once

#include <vector>

#include "syntax/formula.hpp"

namespace kzero::detail {

struct Syntax {
  enum class Kind {
    number,      ///< significand × 10^exponent
    name,        ///< name
    call,        ///< name(operands…) or name[operands…]; f^2(x) is power(f(x), 2)
    sum,         ///< two or more operands; a − b is a + negation(b)
    product,     ///< two or more operands, in the order written; a/b is a · reciprocal(b)
    negation,    ///< one operand
    reciprocal,  ///< one operand
    power,       ///< base and exponent
    factorial,   ///< one operand
    derivative,  ///< one operand followed by `primes` primes; y''(t) is derivative(y(t))
    list,        ///< [a,b], {a,b} or (a,b), perhaps empty; Maple's t$2 is the list {t,2}
    binding,     ///< a name and a value, as the argument t = 0 or t -> 0
    range,       ///< the two ends of a..b, as the value of a binding
  };

  Kind kind = Kind::number;
  std::vector<Syntax> operands;
  std::string name;  ///< as typed, without markup: "theta", "Zeta", "θ" for \theta
  Integer significand;
  long exponent = 0;
  long primes = 0;
  long subscripts = 0;    ///< how many of a call's first operands were written so: 1 for K_0(t)
  bool is_tuple = false;  ///< whether a list is SymPy's range of a sum or a product
  size_t begin = 0;       ///< the node's bytes in the expression's text
  size_t end = 0;
};

/// Calls `visit` for the node and all beneath it.
void for_each_node(const Syntax& node, const std::function<void(const Syntax&)>& visit);

/// One spelling for each tree: it parses to the same tree, and texts with the same tree share it.
std::string canonical_text(const Syntax& node);

}  // namespace kzero::detail
