#include "engines/weighted/tail.hpp"

#include "engines/products/envelope.hpp"
#include "engines/weighted/bounds.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail::weighted {
namespace {

using integral::AsymptoticWave;

/// p(T/z) as a multiple of a power of z times a unit.
LocalForm form_at_infinity(const ExactPolynomial& p, const Constant& T) {
  return LocalForm(moved({p.rbegin(), p.rend()}, 0, 1 / T));
}

AsymptoticWave wave_product(const AsymptoticWave& a, const AsymptoticWave& b, long terms) {
  return {{},
          a.exponent + b.exponent,
          series_product(a.series, b.series, terms),
          integral::product_remainder_bound(a, b, terms)};
}

/// One factor of a weight, less degree·log u if it is a logarithm.
AsymptoticWave wave_of(const PolynomialWeight& weight, const Constant& T, long terms,
                       Precision precision) {
  const LocalForm above = form_at_infinity(weight.numerator, T);
  const LocalForm below = form_at_infinity(weight.denominator, T);
  const long degree = std::ssize(weight.numerator) - std::ssize(weight.denominator);
  const ComplexBall lead = (above.lead / below.lead).enclose(precision).at(precision);
  const auto logarithm_of = [&](const LocalForm& form) {
    return ComplexPolynomial::of(acb_poly_log_series, precision, enclosure_of(form.unit, precision),
                                 terms);
  };
  ComplexPolynomial series = logarithm_of(above) - logarithm_of(below);
  const Bound rho =
      Ball::exactly(std::min(approximate(T).real() / series_radius({weight}), widest_series_ratio),
                    bound_precision)
          .magnitude();
  const Bound size = logarithm_bound(above.unit, rho) + logarithm_bound(below.unit, rho);
  if (weight.kind == WeightKind::log) {
    series.set(0, log(lead));
    return {{}, 0, std::move(series), cauchy_remainder_bound(size, rho, terms)};
  }
  const ComplexBall exponent = weight.exponent.enclose(precision).at(precision);
  const ComplexBall scale = pow(lead * pow(T, degree).enclose(precision), exponent);
  return {{},
          weight.exponent * degree,
          ComplexPolynomial::of(acb_poly_exp_series, precision, series * exponent, terms) * scale,
          cauchy_remainder_bound(
              scale.magnitude() * make<Bound>(mag_exp, size * exponent.magnitude()), rho, terms)};
}

}  // namespace

Bound tail_bound(const Shape& shape, long n, const Constant& T) {
  const Growth growth = growth_bound(shape.weights, T);
  if (!growth.size.is_finite()) return growth.size;
  const Constant s = shape.k + n + 1;
  const Integer rate = make<Integer>(mag_get_fmpz, growth.rate.magnitude());
  const Bound rest = integral::DroppedTail(shape.named, T)
                         .at({s + rate, {0}}, {})
                         .front()
                         .terms.front()
                         .real()
                         .magnitude();
  return growth.size * rest *
         pow(T.enclose(bound_precision), s.enclose(bound_precision)).magnitude();
}

double series_radius(const std::vector<PolynomialWeight>& weights) {
  double most = 0;
  for (const PolynomialWeight& weight : weights) {
    for (const ExactPolynomial* p : {&weight.numerator, &weight.denominator}) {
      const ExactPolynomial unit = form_at_infinity(*p, 1).unit;
      // This makes Σ |unit[j]| radius⁻ʲ at most 2/3.
      for (size_t j = 1; j < unit.size(); ++j)
        most = std::max(
            most,
            2.5 * std::exp(approximate_log(unit[j].enclose(bound_precision).magnitude()) / j));
    }
  }
  return most;
}

std::vector<AsymptoticWave> weight_waves(const std::vector<PolynomialWeight>& weights,
                                         const Constant& T, long terms, Precision precision) {
  std::vector<AsymptoticWave> product{{{}, 0, ComplexPolynomial{Ball(1, precision)}, {}}};
  for (const PolynomialWeight& weight : weights) {
    const AsymptoticWave factor = wave_of(weight, T, terms, precision);
    const ComplexBall degree =
        Ball(std::ssize(weight.numerator) - std::ssize(weight.denominator), precision);
    for (long i = 0; i < weight.count(); ++i) {
      const std::vector<AsymptoticWave> earlier = product;
      for (AsymptoticWave& wave : product) wave = wave_product(wave, factor, terms);
      if (weight.kind != WeightKind::log || degree.contains_zero()) continue;
      product.push_back({{}, earlier.back().exponent, {}, {}});
      for (size_t j = 0; j < earlier.size(); ++j) {
        product[j + 1].series = product[j + 1].series + earlier[j].series * degree;
        product[j + 1].remainder =
            product[j + 1].remainder + earlier[j].remainder * degree.magnitude();
      }
    }
  }
  return product;
}

std::vector<ComplexBall> series_tails(const Shape& shape, const std::vector<long>& powers,
                                      const Constant& T, long terms, Precision precision,
                                      const Job& job) {
  const std::vector<AsymptoticWave> waves = weight_waves(shape.weights, T, terms, precision);
  const ComplexBall start = T.enclose(precision).at(precision);
  const Ball log_start = log(as_real(start));
  std::vector<ComplexBall> tails(powers.size());
  for (long logs = 0; logs < std::ssize(waves); ++logs) {
    if (waves[logs].series.length() == 0 && mag_is_zero(waves[logs].remainder.raw()) != 0) continue;
    const integral::SeriesTail tail({.factors = shape.named.factors, .logs = logs}, T, terms,
                                    precision, job.part(0), &waves[logs]);
    for (size_t i = 0; i < powers.size(); ++i) {
      const Constant s = shape.k + powers[i] + 1;
      const integral::Jet jet =
          tail.at({s, {0}}, job.part(1.0 / waves.size() / powers.size())).front();
      tails[i] += jet.derivative(logs, log_start) * pow(start, s.enclose(precision));
    }
  }
  return tails;
}

}  // namespace kzero::detail::weighted
