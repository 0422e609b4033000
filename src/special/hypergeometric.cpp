#include "special/hypergeometric.hpp"

#include <complex>

#include "numbers/complex_vector.hpp"
#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"
#include "special/reach.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// Past this, Arb has asymptotic series for 0F1 and 1F1, and the others take too long.
constexpr long most_rising_terms = 1'000'000;

double log2_of_product(const std::vector<std::complex<double>>& parameters, double n) {
  constexpr double least_distance = 1e-15;
  double sum = 0;
  for (const auto& c : parameters) sum += std::log2(std::max(std::abs(c + n), least_distance));
  return sum;
}

}  // namespace

std::optional<long> Hypergeometric::last_term() const {
  std::optional<long> last;
  for (const ComplexBall& c : a) {
    if (!is_gamma_pole(c)) continue;
    const long degree = -std::lround(c.real().approximate());
    last = std::min(degree, last.value_or(degree));
  }
  return last;
}

ComplexBall Hypergeometric::excess() const {
  ComplexBall sum;
  for (const ComplexBall& c : b) sum += c;
  for (const ComplexBall& c : a) sum -= c;
  return sum;
}

bool Hypergeometric::is_real() const {
  return std::ranges::all_of(a, &ComplexBall::is_real) &&
         std::ranges::all_of(b, &ComplexBall::is_real);
}

Precision Hypergeometric::padding(const ComplexBall& z) const {
  const std::optional<long> last = last_term();
  const bool entire = a.size() <= b.size();
  const double size = std::min(approximate_size(z), last || entire ? 1e300 : 1);
  if (size == 0 || (!last && a.size() > b.size() + 1)) return 0;
  if (!last && entire && b.size() <= 1 && size > (a.empty() ? 1e10 : 1e5)) return 0;
  const auto above = mapped(a, rough_value);
  const auto below = mapped(b, rough_value);
  const long unsteady = TelescopedTail::least_start(*this);
  double term = 0;
  double largest = 0;
  for (long n = 0; n < last.value_or(most_rising_terms + unsteady); ++n) {
    const auto x = static_cast<double>(n);
    const double ratio =
        log2_of_product(above, x) - log2_of_product(below, x) + std::log2(size / (x + 1));
    largest = std::max(largest, term += ratio);
    if (!last && n >= unsteady && (!entire || ratio < 0)) break;
    if (largest > most_rising_terms) {
      throw InputError("the terms of this series pass 10^300000; its arguments are too large");
    }
  }
  return std::lround((entire && !last ? 2 : 1) * largest);
}

ComplexBall Hypergeometric::summed(const ComplexBall& z) const {
  const ComplexVector above(a);
  std::vector<ComplexBall> lower = b;
  const std::optional<long> last = last_term();
  if (last) lower.emplace_back(Ball(1, z.precision()));
  const ComplexVector below(std::move(lower));
  if (!last) {
    return ComplexBall::of(acb_hypgeom_pfq, z.precision(), above.data(), above.size(), below.data(),
                           below.size(), z, /*regularized=*/0);
  }
  ComplexBall term;
  const auto head = ComplexBall::of(acb_hypgeom_pfq_sum, z.precision(), term.raw(), above.data(),
                                    above.size(), below.data(), below.size(), z, *last);
  return head + term;
}

// DLMF 16.8.8.
ComplexBall Hypergeometric::inverted(const ComplexBall& z) const {
  const Precision precision = z.precision();
  const auto over_gamma = [&](const ComplexBall& x) {
    return ComplexBall::of(acb_rgamma, precision, x);
  };
  ComplexBall sum;
  for (const ComplexBall& own : a) {
    Hypergeometric series{{own}, {}};
    ComplexBall weight = pow(-z, -own);
    for (const ComplexBall& c : b) {
      series.a.push_back(own - c + 1);
      weight *= gamma(c) * over_gamma(c - own);
    }
    for (const ComplexBall& c : a) {
      if (&c == &own) continue;
      series.b.push_back(own - c + 1);
      weight *= gamma(c - own) * over_gamma(c);
    }
    if (!weight.is_finite()) return unbounded();
    sum += weight * series.summed(ComplexBall::of(acb_inv, precision, z));
  }
  return sum;
}

}  // namespace kzero::detail
