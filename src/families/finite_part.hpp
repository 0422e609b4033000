// The label of an integral whose convergence is not proved, and of all that is made from one.
#pragma once

#include <string>
#include <utility>

#include "kzero/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

inline constexpr const char* finite_part_label = "finite part";
/// For a result that has no note of its own, or whose format has no place for one.
inline constexpr const char* finite_part_remark =
    "this rests on a finite part, and holds as written only if that converges, which is not proved";

inline bool names_finite_part(const std::string& note) {
  return note.find(finite_part_label) != std::string::npos;
}

/// Learns whether the text that this thread reads meanwhile holds a finite part, however deep.
/// Only the innermost watch is told. Its owner must pass the label on to the result.
class FinitePartWatch {
 public:
  FinitePartWatch() : outer_(std::exchange(innermost(), this)) {}
  FinitePartWatch(const FinitePartWatch&) = delete;
  FinitePartWatch& operator=(const FinitePartWatch&) = delete;
  ~FinitePartWatch() { innermost() = outer_; }

  bool has_seen() const { return has_seen_; }

  /// With no watch the label would be lost, so this then throws an InputError.
  static void report(const std::string& integral) {
    if (innermost() == nullptr) {
      throw InputError("the convergence of " + excerpt(integral) +
                       " is not proved, and this result could not be labelled a finite part; "
                       "use eval, which labels it");
    }
    innermost()->has_seen_ = true;
  }

 private:
  static FinitePartWatch*& innermost() {
    thread_local FinitePartWatch* watch = nullptr;
    return watch;
  }

  FinitePartWatch* outer_;
  mutable bool has_seen_ = false;
};

/// The note of a value that rests on a finite part.
inline std::string with_finite_part(const std::string& note) {
  return names_finite_part(note) ? note : note + (note.empty() ? "" : "; ") + finite_part_label;
}

}  // namespace kzero::detail
