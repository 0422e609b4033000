// Decimals that are not what they seem: padded, noisy, or hidden in an expression.
#pragma once

#include "jobs/relations/search.hpp"

namespace kzero::detail {

/// Cuts each decimal that is a shorter decimal or binary number, printed at greater length. Its
/// ball only grows. Returns the places of those that were cut.
std::vector<size_t> remove_padding(std::vector<Quantity>& quantities);

/// Whether the quantity is an expression whose long decimals reach `digits` digits. A search with
/// that many trusts it no further, as if it were a decimal itself.
bool passes_for_decimal(const Quantity& quantity, long digits);

/// The digits of a decimal that nothing vouches for, or of the shortest long decimal within an
/// expression. Nothing if the quantity is exact, or as a certified table gives it.
std::optional<long> doubtful_digits(const Quantity& quantity);

/// The least of those among the numbers that m uses.
std::optional<long> doubtful_digits(const RelationRequest& request, const std::vector<Integer>& m);

}  // namespace kzero::detail
