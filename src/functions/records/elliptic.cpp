// The complete elliptic integrals, and the arithmetic-geometric mean.
#include "functions/catalogue.hpp"

#include KZERO_ARB_HEADER(acb_elliptic.h)

namespace kzero::detail {
namespace {

/// With the root nearer the arithmetic mean at each step. A negative a/b makes a tie, which
/// goes as in Pari.
ComplexBall enclose_agm(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  if (is_plain_zero(z[0]) || is_plain_zero(z[1])) return {};
  if (!Reach{1000, 1000}.admits(z[0]) || !Reach{1000, 1000}.admits(z[1])) return unbounded();
  ComplexBall ratio = z[0] / z[1];
  if (z.exact[0] != nullptr && z.exact[1] != nullptr)
    ratio = (*z.exact[0] * z.exact[1]->inverse()).enclose(precision);
  return z[1] * ComplexBall::of(acb_agm1, precision, ratio);
}

/// The cut is where a/b is negative.
ComplexBall continued_agm(const Function::Balls& z, Precision precision, const Job& job) {
  return meets_negative_axis(z[0] / z[1]) ? unbounded() : enclose_agm(z, precision, job);
}

/// |E′(m)| ≤ (π/8)/√d, where d is the least |1 − ms| for 0 ≤ s ≤ 1.
Bound ellipe_slope(BallArguments z, BallArguments /*middle*/) {
  const ComplexBall& m = z[0];
  const Bound by_real_part = std::max(Bound::power_of_two(0),
                                      quotient_if_positive(Ball(1, bound_precision), 1 - m.real()));
  const Bound by_angle = quotient_if_positive(Ball::of(acb_abs, bound_precision, m), abs(m.imag()));
  return make<Bound>(mag_sqrt, std::min(by_real_part, by_angle)) * Bound::power_of_two(-1);
}

MaybeExact exact_agm(const Function::Exacts& z, long /*room*/) {
  return z[0] == z[1] ? MaybeExact(z[0]) : std::nullopt;
}

}  // namespace

void elliptic_records(Catalogue& all) {
  const Reach reach{1000, 1000};
  all.add({.spellings = {"ellipk"},
           .arguments = "m",
           .latex = "K(m = #1)",
           .primitive = Primitive::ellipk,
           .enclose = arb_function(acb_elliptic_k, reach),
           .exact = singular_at({{1}}),
           .cuts = cut_from(1),
           .derivative = "(-ellipk(m) + ellipe(m)/(1-m))/(2*m)"});
  all.add(with_mean_value(ellipe_slope, {.spellings = {"ellipe"},
                                         .arguments = "m",
                                         .latex = "E(m = #1)",
                                         .primitive = Primitive::ellipe,
                                         .enclose = arb_function(acb_elliptic_e, reach),
                                         .exact = special_value({1}, Gaussian{1}),
                                         .cuts = cut_from(1),
                                         .derivative = "(-ellipk(m) + ellipe(m))/(2*m)"}));
  all.add({.spellings = {"agm", "arithmeticgeometricmean", "gaussagm"},
           .arguments = "a,b",
           .enclose = enclose_agm,
           .exact = exact_agm,
           .continuation = continued_agm});
}

}  // namespace kzero::detail
