// What the standard ranges lack before C++23.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace kzero::detail {

/// f of each item, in order. f may point to a member.
template <class Range, class F>
auto mapped(const Range& items, const F& f) {
  std::vector<std::decay_t<std::invoke_result_t<const F&, decltype(*items.begin())>>> result;
  result.reserve(items.size());
  for (const auto& item : items) result.push_back(std::invoke(f, item));
  return result;
}

template <class Range, class T>
bool is_among(const T& item, const Range& items) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

template <class T>
void append(std::vector<T>& list, const std::vector<T>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

/// first, first + 1, …
inline std::vector<long> consecutive(long count, long first = 0) {
  std::vector<long> result(count);
  std::iota(result.begin(), result.end(), first);
  return result;
}

}  // namespace kzero::detail
