// Names that a construct binds, such as the t of integral(f, t, 0, inf).
#pragma once

#include "functions/expr.hpp"
#include "syntax/tree.hpp"

namespace kzero::detail {

/// A name that runs over a range.
struct BoundIndex {
  const Syntax* name;
  const Syntax* from;  ///< null for 1
  const Syntax* to;
};

/// An integral, a sum, a product or a matrix, as kzero, Mathematica, Maple, Pari or SymPy writes
/// it.
struct Binder {
  Binding::Kind kind;
  const Syntax* body;
  std::vector<BoundIndex> indices;  ///< each range may use the names before it
  Binding::Backwards backwards = Binding::Backwards::empty;
};

/// Nothing if the node binds no name. Throws an InputError for a malformed one.
std::optional<Binder> binder_of(const Formula& formula, const Syntax& node);

bool names_binder(std::string_view name);

/// The names that the formula binds.
Names bound_names(const Formula& formula);

/// Calls `visit` for each name that no construct within the tree binds.
void for_each_unbound(const Formula& formula, const Syntax& node,
                      const std::function<void(const Syntax&)>& visit, const Names& bound = {});

}  // namespace kzero::detail
