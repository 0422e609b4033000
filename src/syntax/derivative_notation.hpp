#pragma once

#include <string>
#include <string_view>

namespace kzero::detail {

/// The text with d²y/dx², \frac{dy}{dx}, d/dx, ∂_x, \ddot{y} and Maple's (D@@2)(y) rewritten in
/// diff(), Dx and primes. They are not in the grammar, since in an expression dy/dx is a quotient.
std::string with_plain_derivatives(std::string_view text);

}  // namespace kzero::detail
