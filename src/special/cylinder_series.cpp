// A cylinder function near 0, exactly (DLMF 10.2.2, 10.8.1, 10.25.2 and 10.31.1).
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail {
namespace {

/// f as a·Z_ν + b·Z_{−ν} with Z = J or I. Requires an order that is not whole.
std::pair<Constant, Constant> in_regular_pair(const Cylinder& f) {
  if (f.singular == 0) return {f.regular, 0};
  const Constant angle = Constant::pi() * f.order;
  const Constant weight = f.singular / sin(angle);
  if (f.is_modified())
    return {f.regular - weight * Constant::pi() / 2, weight * Constant::pi() / 2};
  return {f.regular + weight * cos(angle), -weight};
}

/// weight·J_ν or weight·I_ν.
std::vector<LocalTerm> regular_series(const Cylinder& f, const Constant& order,
                                      const Constant& weight, long depth) {
  if (is_zero(weight)) return {};
  const Constant step = f.scale * f.scale / (f.is_modified() ? 4 : -4);
  std::vector<LocalTerm> terms{{weight * pow(f.scale / 2, order) / gamma(order + 1), order}};
  for (long m = 1; 2 * m <= depth; ++m)
    terms.push_back({terms.back().coefficient * step / ((order + m) * m), order + 2 * m});
  return terms;
}

std::vector<LocalTerm> logarithmic_series(const Cylinder& f, long n, long depth) {
  // Y_n is −2/π times the series of K_n, with other signs.
  const Constant weight = f.is_modified() ? f.singular : f.singular * -2 / Constant::pi();
  const Constant half_scale = f.scale / 2;
  std::vector<LocalTerm> terms;
  for (long m = 0; m < n && 2 * m <= depth; ++m) {
    const long sign = f.is_modified() && m % 2 == 1 ? -1 : 1;
    terms.push_back({weight * pow(half_scale, 2 * m - n) *
                         Rational(sign * factorial(n - m - 1), 2 * factorial(m)),
                     2 * m - n});
  }
  if (depth < 2 * n) return terms;
  const Constant log_weight = f.is_modified() && n % 2 == 1 ? weight : -weight;
  const Constant shift = log(half_scale) + Constant::euler();
  long m = 0;
  for (const LocalTerm& term : regular_series(f, n, 1, depth - 2 * n)) {
    const Rational harmonic =
        make<Rational>(fmpq_harmonic_ui, m) + make<Rational>(fmpq_harmonic_ui, n + m);
    ++m;
    terms.push_back({term.coefficient * log_weight, term.exponent, 1});
    terms.push_back(
        {term.coefficient * (f.regular + log_weight * (shift - harmonic / 2)), term.exponent});
  }
  return terms;
}

}  // namespace

Constant Cylinder::least_exponent() const {
  if (singular == 0) return order;
  if (as_whole(order)) return -order;
  const auto [a, b] = in_regular_pair(*this);
  if (is_zero(a)) return -order;
  return is_zero(b) || real_sign(order) < 0 ? order : -order;
}

std::vector<LocalTerm> Cylinder::near_zero(long depth) const {
  if (const auto n = as_whole(order); n && singular != 0)
    return logarithmic_series(*this, *n, depth);
  const auto [a, b] = in_regular_pair(*this);
  std::vector<LocalTerm> terms = regular_series(*this, order, a, depth);
  append(terms, regular_series(*this, -order, b, depth));
  return terms;
}

}  // namespace kzero::detail
