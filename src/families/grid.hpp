// The rows of a table. They are numbered and made on demand, so a long table takes no memory.
#pragma once

#include <vector>

#include "numbers/constant.hpp"

namespace kzero::detail {

inline constexpr long max_rows = 1'000'000'000;

/// The arguments of one value. All but the last are whole numbers.
struct Row {
  std::vector<long> leading;
  Constant last;
};

/// Rows that differ only in their last argument, and so can share work.
struct Run {
  std::vector<long> leading;
  std::vector<Constant> last;  ///< in any order, and perhaps with repeats

  long size() const { return std::ssize(last); }
  Row operator[](long i) const { return {leading, last[i]}; }
};

/// The values that one argument takes, in order.
class Axis {
 public:
  /// first, first + step, …; `first` must be exact unless count is 1.
  struct Progression {
    Constant first;
    Rational step = 1;
    long count = 1;

    Constant operator[](long i) const;
  };

  Axis() = default;
  /// Throws an InputError past max_rows values.
  explicit Axis(std::vector<Progression> progressions);

  const std::vector<Progression>& progressions() const { return progressions_; }
  long size() const { return ends_.empty() ? 0 : ends_.back(); }
  Constant operator[](long i) const;
  bool is_real() const;
  /// As "1..8,10..20:2".
  std::string text() const;

 private:
  std::vector<Progression> progressions_;
  std::vector<long> ends_;  ///< running totals of the counts
};

/// Every combination of the axes' values, the last varying fastest.
class Grid {
 public:
  /// All axes but the last must hold whole numbers. Throws an InputError past max_rows rows.
  explicit Grid(std::vector<Axis> axes);

  const std::vector<Axis>& axes() const { return axes_; }
  long size() const { return size_; }
  /// The number of consecutive rows that share their leading arguments.
  long width() const { return axes_.back().size(); }
  Row operator[](long i) const;
  /// The rows first … first + count − 1, which must share their leading arguments.
  Run run(long first, long count) const;

 private:
  std::vector<Axis> axes_;
  long size_ = 1;
};

}  // namespace kzero::detail
