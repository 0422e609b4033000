// What is made of the incomplete gamma function: the error functions and Fresnel's integrals, from
// Γ(1/2, z²) = √π erfc z; and the exponential, sine and cosine integrals, from Γ(0, z) = E₁(z).
#include "functions/catalogue.hpp"
#include "numbers/calcium.hpp"
#include "numbers/decisions.hpp"
#include "special/incomplete_gamma.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

constexpr std::string_view erf_series = "2/sqrt(pi)*z*hyper([1/2],[3/2],-z^2)";
constexpr std::string_view erfc_series = "1 - 2/sqrt(pi)*z*hyper([1/2],[3/2],-z^2)";
constexpr std::string_view erfi_series = "2/sqrt(pi)*z*hyper([1/2],[3/2],z^2)";
/// The two logarithms keep it real on the negative axis.
constexpr std::string_view ei_series = "euler + (log(z) - log(1/z))/2 + z*hyper([1,1],[2,2],z)";
constexpr std::string_view e1_series = "-euler - log(z) + z*hyper([1,1],[2,2],-z)";

/// constant + weight·erf(scale·t^power).
Integrand error_combination(const Constant& constant, const Constant& weight, const Constant& scale,
                            const Rational& power, bool is_real) {
  // erf is odd, and the formula needs the scale to be the principal root of its square.
  const long side = real_sign(scale) != 0 ? real_sign(scale) : real_sign(imag_part(scale));
  const Constant lead = constant == 0 ? weight * side : 1;
  const Constant slope = weight * side / lead;
  const bool stays_real = is_real && lead.is_real();
  IncompleteGamma f{Rational(1, 2), scale * scale, constant + slope, -slope / sqrt(Constant::pi()),
                    stays_real};
  if (is_real && !stays_real)
    return IncompleteGamma{f.a, f.scale, f.constant * lead, f.weight * lead, true}.at(2 * power);
  return f.at(2 * power) * lead;
}

/// Ei(z) = −E₁(−z) ± iπ, with the sign of Im z; on the real line it is real.
Integrand exponential_integral(const FunctionArgument& z) {
  const long height = real_sign(imag_part(z.scale));
  const long side = height != 0 ? height : real_sign(z.scale) > 0 ? -1 : 0;
  return IncompleteGamma{0, -z.scale, Constant::pi() * Constant::i() * side, -1, height == 0}.at(
      z.power);
}

void arb_e1(acb_ptr value, acb_srcptr z, slong precision) {
  acb_hypgeom_expint(value, ComplexBall(Ball(1, precision)).raw(), z, precision);
}

/// Of E₁ or Ei, at the argument's precision.
Function::Encloser exponential_integral_values(ComplexFunction function) {
  return [function](BallArguments z, Precision, const Job&) {
    if (is_plain_zero(z[0])) reject_singularity();
    return Reach{18, 18}.admits(z[0]) ? ComplexBall::of(function, z[0].precision(), z[0])
                                      : unbounded();
  };
}

/// Their power series lose up to 2|z| log₂e bits, until Arb has an asymptotic one.
Precision exponential_integral_padding(BallArguments z, Precision accuracy) {
  const double size = approximate_size(z.back());
  return size < static_cast<double>(accuracy) ? std::lround(3 * size) : 0;
}

constexpr Reach gamma_order_reach{3, 3};

ComplexBall enclose_expint(BallArguments x, Precision /*accuracy*/, const Job& /*job*/) {
  const ComplexBall& z = x[1];
  if (!gamma_order_reach.admits(x[0]) || !Reach{18, 18}.admits(z)) return unbounded();
  if (is_plain_zero(z)) {
    const Ball excess = x[0].real() - 1;
    if (excess.is_negative() || excess.is_zero()) reject_singularity();
    return excess.is_positive() ? ComplexBall::of(acb_inv, z.precision(), x[0] - 1) : unbounded();
  }
  const auto value = ComplexBall::of(acb_hypgeom_expint, z.precision(), x[0], z);
  const bool real =
      x[0].is_real() && z.is_real() && (z.real().is_positive() || is_gamma_pole(x[0]));
  return real ? as_real(value) : value;
}

