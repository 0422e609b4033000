#include "engines/path/limit.hpp"

#include "engines/path/transition.hpp"

namespace kzero::detail {

EndValue end_value(const LocalBasis& basis, const ComplexMatrix& coordinates) {
  EndValue result;
  const Algebraic zero(Gaussian{0});
  for (long j = basis.size() - 1; j >= 0; --j) {
    const LocalMonomial& monomial = basis.monomials()[j];
    if (monomial.log_power == 0 && monomial.exponent.whole() == 0) {
      result.value = coordinates(j, 0);
      result.row = j;
    } else if (acb_is_zero(coordinates.entry(j, 0)) == 0 &&
               compare_real_parts(monomial.exponent, zero) <= 0) {
      const bool present = !coordinates(j, 0).contains_zero();
      if (present) result.culprit = j;
      result.kind =
          std::max(result.kind, present ? EndValue::Kind::divergent : EndValue::Kind::finite_part);
    }
  }
  return result;
}

BoundaryTerms::BoundaryTerms(const DifferentialEquation& equation, const PathPoint& c,
                             const ComplexMatrix& coordinates)
    : c_(c.enclose(coordinates.precision())), poles_(equation.order(), 0, 0) {
  const long r = equation.order();
  const std::vector<ExponentClass>& classes = equation.basis_at(c).classes();
  const auto whole = std::ranges::find_if(
      classes, [](const ExponentClass& own) { return own.least.whole().has_value(); });
  // Only whole exponents below r can be differentiated down to 0.
  const long least = whole == classes.end() ? r : whole->least.whole().value_or(r);
  if (least >= r) return;
  if (least < -max_exponent_gap)
    throw InputError("the pole at " + c.text() + " is of too high order");
  const long depth = r - least;
  ComplexMatrix g =
      local_expansion(equation, c, false, coordinates, whole - classes.begin(), depth);
  poles_ = ComplexMatrix(r, depth, coordinates.precision());
  for (long l = 0; l < r; ++l) {
    // Column m of g belongs to the exponent low + m.
    const long low = least - l;
    for (long n = 0; n <= -low; ++n) poles_.set(l, n, g(0, -n - low));
    const auto times_x_d = [&](long k, long m) {
      return g(k, m) * (low + m) + (k + 1 < g.rows() ? g(k + 1, m) : ComplexBall());
    };
    ComplexMatrix next(g.rows(), depth, g.precision());
    for (long k = 0; k < g.rows(); ++k) {
      for (long m = 0; m < depth; ++m)
        next.set(k, m, c_ * times_x_d(k, m) + (m > 0 ? times_x_d(k, m - 1) : ComplexBall()));
    }
    g = std::move(next);
  }
}

std::vector<ComplexBall> BoundaryTerms::operator()(long s) const {
  std::vector<ComplexBall> terms(poles_.rows());
  for (long n = 0; n < poles_.columns() && n <= s; ++n) {
    const ComplexBall weight =
        ComplexBall::of(acb_pow_ui, c_.precision(), c_, static_cast<ulong>(s - n)) * binomial(s, n);
    for (long l = 0; l < poles_.rows(); ++l) terms[l] += weight * poles_(l, n);
  }
  return terms;
}

}  // namespace kzero::detail
