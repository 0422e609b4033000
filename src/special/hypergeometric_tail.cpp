// Series with p = q + 1 on the unit circle. The symbols are those of docs/proofs/hypergeometric.md.
#include "runtime/forecast.hpp"
#include "special/hypergeometric.hpp"

namespace kzero::detail {
namespace {

/// Σ coefficients[i]·φ_(top−i)(n).
struct FactorialSum {
  long top;
  std::vector<ComplexBall> coefficients;

  /// By (n + c)·φⱼ = φⱼ₋₁ + (c − j + 1)·φⱼ.
  void multiply_by_n_plus(const ComplexBall& c) {
    coefficients.emplace_back();
    for (long i = std::ssize(coefficients) - 2; i >= 0; --i) {
      coefficients[i + 1] += coefficients[i];
      coefficients[i] *= c - (top - i - 1);
    }
  }
};

/// B(n−1)·φₖ(n) − z·A(n)·φₖ(n+1), where φₖ(n+1) = n·φₖ₊₁(n).
FactorialSum telescoped_image(const Hypergeometric& series, const ComplexBall& z, long k) {
  const ComplexBall zero(Ball(0, z.precision()));
  FactorialSum here{k, {zero + 1}};
  here.multiply_by_n_plus(zero);
  for (const ComplexBall& c : series.b) here.multiply_by_n_plus(c - 1);
  FactorialSum image{k + 1, {-z}};
  image.multiply_by_n_plus(zero);
  for (const ComplexBall& c : series.a) image.multiply_by_n_plus(c);
  for (size_t i = 0; i < here.coefficients.size(); ++i)
    image.coefficients[i + 1] += here.coefficients[i];
  return image;
}

ComplexBall shifted_product(const std::vector<ComplexBall>& parameters, long n,
                            ComplexBall product) {
  for (const ComplexBall& c : parameters) product *= c + n;
  return product;
}

}  // namespace

long TelescopedTail::least_start(const Hypergeometric& series) {
  Bound sum;
  for (const ComplexBall& c : series.a) sum = sum + c.magnitude();
  for (const ComplexBall& c : series.b) sum = sum + c.magnitude();
  return 2 * make<Integer>(mag_get_fmpz, sum).to_long() + 2;
}

TelescopedTail::TelescopedTail(const Hypergeometric& series, ComplexBall z, long start)
    : series_(series),
      z_(std::move(z)),
      start_(start),
      growth_(least_start(series)),
      residual_{Ball(1, z_.precision())},
      phi_(1, z_.precision()) {}

void TelescopedTail::step() {
  // At z = 1 the image's lowest coefficient, 1 − z, is zero, and the next one takes its place.
  const long reach = std::ssize(series_.a) - (acb_is_one(z_.raw()) != 0 ? 1 : 0);
  const std::vector<ComplexBall> image = telescoped_image(series_, z_, steps_ + reach).coefficients;
  const ComplexBall weight = residual_.front() / image[reach + 1];
  residual_.resize(reach + 2);
  residual_.erase(residual_.begin());
  for (long i = 0; i <= reach; ++i) residual_[i] -= weight * image[reach - i];
  Integer rising = 1;
  for (long i = 0; i < reach; ++i) rising *= start_ + steps_ + i;
  solution_ += weight * (phi_ / rising);
  phi_ /= start_ + steps_;
  ++steps_;
}

ComplexBall TelescopedTail::sum() const {
  return shifted_product(series_.b, start_ - 1, solution_ * start_);
}

Bound TelescopedTail::remainder_bound() const {
  if (steps_ < growth_ + 2) return Bound::infinite();
  Bound sum;
  Ball phi = phi_.at(bound_precision);
  long j = steps_;
  for (const ComplexBall& rho : residual_) {
    sum = sum + rho.magnitude() * (phi * (start_ + j - 1) / (j - growth_ - 1)).magnitude();
    phi /= start_ + j++;
  }
  return sum;
}

ComplexBall Hypergeometric::on_circle(const ComplexBall& z, const Job& job) const {
  // Then about precision/3 steps suffice, and the radii grow more slowly than the φⱼ(N) fall.
  const Precision precision = z.precision();
  const long p = std::ssize(a);
  const long growth = TelescopedTail::least_start(*this);
  const long start = std::max(p, 4L) * (precision / 4 + 4 * growth);
  Pace pace(job, "the hypergeometric series");
  ComplexBall head;
  ComplexBall term(Ball(1, precision));
  for (long n = 0; n < start; ++n) {
    pace.reach(0.5 * static_cast<double>(n) / static_cast<double>(start));
    head += term;
    term = term * shifted_product(a, n, z) / shifted_product(b, n, Ball(n + 1, precision));
  }

  const Bound goal = head.magnitude() * Bound::power_of_two(-precision);
  TelescopedTail tail(*this, z, start);
  for (long j = 0; j < start && goal < tail.remainder_bound() * term.magnitude(); ++j) {
    pace.reach(std::min(0.5 + 1.5 * static_cast<double>(j) / static_cast<double>(precision), 1.0));
    tail.step();
  }
  return head + term * tail.sum().widen(tail.remainder_bound());
}

}  // namespace kzero::detail
