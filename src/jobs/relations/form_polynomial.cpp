// The search for a polynomial.
#include "algebra/factorization.hpp"
#include "jobs/reduce/reduce.hpp"
#include "jobs/relations/form_basis.hpp"
#include "jobs/relations/remarks.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

/// How often the digits are doubled for a number that is only close to a root.
constexpr long most_doublings = 5;

/// Xᵈ, …, X, 1.
RelationRequest powers_of(const GivenNumber& x, long degree, RelationRequest basis) {
  for (long k = degree; k > 1; --k) {
    x.add_to(basis, x.as_base() + "^" + std::to_string(k), [k](const ComplexBall& z) {
      return ComplexBall::of(acb_pow_si, z.precision(), z, k);
    });
  }
  x.add_to(basis);
  add_expression(basis, "1");
  return basis;
}

Polynomial polynomial_of(const Relation& relation) {
  return Polynomial(std::vector(relation.coefficients.rbegin(), relation.coefficients.rend()));
}

/// The irreducible factor of p that is least at x, beside the size of its terms.
Polynomial vanishing_factor(const Polynomial& p, const ComplexBall& x, const Job& job) {
  Polynomial best;
  double least = HUGE_VAL;
  for (const PolynomialFactor& part : factor(p, job).factors) {
    ComplexBall value;
    Bound size = Bound::power_of_two(0);
    for (long k = part.base.degree(); k >= 0; --k) {
      value = value * x + part.base[k];
      size = size * x.magnitude() + Ball(part.base[k], bound_precision).magnitude();
    }
    const double ratio = approximate_log(value.magnitude()) - approximate_log(size);
    if (best.is_zero() || ratio < least) {
      best = part.base;
      least = ratio;
    }
  }
  return best;
}

std::optional<std::string> quadratic_root(const Polynomial& p, const ComplexBall& x) {
  const Integer discriminant = p[1] * p[1] - 4 * p[0] * p[2];
  const ComplexBall root = x * (2 * p[2]) + p[1];
  const Ball side = discriminant > 0 ? root.real() : root.imag();
  if (side.contains_zero()) return {};
  Integer outside = side.is_positive() ? 1 : -1;
  Integer inside = 1;
  for (const auto& [base, exponent] : small_prime_factors(abs(discriminant))) {
    const bool square = fmpz_is_square(base.raw()) != 0;
    outside *= square ? pow(make<Integer>(fmpz_sqrt, base), exponent) : pow(base, exponent / 2);
    inside *= square ? 1 : pow(base, exponent % 2);
  }
  const std::string radical = "sqrt(" + inside.text() + ")";
  Reduction sum;
  if (!p[1].is_zero()) sum.parts.push_back({Rational(-p[1], 2 * p[2]), "1"});
  sum.parts.push_back({Rational(outside, 2 * p[2]), discriminant > 0 ? radical
                                                    : inside == 1    ? "i"
                                                                     : radical + "*i"});
  return sum.text();
}

/// The root at x of an irreducible p, if it is rational, quadratic or a real radical.
std::optional<std::string> in_radicals(const Polynomial& p, const ComplexBall& x) {
  const long degree = p.degree();
  const Rational power(-p[0], p[degree]);
  if (degree == 1) return power.text();
  if (degree == 2) return quadratic_root(p, x);
  for (long k = 1; k < degree; ++k) {
    if (!p[k].is_zero()) return {};
  }
  if (!x.is_real() || x.contains_zero()) return {};
  return (x.real().is_negative() ? "-" : "") + as_base(abs(power).text()) + "^(1/" +
         std::to_string(degree) + ")";
}

/// Narrows a search that has found relations to the degree of their irreducible factor. Nothing if
/// that factor fails by itself: its powers may vanish to many more digits than it does.
std::optional<FormResult> narrowed(FormResult result, const GivenNumber& x, const Job& job) {
  const ComplexBall value = x.enclose(result.basis.working_digits(), job);
  while (result.search.status == RelationResult::Status::found) {
    const Polynomial whole = polynomial_of(result.search.relations.front());
    const Polynomial p = vanishing_factor(whole, value, job);
    if (p.degree() == whole.degree() && result.search.relations.size() == 1) {
      for (long k = 0; k <= p.degree(); ++k) result.polynomial.push_back(p[k]);
      result.solution = in_radicals(p, value);
      result.equation =
          result.solution
              ? x.equated_to(*result.solution, result.basis.working_digits(), job)
              : equation(result.basis.names, result.search.relations.front().coefficients);
      return result;
    }
    if (p.degree() < 1 || p.degree() + 1 == std::ssize(result.basis.names)) break;
    result = search_with_enough_digits(powers_of(x, p.degree(), empty_basis(result.basis)), job);
  }
  return {};
}

}  // namespace

FormResult find_polynomial(const RelationRequest& request, long degree, const Job& job) {
  if (request.quantities.size() != 1) {
    throw InputError("a search for a polynomial takes one number, not " +
                     std::to_string(request.quantities.size()));
  }
  if (degree < 1 || degree >= max_constants) {
    throw InputError("the degree must be from 1 to " + std::to_string(max_constants - 1));
  }
  const GivenNumber x(request, 0);
  const RelationRequest basis = powers_of(x, degree, empty_basis(request));
  long digits = 0;
  for (long doublings = 0;; ++doublings) {
    FormResult result = search_with_enough_digits(basis, job.part(doublings == 0 ? 1 : 0), digits);
    if (result.search.status != RelationResult::Status::found) return result;
    if (auto answer = narrowed(result, x, job.part(0))) return *std::move(answer);
    digits = 2 * result.search.digits;
    if (has_free_digits(basis) && doublings < most_doublings) continue;
    result.search = {.digits = result.search.digits,
                     .digits_needed = digits,
                     .notes = {"a polynomial fits, but no irreducible factor of it is borne out; "
                               "the number may only be close to a root"}};
    return result;
  }
}

}  // namespace kzero::detail
