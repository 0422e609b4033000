// The exponential, the logarithm, and the inverse circular and hyperbolic functions.
#include "functions/catalogue.hpp"
#include "numbers/calcium.hpp"

namespace kzero::detail {
namespace {

/// z ↦ function(1/z), with this value at 0 unless it is infinite there.
Function::Encloser at_reciprocal(ComplexFunction function, const MaybeExact& half_turns_at_0 = {}) {
  return [=](BallArguments z, Precision p, const Job&) {
    if (half_turns_at_0 && is_plain_zero(z[0])) return half_turns_at_0->enclose(p) * Ball::pi(p);
    return ComplexBall::of(function, p, ComplexBall::of(acb_inv, p, z[0]));
  };
}

/// Arb takes both through complex logarithms, even where they stay on an axis.
void atanh_on_axes(acb_ptr value, acb_srcptr z, slong precision) {
  if (acb_is_real(z) != 0) {
    arb_atanh(acb_realref(value), acb_realref(z), precision);
    arb_zero(acb_imagref(value));
    if (acb_is_finite(value) != 0) return;
  }
  acb_atanh(value, z, precision);
}

void atan_on_axes(acb_ptr value, acb_srcptr z, slong precision) {
  if (arb_is_zero(acb_realref(z)) != 0) {
    arb_atanh(acb_imagref(value), acb_imagref(z), precision);
    arb_zero(acb_realref(value));
    if (acb_is_finite(value) != 0) return;
  }
  acb_atan(value, z, precision);
}

const char* disputed_acot(BallArguments z) {
  if (z[0].real().is_positive() || is_plain_zero(z[0])) return nullptr;
  return "acot(z) is taken as atan(1/z); Maple's arccot(z) is pi/2 - atan(z), which differs here";
}

Bound asin_slope(BallArguments z, BallArguments /*middle*/) {
  const auto inverse_size = [](const ComplexBall& x) {
    return ComplexBall::of(acb_inv, bound_precision, x).magnitude();
  };
  return make<Bound>(mag_sqrt, inverse_size(z[0] - 1) * inverse_size(z[0] + 1));
}

Bound asinh_slope(BallArguments z, BallArguments middle) {
  return asin_slope({{ComplexBall(z[0].imag(), z[0].real())}}, middle);
}

void add_inverses(Catalogue& all) {
  const Gaussian zero{0};
  const Gaussian one{1};
  const Gaussian i{0, 1};
  const Rational unit = 1;
  const Cuts outer{{{}, -unit}, {unit, {}}};
  const Cuts inner{{-unit, unit}};
  const Cuts outer_imaginary{{{}, -unit, true}, {unit, {}, true}};
  const Cuts inner_imaginary{{-unit, unit, true}};
  all.add(with_mean_value(asin_slope, {.spellings = {"asin", "arcsin"},
                                       .definition = "-i*log(i*z + sqrt(1-z^2))",
                                       .enclose = arb_function(acb_asin),
                                       .exact = special_value(zero, zero),
                                       .calcium = &in_calcium<ca_asin>,
                                       .cuts = outer}));
  all.add(with_mean_value(asin_slope, {.spellings = {"acos", "arccos"},
                                       .definition = "-i*log(z + i*sqrt(1-z^2))",
                                       .enclose = arb_function(acb_acos),
                                       .exact = special_value(one, zero),
                                       .calcium = &in_calcium<ca_acos>,
                                       .cuts = outer}));
  all.add({.spellings = {"atan", "arctan"},
           .definition = "i/2*(log(1-i*z) - log(1+i*z))",
           .enclose = arb_function(atan_on_axes),
           .exact = special_value(zero, zero, {i, -i}),
           .calcium = &in_calcium<ca_atan>,
           .cuts = outer_imaginary});
  // At 0, acot is its limit from the right, and acoth is as in Mathematica and mpmath.
  all.add({.spellings = {"acot", "arccot"},
           .definition = "atan(1/z)",
           .dispute = disputed_acot,
           .enclose = at_reciprocal(atan_on_axes, Gaussian{Rational(1, 2)}),
           .exact = singular_at({i, -i}),
           .cuts = inner_imaginary});
  all.add({.spellings = {"asec", "arcsec"},
           .definition = "acos(1/z)",
           .enclose = at_reciprocal(acb_acos),
           .exact = special_value(one, zero, {zero}),
           .cuts = inner});
  all.add({.spellings = {"acsc", "arccsc"},
           .definition = "asin(1/z)",
           .enclose = at_reciprocal(acb_asin),
           .exact = singular_at({zero}),
           .cuts = inner});
  all.add(with_mean_value(asinh_slope, {.spellings = {"asinh", "arcsinh", "arsinh"},
                                        .definition = "log(z + sqrt(1+z^2))",
                                        .enclose = arb_function(acb_asinh),
                                        .exact = special_value(zero, zero),
                                        .cuts = outer_imaginary}));
  all.add({.spellings = {"acosh", "arccosh", "arcosh"},
           .definition = "log(z + sqrt(z+1)*sqrt(z-1))",
           .enclose = arb_function(acb_acosh),
           .exact = special_value(one, zero),
           .cuts = cut_up_to(1)});
  all.add({.spellings = {"atanh", "arctanh", "artanh"},
           .definition = "(log(1+z) - log(1-z))/2",
           .enclose = arb_function(atanh_on_axes),
           .exact = special_value(zero, zero, {one, -one}),
           .cuts = outer});
  all.add({.spellings = {"acoth", "arccoth", "arcoth"},
           .definition = "atanh(1/z)",
           .enclose = at_reciprocal(atanh_on_axes, Gaussian{0, Rational(1, 2)}),
           .exact = singular_at({one, -one}),
           .cuts = inner});
  all.add({.spellings = {"asech", "arcsech", "arsech"},
           .definition = "acosh(1/z)",
           .enclose = at_reciprocal(acb_acosh),
           .exact = special_value(one, zero, {zero}),
           .cuts = Cuts{{{}, Rational(0)}, {unit, {}}}});
  all.add({.spellings = {"acsch", "arccsch", "arcsch"},
           .definition = "asinh(1/z)",
           .enclose = at_reciprocal(acb_asinh),
           .exact = singular_at({zero}),
           .cuts = inner_imaginary});
}

}  // namespace

void elementary_records(Catalogue& all) {
  const Gaussian zero{0};
  const Gaussian one{1};
  all.add({.spellings = {"exp"},
           .primitive = Primitive::exp,
           .enclose = arb_function(acb_exp, {.real = 18}),
           .exact = special_value(zero, one),
           .constant = [](ConstantArguments x) { return exp(x[0]); },
           .cuts = no_cuts(),
           .least_modulus = [](const ComplexBall& z) { return exp(least_value(z.real())); }});
  all.add({.spellings = {"log", "ln"},
           .primitive = Primitive::log,
           .enclose = arb_function(acb_log),
           .exact = special_value(one, zero, {zero}),
           .constant = [](ConstantArguments x) { return log(x[0]); },
           .cuts = cut_up_to(0),
           .derivative = "1/z"});
  all.add({.spellings = {"logbase"},
           .arguments = "b,z",
           .indexed = true,
           .definition = "log(z)/log(b)"});
  all.add({.spellings = {"log2"}, .definition = "log(z)/log(2)"});
  all.add({.spellings = {"log10"}, .definition = "log(z)/log(10)"});

  add_inverses(all);
}

}  // namespace kzero::detail
