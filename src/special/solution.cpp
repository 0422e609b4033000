#include "special/solution.hpp"

#include <cmath>

#include "numbers/decisions.hpp"
#include "numbers/precision.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

std::vector<ComplexBall> Branch::terms(long count, const Ball& x, const ComplexBall& first) const {
  const Precision precision = x.precision();
  const auto parameters = mapped(upper, [&](const Constant& a) { return a.enclose(precision); });
  return terms<ComplexBall>(count, parameters, ratio.enclose(precision) / ComplexBall(pow(x, gap)),
                            first);
}

Bound Branch::remainder_bound(long n, const Ball& x) const {
  // Where the slack is infinite, the terms up to a finite one are counted as remainder.
  constexpr long farthest = 1'000'000;
  const Ball rough = x.at(bound_precision);
  long end = n;
  while (end < n + farthest && !slack(end, rough).is_finite()) ++end;
  Bound term = Bound::power_of_two(0);
  const Bound step = (ratio.enclose(bound_precision) / ComplexBall(pow(rough, gap))).magnitude();
  const auto parameters =
      mapped(upper, [](const Constant& a) { return a.enclose(bound_precision); });
  Bound sum;
  for (long m = 0; m < end; ++m) {
    if (m >= n) sum = sum + term;
    term = term * step;
    for (const ComplexBall& a : parameters) term = term * (a + m).magnitude();
    if (upper.size() > 1) term = make<Bound>(mag_div_ui, term, m + 1);
  }
  return sum + term * slack(end, rough);
}

Constant Solution::growth_rate() const {
  Constant greatest = real_part(branches.front().front().rate);
  for (const Branch& branch : branches.front()) {
    if (real_sign(branch.rate - greatest) > 0) greatest = real_part(branch.rate);
  }
  return greatest;
}

std::vector<const Branch*> Solution::dominant_branches() const {
  const Constant greatest = growth_rate();
  std::vector<const Branch*> dominant;
  for (const Branch& branch : branches.front()) {
    if (real_sign(branch.rate - greatest) == 0) dominant.push_back(&branch);
  }
  return dominant;
}

std::complex<double> approximate(const Constant& x) {
  const ComplexBall z = x.enclose(bound_precision);
  const Bound allowed = z.magnitude() * Bound::power_of_two(-44) + Bound::power_of_two(-1000);
  if (!(z.real().radius() + z.imag().radius() < allowed))
    throw InputError("kzero cannot tell the size of " + excerpt(x.text()) +
                     "; write it in a simpler form");
  return {z.real().approximate(), z.imag().approximate()};
}

std::vector<ComplexBall> accurately(
    Precision precision, Precision padding,
    const std::function<std::vector<ComplexBall>(Precision)>& values) {
  std::vector<ComplexBall> result;
  const Precision first = precision + padding + 32;
  refine({first, 8 * first + 65536}, [&](Precision working) {
    result = values(working);
    const auto is_accurate = [&](const ComplexBall& z) { return z.accurate_bits() >= precision; };
    // An exact zero of one component would never become accurate.
    return working > 2 * first + 1024 ? std::ranges::any_of(result, is_accurate)
                                      : std::ranges::all_of(result, is_accurate);
  });
  for (ComplexBall& z : result) z = z.at(precision);
  return result;
}

SolutionPointer exponential_solution(const Constant& rate) {
  const Constant c = with_plain_zeros(rate);
  Solution f{.key = "exp(" + c.text() + ")", .is_real = c.is_real()};
  f.equation = {f.key, {0}, {{0, 0, c}}};
  f.waves = {f.equation, {{1}}};
  f.values = [c](const Constant& x, Precision precision, const Job& /*job*/) {
    return accurately(precision, 32, [&](Precision working) {
      return std::vector{exp((c * x).enclose(working))};
    });
  };
  f.log_size = [real = approximate(c).real()](double log_x) { return real * std::exp(log_x); };
  f.near_zero = [c](long depth) {
    std::vector<LocalTerm> terms{{1, 0}};
    for (long m = 1; m <= depth; ++m) terms.push_back({terms.back().coefficient * c / m, m});
    return terms;
  };
  f.branches = {{{1, 0, c}}};
  return std::make_shared<const Solution>(std::move(f));
}

}  // namespace kzero::detail
