#include "numbers/rounding.hpp"

#include <cmath>
#include <cstdlib>

#include "kzero/errors.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail {
namespace {

/// x rounded by MPFR, which is correct in every mode. x must lie in MPFR's exponent range.
Decimal mpfr_decimal(const Dyadic& x, long digits, mpfr_rnd_t mode) {
  if (arf_is_zero(x.raw()) != 0) return {};
  Decimal result{.negative = arf_sgn(x.raw()) < 0, .digits = std::string(digits + 7, '\0')};
  mpfr_t exact;
  mpfr_init2(exact, std::max<long>(arf_bits(x.raw()), 2));
  arf_get_mpfr(exact, x.raw(), MPFR_RNDN);
  mpfr_abs(exact, exact, MPFR_RNDN);
  mpfr_exp_t point = 0;
  mpfr_get_str(result.digits.data(), &point, 10, digits, exact, mode);
  mpfr_clear(exact);
  result.digits.resize(digits);
  result.exponent = point - 1;
  return result;
}

Decimal times_power_of_ten(Decimal x, long exponent) {
  if (!x.is_zero()) x.exponent += exponent;
  return x;
}

Ball times_power_of_ten(const Ball& x, long exponent, Precision precision) {
  const Ball power = pow(Ball(10, precision), std::abs(exponent));
  return exponent < 0 ? x / power : x * power;
}

/// ball × 10^exponent, with the ball well inside MPFR's default exponent range.
struct Scaled {
  Ball ball;
  long exponent = 0;
};

Scaled scale_for_mpfr(const Ball& x, long digits) {
  if (!x.is_finite()) throw ResourceError("no finite enclosure of the value was found");
  if (x.is_zero()) return {x};
  const auto size = make<Integer>(fmpz_set, MAG_EXPREF(x.magnitude().raw()));
  if (abs(size) < 1L << 24) return {x};
  const Ball decimal_size = Ball(size, 128) * log(Ball(2, 128)) / log(Ball(10, 128));
  const auto exponent = nearest_integer(decimal_size);
  if (abs(exponent) > 1'000'000'000'000'000'000L) {
    throw ResourceError("the value's decimal exponent is beyond +/-10^18; ask for its logarithm");
  }
  const Precision precision = std::max(x.precision(), bits_for_digits(digits)) + 128;
  return {times_power_of_ten(x, -exponent.to_long(), precision), exponent.to_long()};
}

Rounded decided(Decimal value) {
  Decimal half_unit;
  if (!value.is_zero()) half_unit = {.digits = "5", .exponent = value.last_place() - 1};
  return {std::move(value), std::move(half_unit)};
}

Dyadic midpoint_of(const Ball& x) { return make<Dyadic>(arf_set, arb_midref(x.raw())); }

/// An enclosure of x that shows no digits far below its radius.
Rounded enclosure(const Ball& x, long digits) {
  Decimal centre;
  if (!x.contains_zero()) {
    const double known = std::log10(2.0) * static_cast<double>(x.accurate_bits());
    const auto shown = static_cast<long>(std::clamp(known + 1, 1.0, static_cast<double>(digits)));
    centre = mpfr_decimal(midpoint_of(x), shown, MPFR_RNDN);
  }
  const Ball offset = x - to_ball(centre, bits_for_digits(digits) + bound_precision);
  return {centre, round_up(offset.magnitude(), centre.is_zero() ? 1 : 2), false};
}

Integer power_of_ten(long exponent) { return pow(Integer(10), exponent); }

Integer significand(const Decimal& x) {
  const Integer magnitude = Integer::parse(x.digits).value_or(0);
  return x.negative ? -magnitude : magnitude;
}

/// The usual case, with one conversion in place of two: once scaled, all of x is nearer than 1/2 to
/// one integer, which has `digits` digits and is no power of ten. Then that is its rounding.
std::optional<Decimal> round_by_scaling(const Ball& x, long digits) {
  const Ball rough = x.at(bound_precision);
  const long bits = ARF_EXP(arb_midref(rough.raw()));
  const auto exponent = static_cast<long>(
      std::floor(std::log10(std::abs(ldexp(rough, -bits).approximate())) + bits * std::log10(2.0)));
  const long shift = digits - 1 - exponent;
  const Precision precision = bits_for_digits(digits) + bound_precision;
  const Ball fives = Ball::of(arb_ui_pow_ui, precision, 5, std::abs(shift));
  const Ball scaled = ldexp(Ball::of(shift < 0 ? arb_div : arb_mul, precision, x, fives), shift);
  const auto nearest = nearest_integer(scaled);
  if (!((scaled - nearest).magnitude() < Bound::power_of_two(-1))) return {};
  std::string text = abs(nearest).text();
  if (std::ssize(text) != digits || text.find_first_not_of('0', 1) == std::string::npos) return {};
  return Decimal{.negative = nearest.sign() < 0, .digits = std::move(text), .exponent = exponent};
}

/// The next decimal toward zero with as many digits.
Decimal toward_zero(Decimal x) {
  const size_t last = x.digits.find_last_not_of('0');
  --x.digits[last];
  std::fill(x.digits.begin() + static_cast<long>(last) + 1, x.digits.end(), '9');
  if (x.digits.front() != '0') return x;
  x.digits.front() = '9';
  --x.exponent;
  return x;
}

}  // namespace

