#include "algebra/recurrence.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/dependency.hpp"
#include "algebra/polynomials.hpp"

namespace kzero::detail {

Recurrence Recurrence::normalized(Polynomials polynomials) {
  remove_integer_content(polynomials);
  long lowest = 0;
  while (polynomials[lowest].is_zero()) ++lowest;
  if (fmpz_sgn(fmpz_poly_lead(polynomials[lowest].raw())) < 0) negate_all(polynomials);
  Recurrence result;
  for (long i = lowest; i < std::ssize(polynomials); ++i) {
    Polynomial& p = polynomials[i];
    if (p.is_zero()) continue;
    result.terms.push_back({i - lowest, lowest == 0 ? std::move(p) : p.shifted(-lowest)});
  }
  return result;
}

long Recurrence::stride() const {
  long result = 0;
  for (const Term& term : terms) result = std::gcd(result, term.shift);
  return std::max(result, 1L);
}

Polynomials combination_recurrence(const Recurrence& recurrence, Polynomials weights,
                                   const Job& job) {
  const long stride = recurrence.stride();
  const long order = recurrence.order();
  const Polynomial& leading = recurrence.terms.back().polynomial;
  weights.resize(order + 1);

  // denominators[i] · u(k + i·g) = Σ row[j] x(k + j·g), for the row of step i.
  Polynomials denominators;
  Polynomial denominator({1});
  const auto next_row = [&] {
    Polynomials row;
    for (const Polynomial& weight : weights) row.push_back(weight * leading);
    for (const auto& [shift, p] : recurrence.terms) {
      row[shift / stride] = row[shift / stride] - weights.back() * p;
    }
    row.back() = denominator * leading;  // in the place of the term just eliminated
    remove_content(row, job);
    denominators.push_back(std::move(row.back()));
    row.pop_back();

    denominator = denominators.back().shifted(stride);
    weights[0] = {};
    for (long j = 0; j < order; ++j) weights[j + 1] = row[j].shifted(stride);
    return row;
  };

  Polynomials relation = first_dependency(next_row, job);
  for (size_t i = 0; i < relation.size(); ++i) relation[i] = relation[i] * denominators[i];
  remove_content(relation, job);
  return relation;
}

}  // namespace kzero::detail
