#include "engines/products/phase_integrals.hpp"

#include <cmath>
#include <numbers>

#include "numbers/complex_polynomial.hpp"
#include "numbers/decisions.hpp"
#include "numbers/estimate.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail::integral {
namespace {

/// What a product with z does to the sides of a rectangle.
double rectangle_norm(std::complex<double> z) { return std::abs(z.real()) + std::abs(z.imag()); }

Jet bounded_jet(long order, const std::function<Bound(long r)>& bound) {
  Jet jet;
  for (long r = 0; r <= order; ++r) jet.terms.push_back(ComplexBall().widen(bound(r)));
  return jet;
}

/// Without a phase, E(z) = −1/z.
std::vector<Jet> algebraic_integrals(const Constant& z, long count, long order,
                                     Precision precision) {
  const std::optional<long> pole = as_whole(z);
  std::vector<Jet> jets(count, Jet{0, std::vector<ComplexBall>(order + 1)});
  for (long m = 0; m < count; ++m) {
    jets[m].terms[0] = Ball(-1, precision);
    if (m == pole) {
      jets[m].lowest = -1;
      jets[m].terms.emplace_back();
    } else {
      jets[m].divide((z - m).enclose(precision));
    }
  }
  return jets;
}

/// Integration by parts gives z E(z) + Σ p φₚ E(z + p) = −1. Run upward from a bound, that
/// contracts while |z| is less than the highest term.
class UpwardRun {
 public:
  UpwardRun(ComplexBall z, PhasePolynomial phase) : z_(std::move(z)), phase_(std::move(phase)) {}

  /// Finds how far below z to start, past `count`, and says whether that gains so many bits.
  bool choose_start(long count, Precision precision) {
    const double top = std::ssize(phase_);
    const std::complex<double> z = rough_value(z_);
    const std::complex<double> highest = top * rough_value(phase_.back());
    double lower = 0;
    for (long p = 1; p < std::ssize(phase_); ++p)
      lower += p * rectangle_norm(rough_value(phase_[p - 1]));
    double decay = 0;
    for (long p = 1; p <= std::ssize(phase_); ++p) decay -= p * rough_value(phase_[p - 1]).real();
    double gain = 0;
    for (start_ = 1; start_ < count + 8 * top + 4 * top * precision + std::abs(z.real());
         ++start_) {
      const double factor =
          std::max(rectangle_norm(z - 1.0 * start_) + lower, 1.0) * rectangle_norm(1.0 / highest);
      if (start_ >= count && start_ > z.real() - decay + 1 && (gain > precision || factor >= 1))
        break;
      gain -= std::log2(factor) / top;
    }
    return gain > precision;
  }

  std::vector<Jet> run(long count, long order, const Job& job) const {
    const long top = std::ssize(phase_);
    const ComplexBall divisor = phase_.back() * -top;
    const bool is_short = acb_bits(divisor.raw()) <= FLINT_BITS;
    const ComplexBall inverse = ComplexBall::of(acb_inv, z_.precision(), divisor);
    std::vector<Jet> jets(start_ + top);
    for (long m = start_ + top - 1; m >= 0; --m, job.poll()) {
      if (m >= start_) {
        jets[m] = bounded_jet(
            order, [&](long r) { return phase_integral_bound(z_.real() - m, phase_, r); });
        continue;
      }
      Jet sum = m + top < count ? jets[m + top] : std::move(jets[m + top]);
      sum.multiply(z_ - (m + top));
      sum.terms[0] += Integer(1);
      for (long r = 0; r <= order; ++r) {
        for (long p = 1; p < top; ++p)
          sum.terms[r] += jets[m + top - p].terms[r] * phase_[p - 1] * p;
        sum.terms[r] = is_short ? sum.terms[r] / divisor : sum.terms[r] * inverse;
      }
      jets[m] = std::move(sum);
    }
    jets.resize(count);
    return jets;
  }

