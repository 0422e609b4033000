// For pθ² + qθ + r the lemma has a = q/p and b = r/p. Then Mₖ = pᵏLₖ has polynomial coefficients:
//
//   M₀ = 1,   M_{k+1} = (pθ + k(q − θp)) Mₖ + k(n−k+1) rp M_{k−1}.
#include "algebra/second_order_power.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "numbers/packed_polynomial.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Below this order one step is too brief to share among threads.
constexpr long least_parallel_order = 128;

using PackedOperator = std::vector<PackedPolynomial>;

/// Adds (constant + slope·θ) x to the summands, one power of t at a time. The multipliers are short
/// and sparse, so nothing quicker than that is worth having.
void add_summands(std::vector<PackedPolynomial::Summand>& summands, const PackedPolynomial& x,
                  const Polynomial& constant, const Polynomial& slope = {}) {
  for (long e = 0; e <= std::max(constant.degree(), slope.degree()); ++e) {
    if (constant[e].is_zero() && slope[e].is_zero()) continue;
    summands.push_back({&x, e, constant[e], slope[e]});
  }
}

Operator unpacked_primitive(PackedOperator packed, const Job& job) {
  Operator result;
  for (PackedPolynomial& coefficient : packed) {
    result.coefficients.push_back(std::exchange(coefficient, {}).unpacked());
    job.poll();
  }
  return primitive(std::move(result), job);
}

/// M_{n+1}. Shows M₀ … Mₙ to `visit`, if there is one.
PackedOperator run_lemma(const Operator& op, long n, const Job& job,
                         const std::function<void(const PackedOperator&)>& visit = {}) {
  const Polynomial& p = op.coefficients[2];
  const Polynomial drift = op.coefficients[1] - theta(p);
  const Polynomial rp = op.coefficients[0] * p;
  job.announce("the power of the operator");
  PackedOperator previous;
  PackedOperator current{PackedPolynomial::one()};
  for (long k = 0; k <= n; ++k) {
    if (visit) visit(current);
    const Polynomial a = drift * Integer(k);
    const Polynomial b = rp * Integer(k * (n - k + 1));
    // M_{k+1} takes the place of M_{k−1}.
    previous.resize(k + 2);
    const auto form_coefficient = [&](long i) {
      std::vector<PackedPolynomial::Summand> summands;
      add_summands(summands, previous[i], b);
      if (i <= k) add_summands(summands, current[i], a, p);
      if (i > 0) add_summands(summands, current[i - 1], p);
      previous[i] = PackedPolynomial::sum(std::move(summands));
      job.poll();
    };
    parallel_for_if(k >= least_parallel_order, k + 2, form_coefficient);
    std::swap(previous, current);
    job.advance(std::pow((k + 1.0) / (n + 1.0), 4) - std::pow(k / (n + 1.0), 4));
  }
  return current;
}

void check_second_order_power(const Operator& op, long n, double copies) {
  if (n < 1 || n > max_second_order_power) {
    throw InputError("the power of a second-order operator must be from 1 to " +
                     std::to_string(max_second_order_power) + ", not " + std::to_string(n));
  }
  require_memory(copies * second_order_power_bytes(op, n), "ask for a lower power");
}

}  // namespace

double second_order_power_bytes(const Operator& op, long n) {
  const Polynomials& c = op.coefficients;
  // How much the degree in t grows at each step, in the highest and the lowest coefficient.
  const double high = c[2].degree();
  const double low = std::max({high, 1.0 * c[1].degree(), (c[0].degree() + high) / 2});
  const double slots = (n + 2.0) * (1 + n * (high + low) / 2);
  const double height = std::max({height_bits(c[0]), height_bits(c[1]), height_bits(c[2])});
  const double bits = n * (height + 0.6 * std::log2(1 + n * low));
  return slots * (16 + (bits / 8 + 48) / exponent_stride(c));
}

Operator second_order_power(const Operator& op, long n, const Job& job) {
  check_second_order_power(op, n, 4);  // two copies here, and room for the text of the result
  return unpacked_primitive(run_lemma(op, n, job), job);
}

std::vector<Operator> second_order_steps(const Operator& op, long n, const Job& job) {
  check_second_order_power(op, n, 2 + n / 4.0);
  std::vector<Operator> steps;
  const auto keep = [&](const PackedOperator& m) { steps.push_back(unpacked_primitive(m, job)); };
  keep(run_lemma(op, n, job, keep));
  return steps;
}

}  // namespace kzero::detail
