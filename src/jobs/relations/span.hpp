// The span of integer vectors, taken modulo a prime of 62 bits. It errs about once in 2⁶² times,
// so it may weigh evidence, but no bound may rest on it.
#pragma once

#include <vector>

#include "numbers/integer.hpp"

namespace kzero::detail {

class Span {
 public:
  /// Whether m was not yet in the span.
  bool add(const std::vector<Integer>& m);
  bool contains(const std::vector<Integer>& m) const;

 private:
  std::vector<ulong> remainder(const std::vector<Integer>& m) const;

  /// Each with its pivot: a place where it is 1, and every later row is 0.
  std::vector<std::pair<size_t, std::vector<ulong>>> rows_;
};

}  // namespace kzero::detail