 private:
  ComplexBall z_;
  PhasePolynomial phase_;
  long start_ = 0;
};

/// For φ = λv and Re w > 0, E(w) is e^(−λ) Γ(w) (−λ)^(−w) less the integral H(w) over (0, 1), which
/// obeys w H(w) = 1 − λ H(w + 1).
Jet from_gamma_function(const ComplexBall& w, const ComplexBall& lambda, long order,
                        const Job& job) {
  const Precision precision = w.precision();
  const double size = rectangle_norm(rough_value(lambda));
  const double real = w.real().approximate();
  long steps = 0;
  for (double bits = size * std::numbers::log2e; bits > -precision; ++steps)
    bits += std::log2(1.5 * size / (real + steps));
  Jet inner =
      bounded_jet(order, [&](long r) { return inner_integral_bound(w.real() + steps, lambda, r); });
  for (long i = steps - 1; i >= 0; --i, job.poll()) {
    for (ComplexBall& term : inner.terms) term *= -lambda;
    inner.terms[0] += Integer(1);
    inner.divide(w + i);
  }
  const ComplexPolynomial shifted{w, Ball(1, precision)};
  const ComplexPolynomial exponent = shifted * -log(-lambda) - ComplexPolynomial{lambda};
  const ComplexPolynomial whole = series_product(
      ComplexPolynomial::of(acb_poly_gamma_series, precision, shifted, order + 1),
      ComplexPolynomial::of(acb_poly_exp_series, precision, exponent, order + 1), order + 1);
  for (long r = 0; r <= order; ++r) inner.terms[r] = whole[r] - inner.terms[r];
  return inner;
}

/// E(w − m + ε) for φ = λv and 0 ≤ m < count, by E(w) = −(1 + λE(w + 1))/w.
std::vector<Jet> downward_run(const Constant& w, const ComplexBall& lambda, long count, long order,
                              const Job& job) {
  const Precision precision = lambda.precision();
  const std::optional<long> zero = as_whole(w);
  const long above = std::max(std::lround(2 - approximate(w).real()), 0L);
  Jet jet =
      from_gamma_function((w + above).enclose(precision), lambda, order + (zero ? 1 : 0), job);
  std::vector<Jet> jets;
  for (long m = -above; m < count; ++m, job.poll()) {
    if (m > -above) {
      for (ComplexBall& term : jet.terms) term *= -lambda;
      jet.terms[0] -= Integer(1);
      // E is entire, so at w = 0 the numerator has no constant term.
      m == zero ? static_cast<void>(jet.terms.erase(jet.terms.begin()))
                : jet.divide((w - m).enclose(precision));
    }
    if (m >= 0) jets.push_back(jet);
  }
  return jets;
}

/// For φ = λvᵖ, E(z) is 1/p of the E(z/p) of φ = λv.
std::vector<Jet> downward_runs(const Constant& z, const Constant& lambda, long p, long count,
                               long order, Precision precision, const Job& job) {
  std::vector<Jet> jets(count);
  const Precision first = precision + 32 + std::lround(4 * rectangle_norm(approximate(lambda)));
  for (long residue = 0; residue < std::min(p, count); ++residue) {
    std::vector<Jet> run;
    refine({first, 4 * first + 16 * std::lround(std::abs(approximate(z).imag()))},
           [&](Precision working) {
             run = downward_run((z - residue) / p, lambda.enclose(working),
                                (count - residue + p - 1) / p, order, job);
             return run.front().terms[0].accurate_bits() >= precision &&
                    run.back().terms[0].accurate_bits() > 0;
           });
    for (long i = 0; i < std::ssize(run); ++i) {
      for (ComplexBall& term : run[i].terms) term = term.at(precision) / p;
      run[i].rescale(Rational(1, p));
      jets[residue + i * p] = std::move(run[i]);
    }
  }
  return jets;
}

}  // namespace

Bound inner_integral_bound(const Ball& x, const ComplexBall& lambda, long r) {
  if (!x.is_positive()) return Bound::infinite();
  const Ball growth = greater(-lambda.real(), Ball());
  return (exp(growth) * pow(x.at(bound_precision), -r - 1)).magnitude();
}

std::vector<Jet> phase_integrals(const Constant& z, const std::vector<Constant>& rates,
                                 const Constant& T, long count, long order, Precision precision,
                                 const Job& job) {
  std::vector<Constant> own = rates;
  while (!own.empty() && own.back() == 0) own.pop_back();
  if (own.empty()) return algebraic_integrals(z, count, order, precision);
  UpwardRun upward(z.enclose(precision), phase_at(own, T, precision));
  const bool is_monomial = std::count(own.begin(), own.end(), Constant()) + 1 == std::ssize(own);
  if (upward.choose_start(count, precision) || !is_monomial) return upward.run(count, order, job);
  return downward_runs(z, own.back() * pow(T, std::ssize(own)), std::ssize(own), count, order,
                       precision, job);
}

}  // namespace kzero::detail::integral
