#include "engines/quadrature/scale.hpp"

#include "numbers/decisions.hpp"
#include "special/reach.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail::quadrature {
namespace {

Ball least_logarithm(long depth, Precision precision = bound_precision) {
  return Ball::of(arb_const_log2, precision) * depth;
}

Ball real_of(const Constant& x) { return x.enclose(bound_precision).real(); }

/// An exact number that is at least x, and at least 0.
Ball positive_part(const Ball& x) {
  if (arb_is_nonpositive(x.raw()) != 0) return {};
  return ball_of_bound(x.magnitude());
}

/// Of x^a L^l.
Bound power_supremum(const Constant& power, const Constant& logs, long depth) {
  const Ball least = least_logarithm(depth);
  const Ball a = real_of(power);
  const Ball l = real_of(logs);
  if (!a.is_positive()) {
    if (!vanishes(real_part(power))) return Bound::infinite();
    return l.is_negative()             ? pow(least, l).magnitude()
           : vanishes(real_part(logs)) ? dyadic(0)
                                       : Bound::infinite();
  }
  if ((l - a * least).is_negative()) return (exp(-a * least) * pow(least, l)).magnitude();
  const Ball most = ball_of_bound(std::max(l.magnitude(), (a * least).magnitude()));
  return exp(most * (log(most / a) - 1)).magnitude();
}

/// Of exp(Σ rate·size), where the size of `lead` has a negative rate and must outweigh the others.
Bound supremum_led_by(const Scale::Rate& lead, const std::vector<Scale::Rate>& rates, long depth) {
  const Scale inverse = lead.size->to_the(-1);
  Ball margin = -lead.range.real();
  for (const Scale::Rate& other : rates) {
    const Ball growth = positive_part(other.range.real());
    if (&other == &lead || growth.is_zero()) continue;
    Bound share = (*other.size * inverse).supremum(depth);
    if (!share.is_finite()) return share;
    margin -= growth * ball_of_bound(share);
  }
  if (!margin.is_positive()) return Bound::infinite();
  const Bound smallest = inverse.supremum(depth);
  return smallest.is_finite() ? exp(-least_modulus(margin) / ball_of_bound(smallest)).magnitude()
                              : dyadic(0);
}

/// The scale with each exponent changed in the same way.
template <class OfExact, class OfRange>
Scale with_exponents(const Scale& scale, const OfExact& of_exact, const OfRange& of_range) {
  Scale result{of_exact(scale.power), of_exact(scale.logs)};
  for (const auto& [key, rate] : scale.rates) {
    result.rates.merge((rate.exact ? Scale::exponential(*rate.size, of_exact(*rate.exact))
                                   : Scale::exponential(*rate.size, of_range(rate.range)))
                           .rates);
  }
  return result;
}

}  // namespace

bool vanishes(const Constant& x) { return x.size() == 0 || try_is_zero(x).value_or(false); }

Scale Scale::exponential(const Scale& size, const Constant& rate) {
  if (vanishes(rate)) return {};
  if (size.rates.empty() && size.power == 0 && size.logs == 1) return {-rate};
  ComplexBall range = rate.enclose(bound_precision);
  if (range.real().contains_zero() && vanishes(real_part(rate))) range = {{}, range.imag()};
  if (range.imag().contains_zero() && vanishes(imag_part(rate))) range = range.real();
  return {.rates = {{size.key(), {std::make_shared<const Scale>(size), rate, range}}}};
}

Scale Scale::exponential(const Scale& size, const ComplexBall& range) {
  if (is_plain_zero(range)) return {};
  return {.rates = {{size.key(), {std::make_shared<const Scale>(size), {}, range}}}};
}

bool Scale::is_exact() const {
  return std::ranges::all_of(rates,
                             [](const auto& entry) { return entry.second.exact.has_value(); });
}

bool Scale::is_positive() const {
  return power.is_real() && logs.is_real() &&
         std::ranges::all_of(rates, [](const auto& entry) { return entry.second.range.is_real(); });
}

std::string Scale::key() const {
  std::string text = power.text() + ";" + logs.text();
  for (const auto& [size, rate] : rates)
    text += ";" + rate.exact.value_or(0).text() + "[" + size + "]";
  return text;
}

Scale Scale::to_the(const Constant& a) const {
  return with_exponents(
      *this, [&](const Constant& x) { return x * a; },
      [&](const ComplexBall& z) { return z * a.enclose(bound_precision); });
}

Scale Scale::conjugate() const {
  return with_exponents(
      *this, [](const Constant& x) { return conj(x); },
      [](const ComplexBall& z) { return conj(z); });
}

Scale Scale::modulus() const {
  return with_exponents(*this, detail::real_part,
                        [](const ComplexBall& z) { return ComplexBall(z.real()); });
}

Scale operator*(const Scale& a, const Scale& b) {
  Scale product{a.power + b.power, a.logs + b.logs, a.rates};
  for (const auto& [key, rate] : b.rates) {
    const auto [place, is_new] = product.rates.emplace(key, rate);
    if (is_new) continue;
    const Scale::Rate other = place->second;
    product.rates.erase(place);
    product.rates.merge((rate.exact && other.exact
                             ? Scale::exponential(*rate.size, *rate.exact + *other.exact)
                             : Scale::exponential(*rate.size, rate.range + other.range))
                            .rates);
  }
  return product;
}

Bound Scale::supremum(long depth) const {
  std::vector<Rate> all;
  bool may_grow = false;
  for (const auto& [key, rate] : rates) {
    may_grow = may_grow || !positive_part(rate.range.real()).is_zero();
    if (!rate.range.real().is_zero()) all.push_back(rate);
  }
  Bound best = may_grow ? Bound::infinite() : power_supremum(power, logs, depth);
  if (all.empty()) return best;
  // log L/L falls from L = e on.
  const Ball least = least_logarithm(depth);
  all.push_back({std::make_shared<const Scale>(Scale{0, 1}),
                 {},
                 positive_part(real_of(logs)) * log(least) / least - real_of(power)});
  for (const Rate& lead : all) {
    if (lead.range.real().is_negative()) best = std::min(best, supremum_led_by(lead, all, depth));
  }
  return best;
}

Bound Scale::absolute_integral(long depth) const {
  const Scale size = modulus();
  if (size.rates.empty())
    return power_integral(size.power + 1, size.logs, depth, bound_precision).magnitude();
  Bound best = Bound::infinite();
  for (const Rational& s : {Rational(1), Rational(1, 64)})
    best = std::min(best, (size * Scale{1 - s}).supremum(depth) *
                              power_integral(s, 0, depth, bound_precision).magnitude());
  return best;
}

ComplexBall power_integral(const Constant& s, const Constant& logs, long depth,
                           Precision precision) {
  constexpr long most_by_parts = 200;
  const ComplexBall least = least_logarithm(depth, precision);
  const ComplexBall rate = s.enclose(precision).at(precision);
  const ComplexBall above = (logs + 1).enclose(precision).at(precision);
  if (!rate.real().is_positive())
    return above.real().is_negative() && vanishes(s) ? -pow(least, above) / above : unbounded();
  const long whole = logs.whole().value_or(-1);
  if (whole < 0 || whole > most_by_parts)
    return ComplexBall::of(acb_hypgeom_gamma_upper, precision, above, rate * least, 0) /
           pow(rate, above);
  ComplexBall edge = exp(-rate * least);
  ComplexBall integral = edge / rate;
  for (long l = 1; l <= whole; ++l) integral = ((edge *= least) + integral * l) / rate;
  return integral;
}

}  // namespace kzero::detail::quadrature
