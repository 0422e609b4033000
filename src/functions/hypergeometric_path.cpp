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
  const PathPoint end =
      exact_z != nullptr ? *exact_z : Constant::named("z", [z](Precision) { return z; });
  const DifferentialEquation equation(hypergeometric_operator(a, b));
  const Path path{{start, end}};
  check_path(equation, path);
  const ComplexMatrix transition =
      transition_matrix(equation, path, {.precision = precision, .job = job.part(0)});
  return (transition * hypergeometric_jet(series, start.enclose(precision)))(0, 0);
}

}  // namespace kzero::detail
