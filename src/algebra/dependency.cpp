#include "algebra/dependency.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "algebra/modular_dependency.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

constexpr const char* dependency_remedy = "use operators of lower order or degree";

double polynomials_bytes(const Polynomials& list) {
  double bytes = 0;
  for (const Polynomial& p : list) bytes += (p.degree() + 1.0) * (height_bits(p) / 8.0 + 40);
  return bytes;
}

/// The dependency modulo a product of primes, scaled so that its last coefficient is monic.
struct DependencyResidues {
  Polynomials coefficients;
  Integer modulus = 1;

  void include(const std::vector<ModularPolynomial>& image, Residue prime) {
    // Finitely many primes give another degree. Either side may be the wrong one, so start again.
    if (coefficients.empty() || coefficients.back().degree() != image.back().degree()) {
      *this = {Polynomials(image.size())};
    }
    for (size_t i = 0; i < image.size(); ++i) {
      fmpz_poly_CRT_ui(coefficients[i].raw(), coefficients[i].raw(), modulus.raw(), image[i].raw(),
                       0);
    }
    modulus *= static_cast<long>(prime);
  }

  /// A multiple with coefficients of at most `bits` bits, if rational reconstruction finds one.
  std::optional<Polynomials> lift(long bits) const {
    Integer scale = 1;
    // From the top, where the fractions are simplest.
    for (long j = std::ssize(coefficients) - 1; j >= 0; --j) {
      for (long i = coefficients[j].degree(); i >= 0; --i) {
        const auto scaled = make<Integer>(fmpz_mod, scale * coefficients[j][i], modulus);
        if (std::min(scaled, modulus - scaled).bits() <= bits) continue;
        Rational fraction;
        if (fmpq_reconstruct_fmpz(fraction.raw(), scaled.raw(), modulus.raw()) == 0) return {};
        scale *= fraction.denominator();
        if (scale.bits() > bits) return {};
      }
    }
    Polynomials result;
    for (const Polynomial& p : coefficients) {
      result.push_back(make<Polynomial>(fmpz_poly_scalar_smod_fmpz, p * scale, modulus));
      if (height_bits(result.back()) > bits) return {};
    }
    return result;
  }
};

/// If the cᵢ have b bits, the coefficients of Σ cᵢ vᵢ have at most b + combination_bits(v).
long combination_bits(const std::vector<Polynomials>& vectors) {
  long height = 0;
  unsigned long terms = 0;
  for (const Polynomials& vector : vectors) {
    long length = 0;
    for (const Polynomial& p : vector) {
      height = std::max(height, height_bits(p));
      length = std::max(length, p.degree() + 1);
    }
    terms += length;
  }
  return height + static_cast<long>(std::bit_width(terms));
}

constexpr long prime_bits = 60;

/// The size of the answer is unknown, but is usually near this fraction of Cramer's bound.
double likely_dependency_bits(double margin, double vectors) { return margin * (vectors + 8) / 5; }

/// The time that the dependency will take if it comes only when it must, from the time of one
/// sample point now. Degrees and heights grow in step with the number of vectors.
double forecast_dependency(const std::vector<Polynomials>& vectors, long margin,
                           double point_seconds) {
  const auto most = static_cast<double>(vectors.front().size() + 1);
  const double growth = most / static_cast<double>(vectors.size());
  if (growth > 4) return 0;  // too early to tell
  long degree = 1;
  for (const Polynomial& p : vectors.back()) degree = std::max(degree, p.degree());
  const double points = most * degree * growth / 4;
  const double primes = likely_dependency_bits(margin * growth, most) / prime_bits;
  return point_seconds * growth * growth * points * primes / thread_count();
}

}  // namespace

std::optional<Polynomials> last_dependency(const std::vector<Polynomials>& vectors,
                                           const Job& job) {
  // The sum is 0 modulo the product of the primes, so it is 0 once it is smaller than that.
  // The margin also keeps a fraction from passing for an integer.
  const long margin = combination_bits(vectors) + 32;
  DependencyResidues residues;
  Residue prime = 1UL << prime_bits;
  long points = 8;
  double reported = 0;
  for (long batch = 1;; batch = thread_count()) {
    std::vector<Residue> primes(batch);
    for (Residue& next : primes) next = prime = n_nextprime(prime, 1);
    std::vector<ModularDependency> images(batch);
    parallel_for(batch,
                 [&](long i) { images[i] = modular_dependency(vectors, primes[i], points, job); });
    for (long i = 0; i < batch; ++i) {
      if (images[i].outcome == ModularDependency::Outcome::independent) {
        job.announce("derivative " + std::to_string(vectors.size()) + " of at most " +
                         std::to_string(vectors.front().size()),
                     forecast_dependency(vectors, margin, images[i].point_seconds));
        return {};
      }
      if (images[i].outcome == ModularDependency::Outcome::unlucky) continue;
      residues.include(images[i].coefficients, primes[i]);
      points = images[i].points;
    }
    const long bits = residues.modulus.bits();
    auto result = bits > margin ? residues.lift(bits - margin) : std::nullopt;
    // Nearly linear up to the likely size, and never finished before its time.
    const double ratio = bits / likely_dependency_bits(margin, std::ssize(vectors));
    const double done = result ? 1 : ratio / std::pow(1 + std::pow(ratio, 4), 0.25);
    job.announce("solving modulo primes");
    job.advance(done - std::exchange(reported, done));
    if (result) return result;
    require_memory(3 * polynomials_bytes(residues.coefficients), dependency_remedy);
  }
}

Polynomials first_dependency(const std::function<Polynomials()>& next, const Job& job) {
  std::vector<Polynomials> vectors;
  for (double bytes = 0;;) {
    vectors.push_back(next());
    bytes += polynomials_bytes(vectors.back());
    require_memory(2 * bytes, dependency_remedy);
    if (auto result = last_dependency(vectors, job)) return std::move(*result);
  }
}

}  // namespace kzero::detail
