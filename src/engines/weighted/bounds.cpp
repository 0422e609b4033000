#include "engines/weighted/bounds.hpp"

#include "engines/path/point.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::weighted {
namespace {

using BoundMatrix = std::vector<std::vector<Bound>>;

Bound modulus(const Constant& x) { return x.enclose(bound_precision).magnitude(); }
bool is_nothing(const Bound& x) { return mag_is_zero(x.raw()) != 0; }

/// Any sizes that are at least the values will do. These keep each coupling's share of the rate
/// low.
std::vector<Bound> sizes_for(const BoundMatrix& couplings, const std::vector<ComplexBall>& values) {
  std::vector<Bound> sizes = mapped(values, &ComplexBall::magnitude);
  const Bound negligible = *std::max_element(sizes.begin(), sizes.end()) * Bound::power_of_two(-64);
  for (size_t r = sizes.size(); r-- > 0;) {
    for (size_t c = 0; c < sizes.size(); ++c) {
      if (c == r || is_nothing(couplings[r][c])) continue;
      const Bound ratio =
          is_nothing(couplings[c][r])
              ? couplings[r][c]
              : make<Bound>(mag_sqrt, make<Bound>(mag_div, couplings[r][c], couplings[c][r]));
      sizes[r] = std::max(sizes[r], sizes[c] * ratio);
    }
  }
  for (Bound& size : sizes) size = is_nothing(size) ? negligible : size;
  return sizes;
}

}  // namespace

SegmentForm::SegmentForm(const Form& form, const Constant& centre, const Constant& step)
    : is_logarithmic(form.is_logarithmic), p(moved(form.p, centre, step)) {
  if (!is_logarithmic) return;
  LocalForm local(p);
  residue = local.order;
  p = std::move(local.unit);
}

Bound form_bound(const SegmentForm& form) {
  Ball slope(0, bound_precision);
  Ball least(1, bound_precision);
  for (long j = 1; j < std::ssize(form.p); ++j) {
    const Ball size = ball_of_bound(modulus(form.p[j]));
    slope += size * j;
    if (form.is_logarithmic) least -= size;
  }
  return quotient_if_positive(slope, least);
}

integral::Majorant segment_bound(const Equation& equation, const std::vector<SegmentForm>& forms,
                                 const std::vector<ComplexBall>& values) {
  const long n = equation.dimension;
  BoundMatrix couplings(n, std::vector<Bound>(n));
  std::vector<Ball> rates(n);
  for (const auto& [row, column, form, weight] : equation.entries) {
    const Constant residue = weight * forms[form].residue;
    Bound& coupling = couplings[row][column];
    coupling = coupling + modulus(weight) * form_bound(forms[form]);
    if (row == column) rates[row] -= residue.enclose(bound_precision).real();
    if (row != column) coupling = coupling + modulus(residue);
  }
  integral::Majorant majorant{sizes_for(couplings, values), {}};
  for (long r = 0; r < n; ++r) {
    for (long c = 0; c < n; ++c)
      rates[r] +=
          ball_of_bound(couplings[r][c] * majorant.sizes[c]) / ball_of_bound(majorant.sizes[r]);
    majorant.rate = r == 0 ? rates[r] : greater(majorant.rate, rates[r]);
  }
  return majorant;
}

Growth growth_bound(const std::vector<PolynomialWeight>& weights, const Constant& T) {
  const Equations equations({0, weights, {}}, T);
  const Ball start = T.enclose(bound_precision).real();
  std::vector<Ball> slopes;  // of log p against log u
  for (const Form& form : equations.forms()) {
    const Bound slope = quotient_if_positive(start * (std::ssize(form.p) - 1),
                                             start - ball_of_bound(root_abscissa_bound(form.p)));
    if (!slope.is_finite()) return {slope, {}};
    slopes.push_back(ball_of_bound(slope));
  }
  Growth growth{Bound::power_of_two(0), {}};
  for (const Equation& factor : equations.factors()) {
    std::vector<Ball> rates(factor.dimension);
    for (const auto& [row, column, form, weight] : factor.entries)
      rates[row] += slopes[form] * ball_of_bound(modulus(weight));
    growth.rate += greater(rates.front(), rates.back()) * factor.count;
    const std::vector<ComplexBall> values = factor.values(T, bound_precision, {});
    const Bound size = std::max(values.front().magnitude(), values.back().magnitude());
    growth.size = growth.size * make<Bound>(mag_pow_ui, size, factor.count);
  }
  return growth;
}

Bound logarithm_bound(const ExactPolynomial& p, const Bound& rho) {
  Bound sum;
  for (size_t j = p.size(); j-- > 1;) sum = (sum + modulus(p[j])) * rho;
  const Ball least = 1 - ball_of_bound(sum);
  return least.is_positive() ? log(least).magnitude() : Bound::infinite();
}

Bound cauchy_remainder_bound(const Bound& size, const Bound& rho, long n) {
  return size * quotient_if_positive(pow(ball_of_bound(rho), 1 - n), ball_of_bound(rho) - 1);
}

}  // namespace kzero::detail::weighted
