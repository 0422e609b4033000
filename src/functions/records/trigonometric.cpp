// The circular and hyperbolic functions.
#include "functions/catalogue.hpp"
#include "numbers/decisions.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail {
namespace {

/// exp(unit·z).
Integrand exponential_of(const Constant& unit, const FunctionArgument& z) {
  return Integrand::exponential(unit * z.scale, z.power) * exp(unit * z.shift);
}

/// even·cosh(unit·z) + odd·sinh(unit·z). As exponentials, the growing parts of a sum can cancel.
Integrand hyperbolic(const Constant& unit, const Constant& even, const Constant& odd,
                     const FunctionArgument& z) {
  return exponential_of(unit, z) * ((even + odd) / 2) +
         exponential_of(-unit, z) * ((even - odd) / 2);
}

/// even·cos z + odd·sin z. At a real scale it is a Bessel function of order −1/2, and so stays
/// real.
Integrand circular(long even, long odd, const FunctionArgument& z) {
  if (!z.scale.is_real()) return hyperbolic(Constant::i(), even, -Constant::i() * odd, z);
  const long sign = real_sign(z.scale);
  const FunctionArgument positive{z.scale * sign, z.power};
  const Constant c = cos(z.shift);
  const Constant s = sin(z.shift);
  const Cylinder f{Cylinder::Kind::ordinary, Rational(-1, 2), positive.scale, c * even + s * odd,
                   (c * odd - s * even) * sign};
  return f.at(z.power) * positive.to_the(Rational(1, 2)) * sqrt(Constant::pi() / 2);
}

/// Both |sinh z| and |cosh z| are at least sinh|Re z|.
Ball least_hyperbolic(const ComplexBall& z) {
  return Ball::of(arb_sinh, bound_precision, least_value(abs(z.real())));
}
Ball least_circular(const ComplexBall& z) { return least_hyperbolic(z.imag()); }

}  // namespace

void trigonometric_records(Catalogue& all) {
  const Gaussian zero{0};
  const Gaussian one{1};
  const Reach along_real{.imag = 18};
  const Reach along_imag{.real = 18};
  all.add({.spellings = {"sin"},
           .primitive = Primitive::sin,
           .definition = "(exp(i*z) - exp(-i*z))/(2*i)",
           .enclose = arb_function(acb_sin, along_real),
           .exact = special_value(zero, zero),
           .constant = [](ConstantArguments x) { return sin(x[0]); },
           .integrand = [](ConstantArguments, PowerArgument z) { return circular(0, 1, z); },
           .takes_shift = true,
           .cuts = no_cuts(),
           .least_modulus = least_circular,
           .derivative = "cos(z)",
           .is_entire = true});
  all.add({.spellings = {"cos"},
           .primitive = Primitive::cos,
           .definition = "(exp(i*z) + exp(-i*z))/2",
           .enclose = arb_function(acb_cos, along_real),
           .exact = special_value(zero, one),
           .constant = [](ConstantArguments x) { return cos(x[0]); },
           .integrand = [](ConstantArguments, PowerArgument z) { return circular(1, 0, z); },
           .takes_shift = true,
           .cuts = no_cuts(),
           .least_modulus = least_circular,
           .derivative = "-sin(z)",
           .is_entire = true});
  all.add({.spellings = {"sinh"},
           .definition = "(exp(z) - exp(-z))/2",
           .enclose = arb_function(acb_sinh, along_imag),
           .exact = special_value(zero, zero),
           .constant = [](ConstantArguments x) { return (exp(x[0]) - exp(-x[0])) / 2; },
           .integrand = [](ConstantArguments, PowerArgument z) { return hyperbolic(1, 0, 1, z); },
           .takes_shift = true,
           .cuts = no_cuts(),
           .least_modulus = least_hyperbolic});
  all.add({.spellings = {"cosh"},
           .definition = "(exp(z) + exp(-z))/2",
           .enclose = arb_function(acb_cosh, along_imag),
           .exact = special_value(zero, one),
           .constant = [](ConstantArguments x) { return (exp(x[0]) + exp(-x[0])) / 2; },
           .integrand = [](ConstantArguments, PowerArgument z) { return hyperbolic(1, 1, 0, z); },
           .takes_shift = true,
           .cuts = no_cuts(),
           .least_modulus = least_hyperbolic});
  all.add({.spellings = {"sinc"},
           .definition = "sin(z)/z",
           .enclose = arb_function(acb_sinc, along_real),
           .integrand = [](ConstantArguments,
                           PowerArgument z) { return circular(0, 1, z) * z.to_the(-1); },
           .cuts = no_cuts()});
  all.add({.spellings = {"sincpi"}, .definition = "sinc(pi*z)"});

  all.add({.spellings = {"tan"},
           .definition = "sin(z)/cos(z)",
           .enclose = arb_function(acb_tan, along_real),
           .exact = special_value(zero, zero),
           .constant = [](ConstantArguments x) { return sin(x[0]) / cos(x[0]); },
           .cuts = no_cuts()});
  all.add({.spellings = {"cot", "cotan"},
           .definition = "cos(z)/sin(z)",
           .enclose = arb_function(acb_cot, along_real),
           .exact = singular_at({zero}),
           .constant = [](ConstantArguments x) { return cos(x[0]) / sin(x[0]); },
           .cuts = no_cuts()});
  all.add({.spellings = {"sec"},
           .definition = "1/cos(z)",
           .enclose = arb_function(acb_sec, along_real),
           .exact = special_value(zero, one),
           .constant = [](ConstantArguments x) { return 1 / cos(x[0]); },
           .cuts = no_cuts()});
  all.add({.spellings = {"csc", "cosec"},
           .definition = "1/sin(z)",
           .enclose = arb_function(acb_csc, along_real),
           .exact = singular_at({zero}),
           .constant = [](ConstantArguments x) { return 1 / sin(x[0]); },
           .cuts = no_cuts()});
  all.add({.spellings = {"tanh"},
           .definition = "sinh(z)/cosh(z)",
           .enclose = arb_function(acb_tanh, along_imag),
           .exact = special_value(zero, zero),
           .cuts = no_cuts()});
  all.add({.spellings = {"coth", "cotanh"},
           .definition = "cosh(z)/sinh(z)",
           .enclose = arb_function(acb_coth, along_imag),
           .exact = singular_at({zero}),
           .cuts = no_cuts()});
  all.add({.spellings = {"sech"},
           .definition = "1/cosh(z)",
           .enclose = arb_function(acb_sech, along_imag),
           .exact = special_value(zero, one),
           .cuts = no_cuts()});
  all.add({.spellings = {"csch"},
           .definition = "1/sinh(z)",
           .enclose = arb_function(acb_csch, along_imag),
           .exact = singular_at({zero}),
           .cuts = no_cuts()});
}

}  // namespace kzero::detail
