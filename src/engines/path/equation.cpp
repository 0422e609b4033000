#include "engines/path/equation.hpp"

#include "engines/path/exact_expansion.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {

DifferentialEquation::DifferentialEquation(const Operator& op, std::string name_of_zero,
                                           const Job& job)
    : name_of_zero_(std::move(name_of_zero)),
      operator_(primitive(op)),
      coefficients_(in_derivatives(operator_)),
      taylor_basis_(LocalBasis::taylor(order())) {
  const Polynomial& leading = coefficients_.back();
  const auto repeated =
      make<Polynomial>(fmpz_poly_gcd, leading, make<Polynomial>(fmpz_poly_derivative, leading));
  if (const long count = leading.degree() - repeated.degree(); count > max_singular_points) {
    throw InputError("the equation has " + std::to_string(count) +
                     " singular points, and the limit for a path is " +
                     std::to_string(max_singular_points));
  }
  for (const Algebraic& place : Algebraic::roots(leading, job)) {
    singular_points_.push_back({place, times_divisible(leading, place.minimal_polynomial())});
  }
  bases_.resize(singular_points_.size());
  single_valued_.resize(singular_points_.size());
}

const DifferentialEquation& DifferentialEquation::inverted() const {
  const std::lock_guard lock(mutex_);
  if (inverted_) return *inverted_;
  Operator result;
  for (long i = 0; i <= order(); ++i) {
    auto p = make<Polynomial>(fmpz_poly_reverse, operator_.coefficients[i], operator_.degree() + 1);
    result.coefficients.push_back(i % 2 == 0 ? p : -p);
  }
  inverted_.reset(new DifferentialEquation(result, "infinity", {}));  // the constructor is private
  return *inverted_;
}

std::optional<long> DifferentialEquation::singular_index(const PathPoint& z) const {
  for (long i = 0; i < std::ssize(singular_points_); ++i) {
    const Algebraic& place = singular_points_[i].place;
    if (const auto& exact = z.exact()) {
      if (*exact == place) return i;
      continue;
    }
    for (Precision precision = first_geometry_precision;
         z.enclose(precision).overlaps(place.enclose(precision)); precision *= 4) {
      if (precision >= max_geometry_precision) {
        throw InputError("'" + excerpt(z.text()) + "' cannot be told from the singular point " +
                         PathPoint(place).text() +
                         "; write a singular point with fractions, i and roots only");
      }
    }
  }
  return {};
}

const LocalBasis& DifferentialEquation::basis(const std::optional<long>& singular_index) const {
  if (!singular_index) return taylor_basis_;
  const std::lock_guard lock(mutex_);
  std::optional<LocalBasis>& known = bases_[*singular_index];
  if (known) return *known;
  const Algebraic& place = singular_points_[*singular_index].place;
  const ExactExpansion expansion(coefficients_, place);
  if (!expansion.is_regular()) {
    throw InputError((place.whole() == 0 ? name_of_zero_ : PathPoint(place).text()) +
                     " is an irregular singular point, where a path can neither start nor end; "
                     "choose an ordinary point");
  }
  return known.emplace(expansion.exponents());
}

bool DifferentialEquation::is_single_valued(long singular_index) const {
  const std::lock_guard lock(mutex_);
  if (const auto known = single_valued_[singular_index]) return *known;
  const Algebraic& place = singular_points_[singular_index].place;
  const bool answer = ExactExpansion(coefficients_, place).is_single_valued();
  for (size_t i = 0; i < singular_points_.size(); ++i) {
    if (singular_points_[i].place.minimal_polynomial() == place.minimal_polynomial())
      single_valued_[i] = answer;
  }
  return answer;
}

}  // namespace kzero::detail
