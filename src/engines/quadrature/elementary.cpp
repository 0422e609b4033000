#include "engines/quadrature/elementary.hpp"

#include "special/reach.hpp"

namespace kzero::detail::quadrature {
namespace {

/// Past this many, the unbounded terms of an exponent are kept as one.
constexpr long most_rates_of_series = 8;

/// The value of a function at a coefficient.
template <class OfBall, class OfExact>
Coefficient applied(const Coefficient& c, const OfBall& of_ball, const OfExact& of_exact) {
  return {of_ball(c.ball), c.exact ? std::optional(of_exact(*c.exact)) : std::nullopt};
}

Coefficient power_of(const Coefficient& c, const Constant& a) {
  return applied(
      c, [&](const ComplexBall& z) { return pow(z, a.enclose(z.precision())); },
      [&](const Constant& x) { return pow(x, a); });
}

Enclosure::Summand without_first_term(Enclosure::Summand summand) {
  summand.series.c.set(0, {});
  if (summand.series.exact.empty()) summand.series.exact.emplace_back();
  summand.series.exact[0] = 0;
  return summand;
}

/// (1 + h)^a.
Enclosure binomial(const Enclosure& h, const Constant& a) {
  const Neighbourhood& near = h.near();
  Taylor series = hypergeometric(near, {-a}, {});
  series.at_series = [&](const ComplexPolynomial& w, long n) {
    const ComplexPolynomial base = ComplexPolynomial{Ball(1, near.precision)} - w;
    return ComplexPolynomial::of(acb_poly_pow_acb_series, near.precision, base,
                                 a.enclose(near.precision), n);
  };
  return compose(series, h * -1);
}

/// log(1 + h).
Enclosure log1p(const Enclosure& h) {
  const Neighbourhood& near = h.near();
  const auto terms = [&](long count, const Bound& reach) {
    Series series{
        .length = count,
        .remainder = quotient_if_positive(Ball(1, bound_precision), 1 - ball_of_bound(reach))};
    for (long k = 0; k < count; ++k) {
      const Rational c = k == 0 ? 0 : Rational(k % 2 == 0 ? -1 : 1, k);
      series.c.set(k, Ball(c, near.precision));
      if (k <= near.exact_terms) series.exact.emplace_back(c);
    }
    return series;
  };
  return compose({terms,
                  [&](const ComplexPolynomial& w, long n) {
                    return ComplexPolynomial::of(acb_poly_log1p_series, near.precision, w, n);
                  }},
                 h);
}

/// f = leading·e^(iπ·turn), where the principal logarithm of `leading` splits over its factors.
struct Polar {
  LeadingPart leading;
  long turn = 0;
};

Polar polar_form(const Enclosure& f, bool is_real) {
  LeadingPart leading = leading_part(f);
  const ComplexBall z = leading.direction();
  if (!leading.scale.is_positive()) throw NoEnclosure();
  if (z.real().is_positive() || !z.imag().contains_zero()) return {leading};
  if (!z.real().is_negative()) throw NoEnclosure();
  leading.c = applied(leading.c, std::negate(), std::negate());
  return {leading, is_real || sign_of(imag_part(f)) >= 0 ? 1 : -1};
}

/// Moves the terms of a summand that are not bounded into the exponent of a scale.
Scale exponential_of_growth(Enclosure::Summand& summand, const Neighbourhood& near) {
  Scale result;
  auto& [scale, series] = summand;
  for (long taken = 0; !scale.supremum(near.depth).is_finite(); ++taken) {
    if (!scale.is_exact()) throw NoEnclosure();
    if (series.length == 0 || taken >= most_rates_of_series || !scale.is_positive()) {
      const ComplexBall range = disc(series.supremum(near.reach()));
      series = {};
      return result * Scale::exponential(scale.modulus(), range);
    }
    const Coefficient c = series[0];
    result = result *
             (c.exact ? Scale::exponential(scale, *c.exact) : Scale::exponential(scale, c.ball));
    const Enclosure rest(near, without_first_term(summand));
    summand = rest.summands().empty() ? Enclosure::Summand{} : rest.summands().front();
  }
  return result;
}

}  // namespace

LeadingPart leading_part(const Enclosure& f) {
  const Neighbourhood& near = f.near();
  for (const Enclosure::Summand& lead : f.summands()) {
    const Coefficient c = lead.series[0];
    if (lead.series.length == 0 || c.ball.contains_zero()) continue;
    // A scale that is not exact cannot be divided by itself.
    Enclosure rest(near, without_first_term({{}, lead.series}));
    for (const Enclosure::Summand& other : f.summands()) {
      if (&other != &lead)
        rest += Enclosure(near, {other.scale * lead.scale.to_the(-1), other.series});
    }
    if (!(ball_of_bound(rest.supremum()) - least_modulus(c.ball)).is_negative()) continue;
    rest = rest * Enclosure(near, power_of(c, -1));
    if (rest.supremum() < dyadic(0)) return {c, lead.scale, rest};
  }
  throw NoEnclosure();
}

std::optional<std::pair<Coefficient, Enclosure>> split_constant(const Enclosure& f) {
  if (!f.supremum().is_finite()) return {};
  std::pair<Coefficient, Enclosure> parts{{{}, 0}, Enclosure(f.near())};
  for (const Enclosure::Summand& summand : f.summands()) {
    const bool is_constant =
        summand.scale.is_plain_power() && summand.scale.power == 0 && summand.series.length > 0;
    if (is_constant) parts.first = summand.series[0];
    parts.second += Enclosure(f.near(), is_constant ? without_first_term(summand) : summand);
  }
  return parts;
}

Enclosure real_part(const Enclosure& f) { return (f + f.conjugate()) * Rational(1, 2); }
Enclosure imag_part(const Enclosure& f) { return real_part(f * -Constant::i()); }

long sign_of(const Enclosure& f) {
  if (f.summands().empty()) return 0;
  const LeadingPart leading = leading_part(f);
  const Ball side = leading.direction().real();
  if (!leading.scale.is_positive() || side.contains_zero()) throw NoEnclosure();
  return side.is_positive() ? 1 : -1;
}

Enclosure exp(const Enclosure& f) {
  const Neighbourhood& near = f.near();
  Scale growth;
  Enclosure bounded(near);
  for (Enclosure::Summand summand : f.summands()) {
    growth = growth * exponential_of_growth(summand, near);
    bounded += Enclosure(near, std::move(summand));
  }
  const auto parts = split_constant(bounded);
  if (!parts) throw NoEnclosure();
  Taylor series = hypergeometric(near, {}, {});
  series.at_series = [&](const ComplexPolynomial& w, long n) {
    return ComplexPolynomial::of(acb_poly_exp_series, near.precision, w, n);
  };
  const Coefficient c = applied(
      parts->first, [&](const ComplexBall& z) { return exp(z.at(near.precision)); },
      [](const Constant& x) {
        const Constant angle = detail::imag_part(x);
        return detail::exp(detail::real_part(x)) * (cos(angle) + Constant::i() * sin(angle));
      });
  return Enclosure(near, c, growth) * compose(series, parts->second);
}

Enclosure whole_power(const Enclosure& f, const Integer& n) {
  const Neighbourhood& near = f.near();
  if (n.is_zero()) return {near, Constant(1)};
  if (n.sign() < 0 || n > 64) {
    const auto [c, scale, rest] = leading_part(f);
    // The exact value of a long power would not fit.
    const Coefficient base{c.ball, abs(n) > 4096 ? std::nullopt : c.exact};
    return Enclosure(near, power_of(base, n), scale.to_the(n)) * binomial(rest, n);
  }
  if (n == 1) return f;
  const Enclosure half = whole_power(f, n.to_long() / 2);
  return n.to_long() % 2 == 0 ? half * half : half * half * f;
}

Enclosure log(const Enclosure& f, bool is_real) {
  const Neighbourhood& near = f.near();
  const auto [leading, turn] = polar_form(f, is_real);
  const Scale& scale = leading.scale;
  const Coefficient c = applied(
      leading.c, [](const ComplexBall& z) { return log(z); },
      [](const Constant& x) { return detail::log(x); });
  Enclosure sum = Enclosure(near, c) + Constant::pi() * Constant::i() * turn + log1p(leading.rest) +
                  Enclosure(near, -scale.power, {0, 1});
  // log L ≤ 4 L^(1/8).
  if (scale.logs != 0)
    sum += Enclosure::at_most(near, scale.logs.enclose(bound_precision).magnitude() * dyadic(2),
                              {0, Rational(1, 8)});
  for (const auto& [key, rate] : scale.rates) {
    sum += rate.exact ? Enclosure(near, *rate.exact, *rate.size)
                      : Enclosure::at_most(near, rate.range.magnitude(), *rate.size);
  }
  return sum;
}

Enclosure pow(const Enclosure& f, const Constant& a, bool is_real) {
  if (a.is_exact() && a.exact().is_integer()) return whole_power(f, a.exact().real.numerator());
  if (f.summands().empty() && a.enclose(bound_precision).real().is_positive()) return f;
  const auto [leading, turn] = polar_form(f, is_real);
  return Enclosure(f.near(), power_of(leading.c, a), leading.scale.to_the(a)) *
         half_turns(a * turn) * binomial(leading.rest, a);
}

}  // namespace kzero::detail::quadrature
