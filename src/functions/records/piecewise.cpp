// The piecewise functions of real arguments.
#include "functions/catalogue.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail {
namespace {

[[noreturn]] void reject_complex_argument() {
  throw InputError("this function takes only real arguments; write re(...) for the real part");
}

/// An imaginary part that cannot be told from zero is left out.
Ball real_argument(const ComplexBall& z) {
  if (!z.imag().contains_zero()) reject_complex_argument();
  return z.real();
}

const Rational& real_argument(const Gaussian& z) {
  if (!z.imag.is_zero()) reject_complex_argument();
  return z.real;
}

ComplexBall continued_argument(const ComplexBall& z) {
  if (!z.imag().contains_zero()) reject_complex_argument();
  return continued_real_part(z);
}

Constant constant_floor(ConstantArguments z) {
  const Constant x = real_part(z[0]);
  const ComplexBall rough = x.enclose(bound_precision);
  const bool is_admitted = Reach{.real = 10'000}.admits(rough);
  const long bits = is_admitted ? MAG_EXP((rough.magnitude() + Bound::power_of_two(0)).raw()) : 0;
  const Ball close = x.enclose(bits + bound_precision).real();
  if (!(close.radius() < Bound::power_of_two(-2)))
    throw InputError("the argument of floor could not be enclosed closely enough");
  const auto nearest = make<Integer>(arf_get_fmpz, arb_midref(close.raw()), ARF_RND_NEAR);
  return real_sign(x - nearest) < 0 ? nearest - 1 : nearest;
}

const char* disputed_round(BallArguments z) {
  const ComplexBall twice = z[0] * 2;
  // The other rules agree with this one at 3/2, 7/2, 11/2 and so on.
  const bool is_agreed = twice.real().is_positive() && is_plain_integer((twice + 1) / 4);
  if (!is_plain_integer(twice) || is_plain_integer(z[0]) || is_agreed) return nullptr;
  return "round(x) is taken as floor(x+1/2), as in Pari; Mathematica and Python round a tie to the "
         "even number, and Maple away from 0";
}

/// Completes a record: the greater of two for the side 1, and the lesser for −1.
template <int side>
Function extreme_record(Function f) {
  f.arguments = "x,y";
  f.enclose = [](BallArguments z, Precision p, const Job&) {
    return Ball::of(side > 0 ? arb_max : arb_min, p, real_argument(z[0]), real_argument(z[1]));
  };
  f.exact = [](ExactArguments z, long) {
    return (real_argument(z[0]) - real_argument(z[1])).sign() == side ? z[0] : z[1];
  };
  f.constant = [](ConstantArguments z) {
    return real_part(real_sign(z[0] - z[1]) == side ? z[0] : z[1]);
  };
  f.continuation = [](BallArguments z, Precision p, const Job&) {
    return ComplexBall::of(side > 0 ? acb_real_max : acb_real_min, p, continued_argument(z[0]),
                           continued_argument(z[1]), /*analytic=*/1);
  };
  return f;
}

}  // namespace

void piecewise_records(Catalogue& all) {
  all.add({.spellings = {"floor"},
           .arguments = "x",
           .latex = R"(\left\lfloor #1\right\rfloor)",
           .primitive = Primitive::floor,
           .enclose = [](BallArguments z, Precision p,
                         const Job&) { return Ball::of(arb_floor, p, real_argument(z[0])); },
           .exact = [](ExactArguments z, long) { return Gaussian{floor(real_argument(z[0]))}; },
           .constant = constant_floor,
           .continuation =
               [](BallArguments z, Precision p, const Job&) {
                 return ComplexBall::of(acb_real_floor, p, continued_argument(z[0]),
                                        /*analytic=*/1);
               }});
  all.add({.spellings = {"ceil", "ceiling"},
           .arguments = "x",
           .latex = R"(\left\lceil #1\right\rceil)",
           .definition = "-floor(-x)"});
  all.add({.spellings = {"round"},
           .arguments = "x",
           .latex = R"(\operatorname{round})",
           .definition = "floor(x+1/2)",
           .dispute = disputed_round});
  all.add({.spellings = {"sign", "sgn", "signum"},
           .arguments = "x",
           .latex = R"(\operatorname{sgn})",
           .primitive = Primitive::sign,
           .enclose = [](BallArguments z, Precision p,
                         const Job&) { return make<Ball>(arb_sgn, real_argument(z[0])).at(p); },
           .exact = [](ExactArguments z, long) { return Gaussian{real_argument(z[0]).sign()}; },
           .constant = [](ConstantArguments z) { return Constant(real_sign(z[0])); },
           .continuation =
               [](BallArguments z, Precision p, const Job&) {
                 return ComplexBall::of(acb_real_sgn, p, continued_argument(z[0]), /*analytic=*/1);
               }});
  all.add(
      extreme_record<1>({.spellings = {"max"}, .latex = R"(\max)", .primitive = Primitive::max}));
  all.add(
      extreme_record<-1>({.spellings = {"min"}, .latex = R"(\min)", .primitive = Primitive::min}));
}

}  // namespace kzero::detail
