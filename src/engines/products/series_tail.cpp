#include "engines/products/series_tail.hpp"

#include <cmath>

#include "engines/products/envelope.hpp"
#include "engines/products/phase_integrals.hpp"
#include "numbers/decisions.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::integral {
namespace {

Bound coefficient_size(const ComplexPolynomial& series, long m) {
  return m < series.length() ? make<Bound>(acb_get_mag, series.raw()->coeffs + m) : Bound();
}

Bound series_size(const ComplexPolynomial& series) {
  Bound sum;
  for (long m = 0; m < series.length(); ++m) sum = sum + coefficient_size(series, m);
  return sum;
}

/// Sums of waves, all with one number of terms.
class WaveAlgebra {
 public:
  using Sum = std::vector<AsymptoticWave>;

  WaveAlgebra(const Constant& T, long powers, long terms, Precision precision, const Job& job)
      : T_(T), powers_(powers), terms_(terms), precision_(precision), job_(job) {}

  Sum one() const {
    return {{std::vector<Constant>(powers_), 0, ComplexPolynomial{Ball(1, precision_)}, {}}};
  }

  Sum of_function(const Power& f) const {
    const Constant greatest = f.function->growth_rate();
    Sum sum;
    Sum weak;
    for (const Branch& branch : f.function->branches.front())
      (real_sign(branch.rate - greatest) == 0 ? sum : weak).push_back(of_branch(branch, f.power));
    for (AsymptoticWave& wave : weak) {
      if (!absorb(sum.front(), wave, f.power)) sum.push_back(std::move(wave));
    }
    return sum;
  }

  Sum product(const Sum& a, const Sum& b) const {
    Sum pairs(a.size() * b.size());
    parallel_for(std::ssize(pairs), [&](long i) {
      job_.poll();
      const AsymptoticWave& x = a[i / b.size()];
      const AsymptoticWave& y = b[i % b.size()];
      pairs[i] = {x.rates, x.exponent + y.exponent, series_product(x.series, y.series, terms_),
                  product_remainder_bound(x, y, terms_)};
      for (long p = 0; p < powers_; ++p) pairs[i].rates[p] += y.rates[p];
    });
    Sum sum;
    std::map<std::string, size_t> places;
    for (AsymptoticWave& wave : pairs) {
      std::string key = wave.exponent.text();
      for (const Constant& rate : wave.rates) key += " " + rate.text();
      const auto [place, is_new] = places.try_emplace(std::move(key), sum.size());
      if (is_new) {
        sum.push_back(std::move(wave));
      } else {
        AsymptoticWave& like = sum[place->second];
        like.series = like.series + wave.series;
        like.remainder = like.remainder + wave.remainder;
      }
    }
    return sum;
  }

  /// Squares a single wave, which keeps the products few; multiplies others in one by one, which
  /// keeps the pairs few.
  Sum times_power(Sum sum, const Sum& base, long exponent) const {
    if (base.size() == 1 && exponent > 3)
      return times_power(exponent % 2 == 1 ? product(sum, base) : sum, product(base, base),
                         exponent / 2);
    for (long i = 0; i < exponent; ++i) sum = product(sum, base);
    return sum;
  }

 private:
  AsymptoticWave of_branch(const Branch& branch, long power) const {
    const Constant point = pow(T_, power);
    // The exponential loses the bits of its argument's whole part.
    const double whole =
        std::log2(std::clamp(std::abs(approximate(branch.rate * point)), 1.0, 1e300));
    const Precision working = precision_ + std::max(bound_precision, std::lround(whole) + 16);
    const Ball x = as_real(point.enclose(working));
    const ComplexBall scale = branch.coefficient.enclose(working) *
                              pow(ComplexBall(x), branch.exponent.enclose(working)) *
                              exp((branch.rate * point).enclose(working));
    const long spacing = power * branch.gap;
    const long count = (terms_ + spacing - 1) / spacing;
    AsymptoticWave wave{std::vector<Constant>(powers_),
                        branch.exponent * power,
                        {},
                        scale.magnitude() * branch.remainder_bound(count, x)};
    wave.rates[power - 1] = branch.rate;
    long m = 0;
    for (const ComplexBall& term : branch.terms(count, x.at(precision_), scale.at(precision_))) {
      job_.poll();
      wave.series.set(spacing * m++, term);
    }
    return wave;
  }

