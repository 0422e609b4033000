#include "special/dirichlet.hpp"

#include "runtime/forecast.hpp"

namespace kzero::detail {

// The symbol has period q = |d|, so L(d,s) = q⁻ˢ Σ (d|a) ζ(s, a/q) over 1 ≤ a ≤ q.
// acb_dirichlet_l takes this sum in the same time, but cannot be stopped, and q may be 10⁶.
ComplexBall dirichlet_l(long d, const ComplexBall& s, const Job& job) {
  const long q = std::abs(d);
  const Precision precision = s.precision();
  // Unless d is a square the symbols sum to zero, so the poles at s = 1 cancel, and leave the
  // constant terms −ψ(a/q).
  const bool deflate = acb_is_one(s.raw()) != 0 && fmpz_is_square(Integer(d).raw()) == 0;
  ComplexBall sum(Ball(0, precision));
  Pace pace(job, "the sum for L(d,s)");
  for (long a = 1; a <= q; ++a) {
    pace.reach(static_cast<double>(a - 1) / static_cast<double>(q));
    const int symbol = fmpz_kronecker(Integer(d).raw(), Integer(a).raw());
    if (symbol == 0) continue;
    const ComplexBall x(Ball(Rational(a, q), precision));
    sum += (deflate ? -ComplexBall::of(acb_digamma, precision, x)
                    : ComplexBall::of(acb_hurwitz_zeta, precision, s, x)) *
           Integer(symbol);
  }
  return sum * pow(ComplexBall(Ball(q, precision)), -s);
}

}  // namespace kzero::detail
