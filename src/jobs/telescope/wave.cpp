#include "jobs/telescope/wave.hpp"

#include <algorithm>

#include "kzero/errors.hpp"

namespace kzero::detail::telescope {
namespace {

/// ε, where z = c·s^m·(1 + ε) is normalized.
Wave relative_rest(Algebra& algebra, const Wave& z) {
  Wave rest{0, z.known, z.terms};
  rest.terms.erase(rest.terms.begin());
  return (rest.terms.empty() ? rest : rest * algebra.inverse(leading_coefficient(z))).normalized();
}

}  // namespace

void Wave::add(const Place& place, const Element& coefficient) {
  if (place.offset < known && (terms[place] += coefficient).is_zero()) terms.erase(place);
}

Wave Wave::normalized() const {
  const Rational first = terms.empty() ? known : terms.begin()->first.offset;
  Wave result{exponent + first, known - first, {}, rates};
  for (const auto& [place, coefficient] : terms)
    result.terms.emplace(Place{place.offset - first, place.logs}, coefficient);
  return result;
}

Wave operator*(const Wave& a, const Wave& b) {
  Wave product{a.exponent + b.exponent, std::min(a.known, b.known), {}, a.rates};
  for (const auto& [power, rate] : b.rates) {
    if ((product.rates[power] += rate).is_zero()) product.rates.erase(power);
  }
  for (const auto& [x, c] : a.terms) {
    for (const auto& [y, d] : b.terms) {
      if (x.offset + y.offset >= product.known) break;
      product.add({x.offset + y.offset, x.logs + y.logs}, c * d);
    }
  }
  return product;
}

Wave operator*(Wave a, const Element& scale) {
  if (scale.is_zero()) a.terms.clear();
  for (auto& [place, coefficient] : a.terms) coefficient = coefficient * scale;
  return a;
}

void add_to(Expansion& sum, const Wave& wave) {
  for (Wave& other : sum) {
    const auto gap =
        other.rates == wave.rates ? (wave.exponent - other.exponent).number() : std::nullopt;
    if (!gap) continue;
    const Rational drop = std::max(-*gap, Rational(0));
    Wave both{
        other.exponent - drop, std::min(other.known, wave.known + *gap) + drop, {}, wave.rates};
    for (const auto& [place, c] : other.terms) both.add({place.offset + drop, place.logs}, c);
    for (const auto& [place, c] : wave.terms) both.add({place.offset + drop + *gap, place.logs}, c);
    other = std::move(both);
    return;
  }
  sum.push_back(wave);
}

Expansion product_of(const Expansion& a, const Expansion& b, const Job& job) {
  Expansion product;
  for (const Wave& x : a) {
    for (const Wave& y : b) {
      job.poll();
      add_to(product, x * y);
    }
  }
  return product;
}

Expansion derivative_of(const Expansion& f) {
  Expansion sum;
  for (const Wave& wave : f) {
    Wave slope{wave.exponent - 1, wave.known, {}, wave.rates};
    for (const auto& [place, c] : wave.terms) {
      slope.add(place, c * (wave.exponent + place.offset));
      if (place.logs > 0) slope.add({place.offset, place.logs - 1}, c * place.logs);
    }
    add_to(sum, slope);
    for (const auto& [power, rate] : wave.rates) {
      Wave steep = wave * (rate * -power);
      steep.exponent = steep.exponent - power - 1;
      add_to(sum, steep);
    }
  }
  return sum;
}

Wave power_series(const Wave& small, const std::function<Element(long)>& coefficient) {
  const Rational gap = small.exponent.constant_term();
  Wave sum{0, gap + small.known};
  Wave power{0, sum.known, {{{0}, 1}}};
  Wave factor{0, sum.known};
  for (const auto& [place, c] : small.terms) factor.add({place.offset + gap}, c);
  for (long j = 0; sum.known.sign() > 0 && !power.terms.empty(); ++j, power = power * factor) {
    const Element weight = coefficient(j);
    for (const auto& [place, c] : power.terms) sum.add(place, c * weight);
  }
  return sum;
}

const Element& leading_coefficient(const Wave& z) {
  if (z.terms.empty()) throw TooShallow();
  return z.terms.begin()->second;
}

Wave wave_power(Algebra& algebra, const Wave& z, const RationalFunction& exponent) {
  const Wave plain = z.normalized();
  const Element lead = algebra.power(leading_coefficient(plain), exponent);
  RationalFunction binomial = 1;
  Wave result = power_series(relative_rest(algebra, plain), [&](long j) {
    return std::exchange(binomial, binomial * (exponent - j) / (j + 1));
  });
  result.exponent = plain.exponent * exponent;
  return result * lead;
}

Wave wave_log(Algebra& algebra, const Wave& z, const Element& log_of_lead) {
  const Wave plain = z.normalized();
  if (plain.terms.empty()) throw TooShallow();
  Wave result = power_series(relative_rest(algebra, plain), [&](long j) {
    return j == 0 ? log_of_lead : Rational(j % 2 == 0 ? -1 : 1, j);
  });
  result.add({0, 1}, plain.exponent);
  return result;
}

Wave wave_exp(Algebra& algebra, const Wave& z) {
  const Rational start = z.exponent.constant_term();
  Wave small{0, start + z.known};
  if (small.known.sign() <= 0) throw TooShallow();
  std::map<Rational, Element> rates;
  Element weight = 1;
  for (const auto& [place, c] : z.terms) {
    const Rational power = start + place.offset;
    if (power.sign() < 0) rates.emplace(-power, c);
    if (power.sign() == 0) weight = algebra.exp(c);
    if (power.sign() > 0) small.add({power}, c);
  }
  Wave result = power_series(small.normalized(), [&](long j) {
    return std::exchange(weight, weight * Rational(1, j + 1));
  });
  result.rates = std::move(rates);
  return result;
}

}  // namespace kzero::detail::telescope
