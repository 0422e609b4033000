#include "jobs/relations/evidence.hpp"

#include <cmath>
#include <limits>
#include <numbers>

#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

double decimal_size(const Integer& x) { return fmpz_dlog(x.raw()) / std::log(10.0); }

/// log₁₀ x, for x that is finite and not zero.
double decimal_size(const Bound& x) { return approximate_log(x) / std::log(10.0); }

Bound total_radius(const ComplexBall& z) { return z.real().radius() + z.imag().radius(); }

double decimal_norm(const std::vector<Integer>& m, long added_square) {
  Integer square = added_square;
  for (const Integer& coefficient : m) square += coefficient * coefficient;
  return decimal_size(square) / 2;
}

}  // namespace

double digits_used(const std::vector<Integer>& m) {
  Integer height;
  long terms = 0;
  for (const Integer& coefficient : m) {
    height = std::max(height, abs(coefficient));
    terms += coefficient.is_zero() ? 0 : 1;
  }
  return decimal_size(binomial(std::ssize(m), terms)) + terms * decimal_size(2 * height + 1);
}

double digits_used(const std::vector<Integer>& m, const std::vector<std::vector<Integer>>& known) {
  if (known.empty()) return digits_used(m);
  // Vectors that differ by known relations stand or fall together. Their classes form a lattice of
  // dimension d, whose density is at most the product of the known relations' norms.
  const long d = std::ssize(m) - std::ssize(known);
  const double unit_ball = d / 2.0 * std::log10(2 * std::numbers::pi * std::numbers::e / d);
  double classes = unit_ball + d * decimal_norm(m, d);
  for (const std::vector<Integer>& relation : known) classes += decimal_norm(relation, 0);
  return std::min(classes, digits_used(m));
}

Fit fit_of(const std::vector<Integer>& m, const std::vector<ComplexBall>& x) {
  ComplexBall sum;
  ComplexBall weakest;
  for (size_t i = 0; i < m.size(); ++i) {
    // At this precision the arithmetic adds nothing to the radius, so exact stays exact.
    const ComplexBall term = ComplexBall::of(acb_mul_fmpz, ARF_PREC_EXACT, x[i], m[i]);
    acb_add(sum.raw(), sum.raw(), term.raw(), ARF_PREC_EXACT);
    if (total_radius(weakest) < total_radius(term)) weakest = term;
  }
  if (acb_is_zero(sum.raw()) != 0) return {std::numeric_limits<double>::infinity(), true};
  if (acb_is_exact(sum.raw()) != 0) return {};
  if (!sum.contains_zero()) {
    const double miss = decimal_size(sum.magnitude());
    return {decimal_size(weakest.magnitude()) - miss, false,
            miss - decimal_size(total_radius(sum))};
  }
  // A zero has no significant digits, so its decimal places count instead. 1e-50 is not a zero,
  // although a unit in its last place reaches that far.
  const bool alone = std::count(m.begin(), m.end(), 0) + 1 == std::ssize(m);
  const bool zero =
      alone && decimal_size(weakest.magnitude()) < decimal_size(total_radius(weakest)) + 0.2;
  const double size = zero ? 0 : decimal_size(weakest.magnitude());
  return {size - decimal_size(total_radius(sum)), true};
}

double digits_to_convince(double used) {
  return std::max(used + least_spare_evidence, least_evidence);
}

double digits_to_exclude(const Integer& norm, const std::vector<ComplexBall>& x) {
  std::vector<double> sizes;
  for (const ComplexBall& entry : x) {
    if (!entry.contains_zero()) sizes.push_back(decimal_size(entry.magnitude()));
  }
  const auto [least, most] = std::minmax_element(sizes.begin(), sizes.end());
  const double spread = sizes.empty() ? 0 : *most - *least;
  // The n Gram–Schmidt lengths share the digits. The last is about 1.02⁻ⁿ of their mean, and the
  // bound divides it by a stretch of about √n.
  const auto n = static_cast<double>(x.size());
  return n * (decimal_size(norm) + std::log10(n) / 2 + n * std::log10(1.02)) + spread + 3;
}

}  // namespace kzero::detail