  /// Makes a wave that decays faster a part of another's remainder, if that costs no accuracy.
  bool absorb(AsymptoticWave& strong, const AsymptoticWave& weak, long power) const {
    const Constant decay = (strong.rates[power - 1] - weak.rates[power - 1]) * pow(T_, power);
    const Ball excess =
        ((weak.exponent - strong.exponent).enclose(bound_precision).real() + terms_) / power;
    const Bound size = (series_size(weak.series) + weak.remainder) *
                       overshoot_bound(excess, decay.enclose(bound_precision).real());
    if (strong.remainder * Bound::power_of_two(8) +
            series_size(strong.series) * Bound::power_of_two(-precision_) <
        size)
      return false;
    strong.remainder = strong.remainder + size;
    return true;
  }

  const Constant& T_;
  long powers_;
  long terms_;
  Precision precision_;
  const Job& job_;
};

}  // namespace

Bound product_remainder_bound(const AsymptoticWave& a, const AsymptoticWave& b, long terms) {
  Bound bound =
      series_size(a.series) * b.remainder + (series_size(b.series) + b.remainder) * a.remainder;
  Bound late;  // the terms of b that term m of a takes past the cut
  for (long m = 1; m < terms; ++m) {
    late = late + coefficient_size(b.series, terms - m);
    bound = bound + coefficient_size(a.series, m) * late;
  }
  return bound;
}

Bound overshoot_bound(const Ball& x, const Ball& decay) {
  if (!decay.is_positive()) return Bound::infinite();
  const Ball peak = greater(x, decay);
  return (pow(peak / decay, peak) * exp(decay - peak)).magnitude();
}

SeriesTail::SeriesTail(const Product& product, const Constant& T, long terms, Precision precision,
                       const Job& job, const AsymptoticWave* weight)
    : T_(T),
      terms_(terms),
      order_(product.logs),
      stride_(stride_for(product.greatest_power())),
      precision_(precision) {
  const WaveAlgebra algebra(T, product.greatest_power(), terms, precision, job);
  waves_ = algebra.one();
  if (weight != nullptr)
    waves_ = {{waves_[0].rates, weight->exponent, weight->series, weight->remainder}};
  for (const Power& f : product.factors)
    waves_ = algebra.times_power(std::move(waves_), algebra.of_function(f), f.exponent);
  for (AsymptoticWave& wave : waves_) {
    for (Constant& rate : wave.rates) rate = with_plain_zeros(rate);
  }
}

Jet SeriesTail::integral_of(const AsymptoticWave& wave, const Constant& s, const Job& job) const {
  const Constant z = s + wave.exponent;
  Jet sum{-1, std::vector<ComplexBall>(order_ + 2)};
  const std::vector<Jet> integrals = phase_integrals(
      z, wave.rates, T_, std::max(wave.series.length(), 1L), order_, precision_, job);
  for (long m = 0; m < wave.series.length(); ++m, job.poll()) {
    for (long r = integrals[m].lowest; r <= order_; ++r)
      acb_addmul(sum.terms[r + 1].raw(), integrals[m].terms[r - integrals[m].lowest].raw(),
                 wave.series.raw()->coeffs + m, precision_);
  }
  const PhasePolynomial phase = phase_at(wave.rates, T_, bound_precision);
  const Ball x = z.enclose(bound_precision).real() - terms_;
  for (long r = 0; r <= order_ && mag_is_zero(wave.remainder.raw()) == 0; ++r)
    sum.terms[r + 1].widen(wave.remainder * phase_integral_bound(x, phase, r));
  return sum;
}

std::vector<Jet> SeriesTail::at(const Members& members, const Job& job) const {
  std::vector<Jet> jets(members.depths.size(),
                        Jet{-1, std::vector(order_ + 2, ComplexBall(Ball(0, precision_)))});
  parallel_for(std::ssize(jets), [&](long i) {
    std::vector<Jet> parts(waves_.size());
    parallel_for(std::ssize(waves_), [&](long w) {
      parts[w] = integral_of(waves_[w], members.top - stride_ * members.depths[i], job);
      job.advance(1.0 / jets.size() / waves_.size());
    });
    for (const Jet& part : parts) {
      for (size_t r = 0; r < part.terms.size(); ++r) jets[i].terms[r] += part.terms[r];
    }
  });
  return jets;
}

}  // namespace kzero::detail::integral
