#include "engines/quadrature/named.hpp"

#include "numbers/decisions.hpp"

#include KZERO_ARB_HEADER(bernoulli.h)

namespace kzero::detail::quadrature {
namespace {

constexpr long highest_whole_order = 200;

Rational harmonic_number(long n) { return make<Rational>(fmpq_harmonic_ui, n); }

/// Y or K of a whole order n ≥ 0, up to a factor (DLMF 10.8.1 and 10.31.1). Here w = ±(z/2)².
Enclosure logarithmic_solution(long n, long sign, const Enclosure& half, const Enclosure& w,
                               bool is_real) {
  const Neighbourhood& near = w.near();
  Enclosure pole(near);
  for (long k = n - 1; k >= 0; --k)
    pole = pole * w * -1 + Rational(factorial(n - k - 1), 2 * factorial(k));
  const auto weight = [n](long k) { return (harmonic_number(k) + harmonic_number(n + k)) / 2; };
  const Enclosure regular =
      compose(hypergeometric(near, {}, {n + 1}, weight), w) -
      compose(hypergeometric(near, {}, {n + 1}), w) * (log(half, is_real) + Constant::euler());
  return pole * whole_power(half, -n) +
         regular * whole_power(half, n) * Rational(sign, factorial(n));
}

/// Stirling's series in w = 1/z, for |ph z| ≤ 2π/3 (DLMF 5.11.1 and §5.11(ii)).
Series stirling_series(long count, const Bound& reach, const Neighbourhood& near) {
  const auto coefficient = [](long k) -> Rational {
    return k % 2 == 0 ? 0 : make<Rational>(bernoulli_fmpq_ui, k + 1) / (k * (k + 1));
  };
  const long next = count | 1;
  Series series{.length = count,
                .remainder = Ball(coefficient(next), bound_precision).magnitude() *
                             dyadic(next + 1) * power(reach, next - count)};
  for (long k = 0; k < count; ++k) {
    series.c.set(k, Ball(coefficient(k), near.precision));
    if (k <= near.exact_terms) series.exact.emplace_back(coefficient(k));
  }
  return series;
}

/// One of the asymptotic series of a solution at x.
Enclosure branch_at(const Branch& branch, const Enclosure& x) {
  const Neighbourhood& near = x.near();
  const Enclosure inverse = whole_power(x, -1);
  const Bound greatest = inverse.supremum();
  if (!greatest.is_finite()) throw NoEnclosure();
  const Ball least = least_modulus(1 / ball_of_bound(greatest));
  const auto series = [&](long count, const Bound& /*reach*/) {
    Series result{.length = count,
                  .remainder = branch.remainder_bound(count, least) *
                               power(least.magnitude(), branch.gap * count)};
    long k = 0;
    const Ball one(1, near.precision);
    for (const ComplexBall& c : branch.terms(count, one, one)) result.c.set(k++, c);
    result.exact =
        branch.terms(std::min(count, near.exact_terms), branch.upper, branch.ratio, Constant(1));
    return result;
  };
  return pow(x, branch.exponent, true) * exp(x * branch.rate) * branch.coefficient *
         compose({series, nullptr, false}, whole_power(inverse, branch.gap));
}

}  // namespace

Enclosure cylinder_at_zero(const CylinderShape& shape, const Constant& order, const Enclosure& z,
                           bool is_real) {
  const Enclosure half = z * Rational(1, 2);
  const Enclosure w = half * half * (shape.is_modified() ? 1 : -1);
  const auto regular = [&](const Constant& nu) {
    return pow(half, nu, is_real) * compose(hypergeometric(z.near(), {}, {nu + 1}), w) *
           (1 / gamma(nu + 1));
  };
  const std::optional<long> n = as_whole(order);
  if (!n) {
    if (shape.singular.is_zero()) return regular(order);
    const Constant angle = Constant::pi() * order;
    if (shape.is_modified())
      return (regular(-order) - regular(order)) * (Constant::pi() / 2 / sin(angle));
    return (regular(order) * cos(angle) - regular(-order)) * (1 / sin(angle));
  }
  const long parity = *n % 2 == 0 ? 1 : -1;
  const long reflection = *n < 0 && !shape.is_modified() ? parity : 1;
  if (shape.singular.is_zero()) return regular(std::abs(*n)) * reflection;
  if (std::abs(*n) > highest_whole_order) throw NoEnclosure();
  return logarithmic_solution(std::abs(*n), shape.is_modified() ? parity : 1, half, w, is_real) *
         (shape.is_modified() ? 1 : -2 * reflection / Constant::pi());
}

/// DLMF 19.12.1 and 19.12.2.
Enclosure elliptic_at_one(bool is_first_kind, const Enclosure& s, bool is_real) {
  const Rational half(1, 2);
  const std::vector<Constant> a{half, is_first_kind ? half : half + 1};
  const std::vector<Constant> b{is_first_kind ? 1 : 2};
  const auto weight = [is_first_kind](long k) {
    return 2 * (harmonic_number(2 * k) - harmonic_number(k)) +
           Rational(is_first_kind ? 0 : 1, (2 * k + 1) * (2 * k + 2));
  };
  const Enclosure sum = compose(hypergeometric(s.near(), a, b), s) *
                            (log(s, is_real) * -half + detail::log(Constant(4))) -
                        compose(hypergeometric(s.near(), a, b, weight), s);
  return is_first_kind ? sum : sum * s * half + 1;
}

Enclosure gamma_at_infinity(const Enclosure& z) {
  const ComplexBall direction = leading_part(z).direction();
  if (!(2 * direction.real() + least_modulus(direction)).is_positive()) throw NoEnclosure();
  const Taylor stirling{
      [&](long count, const Bound& reach) { return stirling_series(count, reach, z.near()); },
      nullptr, false};
  return exp((z + Rational(-1, 2)) * log(z, false) - z + compose(stirling, whole_power(z, -1))) *
         sqrt(2 * Constant::pi());
}

Enclosure described_at_infinity(const Integrand& f, const Enclosure& t) {
  Enclosure sum(t.near());
  for (const auto& [key, term] : f.terms()) {
    Enclosure product = pow(t, term.k, true) * term.coefficient;
    if (term.logs > 0) product = product * whole_power(log(t, true), term.logs);
    for (const Factor& factor : term.all_factors()) {
      const Enclosure x = pow(t, factor.power, true);
      Enclosure branches(t.near());
      for (const Branch& branch : factor.function->branches.front())
        branches += branch_at(branch, x);
      product = product * whole_power(branches, factor.exponent);
    }
    sum += product;
  }
  return sum;
}

}  // namespace kzero::detail::quadrature
