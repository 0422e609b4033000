// The few parallel patterns that kzero needs, over oneTBB. Exceptions reach the caller.
#pragma once

#include <functional>

namespace kzero::detail {

inline constexpr long max_threads = 4096;

/// Runs `work` with at most `threads` threads for the patterns below; 0 means every core
/// that the limits on this process allow.
void with_threads(long threads, const std::function<void()>& work);

/// The number of threads that the patterns below may use here.
long thread_count();

void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second);

/// Calls body(i) for 0 ≤ i < count.
void parallel_for(long count, const std::function<void(long)>& body);
/// The same, but on this thread alone unless the work is worth another.
void parallel_for_if(bool is_worth_it, long count, const std::function<void(long)>& body);

/// Calls prepare(i) for 0 ≤ i < count in parallel, and the functions that it returns one at a
/// time in order of i. At most window_size() results wait at once, which bounds the memory.
void parallel_in_order(long count, const std::function<std::function<void()>(long)>& prepare);

long window_size();

}  // namespace kzero::detail
