// Expansions whose coefficients and exponents are exact constants.
#pragma once

#include "numbers/decisions.hpp"
#include "series/asymptotic.hpp"

namespace kzero::detail {

using ConstantSeries = AsymptoticSeries<Constant, Constant>;
using ConstantSum = AsymptoticSum<Constant, Constant>;

/// What may make a new atom goes through a ring, which for other coefficients has a state.
struct ConstantRing {
  static Constant inverse(const Constant& x) { return 1 / x; }
  static Constant power(const Constant& x, const Constant& a) { return pow(x, a); }
  static Constant exp(const Constant& x) { return detail::exp(x); }
  /// A constant as a coefficient, and as an exponent.
  static Constant constant(const Constant& x) { return x; }
  static Constant symbol_for(const Constant& x) { return x; }
};
inline constexpr ConstantRing constant_ring;

inline bool is_plainly_zero(const Constant& x) { return x.size() == 0; }
inline bool has_less_real_part(const Constant& x, const Constant& y) {
  return real_sign(x - y) < 0;
}

inline std::optional<Rational> as_rational(const Constant& x) {
  return x.is_rational() ? std::optional(x.exact().real) : std::nullopt;
}

inline std::string rates_text(const ConstantSeries::Rates& rates) {
  std::string text;
  for (const auto& [power, rate] : rates) text += " " + rate.text() + "@" + power.text();
  return text;
}

inline std::string likeness_key(const ConstantSeries& series) {
  return (series.exponent() - series.exponent().exact().real).text() + rates_text(series.rates());
}

}  // namespace kzero::detail
