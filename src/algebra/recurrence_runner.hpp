// Running a recurrence forward, exactly.
#pragma once

#include <functional>

#include "algebra/recurrence.hpp"
#include "numbers/integer_matrix.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// A sparse square matrix over a denominator that is not zero.
struct StepMatrix {
  struct Entry {
    long row;
    long column;
    Integer value;
  };

  std::vector<Entry> entries;
  Integer denominator = 1;
};

/// Runs S(k + stride) = S(k)·A(k), so each row of S is a solution. S(k) is numerators() over
/// denominator(), and is not reduced.
class RecurrenceRunner {
 public:
  /// A(k). It may be called from several threads.
  using Steps = std::function<StepMatrix(long k)>;

  RecurrenceRunner(Steps steps, IntegerMatrix start, long first_k, long stride = 1);
  /// Row j has x(k), x(k + stride), … for the solution whose j-th initial value is 1, and the
  /// others 0. The denominator is positive. A step throws an InputError where the leading
  /// coefficient vanishes.
  RecurrenceRunner(const Recurrence& recurrence, long first_k);

  /// Takes count ≥ 0 steps: one at a time, or by binary splitting if they are many.
  void advance(long count, const Job& job = {});
  /// For a caller that needs only the ratios of the numerators. It must divide them all.
  void divide_numerators(const Integer& common);

  long k() const { return k_; }
  const IntegerMatrix& numerators() const { return state_.numerators; }
  const Integer& denominator() const { return state_.denominator; }

 private:
  struct Quotient {
    IntegerMatrix numerators;
    Integer denominator = 1;
  };

  /// Multiplies x by the `count` steps from k on.
  void take(Quotient& x, long k, long count, const Job& job) const;

  Steps steps_;
  Quotient state_;
  long k_;
  long stride_;
};

inline constexpr long max_unrolled_terms = 1'000'000;

/// Where a recurrence holds: at k ≥ 0, or at every k with zeros before x(0), as for a power series.
enum class SequenceStart { at_zero, after_zeros };

/// Every term x(0), …, x(count−1), continuing `initial`. Throws an InputError if the initial terms
/// contradict the recurrence, or leave a term undetermined.
std::vector<Rational> unroll(const Recurrence& recurrence, std::vector<Rational> initial,
                             long count, SequenceStart start, const Job& job = {});

}  // namespace kzero::detail
