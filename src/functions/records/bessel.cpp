// J, Y, I and K of any order, the spherical Bessel functions, and the zeros of J.
#include "functions/catalogue.hpp"
#include "special/bessel/general.hpp"
#include "special/bessel/zeros.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail {
namespace {

constexpr Reach bessel_order_reach{5, 5};
constexpr Reach bessel_argument_reach{18, 18};
/// For a large order the power series serves far out.
constexpr Precision most_bessel_padding = 300'000;

Precision bessel_padding(BallArguments x, Precision accuracy) {
  if (!bessel_order_reach.admits(x[0]) || !bessel_argument_reach.admits(x[1])) return 0;
  const double size = approximate_size(x[1]);
  const Precision padding = series_padding(approximate_size(x[0]) + 1, size, -size, accuracy);
  if (padding > 2 * accuracy + most_bessel_padding) {
    throw InputError("an argument past 10^5 must exceed twice the square of the order");
  }
  return padding;
}

/// The limit of z^exponent at 0, where that is a finite function's leading power.
ComplexBall power_at_zero(const ComplexBall& exponent) {
  if (is_plain_zero(exponent)) return exponent + 1;
  if (exponent.real().is_positive()) return {};
  if (exponent.real().is_negative() || exponent.real().is_zero()) reject_singularity();
  return unbounded();
}

/// For Re z > 0, where the ball of orders holds a whole number, at which Arb's formula is 0/0. By
/// K's integral, |∂K_ν(z)/∂ν| ≤ K_{a+1}(Re z) for |Re ν| ≤ a.
ComplexBall k_near_whole_order(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  const Ball whole(std::lround(order.real().approximate()), z.precision());
  const Ball above(make<Integer>(mag_get_fmpz, order.real().magnitude()) + 1, z.precision());
  Ball least = z.real();
  arb_get_lbound_arf(arb_midref(least.raw()), z.real().raw(), bound_precision);
  const Bound slope = bessel_k(above, least.midpoint(), accuracy).magnitude();
  return bessel_k(whole, z, accuracy).widen(slope * (order - whole).magnitude());
}

ComplexBall bessel_at_point(const CylinderShape& shape, const ComplexBall& order,
                            const ComplexBall& z, Precision accuracy) {
  if (!bessel_order_reach.admits(order) || !bessel_argument_reach.admits(z)) return unbounded();
  const bool ordinary = !shape.is_modified();
  const bool singular = !shape.singular.is_zero();
  const bool hankel = singular && !shape.regular.is_zero();
  const bool entire = !singular && is_plain_integer(order);
  if (is_plain_zero(z)) {
    if (singular && ordinary && !hankel && is_gamma_pole((order * 2 + 1) / 2)) return {};  // ±J₋ᵥ
    if (singular) reject_singularity();
    return power_at_zero(entire ? abs(order.real()) : order);
  }
  const bool astride_cut = !z.is_real() && meets_negative_axis(z);
  if (astride_cut && !entire) return unbounded();
  if (hankel) return bessel_hankel(shape.singular.imag.sign(), order, z, accuracy);
  const auto function = ordinary   ? (singular ? bessel_y : bessel_j)
                        : singular ? bessel_k
                                   : bessel_i;
  ComplexBall value = function(order, z, accuracy);
  const bool holds_whole = !is_plain_integer(order) && acb_contains_int(order.raw()) != 0;
  if (function == bessel_k && !value.is_finite() && holds_whole && z.real().is_positive())
    value = k_near_whole_order(order, z, accuracy);
  const bool real_order = order.is_real() || (singular && !ordinary && order.real().is_zero());
  return real_order && z.is_real() && (entire || z.real().is_positive()) ? as_real(value) : value;
}

/// Completes a record: √(π/2z) times J or Y of the order n + 1/2.
Function spherical_record(long singular, Function f) {
  const CylinderShape shape{Cylinder::Kind::ordinary, {1 - singular}, {singular}};
  f.enclose = [=](BallArguments x, Precision accuracy, const Job&) -> ComplexBall {
    const ComplexBall& z = x[1];
    if (is_plain_zero(z) && singular != 0) reject_singularity();
    if (is_plain_zero(z)) return power_at_zero(x[0]);
    ComplexBall value = bessel_at_point(shape, (x[0] * 2 + 1) / 2, z, accuracy) *
                        ComplexBall::of(acb_rsqrt, z.precision(), z) *
                        sqrt(Ball::pi(z.precision()) / 2);
    if (!is_plain_integer(x[0]) || !(z.is_real() || z.real().is_zero())) return value;
    // At a whole order it is real on the real line, and even or odd.
    const bool is_real = z.is_real() || is_plain_integer((x[0] + singular) / 2);
    return is_real ? as_real(value) : ComplexBall({}, as_imaginary(value));
  };
  f.padding = bessel_padding;
  f.integrand = [=](ConstantArguments order, PowerArgument z) {
    const Cylinder c{shape.kind, order[0] + Rational(1, 2), z.scale, shape.regular, shape.singular};
    return c.at(z.power) * z.to_the(Rational(-1, 2)) * sqrt(Constant::pi() / 2);
  };
  f.cuts = cut_up_to(0);
  return f;
}

/// Completes a record: the function of this shape at a fixed order.
Function fixed_order_record(const CylinderShape& shape, long order, Function f) {
  const auto with_order = [order](BallArguments z) {
    return Function::Balls{{Ball(order, z[0].precision()), z[0]}};
  };
  f.enclose = [=](BallArguments z, Precision accuracy, const Job&) {
    return bessel_at_point(shape, with_order(z)[0], z[0], accuracy);
  };
  f.padding = [=](BallArguments z, Precision accuracy) {
    return bessel_padding(with_order(z), accuracy);
  };
  f.integrand = [=](ConstantArguments, PowerArgument z) {
    return Cylinder{shape.kind, order, z.scale, shape.regular, shape.singular}.at(z.power);
  };
  f.cuts = shape.singular.is_zero() ? no_cuts() : cut_up_to(0);
  return f;
}

/// The n of besseljzero(order,n), or nothing if the order is too wide.
std::optional<long> zero_index(BallArguments x) {
  if (!is_plain_integer(x[1]) || !x[1].real().is_positive() || !Reach{.real = 12}.admits(x[1]))
    throw InputError("in besseljzero(nu,n), n must be a positive whole number");
  const Ball excess = x[0].real() + 1;
  if (!x[0].imag().contains_zero() || excess.is_negative() || excess.is_zero())
    throw InputError("in besseljzero(nu,n), the order must be real and above -1");
  if (!x[0].is_real() || !excess.is_positive() || !Reach{.real = 4}.admits(x[0])) return {};
  return std::lround(x[1].real().approximate());
}

ComplexBall enclose_bessel_zero(BallArguments x, Precision accuracy, const Job& job) {
  const std::optional<long> n = zero_index(x);
  return n ? bessel_zero(x[0].real(), *n, accuracy, job) : unbounded();
}

Precision bessel_zero_padding(BallArguments x, Precision accuracy) {
  const std::optional<long> n = zero_index(x);
  return n ? bessel_padding({{x[0], estimate_bessel_zero(x[0].real(), *n)}}, accuracy + 32) + 32
           : 0;
}

}  // namespace

