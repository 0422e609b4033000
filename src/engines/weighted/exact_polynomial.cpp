#include "engines/weighted/exact_polynomial.hpp"

#include <numeric>

#include "algebra/factorization.hpp"
#include "numbers/decisions.hpp"
#include "numbers/polynomial_roots.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::weighted {
namespace {

/// A multiple of p over the integers, if p is rational.
std::optional<Polynomial> cleared(const ExactPolynomial& p) {
  Integer denominator = 1;
  for (const Constant& c : p) {
    if (!c.is_rational()) return {};
    denominator = lcm(denominator, c.exact().real.denominator());
  }
  const auto whole = [&](const Constant& c) { return (c.exact().real * denominator).numerator(); };
  return Polynomial(mapped(p, whole));
}

}  // namespace

std::string key_of(const ExactPolynomial& p) {
  std::string key = "[";
  for (const Constant& c : p) key += c.text() + ",";
  return key + "]";
}

ComplexPolynomial enclosure_of(const ExactPolynomial& p, Precision precision) {
  ComplexPolynomial result;
  for (long j = 0; j < std::ssize(p); ++j) result.set(j, p[j].enclose(precision));
  return result.at(precision);
}

ExactPolynomial difference(ExactPolynomial p, const ExactPolynomial& q) {
  p.resize(std::max(p.size(), q.size()));
  for (size_t j = 0; j < q.size(); ++j) p[j] += -q[j];
  while (!p.empty() && is_zero(p.back())) p.pop_back();
  return p;
}

ExactPolynomial moved(ExactPolynomial p, const Constant& c, const Constant& step) {
  const long degree = std::ssize(p) - 1;
  for (long i = 0; i < degree && c != 0; ++i) {
    for (long j = degree - 1; j >= i; --j) p[j] += c * p[j + 1];
  }
  Constant power = 1;
  for (long j = 1; j <= degree; ++j) p[j] *= power *= step;
  return p;
}

LocalForm::LocalForm(const ExactPolynomial& p) : unit{1} {
  while (is_zero(p.at(order))) ++order;
  lead = p[order];
  const Constant inverse = 1 / lead;
  for (size_t j = order + 1; j < p.size(); ++j) unit.push_back(p[j] * inverse);
}

std::vector<std::pair<ExactPolynomial, long>> monic_factors(const ExactPolynomial& p) {
  const LocalForm form(p);
  std::vector<std::pair<ExactPolynomial, long>> factors;
  if (form.order > 0) factors.emplace_back(ExactPolynomial{0, 1}, form.order);
  if (form.unit.size() == 1) return factors;
  ExactPolynomial rest(p.begin() + form.order, p.end() - 1);
  for (Constant& c : rest) c = c / p.back();
  rest.emplace_back(1);
  const std::optional<Polynomial> whole = cleared(rest);
  if (!whole) {
    factors.emplace_back(std::move(rest), 1);
    return factors;
  }
  for (const auto& [base, exponent] : factor(*whole).factors) {
    ExactPolynomial& own = factors.emplace_back(ExactPolynomial(), exponent).first;
    for (long j = 0; j <= base.degree(); ++j)
      own.emplace_back(Rational(base[j], base[base.degree()]));
  }
  return factors;
}

std::vector<Constant> plain_positive_roots(const ExactPolynomial& p) {
  const long degree = std::ssize(p) - 1;
  long gap = 0;
  for (long j = 1; j <= degree; ++j) gap = p[j] == 0 ? gap : std::gcd(gap, j);
  std::vector<Constant> roots;
  if (degree == gap) roots = {-p[0] / p[gap]};
  if (degree == 2 * gap) {
    const Constant middle = -p[gap] / p[degree] / 2;
    const Constant square = middle * middle - p[0] / p[degree];
    const Constant offset = is_zero(square) ? 0 : sqrt(square);
    roots = {middle - offset, middle + offset};
  }
  std::vector<Constant> positive;
  for (const Constant& root : roots) {
    const Constant plain = with_plain_zeros(root);
    if (plain.is_real() && real_sign(plain) > 0) positive.push_back(pow(plain, Rational(1, gap)));
  }
  return positive;
}

Bound root_size_bound(const ExactPolynomial& p) {
  ComplexPolynomial balls = enclosure_of(p, bound_precision);
  return make<Bound>(acb_poly_root_bound_fujiwara, balls.raw());
}

Bound root_abscissa_bound(const ExactPolynomial& p) {
  const std::optional<Polynomial> whole = cleared(p);
  if (!whole) return root_size_bound(p);
  Bound most;
  for (const ComplexBall& root : complex_roots(*whole, bound_precision)) {
    if (!root.real().is_negative()) most = std::max(most, root.real().magnitude());
  }
  return most;
}

}  // namespace kzero::detail::weighted
