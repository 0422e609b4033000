#include "engines/weighted/shape.hpp"

#include KZERO_ARB_HEADER(acb_elliptic.h)

#include "numbers/estimate.hpp"

namespace kzero::detail::weighted {

ComplexBall PolynomialWeight::argument(const ComplexBall& u) const {
  return enclosure_of(numerator, u.precision())(u) / enclosure_of(denominator, u.precision())(u);
}

std::vector<ComplexBall> PolynomialWeight::values(const ComplexBall& u) const {
  const Precision precision = u.precision();
  const ComplexBall x = argument(u);
  if (kind == WeightKind::power) return {pow(x, exponent.enclose(precision))};
  if (kind == WeightKind::log) return {log(x), Ball(1, precision)};
  std::vector both{ComplexBall::of(acb_elliptic_k, precision, x),
                   ComplexBall::of(acb_elliptic_e, precision, x)};
  if ((1 - x.real()).is_positive()) both = {as_real(both[0]), as_real(both[1])};
  if (kind == WeightKind::ellipe) std::swap(both[0], both[1]);
  return both;
}

bool PolynomialWeight::is_real_at(const Constant& u) const {
  const ComplexBall x = argument(u.enclose(16 * bound_precision));
  if (!x.is_real() || !exponent.is_real()) return false;
  if (is_elliptic()) return (1 - x.real()).is_positive();
  return x.real().is_positive() ||
         (kind == WeightKind::power && exponent.is_exact() && exponent.exact().is_integer());
}

std::string Shape::key() const {
  std::string text = named.name();
  for (const PolynomialWeight& w : weights) {
    text += "w" + std::to_string(static_cast<int>(w.kind)) + key_of(w.numerator) +
            key_of(w.denominator) + "^(" + w.exponent.text() + ") ";
  }
  return text;
}

double Shape::dimension() const {
  double result = 1;
  for (const PolynomialWeight& w : weights)
    result *= w.kind == WeightKind::power ? 1 : w.count() + 1;
  for (const integral::Power& f : named.factors) {
    for (long i = 1; i < f.function->equation.dimension(); ++i)
      result *= (f.exponent + i) / (1.0 * i);
  }
  return result;
}

Shape Shape::inverted() const {
  Shape result{-k - 2, weights, {}};
  for (PolynomialWeight& w : result.weights) {
    const size_t length = std::max(w.numerator.size(), w.denominator.size());
    for (ExactPolynomial* p : {&w.numerator, &w.denominator}) {
      p->resize(length);
      std::reverse(p->begin(), p->end());
      while (p->back() == 0) p->pop_back();
    }
  }
  return result;
}

double Shape::log_size(const Ball& u) const {
  const double log_u = approximate_log(u.magnitude());
  double sum = approximate(k).real() * log_u;
  for (const integral::Power& f : named.factors)
    sum += f.exponent * f.function->log_size(f.power * log_u);
  for (const PolynomialWeight& w : weights) {
    const std::vector<ComplexBall> values = w.values(u);
    // A logarithm may be zero here by chance.
    const Bound least = w.kind == WeightKind::log ? Bound::power_of_two(-8) : Bound();
    sum += w.count() * approximate_log(std::max(values.front().magnitude(), least));
  }
  return sum;
}

}  // namespace kzero::detail::weighted
