// Sums of powers and logarithms at a point, as users type them: "log(t) + euler".
#pragma once

#include "engines/path/point.hpp"

namespace kzero::detail {

/// coefficient · x^exponent · log(x)^log_power.
struct LeadingTerm {
  PathPoint coefficient;
  Algebraic exponent;
  long log_power = 0;
};

struct LeadingTerms {
  std::vector<LeadingTerm> terms;  ///< no two with the same powers
  bool mirrored = false;           ///< x is c − t, not t − c
};

/// Expands the text at the point c. Throws an InputError that points at what is not such a sum.
LeadingTerms read_leading_terms(std::string_view text, const std::string& variable,
                                const PathPoint& c);

/// The local variable, as "t", "t-1" or "1-t".
std::string local_variable_text(const std::string& variable, const PathPoint& c, bool mirrored);

/// x^exponent logᵏ(x)/k!, in the expression language.
std::string monomial_text(const std::string& x, const Algebraic& exponent, long k);

}  // namespace kzero::detail
