// The heading of a study: the fraction, its limits and its predicted rate.
#pragma once

#include "io/writing/format.hpp"
#include "jobs/fractions/study.hpp"

namespace kzero::detail {

/// Lines of text, a LaTeX display, an algebra system's statements, or the fields of a JSON object,
/// each with its comma.
std::string fraction_text(const ContinuedFraction& fraction, const StudyHeading& heading,
                          Format format);

}  // namespace kzero::detail
