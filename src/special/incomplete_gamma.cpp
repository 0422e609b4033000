#include "special/incomplete_gamma.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numbers/decisions.hpp"
#include "runtime/text.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// The second component is θ of the first.
std::vector<ComplexBall> gamma_values(const IncompleteGamma& f, const Constant& x,
                                      Precision precision, const Job& job) {
  const Constant z = f.scale * x;
  const double bits = std::abs(approximate(z)) * std::numbers::log2e;
  return accurately(
      precision, bits > precision + 128 ? 0 : std::lround(2 * bits), [&](Precision working) {
        job.poll();
        const ComplexBall point = z.enclose(working);
        const ComplexBall a = f.a.enclose(working);
        const ComplexBall weight = f.weight.enclose(working);
        const ComplexBall value =
            f.constant.enclose(working) +
            weight * ComplexBall::of(acb_hypgeom_gamma_upper, working, a, point, /*regularized=*/0);
        const ComplexBall slope = -weight * pow(point, a) * exp(-point);
        return f.is_real ? std::vector<ComplexBall>{as_real(value), as_real(slope)}
                         : std::vector{value, slope};
      });
}

/// DLMF 8.7.3 and 8.4.15. The least exponent comes first.
std::vector<LocalTerm> gamma_series(const IncompleteGamma& f, long depth) {
  std::vector<LocalTerm> terms;
  if (const long k = -f.a.whole().value_or(1); k >= 0) {
    const Constant weight = f.weight * Rational(k % 2 == 0 ? 1 : -1, factorial(k));
    const Constant psi = make<Rational>(fmpq_harmonic_ui, k) - Constant::euler();
    terms = {{-weight, 0, 1}, {f.constant + weight * (psi - log(f.scale)), 0}};
  } else if (const Constant at_zero = f.constant + f.weight * gamma(f.a); !is_zero(at_zero)) {
    terms = {{at_zero, 0}};
  }
  const long level = std::ssize(terms);
  Constant power = -f.weight * pow(f.scale, f.a);
  for (long m = 0; m <= depth; power *= -f.scale / ++m) {
    if (const Constant exponent = f.a + m; exponent != 0)
      terms.push_back({power / exponent, exponent});
  }
  if (real_sign(f.a) < 0) std::rotate(terms.begin(), terms.begin() + level, terms.end());
  return terms;
}

/// Of weight·Γ(a, cx).
Branch gamma_branch(const IncompleteGamma& f) {
  const auto slack = [a = f.a.enclose(bound_precision)](long n, const Ball& /*x*/) {
    return incomplete_gamma_slack(a, n);
  };
  return {f.weight * pow(f.scale, f.a - 1), f.a - 1, -f.scale, {1 - f.a}, -1 / f.scale, 1, slack};
}

std::function<double(double)> gamma_log_size(const IncompleteGamma& f, const Constant& least) {
  return [c = approximate(f.scale), a = std::trunc(approximate(f.a).real()),
          least = approximate(least).real(), levels_off = f.constant != 0](double log_x) {
    const double log_z = std::log(std::abs(c)) + log_x;
    double far = -c.real() * std::exp(log_x) + (a - 1) * std::log1p(std::exp(log_z));
    // Γ(a, z) is near Γ(a) before z = a, and the lower function is so after it.
    if (a > 2 && levels_off == (log_z > std::log(a))) far = std::max(far, a * (std::log(a) - 1));
    return least * std::min(log_z, 0.0) + (levels_off ? std::max(far, 0.0) : far);
  };
}

/// cᵃ. For an imaginary c the phase is written out, so that conjugate parts plainly cancel.
Constant plain_power(const Constant& c, const Rational& a) {
  if (real_sign(c) != 0) return pow(c, a);
  const long side = real_sign(imag_part(c));
  return pow(imag_part(c) * side, a) * half_turns(a * side / 2);
}

/// The weight of e^(−cu) in the integrand, for c = ±λ.
Constant wave_share(const WaveIntegral& f, const Constant& c) {
  return f.weight / (f.is_odd ? c * -2 : 2);
}

/// The part of the integral that comes from e^(−side·λu).
IncompleteGamma wave_part(const WaveIntegral& f, long side) {
  const Constant c = with_plain_zeros(f.rate * side);
  const Constant share = wave_share(f, c) * plain_power(c, -f.a);
  const Constant level = f.a.is_zero() ? -Constant::euler() - log(c) : gamma(Constant(f.a));
  return {f.a, c, share * level, -share};
}

