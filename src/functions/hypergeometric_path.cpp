#include "functions/hypergeometric_path.hpp"

#include "engines/path/transition.hpp"
#include "special/hypergeometric.hpp"
#include "special/reach.hpp"

namespace kzero::detail {
namespace {

/// θ Π(θ + b − 1) − z Π(θ + a).
Operator hypergeometric_operator(const std::vector<const Gaussian*>& a,
                                 const std::vector<const Gaussian*>& b) {
  Polynomial left{0, 1};
  Polynomial right{1};
  const auto multiply = [](Polynomial& side, Polynomial& other, const Rational& c) {
    side = side * Polynomial{c.numerator(), c.denominator()};
    other = other * c.denominator();
  };
  for (const Gaussian* c : b) multiply(left, right, c->real - 1);
  for (const Gaussian* c : a) multiply(right, left, c->real);
  Operator result;
  for (long i = 0; i <= left.degree(); ++i) result.coefficients.push_back({left[i], -right[i]});
  return primitive(result);
}

/// A column of the first p Taylor coefficients at z. Each derivative raises the parameters by one.
ComplexMatrix hypergeometric_jet(Hypergeometric series, const ComplexBall& z) {
  ComplexMatrix column(std::ssize(series.a), 1, z.precision());
  ComplexBall factor(Ball(1, z.precision()));
  for (long k = 0; k < column.rows(); ++k) {
    column.set(k, 0, factor * series.summed(z));
    for (ComplexBall& c : series.a) factor *= std::exchange(c, c + 1);
    for (ComplexBall& c : series.b) factor /= std::exchange(c, c + 1);
    factor /= k + 1;
  }
  return column;
}

/// Bounds |F − F(middle)| on z, by Grönwall's inequality for the vector of the θᵏF. `jet` has the
/// Taylor coefficients at the middle.
Bound hypergeometric_drift(const Operator& equation, ComplexMatrix jet, const ComplexBall& middle,
                           const ComplexBall& z) {
  const long order = jet.rows();
  const auto size = [](const ComplexBall& x) { return Ball::of(acb_abs, bound_precision, x); };
  const auto coefficient = [&](long k) {
    return z * equation.coefficients[k][1] + equation.coefficients[k][0];
  };
  Bound norm;
  Ball rate(1, bound_precision);
  for (long k = 0; k < order; ++k) {
    norm = std::max(norm, jet(0, 0).magnitude());
    rate += size(coefficient(k) / coefficient(order));
    for (long j = 0; j + k + 1 < order; ++j)
      jet.set(j, 0, jet(j, 0) * j + jet(j + 1, 0) * middle * (j + 1));
  }
  const Bound exponent = (rate * size((z - middle) / z)).magnitude();
  return exponent.is_finite() ? norm * make<Bound>(mag_expm1, exponent) : exponent;
}

}  // namespace

ComplexBall continued_hypergeometric(const std::vector<const Gaussian*>& a,
                                     const std::vector<const Gaussian*>& b, const ComplexBall& z,
                                     const Gaussian* exact_z, const Job& job) {
  const bool astride_cut =
      !z.is_real() && z.imag().contains_zero() && !(z.real() - 1).is_negative();
  if (astride_cut || z.contains_zero()) return unbounded();
  const Precision precision = z.precision();
  Hypergeometric series;
  for (const Gaussian* c : a) series.a.push_back(c->enclose(precision));
  for (const Gaussian* c : b) series.b.push_back(c->enclose(precision));

  // The segment stays in z's half of the plane.
  const Gaussian start{0, Rational(z.imag().is_positive() ? 1 : -1, 2)};
  ComplexBall middle(z.real().midpoint(), z.imag().midpoint());
  const PathPoint end =
      exact_z != nullptr ? *exact_z : Constant::named("z", [middle](Precision) { return middle; });
  const DifferentialEquation equation(hypergeometric_operator(a, b));
  const Path path{{start, end}};
  check_path(equation, path);
  const ComplexMatrix transition =
      transition_matrix(equation, path, {.precision = precision, .job = job.part(0)});
  const ComplexMatrix jet = transition * hypergeometric_jet(series, start.enclose(precision));
  if (exact_z != nullptr) return jet(0, 0);
  return jet(0, 0).widen(hypergeometric_drift(hypergeometric_operator(a, b), jet, middle, z));
}

}  // namespace kzero::detail
