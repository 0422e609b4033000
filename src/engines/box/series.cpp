#include <numbers>
#include <span>
#include <vector>

#include "engines/box/bounds.hpp"
#include "engines/box/engines.hpp"
#include "engines/box/exponent.hpp"
#include "engines/box/system.hpp"
#include "engines/descent/kernels.hpp"
#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::box {
namespace {

// The sum that the series engine forms for one exponent. See docs/proofs/box-integrals.md.

/// (σ + k) Σ t(m), where (σ + m) t(m) = y t(m−1) + G(m). The factor σ + k enters at m = k, in place
/// of the division by it.
class HeadSum {
 public:
  HeadSum(const Exponent& sigma, const Ball& y)
      : sigma_(&sigma), y_(y), weight_(Ball(sigma.denominator(), y.precision())) {}

  void add(const std::vector<Ball>& taylor_terms, const Job& job) {
    const Precision precision = y_.precision();
    const Ball multiplier = y_ * sigma_->denominator();
    for (const Ball& g : taylor_terms) {
      job.poll();
      if (m_ == sigma_->k()) {
        term_ = term_ * y_ + g;
        sum_ *= sigma_->plus(m_);
        weight_ = sigma_->numerator(m_);
      } else {
        acb_mul_arb(term_.raw(), term_.raw(), multiplier.raw(), precision);
        acb_addmul_arb(term_.raw(), weight_.raw(), g.raw(), precision);
        acb_div(term_.raw(), term_.raw(), sigma_->numerator(m_).raw(), precision);
      }
      sum_ += term_;
      ++m_;
    }
  }

  Ball real_term() const { return as_real(term_); }

  /// Takes in `count` terms that were found elsewhere.
  void skip(long count, const Ball& last, const Ball& sum) {
    m_ += count;
    term_ = last;
    sum_ += sum;
  }

  /// About how many bits the last term lies below the sum.
  long bits_fallen() const {
    if (term_.contains_zero() || sum_.contains_zero() || !sum_.is_finite()) return 0;
    return std::lround(
        std::max(approximate_log(sum_.magnitude()) - approximate_log(term_.magnitude()), 0.0) *
        std::numbers::log2e);
  }

  /// The infinite sum.
  ComplexBall total() const {
    if (m_ <= sigma_->k()) return ComplexBall().widen(Bound::infinite());
    return ComplexBall(sum_).widen(series_tail_bound(sigma_->coarse_real(), y_.at(coarse_precision),
                                                     m_, term_.magnitude(),
                                                     sigma_->plus(sigma_->k()).magnitude()));
  }

 private:
  const Exponent* sigma_;
  Ball y_;
  ComplexBall weight_;  ///< of G(m), times σ's denominator
  ComplexBall term_;
  ComplexBall sum_ = Ball(0, y_.precision());
  long m_ = 0;
};

/// The terms G(m) of taylor_system(), in order.
class TaylorTerms {
 public:
  TaylorTerms(const System& system, Precision precision)
      : precision_(precision),
        stepper_(system, no_sources_, 0, precision),
        state_(system.slots, Ball(1, precision)) {}

  std::vector<Ball> take(long count, const Job& job) {
    std::vector<Ball> result;
    for (; count > 0; --count, ++degree_) {
      job.poll();
      if (degree_ > 0) stepper_.step(-degree_, state_, precision_);
      result.push_back(state_.back());
    }
    return result;
  }

  /// Every G(i,j) of the last degree taken.
  const std::vector<Ball>& state() const { return state_; }