Bound e1_slope(BallArguments z, BallArguments /*middle*/) {
  return (exp(-z[0]) / z[0]).magnitude();
}

/// By Grönwall's inequality, from zE′ = (ν − 1)E − e^(−z).
Bound expint_slope(BallArguments x, BallArguments middle) {
  const Bound rate = ((x[0] - 1) / x[1]).magnitude();
  const Bound first =
      rate * enclose_expint(middle, bound_precision, {}).magnitude() + e1_slope({{x[1]}}, {});
  return first * make<Bound>(mag_exp, rate * (x[1] - middle[1]).magnitude());
}

MaybeExact exact_expint(ExactArguments x, long /*room*/) {
  return x[1].is_zero() && x[0].real > 1 ? MaybeExact((x[0] + Gaussian{-1}).inverse())
                                         : std::nullopt;
}

ComplexBall enclose_lower_gamma(BallArguments x, Precision /*accuracy*/, const Job& /*job*/) {
  const ComplexBall& z = x[1];
  if (!gamma_order_reach.admits(x[0]) || !Reach{18, 18}.admits(z)) return unbounded();
  if (is_gamma_pole(x[0])) reject_singularity();
  if (is_plain_zero(z)) {
    if (x[0].real().is_negative() || x[0].real().is_zero()) reject_singularity();
    return x[0].real().is_positive() ? z : unbounded();
  }
  const auto value =
      ComplexBall::of(acb_hypgeom_gamma_lower, z.precision(), x[0], z, /*regularized=*/0);
  const bool real =
      x[0].is_real() && z.is_real() && (z.real().is_positive() || is_plain_integer(x[0]));
  return real ? as_real(value) : value;
}

bool is_real_gamma(const Constant& order, const FunctionArgument& z) {
  return order.is_real() && z.scale.is_real() && real_sign(z.scale) > 0;
}

Integrand lower_gamma_integrand(ConstantArguments orders, const FunctionArgument& z) {
  const Constant& a = orders[0];
  if (!gamma_order_reach.admits(a.enclose(bound_precision)) || as_whole(a).value_or(1) <= 0)
    throw InputError("lowergamma is infinite at the orders 0, -1, -2 and so on");
  return IncompleteGamma{a, z.scale, gamma(a), -1, is_real_gamma(a, z)}.at(z.power);
}

/// DLMF 8.19.8 and 8.19.10.
std::string_view expint_near(ConstantArguments orders, const Constant& point) {
  if (point != 0) return "";
  if (as_whole(orders[0]).value_or(0) <= 0)
    return "gamma(1-nu)*z^(nu-1) - hyper([1-nu],[2-nu],-z)/(1-nu)";
  // The finite sum of the general formula is written by the recurrence.
  return orders[0] == 1 ? e1_series : "(exp(-z) - z*expint(nu-1,z))/(nu-1)";
}

constexpr std::string_view lower_gamma_series = "z^a/a*hyper([a],[a+1],-z)";

void add_incomplete_gammas(Catalogue& all) {
  // Ei of two arguments is Maple's.
  all.add(with_mean_value(
      expint_slope,
      {.spellings = {"expint", "expintegrale", "exp_integral_e", "ei"},
       .arguments = "nu,z",
       .latex = "E_{#1}(#2)",
       .indexed = true,
       .enclose = enclose_expint,
       .padding = exponential_integral_padding,
       .exact = exact_expint,
       .integrand =
           [](ConstantArguments nu, PowerArgument z) {
             const IncompleteGamma f{1 - nu[0], z.scale, 0, 1, is_real_gamma(nu[0], z)};
             const Integrand upper = f.at(z.power);
             return upper * z.to_the(nu[0] - 1);
           },
       .cuts = cut_up_to(0),
       .near = expint_near,
       .derivative = "((nu-1)*expint(nu,z) - exp(-z))/z"}));
  all.add({.spellings = {"lowergamma", "incgamc", "gamma_inc_lower"},
           .arguments = "a,z",
           .latex = R"(\gamma(#1,#2))",
           .enclose = enclose_lower_gamma,
           .padding = exponential_integral_padding,
           .integrand = lower_gamma_integrand,
           .cuts = cut_up_to(0),
           .near = near_origin<lower_gamma_series>,
           .derivative = "z^(a-1)*exp(-z)"});
}

