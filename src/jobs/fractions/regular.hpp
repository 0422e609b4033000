// Regular continued fractions, with every partial quotient proved.
#pragma once

#include <string_view>
#include <vector>

#include "evaluate/quantity.hpp"

namespace kzero::detail {

inline constexpr long max_regular_terms = 10'000'000;

struct RegularFraction {
  enum class Ending {
    continues,  ///< there are as many quotients as were asked for
    ends,       ///< the number is rational, and these are all its quotients
    undecided,  ///< the next quotient could not be proved; the number may be rational
    exhausted,  ///< the number is known too roughly to prove the next quotient
  };

  std::vector<Integer> quotients;
  Ending ending = Ending::continues;
  /// If a bare decimal was taken as exact: how many quotients it shares with every number within a
  /// unit of its last place, where that is not all of them.
  std::optional<long> shared = {};
  bool inner_decimal = false;  ///< whether a long decimal within an expression was taken as exact
  bool finite_part = false;    ///< whether it holds an integral whose convergence is not proved
};

/// At most `terms` quotients that every point of x shares. x must be finite.
std::vector<Integer> shared_quotients(const Ball& x, long terms);

/// The first quotients of a real expression. Precision rises for as long as it proves more.
RegularFraction regular_fraction(std::string_view text, long terms,
                                 Method method = Method::automatic, const Job& job = {});

/// The quotients of a decimal that is taken as exact.
RegularFraction exact_decimal_fraction(const WrittenReal& x, long terms);

/// The quotients that hold for every number that the decimal may stand for.
RegularFraction rough_decimal_fraction(const WrittenReal& x, long terms);

}  // namespace kzero::detail