Function cylinder_record(const CylinderShape& shape, Function f) {
  f.arguments = "nu,z";
  f.indexed = true;
  f.enclose = [=](BallArguments x, Precision accuracy, const Job&) {
    return bessel_at_point(shape, x[0], x[1], accuracy);
  };
  f.padding = bessel_padding;
  f.integrand = [=](ConstantArguments order, PowerArgument z) {
    return Cylinder{shape.kind, order[0], z.scale, shape.regular, shape.singular}.at(z.power);
  };
  f.cuts = cut_up_to(0);
  f.cylinder = shape;
  return f;
}

void bessel_records(Catalogue& all) {
  const CylinderShape j{Cylinder::Kind::ordinary, {1}, {0}};
  const CylinderShape y{Cylinder::Kind::ordinary, {0}, {1}};
  const CylinderShape i{Cylinder::Kind::modified, {1}, {0}};
  const CylinderShape k{Cylinder::Kind::modified, {0}, {1}};
  // A small j is the spherical function to some, and J to others.
  all.add(
      cylinder_record(j, {.spellings = {"besselj", "bessel_j", "jv", "J"}, .latex = "J_{#1}(#2)"}));
  all.add(cylinder_record(
      y, {.spellings = {"bessely", "bessel_y", "yv", "besseln", "Y"}, .latex = "Y_{#1}(#2)"}));
  all.add(
      cylinder_record(i, {.spellings = {"besseli", "bessel_i", "iv", "I"}, .latex = "I_{#1}(#2)"}));
  all.add(
      cylinder_record(k, {.spellings = {"besselk", "bessel_k", "kv", "K"}, .latex = "K_{#1}(#2)"}));

  const auto fixed = [&](const CylinderShape& shape, long order, std::string_view name,
                         std::string_view latex, std::string_view definition) {
    all.add(fixed_order_record(shape, order,
                               {.spellings = {name}, .latex = latex, .definition = definition}));
  };
  fixed(j, 0, "j0", "J_{0}(#1)", "besselj(0,z)");
  fixed(j, 1, "j1", "J_{1}(#1)", "besselj(1,z)");
  fixed(y, 0, "y0", "Y_{0}(#1)", "bessely(0,z)");
  fixed(y, 1, "y1", "Y_{1}(#1)", "bessely(1,z)");
  fixed(i, 0, "i0", "I_{0}(#1)", "besseli(0,z)");
  fixed(i, 1, "i1", "I_{1}(#1)", "besseli(1,z)");
  fixed(k, 0, "k0", "K_{0}(#1)", "besselk(0,z)");
  fixed(k, 1, "k1", "K_{1}(#1)", "besselk(1,z)");

  all.add(spherical_record(0, {.spellings = {"sphericalj", "sphericalbesselj", "spherical_jn"},
                               .arguments = "n,z",
                               .latex = "j_{#1}(#2)",
                               .indexed = true,
                               .definition = "sqrt(pi)/sqrt(2)*z^(-1/2)*besselj(n+1/2,z)"}));
  all.add(spherical_record(1, {.spellings = {"sphericaly", "sphericalbessely", "spherical_yn"},
                               .arguments = "n,z",
                               .latex = "y_{#1}(#2)",
                               .indexed = true,
                               .definition = "sqrt(pi)/sqrt(2)*z^(-1/2)*bessely(n+1/2,z)"}));

  all.add({.spellings = {"besseljzero", "besseljzeros"},
           .arguments = "nu,n",
           .latex = "j_{#1,#2}",
           .enclose = enclose_bessel_zero,
           .padding = bessel_zero_padding});
}

}  // namespace kzero::detail