constexpr std::string_view si_series = "z*hyper([1/2],[3/2,3/2],-z^2/4)";
constexpr std::string_view shi_series = "z*hyper([1/2],[3/2,3/2],z^2/4)";
constexpr std::string_view ci_series = "euler + log(z) - z^2/4*hyper([1,1],[2,2,3/2],-z^2/4)";
constexpr std::string_view chi_series = "euler + log(z) + z^2/4*hyper([1,1],[2,2,3/2],z^2/4)";
constexpr std::string_view fresnelc_series = "z*hyper([1/4],[1/2,5/4],-pi^2*z^4/16)";
constexpr std::string_view fresnels_series = "pi*z^3/6*hyper([3/4],[3/2,7/4],-pi^2*z^4/16)";

/// Completes a record: the integral of sinh(unit·z)/(unit·z), or else of cosh(unit·z)/z.
Function sine_integral_record(ComplexFunction function, const Gaussian& unit, bool is_odd,
                              Function f) {
  f.enclose = [=](BallArguments z, Precision, const Job&) {
    return Reach{18, 18}.admits(z[0]) ? ComplexBall::of(function, z[0].precision(), z[0])
                                      : unbounded();
  };
  if (!is_odd) f.enclose = exponential_integral_values(function);
  f.padding = exponential_integral_padding;
  f.exact = is_odd ? special_value({0}, Gaussian{0}) : singular_at({{0}});
  f.integrand = [=](ConstantArguments, PowerArgument z) {
    const Constant c = with_plain_zeros(z.scale);
    return WaveIntegral{0, c * unit, is_odd, is_odd ? c : 1,
                        is_odd ? 0 : Constant::euler() + log(c)}
        .at(z.power);
  };
  f.cuts = is_odd ? no_cuts() : cut_up_to(0);
  f.is_entire = is_odd;
  const auto slope = [=](BallArguments z, BallArguments /*middle*/) {
    const ComplexBall turned = z[0] * (unit * Gaussian{0, 1}).enclose(bound_precision);
    const auto value = ComplexBall::of(is_odd ? acb_sinc : acb_cos, bound_precision, turned);
    return (is_odd ? value : value / z[0]).magnitude();
  };
  return with_mean_value(slope, std::move(f));
}

/// Completes a record: the integral of sin(πz²/2), or else of cos(πz²/2).
Function fresnel_record(bool is_sine, Function f) {
  f.enclose = [=](BallArguments z, Precision precision, const Job&) {
    const auto fresnel = [=](acb_ptr value, acb_srcptr x, slong bits) {
      acb_hypgeom_fresnel(is_sine ? value : nullptr, is_sine ? nullptr : value, x, /*normalized=*/1,
                          bits);
    };
    return Reach{9, 9}.admits(z[0]) ? ComplexBall::of(fresnel, precision, z[0]) : unbounded();
  };
  f.exact = special_value({0}, Gaussian{0});
  f.integrand = [=](ConstantArguments, PowerArgument z) {
    const Constant frequency = Constant::pi() * z.scale * z.scale / 2;
    return WaveIntegral{Rational(1, 2), frequency * Constant::i(), is_sine,
                        (is_sine ? frequency : 1) * z.scale / 2}
        .at(2 * z.power);
  };
  f.cuts = no_cuts();
  f.is_entire = true;
  return f;
}

