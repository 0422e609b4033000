// Exact expansions of named functions, in any ring that can take in a constant.
#pragma once

#include "numbers/decisions.hpp"
#include "series/asymptotic.hpp"
#include "special/integrand.hpp"

namespace kzero::detail {

/// function(t^power) at t = s, or at t = 1/s if `is_far`, to `depth` powers of s past its first.
/// There, only the branches that grow most are kept.
template <class Sum>
Sum factor_expansion(const Factor& factor, bool is_far, const Rational& depth, auto& ring) {
  using Series = typename Sum::Series;
  const Solution& f = *factor.function;
  const long count = floor(depth / factor.power).to_long() + 1;
  Sum sum;
  if (!is_far) {
    // This remainder covers all that near_zero leaves out, whatever its exponent.
    sum += Series(ring.symbol_for(f.least_exponent) * factor.power, depth);
    for (const auto& [c, exponent, logs] : f.near_zero(count)) {
      Series term(ring.symbol_for(exponent) * factor.power, depth);
      term.add({0, logs}, ring.constant(c) * pow(factor.power, logs));
      sum += std::move(term);
    }
    return sum;
  }
  for (const Branch* branch : f.dominant_branches()) {
    Series series(-ring.symbol_for(branch->exponent) * factor.power, depth);
    series.add_rate(factor.power, ring.constant(branch->rate));
    long m = 0;
    for (const Constant& c :
         branch->terms(count, branch->upper, branch->ratio, branch->coefficient))
      series.add({factor.power * branch->gap * m++}, ring.constant(c));
    sum += std::move(series);
  }
  return sum;
}

/// K or E at m = s (DLMF 19.5.1–2), or at m = 1 − s (DLMF 19.12.1–2).
template <class Series>
Series elliptic_series(bool is_k, bool at_one, long depth, auto& ring) {
  Series series(0, depth, at_one && !is_k ? 1 : 0);
  auto level = at_one ? ring.constant(log(Constant(4))) : ring.symbol_for(Constant::pi());
  Rational square = 1;  // of (1/2)ₙ/n!
  for (long n = 0; n < depth; ++n) {
    const Rational ratio(2 * n + 1, 2 * n + 2);
    if (at_one) {
      const Rational step(1, (2 * n + 1) * (2 * n + 2));
      const Rational weight = is_k ? square : square * ratio;
      const long offset = is_k ? n : n + 1;
      series.add({offset}, (is_k ? level : level - step) * weight);
      series.add({offset, 1}, -weight / 2);
      level = level - 2 * step;
    } else {
      series.add({n}, level * (square / (is_k ? 2 : 2 - 4 * n)));
    }
    square *= ratio * ratio;
  }
  return series;
}

}  // namespace kzero::detail
