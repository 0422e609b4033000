// The value of an expression in the ring of differential operators.
#pragma once

#include "algebra/rational_operator.hpp"
#include "syntax/operator_names.hpp"

namespace kzero::detail {

/// The operator of one side, or of the first side minus the second.
RationalOperator operator_of_sides(const std::vector<Formula>& sides, const OperatorNames& names,
                                   const Job& job);

/// The value of a formula that is plainly rational.
Rational rational_of(const Formula& formula, const Job& job);

}  // namespace kzero::detail
