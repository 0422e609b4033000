// Sums the series of one class of exponents at z = ±1.
#pragma once

#include "engines/path/local_operator.hpp"

namespace kzero::detail {

/// Where the summation of some solutions stands. Each has a column.
struct SeriesState {
  long n = 0;            ///< the next term
  long logs = 1;         ///< how many powers of the logarithm there are
  long jets = 1;         ///< how many derivatives are summed
  long sides = 1;        ///< 2 keeps the even and the odd terms apart, which gives z = −1 too
  ComplexMatrix window;  ///< row b·logs + k has yₘₖ, for m = n − span + b
  ComplexMatrix sums;  ///< row (p·jets + i)·logs + k has Σ binomial(m, i) yₘₖ over m ≡ p mod sides

  long sum_row(long p, long i, long k) const { return (p * jets + i) * logs + k; }
};

/// The terms before `count` of the basis elements with these monomials, all of one class: entry
/// (column·logs + k, n) holds yₙₖ, where logs is 1 at an ordinary point and else the class's.
ComplexMatrix first_terms(const LocalRecurrence& recurrence, const LocalBasis& basis,
                          const std::vector<long>& monomials, long count, Precision precision);

struct SeriesRequest {
  std::vector<long> monomials;  ///< all of one class
  long sides = 1;
  long head = 0;   ///< so many terms are enclosed; they must pass the last exponent
  Bound rho;       ///< the radius at which defects are weighed
  long goal = 0;   ///< stop once the terms, so weighed, are below 2⁻ᵍᵒᵃˡ
  long guard = 0;  ///< bits to work with beyond that
  SeriesKernel kernel = SeriesKernel::best;
};

/// The sums of finite series that agree with the solutions' for the first `head` terms.
struct SeriesSums {
  SeriesState state;
  std::vector<Bound>
      defects;  ///< Σ ‖δₙ‖ρⁿ for each, where δₙ is term n less what the recurrence gives
};

SeriesSums sum_series(const LocalRecurrence& recurrence, const LocalBasis& basis,
                      const SeriesRequest& request, const Job& job);

// Many terms of a series at once, as a balanced product of the recurrence's matrices.

/// Takes the state through `count` terms, all past the last exponent, at its window's precision.
void split_terms(const LocalRecurrence& recurrence, SeriesState& state, long count, const Job& job);

/// Whether that is expected to be quicker than making the terms one by one.
bool splitting_pays(const LocalRecurrence& recurrence, const SeriesState& state, long count,
                    Precision precision);

}  // namespace kzero::detail
