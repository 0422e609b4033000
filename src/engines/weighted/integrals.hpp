// Integrals with weights. See docs/proofs/weights.md.
#pragma once

#include "engines/plan.hpp"
#include "engines/weighted/piece.hpp"

namespace kzero::detail::weighted {

/// A value for each sum of pieces. Each term stands for the constant term of its continuation in
/// the power of the distance to each singular point, which makes the sum the integral wherever that
/// converges. Terms that differ by whole powers of u share their descents.
Plan plan_integrals(const std::vector<const std::vector<Piece>*>& integrals, Precision accuracy,
                    const Job& job);

}  // namespace kzero::detail::weighted
