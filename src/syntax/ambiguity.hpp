// Text copied from a typeset page loses its superscripts: 2e^(−2γ) arrives as 2e−2γ, which is also
// 0.02γ. Where what is left could be read both ways, it is refused with both readings.
#pragma once

#include "syntax/token_stream.hpp"

namespace kzero::detail {

/// Throws an ExpressionError if such text starts at the next token.
void refuse_lost_superscript(TokenStream& tokens);

}  // namespace kzero::detail
