#include "engines/quadrature/composition.hpp"

#include "numbers/complex_vector.hpp"
#include "runtime/lists.hpp"
#include "special/reach.hpp"

#include KZERO_ARB_HEADER(acb_dft.h)

namespace kzero::detail::quadrature {
namespace {

constexpr long finest_root = 48;

/// A radius R ≤ 1 at which no term of the polynomial is much greater than its first ones.
Bound even_radius(const ComplexPolynomial& c) {
  long top = -farthest_exponent;
  long bits = 0;
  for (long k = 0; k < c.length(); ++k) {
    const long size = rough_bits(c[k].magnitude());
    if (k < 2 || top == -farthest_exponent) top = std::max(top, size);
    if (k > 0) bits = std::max(bits, (size - top + k - 1) / k);
  }
  return dyadic(-bits);
}

/// Bounds (p(P(y)) − its first n terms)/yⁿ, by Cauchy's inequality on the widest circle that P maps
/// into the disc of p's even radius.
Bound composition_tail(const ComplexPolynomial& p, const ComplexPolynomial& inner, long n,
                       const Neighbourhood& near) {
  if ((p.length() - 1) * (inner.length() - 1) < n) return {};
  const Bound radius = even_radius(p);
  long bits = near.depth - 1;
  for (long step = near.depth; step > 0; step /= 2) {
    while (bits - step >= -near.depth && !(radius < Series{inner}.supremum(near.y_at(bits - step))))
      bits -= step;
  }
  const Ball rho = ball_of_bound(near.y_at(bits));
  const Bound most = Series{p}.supremum(Series{inner}.supremum(rho.magnitude()));
  return quotient_if_positive(ball_of_bound(most) / pow(rho, n),
                              1 - ball_of_bound(near.reach()) / rho);
}

/// For h = y^first·inner, where first ≥ 1.
Series compose_series(const Taylor& f, const Series& inner, long first, const Neighbourhood& near) {
  const Bound y = near.reach();
  const Bound slope = inner.supremum(y);
  const Bound size = slope * power(y, first);
  // The first power of h is kept whole, however small, since f(h) − f(0) may be all that matters.
  const Series h = inner.cut_to(near.length(), y).shifted(first);
  const long n = h.length;
  const long count = (n + first - 1) / first;
  const Series outer = f.series(count, size);
  Series result{
      f.at_series ? f.at_series(h.c, n)
                  : ComplexPolynomial::of(acb_poly_compose_series, near.precision, outer.c, h.c, n),
      {},
      n};
  result.remainder = outer.remainder * power(slope, count) * power(y, first * count - n) +
                     composition_tail(outer.c, h.c, n, near) +
                     h.remainder * Series{outer.c.derivative()}.supremum(size);
  const size_t known = std::min(h.exact.size(), outer.exact.size() * first);
  result.exact.resize(known);
  for (long k = (static_cast<long>(known) + first - 1) / first - 1; k >= 0 && !result.exact.empty();
       --k) {
    result.exact = exact_product(result.exact, h.exact, result.exact.size());
    if (!result.exact.empty()) result.exact[0] += outer.exact[k];
  }
  return result;
}

/// By Horner's rule, for an h with logarithms, exponentials or unrelated powers.
Enclosure compose_sum(const Taylor& f, const Enclosure& h, const Bound& size) {
  const Neighbourhood& near = h.near();
  // Powers of L fall slowly, so many terms are needed. Exponentials either fall quickly, or not at
  // all.
  const bool has_rates =
      std::ranges::any_of(h.summands(), [](const auto& x) { return !x.scale.rates.empty(); });
  const long most_terms = has_rates ? near.exact_terms : 64;
  for (long count = std::min(near.terms, most_terms);; count /= 2) {
    const Series outer = f.series(count, size);
    try {
      Enclosure sum = Enclosure::at_most(near, outer.remainder);
      for (long k = count - 1; k >= 0; --k) sum = sum * h + Enclosure(near, outer[k]);
      return sum;
    } catch (const NoEnclosure&) {
      if (count < 4) throw;  // else it had too many summands
    }
  }
}

/// h without the exponentials of which only the size matters, and those. They are below the
/// precision, or are what is left of a cancellation, as in J² + Y².
std::optional<std::pair<Enclosure, Enclosure>> split_noise(const Enclosure& h) {
  std::pair parts{Enclosure(h.near()), Enclosure(h.near())};
  for (const auto& summand : h.summands()) {
    bool is_noise = !summand.scale.rates.empty();
    for (long j = 0; j < summand.series.c.length(); ++j)
      is_noise = is_noise && summand.series.c[j].contains_zero();
    const Enclosure part(h.near(), summand);
    is_noise =
        is_noise || (!summand.scale.rates.empty() && part.supremum() < dyadic(-h.near().precision));
    (is_noise ? parts.second : parts.first) += part;
  }
  return parts.second.summands().empty() ? std::nullopt : std::optional(parts);
}

/// Bounds |c_{j+1}/c_j| for all j ≥ k, without the weights.
Bound ratio_bound(const std::vector<ComplexBall>& a, const std::vector<ComplexBall>& b, long k) {
  Bound ratio = dyadic(0);
  for (size_t i = 0; i < b.size(); ++i) {
    const Ball below = b[i].real() + k;
    if (i >= a.size()) ratio = ratio * quotient_if_positive(Ball(1, bound_precision), below);
    if (i < a.size())
      ratio = ratio *
              (dyadic(0) + quotient_if_positive(ball_of_bound((a[i] - b[i]).magnitude()), below));
  }
  return ratio;
}

}  // namespace

Enclosure compose(const Taylor& f, const Enclosure& h) {
  const Neighbourhood& near = h.near();
  const Bound size = h.supremum();
  if (!size.is_finite()) throw NoEnclosure();
  if (h.summands().empty()) return {near, f.series(1, size)[0]};
  if (const auto parts = f.is_analytic && size < dyadic(-2) ? split_noise(h) : std::nullopt) {
    // By Cauchy's inequality, |f′| is at most twice the bound on (f(w) − f(0))/w at twice the
    // reach.
    const Bound slope = f.series(1, size * dyadic(1)).remainder * dyadic(1);
    return compose(f, parts->first) + parts->second * Enclosure::at_most(near, slope);
  }
  Integer root = near.root;
  for (const auto& [scale, series] : h.summands()) {
    if (!scale.is_plain_power() || !scale.power.is_rational() || scale.power == 0)
      return compose_sum(f, h, size);
    root = lcm(root, scale.power.exact().real.denominator());
  }
  if (root > finest_root) return compose_sum(f, h, size);
  if (root != near.root) throw FinerRoot(root.to_long());
  const auto& [scale, series] = h.summands().front();
  const long first = (scale.power * near.root).whole().value_or(0);
  if (h.summands().size() > 1 || first <= 0 || first > 4 * near.length())
    return compose_sum(f, h, size);
  return {near, {{}, compose_series(f, series, first, near)}};
}

Taylor hypergeometric(const Neighbourhood& near, const std::vector<Constant>& a,
                      std::vector<Constant> b, const std::function<Rational(long)>& weight) {
  b.emplace_back(1);
  return {[&near, a, b, weight](long count, const Bound& reach) {
    const auto balls = [&](const std::vector<Constant>& x) {
      return mapped(
          x, [&](const Constant& c) { return c.enclose(near.precision).at(near.precision); });
    };
    const auto advance = [](auto& term, const auto& above, const auto& below, long k) {
      for (const auto& x : above) term = term * (x + k);
      for (const auto& x : below) term = term / (x + k);
    };
    const std::vector<ComplexBall> upper = balls(a);
    const std::vector<ComplexBall> lower = balls(b);
    Series series{.length = count};
    ComplexBall term(Ball(1, near.precision));
    Constant exact = 1;
    Bound step = dyadic(0);  // reach^(k − count)
    constexpr long most_beyond = 4000;
    if (!(reach < dyadic(10))) throw NoEnclosure();
    for (long k = 0; k < count + most_beyond && upper.size() <= lower.size();
         advance(term, upper, lower, k++)) {
      const Rational factor = weight ? weight(k) : 1;
      const ComplexBall c = term * Ball(factor, near.precision);
      if (k < count) {
        series.c.set(k, c);
        if (k > 0 && k < near.exact_terms + 1) advance(exact, a, b, k - 1);
        if (k < near.exact_terms + 1) series.exact.push_back(exact * factor);
        continue;
      }
      const Bound ratio = ratio_bound(upper, lower, k) * reach * dyadic(weight ? 1 : 0);
      if (is_plain_zero(term)) return series;
      if (ratio < dyadic(0) && (ratio < dyadic(-1) || k > count + 50)) {
        series.remainder =
            series.remainder +
            quotient_if_positive(ball_of_bound(c.magnitude() * step), 1 - ball_of_bound(ratio));
        return series;
      }
      if (upper.size() == lower.size() && !(reach < dyadic(0))) break;
      series.remainder = series.remainder + c.magnitude() * step;
      step = step * reach;
    }
    throw NoEnclosure();
  }};
}

Taylor sampled(const Neighbourhood& near, std::function<ComplexBall(const ComplexBall&)> f,
               ComplexBall centre, std::optional<Constant> value) {
  return {[&near, f = std::move(f), centre = std::move(centre), value = std::move(value)](
              long count, const Bound& reach) {
    // The widest disc on which the bound is finite and not much worse than on the next.
    const auto bound_on = [&](long bits) { return f(centre + disc(dyadic(-bits))).magnitude(); };
    long bits = std::min(0L, -rough_bits(reach) - 3);
    Bound most = bound_on(bits);
    for (; reach < dyadic(-bits - 2) && bits < 4 * near.depth; ++bits) {
      const Bound next = bound_on(bits + 1);
      if (most.is_finite() && most < next * dyadic(count) + dyadic(-near.precision)) break;
      most = next;
    }
    const Ball radius = ball_of_bound(dyadic(-bits));
    Series series{.length = count,
                  .remainder = quotient_if_positive(ball_of_bound(most) / pow(radius, count),
                                                    1 - ball_of_bound(reach) / radius)};
    if (!series.remainder.is_finite()) throw NoEnclosure();
    // The points lie on a circle 16 times smaller, so each further one gains four bits.
    // Their number is a power of two, since Arb's transform of other lengths leaks memory.
    const long levels = Integer(std::max(count, near.precision / 4)).bits();
    const long points = 1L << levels;
    std::vector<ComplexBall> values;
    for (long j = 0; j < points; ++j) {
      near.job.poll();
      const ComplexBall turn = ComplexBall::of(
          acb_exp_pi_i, near.precision, ComplexBall(Ball(Rational(2 * j, points), near.precision)));
      values.push_back(f(centre + turn * ComplexBall(radius / 16)));
    }
    const ComplexVector samples(values);
    ComplexPolynomial sums;  // only as room for the balls
    acb_poly_fit_length(sums.raw(), points);
    acb_dft_rad2(sums.raw()->coeffs, samples.data(), static_cast<int>(levels), near.precision);
    for (long k = 0; k < count; ++k) {
      ComplexBall c = ComplexBall::of(acb_div_si, near.precision, sums.raw()->coeffs + k, points);
      acb_mul_2exp_si(c.raw(), c.raw(), (bits + 4) * k);
      series.c.set(k, c.widen(most * dyadic(bits * k - 4 * points + 1)));
    }
    if (value) series.exact = {*value};
    return series;
  }};
}

}  // namespace kzero::detail::quadrature
