// How a fraction converges. docs/fractions.md defines the measures.
#pragma once

#include "jobs/fractions/prediction.hpp"
#include "kzero/method.hpp"
#include "numbers/decimal.hpp"

namespace kzero::detail {

inline constexpr long max_study_index = 10'000'000;
inline constexpr long max_study_rows = 100'000;

struct StudyRequest {
  ContinuedFraction fraction;
  std::vector<long> indices;  ///< of the convergents to study, in any order
  long digits = 30;           ///< of the limits
  Method method = Method::automatic;
};

struct StudyHeading {
  Prediction prediction;
  std::optional<Decimal> predicted_rate;  ///< its digits a term, rounded
  /// The values of the fraction's limits. If it names none, the value at which it ends, or that of
  /// the stand-in; and nothing if it ends with a zero denominator.
  std::vector<RoundedValue> limits;
  /// The convergent that errors are measured from, if they are only estimates.
  std::optional<long> stand_in;
  bool finite_part = false;  ///< whether a limit holds an integral whose convergence is not proved
};

/// Correctly rounded. A measure is missing where it is undefined or its rounding is undecided.
struct Measures {
  std::optional<Rounded> error;     ///< the greatest |x − p/q|
  std::optional<Decimal> digits;    ///< −log₁₀ error
  std::optional<Decimal> rate;      ///< digits gained a term since the row before
  std::optional<Decimal> q_digits;  ///< log₁₀ q
  std::optional<Decimal> q_rate;    ///< log₁₀ q over the index
  std::optional<Decimal> delta;     ///< δ in error = q^(−1−δ)
};

struct StudyRow {
  Convergent convergent;
  Measures measures;
};

/// Calls begin() once, and then deliver() for each distinct index in increasing order.
/// Bad input and work that cannot fit in memory are refused before begin().
void study_fraction(const StudyRequest& request, const Job& job,
                    const std::function<void(const StudyHeading&)>& begin,
                    const std::function<void(const StudyRow&)>& deliver);

}  // namespace kzero::detail
