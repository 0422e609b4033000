#include "families/bessel/elimination.hpp"

#include <deque>

#include "algebra/recurrence_runner.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Moves the whole window forward, as a matrix.
Weights by_propagation(const Recurrence& recurrence, long first_k, const Weights& weights,
                       const Job& job) {
  const long order = recurrence.order();
  const long last_start = std::max(first_k, weights.rbegin()->first - 2 * (order - 1));
  RecurrenceRunner window(recurrence, first_k);
  Weights result;
  for (auto next = weights.begin(); next != weights.end();) {
    const long steps = (std::min(next->first, last_start) - window.k()) / 2;
    window.advance(steps, job.part(2.0 * steps / (last_start - first_k + 2)));
    const auto past = weights.lower_bound(window.k() + 2 * order);
    for (long j = 0; j < order; ++j) {
      job.poll();
      Rational sum;
      for (auto term = next; term != past; ++term) {
        sum += term->second * window.numerators()(j, (term->first - window.k()) / 2);
      }
      result[first_k + 2 * j] += sum / window.denominator();
    }
    next = past;
  }
  return result;
}

/// Replaces the last term by those before it, again and again. That needs one row of the matrix,
/// and its common denominator takes in only what the new weight needs of the leading coefficient.
Weights by_substitution(const Recurrence& recurrence, long first_k, const Weights& weights,
                        const Job& job) {
  constexpr long parallel_bits = 1'000'000;  // in a row
  const long order = recurrence.order();
  const long last = std::max(weights.rbegin()->first, first_k + 2 * order - 2);
  Integer denominator = 1;
  for (const auto& [k, weight] : weights) denominator = lcm(denominator, weight.denominator());
  const auto numerator_at = [&](long k) {
    const auto found = weights.find(k);
    if (found == weights.end()) return Integer();
    return found->second.numerator() * exact_quotient(denominator, found->second.denominator());
  };
  std::vector<const Polynomial*> polynomials(order + 1);
  for (const auto& [shift, polynomial] : recurrence.terms) polynomials[shift / 2] = &polynomial;

  std::deque<Integer> row;  // the weights of x(k), …, x(k + 2·order)
  const auto for_each_weight = [&](const std::function<void(long)>& body) {
    parallel_for_if(order * row.back().bits() > parallel_bits, order,
                    [&](long j) { job.poll(), body(j); });
  };
  for (long j = 0; j < order; ++j) row.push_front(numerator_at(last - 2 * j));
  for (long k = last - 2 * order; k >= first_k; k -= 2) {
    row.push_front(numerator_at(k));
    const Rational multiple(row.back(), (*polynomials.back())(k));
    const Integer numerator = multiple.numerator();
    const Integer scale = multiple.denominator();
    for_each_weight([&](long j) {
      row[j] *= scale;
      if (polynomials[j] != nullptr) row[j] -= numerator * (*polynomials[j])(k);
    });
    row.pop_back();
    denominator *= scale;
    job.advance(2.0 / (last - 2 * order - first_k + 2));
  }

  std::vector<Rational> reduced(order);
  for_each_weight([&](long j) { reduced[j] = Rational(row[j], denominator); });
  Weights result;
  for (long j = 0; j < order; ++j) result[first_k + 2 * j] = std::move(reduced[j]);
  return result;
}

}  // namespace

Weights in_first_window(const Recurrence& recurrence, long first_k, const Weights& weights,
                        const Job& job) {
  const long steps = (weights.rbegin()->first - first_k) / 2 + 1 - recurrence.order();
  return (steps_are_few(steps, recurrence.order()) ? by_substitution : by_propagation)(
      recurrence, first_k, weights, job);
}

}  // namespace kzero::detail
