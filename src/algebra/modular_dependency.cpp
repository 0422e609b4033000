#include "algebra/modular_dependency.hpp"

#include <algorithm>
#include <random>

#include "runtime/clock.hpp"

namespace kzero::detail {
namespace {

using Outcome = ModularDependency::Outcome;
using Residues = std::vector<Residue>;

/// The vectors modulo a prime, as the columns of a matrix.
class SampledMatrix {
 public:
  SampledMatrix(const std::vector<Polynomials>& vectors, nmod_t modulus, const Job& job)
      : modulus_(modulus),
        rows_(std::ssize(vectors.front())),
        degrees_(vectors.size()),
        values_(rows_, columns(), modulus) {
    for (long j = 0; j < columns(); ++j) {
      for (const Polynomial& p : vectors[j]) {
        entries_.emplace_back(p, modulus);
        degrees_[j] = std::max(degrees_[j], p.degree());
      }
      job.poll();
    }
    powers_.resize(std::ranges::max(degrees_) + 1, 1);
  }

  long columns() const { return std::ssize(degrees_); }
  long degree(long column) const { return degrees_[column]; }

  /// Appends to each ratios[i] the value at x of cᵢ over the last coefficient.
  Outcome solve_at(Residue x, std::vector<Residues>& ratios) {
    for (size_t e = 1; e < powers_.size(); ++e) powers_[e] = nmod_mul(powers_[e - 1], x, modulus_);
    for (long j = 0; j < columns(); ++j) {
      for (long i = 0; i < rows_; ++i) values_(i, j) = evaluate(entries_[j * rows_ + i]);
    }
    const long last = columns() - 1;
    const long rank = nmod_mat_rref(values_.raw());
    if (rank > last) return Outcome::independent;
    if (rank < last || (last > 0 && values_(last - 1, last - 1) == 0)) return Outcome::unlucky;
    for (long i = 0; i < last; ++i) ratios[i].push_back(nmod_neg(values_(i, last), modulus_));
    ratios[last].push_back(1);
    return Outcome::found;
  }

 private:
  /// A dot product with the powers of x, which puts off the reductions that Horner's rule needs.
  Residue evaluate(const ModularPolynomial& p) const {
    __uint128_t sum = 0;
    const Residue* power = powers_.data();
    for (const Residue coefficient : p.coefficients()) {
      sum += static_cast<__uint128_t>(coefficient) * *power++;
      if (sum >> 127 != 0) sum %= modulus_.n;
    }
    return n_ll_mod_preinv(static_cast<Residue>(sum >> 64), static_cast<Residue>(sum), modulus_.n,
                           modulus_.ninv);
  }

  nmod_t modulus_;
  long rows_;
  std::vector<long> degrees_;
  std::vector<ModularPolynomial> entries_;
  Residues powers_;
  ModularMatrix values_;
};

/// The monic denominator of the rational function that agrees with `interpolant` at the points,
/// if both its degrees are below half their number. Euclid's algorithm, stopped halfway.
ModularPolynomial reconstruct_denominator(ModularPolynomial interpolant, const Residues& points,
                                          const Job& job) {
  const ModularPolynomial zero(interpolant.raw()->mod);
  ModularPolynomial dividend = zero;
  ModularPolynomial previous = zero;
  ModularPolynomial denominator = zero;
  nmod_poly_product_roots_nmod_vec(dividend.raw(), points.data(), std::ssize(points));
  nmod_poly_one(denominator.raw());
  while (2 * interpolant.degree() >= std::ssize(points)) {
    ModularPolynomial quotient = zero;
    ModularPolynomial remainder = zero;
    nmod_poly_divrem(quotient.raw(), remainder.raw(), dividend.raw(), interpolant.raw());
    dividend = std::exchange(interpolant, std::move(remainder));
    nmod_poly_mul(quotient.raw(), quotient.raw(), denominator.raw());
    nmod_poly_sub(previous.raw(), previous.raw(), quotient.raw());
    std::swap(previous, denominator);
    job.poll();
  }
  nmod_poly_make_monic(denominator.raw(), denominator.raw());
  return denominator;
}

/// The polynomials that take the ratios' values times their common denominator, which a random
/// combination of the ratios almost surely has too.
std::vector<ModularPolynomial> interpolate_ratios(std::vector<Residues> ratios,
                                                  const Residues& points, nmod_t modulus,
                                                  std::mt19937_64& random, const Job& job) {
  const long count = std::ssize(points);
  const ModularInterpolation interpolate(points, modulus);
  Residues values(count);
  for (const Residues& ratio : ratios) {
    _nmod_vec_scalar_addmul_nmod(values.data(), ratio.data(), count, random() % modulus.n, modulus);
  }
  const ModularPolynomial denominator = reconstruct_denominator(interpolate(values), points, job);
  nmod_poly_evaluate_nmod_vec(values.data(), denominator.raw(), points.data(), count);
  std::vector<ModularPolynomial> result;
  for (Residues& ratio : ratios) {
    for (long i = 0; i < count; ++i) ratio[i] = nmod_mul(ratio[i], values[i], modulus);
    result.push_back(interpolate(ratio));
    job.poll();
  }
  return result;
}

}  // namespace

ModularDependency modular_dependency(const std::vector<Polynomials>& vectors, Residue prime,
                                     long points, const Job& job) {
  const nmod_t modulus = modulus_of(prime);
  std::mt19937_64 random(prime);
  SampledMatrix matrix(vectors, modulus, job);
  Residues samples;
  std::vector<Residues> ratios(vectors.size());
  for (Residue x = random() % prime;; points += points / 2 + 1) {
    for (; std::ssize(samples) < points; x = nmod_add(x, 1, modulus)) {
      const auto start = Clock::now();
      const Outcome outcome = matrix.solve_at(x, ratios);
      if (outcome != Outcome::found) return {outcome, {}, 0, seconds_since(start)};
      samples.push_back(x);
      job.poll();
    }
    auto coefficients = interpolate_ratios(ratios, samples, modulus, random, job);
    // Σ cᵢ vectors[i] vanishes at every sample, so it is zero if they outnumber its degree.
    long needed = 0;
    for (long i = 0; i < matrix.columns(); ++i) {
      const long degree = coefficients[i].degree();
      needed = std::max({needed, 2 * degree + 2, degree + matrix.degree(i) + 1});
    }
    if (needed <= points) return {Outcome::found, std::move(coefficients), needed};
  }
}

}  // namespace kzero::detail
