// What is printed when no ball decides the rounding. A ball's own radius depends on the method and
// the threads, so it is widened to one that depends on the request alone.
#pragma once

#include <functional>

#include "numbers/rounding.hpp"

namespace kzero::detail {

/// The result for z, an undecided finite ball from the last precision that was tried. A zero gets
/// the radius that this precision leads one to expect, beside 1 or beside the other part. If z is
/// too wide for that and `again` is not null, it is asked once for a ball at a higher precision.
RoundedValue standard_enclosure(const ComplexBall& z, long digits, Precision last,
                                const std::function<ComplexBall(Precision)>& again);

/// Whether each part is rounded, or is a tie within a unit of digit `digits`, or a zero to that
/// many places: after the point, or after the other part's first digit if that is further up.
bool meets_aim(const RoundedValue& value, long digits);

/// Throws a ResourceError that shows the enclosure, unless it meets that aim.
void require_aim(const std::string& name, const RoundedValue& value, long digits,
                 const std::string& remedy = "use eval with --max-digits");

}  // namespace kzero::detail
