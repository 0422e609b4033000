// Whether a relation predicts digits that the search did not see.
//
// Counting digits takes the numbers to be unrelated, and so it overrates a vector that merely
// cancels their shared leading digits. A vector chosen without the last d digits fits those by
// chance once in about 10ᵈ times, however the numbers cluster or differ in size.
#pragma once

#include <map>
#include <vector>

#include "jobs/relations/lattice.hpp"
#include "numbers/integer.hpp"

namespace kzero::detail {

/// The unseen digits that a relation must predict, and that a candidate must.
inline constexpr long relation_holdout = 8;
inline constexpr long candidate_holdout = 4;

/// The span of integer vectors, taken modulo a prime of 62 bits. It errs about once in 2⁶² times,
/// so it may weigh evidence, but no bound may rest on it.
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

class Holdout {
 public:
  Holdout(const std::vector<ComplexBall>& x, const Job& job) : x_(x), job_(job) {}

  /// Keeps a late stage of a reduction, so that predicts() need not start afresh.
  void remember(const Embedding& embedding, const Stage& stage);

  /// Whether a search without the last `digits` digits of m's terms leads to m, which must fit.
  bool predicts(const std::vector<Integer>& m, long digits);

 private:
  /// What a search at one scale says of the digits beyond it.
  struct Forecast {
    Span fitting;
    /// The numbers in vectors that only just fail. Others like those may fit by luck.
    std::vector<bool> crowded;

    bool vouches_for(const std::vector<Integer>& m) const;
  };

  const IntegerMatrix& basis_at(long scale);
  const Forecast& forecast(long accuracy, long digits);

  const std::vector<ComplexBall>& x_;
  Job job_;
  std::map<long, IntegerMatrix> stages_;  ///< by scale
  std::map<std::pair<long, long>, Forecast> forecasts_;
};

}  // namespace kzero::detail
