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

}  // namespace

void elementary_records(Catalogue& all) {
  const Gaussian zero{0};
  const Gaussian one{1};
  const Gaussian i{0, 1};
  all.add({.spellings = {"exp"},
           .primitive = Primitive::exp,
           .enclose = arb_function(acb_exp, {.real = 18}),
           .exact = special_value(zero, one),
           .constant = [](ConstantArguments x) { return exp(x[0]); }});
  all.add({.spellings = {"log", "ln"},
           .primitive = Primitive::log,
           .enclose = arb_function(acb_log),
           .exact = special_value(one, zero, {zero}),
           .constant = [](ConstantArguments x) { return log(x[0]); },
           .derivative = "1/z"});
  all.add({.spellings = {"logbase"},
           .arguments = "b,z",
           .indexed = true,
           .definition = "log(z)/log(b)"});
  all.add({.spellings = {"log2"}, .definition = "log(z)/log(2)"});
  all.add({.spellings = {"log10"}, .definition = "log(z)/log(10)"});

  const auto inverse = [&](std::vector<std::string_view> spellings, Function::Encloser enclose,
                           Function::Folder exact, const CalciumFunction* calcium = nullptr) {
    all.add({.spellings = std::move(spellings),
             .enclose = std::move(enclose),
             .exact = std::move(exact),
             .calcium = calcium});
  };
  inverse({"asin", "arcsin"}, arb_function(acb_asin), special_value(zero, zero),
          &in_calcium<ca_asin>);
  inverse({"acos", "arccos"}, arb_function(acb_acos), special_value(one, zero),
          &in_calcium<ca_acos>);
  inverse({"atan", "arctan"}, arb_function(atan_on_axes), special_value(zero, zero, {i, -i}),
          &in_calcium<ca_atan>);
  // At 0, acot is its limit from the right, and acoth is as in Mathematica and mpmath.
  all.add({.spellings = {"acot", "arccot"},
           .dispute = disputed_acot,
           .enclose = at_reciprocal(atan_on_axes, Gaussian{Rational(1, 2)}),
           .exact = singular_at({i, -i})});
  inverse({"asec", "arcsec"}, at_reciprocal(acb_acos), special_value(one, zero, {zero}));
  inverse({"acsc", "arccsc"}, at_reciprocal(acb_asin), singular_at({zero}));
  inverse({"asinh", "arcsinh", "arsinh"}, arb_function(acb_asinh), special_value(zero, zero));
  inverse({"acosh", "arccosh", "arcosh"}, arb_function(acb_acosh), special_value(one, zero));
  inverse({"atanh", "arctanh", "artanh"}, arb_function(atanh_on_axes),
          special_value(zero, zero, {one, -one}));
  inverse({"acoth", "arccoth", "arcoth"}, at_reciprocal(atanh_on_axes, Gaussian{0, Rational(1, 2)}),
          singular_at({one, -one}));
  inverse({"asech", "arcsech", "arsech"}, at_reciprocal(acb_acosh),
          special_value(one, zero, {zero}));
  inverse({"acsch", "arccsch", "arcsch"}, at_reciprocal(acb_asinh), singular_at({zero}));
}

}  // namespace kzero::detail
