#include "special/incomplete_gamma.hpp"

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
        const ComplexBall a(Ball(f.a, working));
        const ComplexBall weight = f.weight.enclose(working);
        const ComplexBall value =
            f.constant.enclose(working) +
            weight * ComplexBall::of(acb_hypgeom_gamma_upper, working, a, point, /*regularized=*/0);
        const ComplexBall slope = -weight * pow(point, a) * exp(-point);
        return f.is_real ? std::vector<ComplexBall>{as_real(value), as_real(slope)}
                         : std::vector{value, slope};
      });
}

/// DLMF 8.7.3 and 6.6.2.
std::vector<LocalTerm> gamma_series(const IncompleteGamma& f, long depth) {
  std::vector<LocalTerm> terms;
  if (f.a.is_zero()) {
    terms = {{-f.weight, 0, 1}, {f.constant - f.weight * (Constant::euler() + log(f.scale)), 0}};
  } else if (const Constant at_zero = f.constant + f.weight * gamma(Constant(f.a));
             !is_zero(at_zero)) {
    terms = {{at_zero, 0}};
  }
  Constant power = -f.weight * pow(f.scale, f.a);
  for (long m = 0; m <= depth; power *= -f.scale / ++m) {
    if (const Rational exponent = f.a + m; !exponent.is_zero())
      terms.push_back({power / exponent, exponent});
  }
  return terms;
}

/// The slack of the asymptotic series of Γ(a, z) after n terms, for 0 ≤ a ≤ 1/2 and any z.
Bound incomplete_gamma_slack(long n) { return make<Bound>(mag_set_ui, 3 * n + 4); }

}  // namespace

Integrand IncompleteGamma::at(const Rational& power) const {
  const IncompleteGamma f{a, with_plain_zeros(scale), constant, weight, is_real};
  Solution solution{
      .key = "gamma(" + join({a.text(), f.scale.text(), constant.text(), weight.text()}, ",") + ")",
      .is_real = is_real};
  solution.equation = {"gamma(" + a.text() + "," + f.scale.text() + ")",
                       {0, a},
                       {{0, 1, 1, false}, {1, 1, -f.scale}}};
  solution.values = std::bind_front(gamma_values, f);
  solution.near_zero = std::bind_front(gamma_series, f);
  solution.least_exponent = solution.near_zero(0).front().exponent;
  solution.log_size = [c = approximate(f.scale),
                       least = approximate(solution.least_exponent).real(),
                       levels_off = constant != 0](double log_x) {
    const double log_z = std::log(std::abs(c)) + log_x;
    const double far = -c.real() * std::exp(log_x) - std::log1p(std::exp(log_z));
    return least * std::min(log_z, 0.0) + (levels_off ? std::max(far, 0.0) : far);
  };
  const auto slack = [](long n, const Ball& /*x*/) { return incomplete_gamma_slack(n); };
  solution.branches = {
      {{weight * pow(f.scale, a - 1), a - 1, -f.scale, {1 - a}, Constant(-1) / f.scale, 1, slack}}};
  if (!is_zero(constant)) solution.branches.front().push_back({constant, 0, 0});
  return Integrand::of(std::make_shared<const Solution>(std::move(solution)), power);
}

}  // namespace kzero::detail
