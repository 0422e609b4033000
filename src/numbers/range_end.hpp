#pragma once

#include <algorithm>
#include <optional>

#include "numbers/decisions.hpp"

namespace kzero::detail {

/// A point, or an end of the real line. Signs and orientations are of real parts.
struct RangeEnd {
  Constant value;
  long infinity = 0;  ///< its sign, if it is infinite

  RangeEnd operator-() const { return {-value, -infinity}; }
  std::optional<Constant> finite() const {
    return infinity == 0 ? std::optional(value) : std::nullopt;
  }
  long sign() const { return infinity != 0 ? infinity : real_sign(value); }
  std::string text() const { return infinity == 0 ? value.text() : infinity > 0 ? "inf" : "-inf"; }
};

/// The sign of b − a.
inline long orientation(const RangeEnd& a, const RangeEnd& b) {
  return a.infinity != 0 || b.infinity != 0 ? std::clamp(b.infinity - a.infinity, -1L, 1L)
                                            : real_sign(b.value - a.value);
}

}  // namespace kzero::detail
