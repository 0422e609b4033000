// The constants, the operators, and the parts of a number.
#include "functions/catalogue.hpp"
#include "numbers/calcium.hpp"

namespace kzero::detail {
namespace {

Function::Encloser arb_constant(void (*constant)(arb_ptr, slong)) {
  return [=](BallArguments, Precision p, const Job&) { return ComplexBall(Ball::of(constant, p)); };
}

ComplexBall enclose_reciprocal(BallArguments z, Precision /*precision*/, const Job& /*job*/) {
  if (is_plain_zero(z[0])) throw InputError("division by zero");
  return ComplexBall::of(acb_inv, z[0].precision(), z[0]);
}

ComplexBall enclose_power(const Function::Balls& z, Precision /*precision*/, const Job& /*job*/) {
  if (acb_is_zero(z[0].raw()) != 0 && z[1].real().is_negative())
    throw InputError("division by zero");
  // The logarithm is costly, and only a long exponent or an extreme base can overflow.
  const auto scale = make<Integer>(fmpz_abs, MAG_EXPREF(z[0].magnitude().raw()));
  if ((Bound::power_of_two(32) < z[1].magnitude() || scale.bits() > 28) && !z[0].contains_zero()) {
    const Ball size = abs((z[1] * log(z[0])).real()) - (Integer(1) << 61);
    if (size.is_positive()) throw InputError("the power is too large or too small to represent");
    if (!size.is_negative()) return unbounded();
  }
  return pow(z[0], z[1]);
}

/// |g| = |m|·√(g/m)·conj √(g/m) for any m ≠ 0, and the root is analytic while Re(g/m) > 0.
ComplexBall continued_abs(BallArguments z, Precision /*precision*/, const Job& /*job*/) {
  if (is_plain_zero(z[0])) return z[0];
  const Precision precision = z[0].precision();
  const ComplexBall middle(z[0].real().midpoint(), z[0].imag().midpoint());
  const ComplexBall ratio = z[0] / middle;
  if (!ratio.is_finite() || !ratio.real().is_positive()) return unbounded();
  const auto root = ComplexBall::of(acb_sqrt, precision, ratio);
  return root * ComplexBall(root.real(), -root.imag()) * Ball::of(acb_abs, precision, middle);
}

void add_constants(Catalogue& all) {
  all.add({.spellings = {"pi", "π"},
           .arguments = "",
           .latex = R"(\pi)",
           .enclose = arb_constant(arb_const_pi),
           .constant = [](ConstantArguments) { return Constant::pi(); }});
  all.add({.spellings = {"e"},
           .arguments = "",
           .latex = "e",
           .enclose = arb_constant(arb_const_e),
           .constant = [](ConstantArguments) { return exp(Constant(1)); }});
  all.add({.spellings = {"euler", "eulergamma", "euler_gamma", "γ"},
           .arguments = "",
           .latex = R"(\gamma)",
           .enclose = arb_constant(arb_const_euler),
           .constant = [](ConstantArguments) { return Constant::euler(); }});
  all.add({.spellings = {"catalan", "G"},
           .arguments = "",
           .latex = "G",
           .enclose = arb_constant(arb_const_catalan)});
  all.add({.spellings = {"goldenratio", "golden_ratio"},
           .arguments = "",
           .enclose = [](BallArguments, Precision p, const Job&) {
             return ldexp(sqrt(Ball(5, p)) + 1, -1);
           }});
  all.add({.spellings = {"i"}, .arguments = "", .latex = "i", .exact = [](ExactArguments, long) {
             return Gaussian{0, 1};
           }});
}

void add_operators(Catalogue& all) {
  all.add({.spellings = {"-"},
           .primitive = Primitive::negation,
           .enclose = arb_function(acb_neg_round),
           .exact = [](ExactArguments z, long) { return -z[0]; },
           .constant = [](ConstantArguments x) { return -x[0]; },
           .cuts = no_cuts()});
  all.add({.spellings = {"/"},
           .primitive = Primitive::reciprocal,
           .enclose = enclose_reciprocal,
           .exact = [](ExactArguments z, long) { return z[0].inverse(); },
           .constant = [](ConstantArguments x) { return 1 / x[0]; },
           .cuts = no_cuts()});
  all.add({.spellings = {"^"},
           .arguments = "z,a",
           .primitive = Primitive::power,
           .enclose = enclose_power,
           .exact = [](ExactArguments z, long room) { return exact_power(z[0], z[1], room); },
           .constant =
               [](ConstantArguments x) {
                 return x[0] == exp(Constant(1)) ? exp(x[1]) : pow(x[0], x[1]);
               }});
  all.add({.spellings = {"sqrt", "√"},
           .latex = R"(\sqrt{#1})",
           .primitive = Primitive::sqrt,
           .enclose = arb_function(acb_sqrt),
           .exact = [](ExactArguments z,
                       long room) { return exact_power(z[0], {Rational(1, 2)}, room); },
           .constant = [](ConstantArguments x) { return sqrt(x[0]); },
           .cuts = cut_up_to(0)});
}

}  // namespace

void arithmetic_records(Catalogue& all) {
  add_constants(all);
  add_operators(all);
  all.add({.spellings = {"re", "real"},
           .primitive = Primitive::real_part,
           .enclose = [](BallArguments z, Precision, const Job&) { return z[0].real(); },
           .exact = [](ExactArguments z, long) { return Gaussian{z[0].real}; },
           .constant = [](ConstantArguments x) { return real_part(x[0]); },
           .continuation = [](BallArguments z, Precision,
                              const Job&) { return continued_real_part(z[0]); }});
  all.add({.spellings = {"im", "imag"},
           .primitive = Primitive::imag_part,
           .enclose = [](BallArguments z, Precision, const Job&) { return z[0].imag(); },
           .exact = [](ExactArguments z, long) { return Gaussian{z[0].imag}; },
           .constant = [](ConstantArguments x) { return imag_part(x[0]); },
           .continuation =
               [](BallArguments z, Precision, const Job&) {
                 return continued_real_part({z[0].imag(), -z[0].real()});
               }});
  all.add({.spellings = {"abs"},
           .primitive = Primitive::abs,
           .enclose = [](BallArguments z, Precision,
                         const Job&) { return Ball::of(acb_abs, z[0].precision(), z[0]); },
           .exact =
               [](ExactArguments z, long room) {
                 return exact_power(z[0] * Gaussian{z[0].real, -z[0].imag}, {Rational(1, 2)}, room);
               },
           .calcium = &in_calcium<ca_abs>,
           .continuation = continued_abs});
  // Python's.
  all.add({.spellings = {"mpf"}, .definition = "z"});
  all.add({.spellings = {"Rational", "Fraction"}, .arguments = "p,q", .definition = "p/q"});
}

}  // namespace kzero::detail
