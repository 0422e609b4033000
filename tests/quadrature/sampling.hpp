// An enclosure at one x, and the value that it must hold there.
#pragma once

#include "engines/quadrature/enclosure_fold.hpp"
#include "evaluate/integration.hpp"
#include "evaluate/simplifier.hpp"
#include "support/catch.hpp"

namespace kzero::detail::quadrature {

inline constexpr Precision sample_bits = 192;

inline Ball ball_of(const Rational& x) { return {x, sample_bits}; }
inline Ball modulus_of(const ComplexBall& z) { return Ball::of(acb_abs, sample_bits, z); }
/// The greatest x of the widest neighbourhood.
inline Ball widest_x() { return ldexp(ball_of(1), -least_depth); }

inline Neighbourhood coarse(long terms) {
  return {.terms = terms, .exact_terms = terms, .precision = sample_bits};
}

/// c·x^power.
inline Enclosure monomial(const Neighbourhood& near, const Constant& c, const Constant& power = 1) {
  return {near, c, Scale{power}};
}

inline BallFunction function_of_t(const std::string& text) {
  return {Simplifier()(resolve(Formula(text, {{"t"}}))), unfold_record};
}

inline ComplexBall value_of(const BallFunction& f, const ComplexBall& t) {
  return BallFunction::Evaluation(f, sample_bits).on(t).back();
}

inline ComplexBall value_of(const Scale& scale, const Ball& x) {
  const ComplexBall logarithm = -log(x);
  ComplexBall exponent = scale.logs.enclose(sample_bits) * log(logarithm) -
                         scale.power.enclose(sample_bits) * logarithm;
  for (const auto& [key, rate] : scale.rates) {
    exponent +=
        (rate.exact ? rate.exact->enclose(sample_bits) : rate.range) * value_of(*rate.size, x);
  }
  return exp(exponent);
}

/// The function lies within `radius` of a point of `centre`.
struct Disc {
  ComplexBall centre;
  Ball radius;

  /// False only if z is proved to lie outside.
  bool may_hold(const ComplexBall& z) const {
    return !(radius - least_modulus(z - centre)).is_negative();
  }
};

inline Disc value_of(const Enclosure& f, const Ball& x) {
  const Ball y = pow(x, ball_of(Rational(1, f.near().root)));
  Disc sum;
  for (const auto& [scale, series] : f.summands()) {
    const ComplexBall size = value_of(scale, x);
    sum.centre += size * series.c(y);
    sum.radius += ball_of_bound(size.magnitude() * series.remainder) * pow(y, series.length);
  }
  return sum;
}

/// That error ≤ bound ≤ slack·error: the bound holds, and is not needlessly large.
inline void check_bound(const Ball& bound, const Ball& error, long slack) {
  CAPTURE(bound.approximate(), error.approximate());
  CHECK(error.is_positive());
  CHECK(!(bound - error).is_negative());
  CHECK((slack * error - bound).is_positive());
}

/// The same for the remainders of f at the edge, where its true value is that of the formula at x.
inline void check_remainder(const Enclosure& f, const std::string& formula, long slack) {
  CAPTURE(formula, f.near().terms);
  const auto [centre, radius] = value_of(f, widest_x());
  check_bound(radius, modulus_of(value_of(function_of_t(formula), widest_x()) - centre), slack);
}

}  // namespace kzero::detail::quadrature