 private:
  Precision precision_;
  Boundary no_sources_;
  Stepper stepper_;
  std::vector<Ball> state_;
  long degree_ = 0;
};

/// The rows take in one batch of terms while the next is made.
void add_terms(TaylorTerms& source, std::span<HeadSum> heads, long terms, const Job& job) {
  std::vector<Ball> batch;
  for (long left = terms; left > 0 || !batch.empty();) {
    std::vector<Ball> next;
    parallel_invoke(
        [&] { next = source.take(std::min(left, series_batch), job); },
        [&] { parallel_for(std::ssize(heads), [&](long i) { heads[i].add(batch, job); }); });
    batch = std::move(next);
    left -= std::ssize(batch);
    job.advance(static_cast<double>(batch.size()) / terms);
  }
}

/// Takes rational rows from `done` terms to `terms`, as one system for a tuned kernel. Each stretch
/// is summed by itself, so that those past the peak at m = y can work with fewer bits.
void add_terms_by_kernel(Kernel kernel, const System& system, std::vector<Ball> x,
                         std::span<HeadSum> heads, long done, long terms, double y,
                         const Job& job) {
  constexpr long stretches_past_peak = 12;
  const Precision full = x.back().precision();
  const Boundary no_sources;
  const Stepper stepper(system, no_sources, 0, full);
  const long first_head = std::ssize(x);
  for (const HeadSum& head : heads) x.insert(x.end(), {head.real_term(), Ball()});
  const long length = std::max(std::lround(terms - y) / stretches_past_peak, series_batch);
  for (long m = done; m < terms;) {
    const long next = std::min(std::max(m, std::lround(y)) + length, terms);
    long fallen = m > y ? full : 0;
    for (const HeadSum& head : heads) fallen = std::min(fallen, head.bits_fallen());
    const Precision precision = std::min(full, full - fallen + bound_precision);
    for (size_t i = 0; i < heads.size(); ++i) x[first_head + 2 * i + 1] = Ball(0, precision);
    descend(kernel, stepper, {1 - m, 1 - next}, PrecisionSchedule(precision), x,
            job.part(1.0 * (next - m) / (terms - done)));
    for (size_t i = 0; i < heads.size(); ++i)
      heads[i].skip(next - m, x[first_head + 2 * i], x[first_head + 2 * i + 1]);
    m = next;
  }
}

/// Gives each head all its terms, by the quickest kernel that can take them.
void sum_heads(const Box& box, std::span<const Exponent> exponents, std::span<HeadSum> heads,
               const Series& series, Precision precision, const Job& job) {
  const auto end =
      make<Rational>(arf_get_fmpq, arb_midref(Ball::exactly(series.end, precision).raw()));
  const System taylor = taylor_system(box, end);
  TaylorTerms source(taylor, precision);
  const auto is_rational = [](const Exponent& sigma) { return sigma.rational().has_value(); };
  if (!std::ranges::all_of(exponents, is_rational))
    return add_terms(source, heads, series.terms, job);

  long first = 1;  // the terms up to the last m = k, whose step is not the usual one
  for (const Exponent& sigma : exponents) first = std::max(first, sigma.k() + 1);
  first = std::min(first, series.terms);
  const double share = 1.0 * first / series.terms;
  add_terms(source, heads, first, job.part(share));

  const long size = sums_per_system(box);
  std::vector<System> systems;
  std::vector<Kernel> kernels;
  for (long i = 0; i < std::ssize(heads); ++i) {
    if (i % size == 0) systems.push_back(taylor);
    const Rational& sigma = exponents[i].rational().value();
    add_head_sum(systems.back(), taylor.slots - 1, sigma, end * box.n, sigma + exponents[i].k());
  }
  kernels.reserve(systems.size());
  for (const System& system : systems)
    kernels.push_back(
        kernel_for(shape_of(system, {}), first, series.terms - first, precision, job));
  if (is_among(Kernel::plain, kernels))
    return add_terms(source, heads, series.terms - first, job.part(1 - share));
  parallel_for(std::ssize(systems), [&](long g) {
    add_terms_by_kernel(kernels[g], systems[g], source.state(),
                        heads.subspan(g * size, std::min(size, std::ssize(heads) - g * size)),
                        first, series.terms, series.end * box.n,
                        job.part((1 - share) / systems.size()));
  });
}

}  // namespace

std::vector<ComplexBall> integrate(const Box& box, const std::vector<Exponent>& exponents,
                                   const Series& series, Precision precision, const Job& job) {
  const Ball end = Ball::exactly(series.end, precision);
  const Ball y = box.n * end;
  const long rows = std::ssize(exponents);
  auto heads = mapped(exponents, [&](const Exponent& sigma) { return HeadSum(sigma, y); });
  sum_heads(box, exponents, heads, series, precision, job);

  const Ball damping = exp(-y);
  std::vector<ComplexBall> values(rows);
  parallel_for(rows, [&](long i) {
    const Exponent& sigma = exponents[i];
    values[i] = sigma.box_integral(heads[i].total() * pow(end, sigma.plus(0)) * damping +
                                   sigma.plus(sigma.k()) *
                                       beyond(box, sigma, end, Ball(), series.tail, job));
  });
  return values;
}

}  // namespace kzero::detail::box
