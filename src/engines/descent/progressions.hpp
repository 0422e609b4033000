// Sorts the wanted k into the passes of the descent.
#pragma once

#include "numbers/constant.hpp"

namespace kzero::detail {

/// Members of one arithmetic progression of k, which one pass yields.
struct Progression {
  struct Member {
    long depth;  ///< this k is top − depth·stride
    long index;  ///< its place in the request
  };

  Constant top;
  std::vector<Member> members;  ///< from the top down
};

/// Progressions that lie near enough to share T.
struct ProgressionGroup {
  std::vector<Progression> progressions;
  double low = 0;  ///< the range of Re s = Re k + 1
  double high = 0;
  double imag = 0;  ///< |Im k|, which sets the cancellation
};

std::vector<ProgressionGroup> group_progressions(const std::vector<Constant>& k,
                                                 Precision precision, const Rational& stride = 2);

}  // namespace kzero::detail