Rounded round_decimal(const Ball& x, long digits) {
  if (x.is_zero()) return {};
  const auto [ball, exponent] = scale_for_mpfr(x, digits);
  if (!ball.contains_zero()) {
    if (auto value = round_by_scaling(ball, digits))
      return decided(times_power_of_ten(*std::move(value), exponent));
    // Rounding is monotonic, so if the endpoints agree then so does all that lies between.
    const Precision precision = arf_bits(arb_midref(ball.raw())) + bits_for_digits(digits) + 64;
    const auto end = [&, &ball = ball](auto endpoint) {
      return mpfr_decimal(make<Dyadic>(endpoint, ball, precision), digits, MPFR_RNDN);
    };
    Decimal lower = end(arb_get_lbound_arf);
    if (lower == end(arb_get_ubound_arf))
      return decided(times_power_of_ten(std::move(lower), exponent));
  }
  const Rounded result = enclosure(ball, digits);
  return {times_power_of_ten(result.value, exponent), times_power_of_ten(result.radius, exponent),
          false};
}

Rounded round_decimal(const Rational& x, long digits) {
  if (x.is_zero()) return {};
  // Scale to a few more digits than are kept. No rounding boundary then lies strictly between two
  // integers, so any fractional part can be replaced by one half.
  const double size = std::log10(2.0) * (x.numerator().bits() - x.denominator().bits());
  const long shift = digits + 4 - static_cast<long>(size);
  const Integer numerator = abs(x.numerator()) * power_of_ten(std::max(shift, 0L));
  const Integer denominator = x.denominator() * power_of_ten(std::max(-shift, 0L));
  Integer whole;
  Integer remainder;
  fmpz_fdiv_qr(whole.raw(), remainder.raw(), numerator.raw(), denominator.raw());
  auto proxy = make<Dyadic>(arf_set_fmpz, (2 * whole + remainder.sign()) * x.sign());
  arf_mul_2exp_si(proxy.raw(), proxy.raw(), -1);
  return decided(times_power_of_ten(mpfr_decimal(proxy, digits, MPFR_RNDN), -shift));
}

RoundedValue round_decimal(const ComplexBall& z, long digits) {
  RoundedValue result{round_decimal(z.real(), digits), {}};
  if (!z.is_real()) result.imag = round_decimal(z.imag(), digits);
  return result;
}

Decimal round_up(const Bound& bound, long digits) {
  const auto [ball, exponent] = scale_for_mpfr(Ball::up_to(bound, bound_precision), digits);
  const auto upper = make<Dyadic>(arb_get_ubound_arf, ball, bound_precision);
  return times_power_of_ten(mpfr_decimal(upper, digits, MPFR_RNDU), exponent);
}

Ball to_ball(const Decimal& x, Precision precision) {
  // Powering loses about as many bits as the exponent has.
  return times_power_of_ten(Ball(significand(x), precision), x.last_place(), precision + 64)
      .at(precision);
}

Rational to_rational(const Decimal& x) {
  return Rational(significand(x)) * pow(Rational(10), x.is_zero() ? 0 : x.last_place());
}

std::optional<Decimal> truncate_decimal(const Ball& x, long digits) {
  if (!x.is_finite() || x.contains_zero()) return {};
  const Precision precision = std::max(x.precision(), bits_for_digits(digits)) + bound_precision;
  // The midpoint only suggests two candidates, of which t is proved by t < |x| < t + one unit.
  const Decimal nearest = round_decimal(x.midpoint().at(precision), digits).value;
  if (std::ssize(nearest.digits) != digits) return {};
  for (const Decimal& t : {nearest, toward_zero(nearest)}) {
    const Decimal unit{t.negative, "1", t.last_place()};
    const Ball rest = (x - to_ball(t, precision)) / to_ball(unit, precision);
    if (rest.is_positive() && (rest - 1).is_negative()) return t;
  }
  return {};
}

Decimal truncate_decimal(const Rational& x, long digits) {
  const Decimal nearest = round_decimal(x, digits).value;
  const bool went_outward = (to_rational(nearest) - x).sign() * x.sign() > 0;
  return went_outward ? toward_zero(nearest) : nearest;
}

}  // namespace kzero::detail
