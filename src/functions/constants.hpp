// The exact value of a constant expression that has been simplified.
#pragma once

#include <span>

#include "functions/expr.hpp"
#include "numbers/range_end.hpp"

namespace kzero::detail {

/// The room for each exact value that is worked out once moments are put in.
inline constexpr long most_bits_later = 1L << 16;

/// A function or moment of which nothing exact is known becomes an atom. Throws an InputError that
/// points at what is not a finite number.
Constant constant_of(const Expr& expr);
Constant constant_of(const Function& function, std::vector<Constant> operands);

/// The value, if it is proved to be a Gaussian rational, however disguised.
std::optional<Gaussian> exact_value(const Expr& expr);

/// The sum or the product of at least one number.
Gaussian combine_exactly(Expr::Kind kind, std::span<const Gaussian> values);

/// Throws an InputError unless it is a constant, inf or -inf.
RangeEnd range_end_of(const Expr& expr);

}  // namespace kzero::detail