/// The components are F, G = θF and y, where θG = (a + 1)G + xy if k is odd, and else aG + xy.
std::vector<ComplexBall> wave_values(const WaveIntegral& f, bool is_real, const Constant& x,
                                     Precision precision, const Job& job) {
  return accurately(precision, 0, [&](Precision working) {
    const ComplexBall point = x.enclose(working);
    const ComplexBall rate = f.rate.enclose(working);
    const ComplexBall z = (f.rate * x).enclose(working);
    const ComplexBall scale = (f.weight * pow(x, f.a)).enclose(working);
    const ComplexBall even = scale * ComplexBall::of(acb_cosh, working, z);
    const ComplexBall odd = scale * ComplexBall::of(acb_sinh, working, z) / rate;
    std::vector values{f.constant.enclose(working), f.is_odd ? odd : even,
                       f.is_odd ? even - odd / point : odd * rate * rate};
    for (const long side : {1, -1})
      values[0] += gamma_values(wave_part(f, side), x, working, job)[0];
    for (ComplexBall& value : values) value = is_real ? as_real(value) : value;
    return values;
  });
}

std::vector<LocalTerm> wave_series(const WaveIntegral& f, long depth) {
  std::vector<LocalTerm> terms;
  if (f.constant != 0) terms.push_back({f.constant, 0});
  Constant power = f.weight;
  for (long m = f.is_odd ? 1 : 0; m <= depth + 1; m += 2) {
    const Rational exponent = f.a + m;
    terms.push_back(exponent.is_zero() ? LocalTerm{power, 0, 1}
                                       : LocalTerm{power / exponent, exponent});
    power *= f.rate * f.rate / ((m + 1) * (m + 2));
  }
  return terms;
}

}  // namespace

Bound incomplete_gamma_slack(const ComplexBall& a, long n) {
  if (arb_is_nonpositive((2 * (a.real() - n) - 1).raw()) == 0) return Bound::infinite();
  const Ball turn = exp(Ball::pi(bound_precision) * abs(a.imag()) / 2);
  const Ball size = Ball::of(acb_abs, bound_precision, a - (n + 1));
  return (3 * turn * Ball::of(arb_max, bound_precision, size, Ball(n + 1, bound_precision)) + 1)
      .magnitude();
}

Integrand IncompleteGamma::at(const Rational& power) const {
  if (std::abs(approximate(a)) > max_gamma_order + 1)
    throw InputError("the order may be at most " + std::to_string(max_gamma_order) + " in size");
  const std::optional<long> whole = as_whole(a);
  const IncompleteGamma f{whole ? *whole : a, with_plain_zeros(scale), constant, weight, is_real};
  Solution solution{
      .key =
          "gamma(" + join({f.a.text(), f.scale.text(), constant.text(), weight.text()}, ",") + ")",
      .is_real = is_real};
  solution.equation = {"gamma(" + f.a.text() + "," + f.scale.text() + ")",
                       {0, f.a},
                       {{0, 1, 1, false}, {1, 1, -f.scale}}};
  solution.values = std::bind_front(gamma_values, f);
  solution.near_zero = std::bind_front(gamma_series, f);
  solution.least_exponent = solution.near_zero(0).front().exponent;
  solution.log_size = gamma_log_size(f, solution.least_exponent);
  solution.branches = {{gamma_branch(f)}};
  if (!is_zero(constant)) solution.branches.front().push_back({constant, 0, 0});
  return Integrand::of(std::make_shared<const Solution>(std::move(solution)), power);
}

Integrand WaveIntegral::at(const Rational& power) const {
  const WaveIntegral f{a, with_plain_zeros(rate), is_odd, weight, constant};
  const Constant square = f.rate * f.rate;
  const long odd = is_odd ? 1 : 0;
  const std::string head = (is_odd ? "sinhint(" : "coshint(") + a.text() + "," + f.rate.text();
  Solution solution{.key = head + "," + weight.text() + "," + constant.text() + ")",
                    .is_real = square.is_real() && weight.is_real() && constant.is_real()};
  solution.equation = {
      head + ")", {0, a + odd, a - odd}, {{0, 1, 1, false}, {1, 2, 1}, {2, 1, square}}};
  solution.values = std::bind_front(wave_values, f, solution.is_real);
  solution.near_zero = std::bind_front(wave_series, f);
  solution.least_exponent = solution.near_zero(0).front().exponent;
  const IncompleteGamma falling = wave_part(f, 1);
  const IncompleteGamma rising = wave_part(f, -1);
  const Constant level = constant + falling.constant + rising.constant;
  solution.branches = {{gamma_branch(falling), gamma_branch(rising)}};
  // The same coefficients, without their cancelling roots.
  for (Branch& branch : solution.branches.front())
    branch.coefficient = wave_share(f, -branch.rate) / branch.rate;
  const bool levels_off = !is_zero(level);
  if (levels_off) solution.branches.front().push_back({level, 0, 0});
  const Constant fastest = real_sign(f.rate) < 0 ? f.rate : -f.rate;
  solution.log_size =
      gamma_log_size({a, fastest, levels_off ? level : 0, 1}, solution.least_exponent);
  return Integrand::of(std::make_shared<const Solution>(std::move(solution)), power);
}

}  // namespace kzero::detail
