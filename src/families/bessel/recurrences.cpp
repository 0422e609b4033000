#include "families/bessel/recurrences.hpp"

#include "algebra/recurrence.hpp"
#include "algebra/second_order_power.hpp"
#include "algebra/transforms.hpp"

namespace kzero::detail {

Operator bessel_operator() { return {{Polynomial({0, 0, -1}), Polynomial(), Polynomial({1})}}; }

Recurrence moment_recurrence(long n, const Job& job) {
  return mellin_recurrence(second_order_power(bessel_operator(), n, job.part(0.6)), job.part(0.4));
}

Recurrence ising_recurrence(long n, const Job& job) {
  // c(n,k+j) is (k+1)(k+2)⋯(k+j) C(n,k+j) times a factor common to all j, and k+1 cancels.
  Recurrence result = moment_recurrence(n, job.part(0.7));
  Polynomial& first = result.terms[0].polynomial;
  first = make<Polynomial>(fmpz_poly_div, first, Polynomial({1, 1}));
  Polynomial rising({2, 1});
  for (long i = 1; i < std::ssize(result.terms); ++i) {
    auto& [j, polynomial] = result.terms[i];
    polynomial = polynomial * rising;
    rising = rising * (Polynomial({j + 1, 1}) * Polynomial({j + 2, 1}));
    job.advance(0.3 / static_cast<double>(result.order()));
  }
  return result;
}

void check_vacuum_recurrence(long a, long b) {
  if (a >= 0 && b >= 0 && b <= max_vacuum_recurrence_power - a && a + b >= 1) return;
  throw InputError("the recurrence of V needs a >= 0, b >= 0 and a + b from 1 to " +
                   std::to_string(max_vacuum_recurrence_power) + ", not a = " + std::to_string(a) +
                   " and b = " + std::to_string(b));
}

Recurrence vacuum_recurrence(long a, long b, const Job& job) {
  check_vacuum_recurrence(a, b);
  // By Lemma 2 the integrand is a constant times t^k L_b K₀ᵃ⁺ᵇ, with k = 2n+1. So V combines
  // c(a+b,k), c(a+b,k+2), … with the weights that the Mellin transform of L_b gives.
  const Job quick = job.part(0);
  const Operator step = second_order_steps(bessel_operator(), a + b, quick)[b];
  Polynomials weights(b / 2 + 1);
  for (auto& [shift, p] : mellin_recurrence(step, quick).terms) weights[shift / 2] = std::move(p);
  Polynomials result = combination_recurrence(moment_recurrence(a + b, quick), weights, job);
  for (Polynomial& p : result) {
    p = make<Polynomial>(fmpz_poly_compose, p, Polynomial({1, 2}));
    job.poll();
  }
  return Recurrence::normalized(std::move(result));
}

}  // namespace kzero::detail