void add_wave_integrals(Catalogue& all) {
  all.add(sine_integral_record(acb_hypgeom_si, {0, 1}, true,
                               {.spellings = {"si", "sinintegral", "sin_integral"},
                                .latex = R"(\operatorname{Si})",
                                .near = near_origin<si_series>,
                                .derivative = "sin(z)/z"}));
  all.add(sine_integral_record(acb_hypgeom_ci, {0, 1}, false,
                               {.spellings = {"ci", "cosintegral", "cos_integral"},
                                .latex = R"(\operatorname{Ci})",
                                .near = near_origin<ci_series>,
                                .derivative = "cos(z)/z"}));
  all.add(sine_integral_record(acb_hypgeom_shi, {1}, true,
                               {.spellings = {"shi", "sinhintegral", "sinh_integral"},
                                .latex = R"(\operatorname{Shi})",
                                .near = near_origin<shi_series>,
                                .derivative = "sinh(z)/z"}));
  all.add(sine_integral_record(acb_hypgeom_chi, {1}, false,
                               {.spellings = {"chi", "coshintegral", "cosh_integral"},
                                .latex = R"(\operatorname{Chi})",
                                .near = near_origin<chi_series>,
                                .derivative = "cosh(z)/z"}));
  all.add(fresnel_record(false, {.spellings = {"fresnelc", "fresnel_cos"},
                                 .near = near_origin<fresnelc_series>,
                                 .derivative = "cos(pi*z^2/2)"}));
  all.add(fresnel_record(true, {.spellings = {"fresnels", "fresnel_sin"},
                                .near = near_origin<fresnels_series>,
                                .derivative = "sin(pi*z^2/2)"}));
}

}  // namespace

void error_records(Catalogue& all) {
  all.add({.spellings = {"erf"},
           .enclose = arb_function(acb_hypgeom_erf, {9, 9}),
           .calcium = &in_calcium<ca_erf>,
           .integrand =
               [](ConstantArguments, PowerArgument z) {
                 return error_combination(0, 1, z.scale, z.power, z.scale.is_real());
               },
           .cuts = no_cuts(),
           .near = near_origin<erf_series>,
           .derivative = "2/sqrt(pi)*exp(-z^2)",
           .is_entire = true});
  all.add({.spellings = {"erfc"},
           .enclose = arb_function(acb_hypgeom_erfc, {9, 9}),
           .calcium = &in_calcium<ca_erfc>,
           .integrand =
               [](ConstantArguments, PowerArgument z) {
                 return error_combination(1, -1, z.scale, z.power, z.scale.is_real());
               },
           .cuts = no_cuts(),
           .near = near_origin<erfc_series>,
           .derivative = "-2/sqrt(pi)*exp(-z^2)",
           .is_entire = true});
  all.add({.spellings = {"erfi"},
           .enclose = arb_function(acb_hypgeom_erfi, {9, 9}),
           .integrand =
               [](ConstantArguments, PowerArgument z) {
                 const Constant i = Constant::i();
                 return error_combination(0, -i, z.scale * i, z.power, z.scale.is_real());
               },
           .cuts = no_cuts(),
           .near = near_origin<erfi_series>,
           .derivative = "2/sqrt(pi)*exp(z^2)",
           .is_entire = true});
  all.add({.spellings = {"ei", "expintegralei"},
           .latex = R"(\operatorname{Ei}(#1))",
           .enclose = exponential_integral_values(acb_hypgeom_ei),
           .padding = exponential_integral_padding,
           .integrand = [](ConstantArguments, PowerArgument z) { return exponential_integral(z); },
           .cuts = cut_up_to(0),
           .along_cut =
               [](BallArguments z, Precision p, const Job&) {
                 return -find_function("e1")->enclose({{-z[0]}, {nullptr}}, p, {});
               },
           .near = near_origin<ei_series>,
           .derivative = "1/z*exp(z)"});
  all.add(with_mean_value(
      e1_slope, {.spellings = {"e1", "eint1"},
                 .latex = "E_{1}(#1)",
                 .enclose = exponential_integral_values(arb_e1),
                 .padding = exponential_integral_padding,
                 .integrand =
                     [](ConstantArguments, PowerArgument z) {
                       return IncompleteGamma{0, z.scale, 0, 1, is_real_gamma(0, z)}.at(z.power);
                     },
                 .cuts = cut_up_to(0),
                 .near = near_origin<e1_series>,
                 .derivative = "-1/z*exp(-z)"}));
  add_incomplete_gammas(all);
  add_wave_integrals(all);
}

}  // namespace kzero::detail
