// What a study measures its errors from: the limits, or a stand-in for them.
#pragma once

#include "evaluate/evaluator.hpp"
#include "jobs/fractions/fraction.hpp"

namespace kzero::detail {

class Reference {
 public:
  /// `walker` has not passed `last_index`, the last convergent to be measured.
  /// `expected_bits` is a guess of how accurate that one is.
  Reference(const ContinuedFraction& fraction, Convergents walker, long last_index,
            Precision expected_bits, Method method, const Job& job);

  /// The convergent that stands in for an unknown limit, so that errors are only estimates.
  std::optional<long> stand_in() const { return stand_in_; }
  /// A single limit that is a known rational, as p/q, not always in lowest terms.
  const std::optional<Convergent>& exact() const { return exact_; }
  /// False if the fraction ends with a zero denominator, and so has no value.
  bool exists() const { return !exact_ || !exact_->q.is_zero(); }

  /// The precisions to try for the error of x. The first is that of the enclosures at hand.
  Effort effort(const Convergent& x) const;
  /// The limits, unless they are exact(). The enclosures are kept for the next call.
  const std::vector<ComplexBall>& enclose(Precision precision, const Job& job);

 private:
  std::vector<ComplexBall> from_tail(Precision precision, const Job& job) const;

  const ContinuedFraction* fraction_;
  Convergents anchor_;
  std::optional<Evaluator> evaluator_;
  std::optional<Convergent> exact_;
  std::optional<long> stand_in_;
  Precision precision_;
  std::vector<ComplexBall> limits_;
};

}  // namespace kzero::detail
