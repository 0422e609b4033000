// erf, erfc and erfi, from Γ(1/2, z²) = √π erfc z; and Ei and E₁, from Γ(0, z) = E₁(z).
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
  const double size = approximate_size(z[0]);
  return size < static_cast<double>(accuracy) ? std::lround(3 * size) : 0;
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
           .near = near_origin<ei_series>,
           .derivative = "1/z*exp(z)"});
  all.add({.spellings = {"e1", "eint1"},
           .latex = "E_{1}(#1)",
           .enclose = exponential_integral_values(arb_e1),
           .padding = exponential_integral_padding,
           .integrand =
               [](ConstantArguments, PowerArgument z) {
                 const bool is_real = z.scale.is_real() && real_sign(z.scale) > 0;
                 return IncompleteGamma{0, z.scale, 0, 1, is_real}.at(z.power);
               },
           .cuts = cut_up_to(0),
           .near = near_origin<e1_series>,
           .derivative = "-1/z*exp(-z)"});
}

}  // namespace kzero::detail
