// The classical polynomials, continued to any degree.
#include "functions/catalogue.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

constexpr Reach degree_reach{5, 3};

/// The coefficients in powers of z − shift, by the recurrence.
std::vector<Constant> kernel_coefficients(const OrthogonalKernel& kernel, long degree,
                                          const Constant& a, const Constant& shift) {
  std::vector<Constant> low;
  std::vector<Constant> high{1};
  for (long n = 0; n < degree; ++n) {
    const auto [slope, level, lower, divisor] =
        n == 0 ? kernel.first_step<Constant>(a, 0) : kernel.step<Constant>(n, a, 0);
    const std::array weights{slope / divisor, (level + slope * shift) / divisor, -lower / divisor};
    std::vector<Constant> next(n + 2);
    for (long j = 0; j <= n; ++j) {
      next[j + 1] = weights[0] * high[j];
      next[j] += weights[1] * high[j] + (j < n ? weights[2] * low[j] : 0);
    }
    low = std::exchange(high, std::move(next));
  }
  return high;
}

/// The same for Jacobi's, whose recurrence divides by a + b + n, from its sum in powers of
/// (z − 1)/2 (DLMF 18.5.7).
std::vector<Constant> jacobi_coefficients(long n, const Constant& a, const Constant& b,
                                          const Constant& shift) {
  std::vector<Constant> c(n + 1, 1);
  for (long j = 1; j <= n; ++j) c[j] = c[j - 1] * (a + b + (n + j)) / (2 * j);
  Constant rising = 1;
  for (long j = n - 1; j >= 0; --j) c[j] *= rising = rising * (a + (j + 1)) / (n - j);
  for (long i = 0; i < n; ++i) {
    for (long j = n - 1; j >= i; --j) c[j] += c[j + 1] * (shift - 1);
  }
  return c;
}

/// At a whole degree, multiplied out.
Integrand orthogonal_integrand(const OrthogonalKernel& kernel, std::string_view name,
                               ConstantArguments orders, const FunctionArgument& z) {
  // The coefficients have more summands at each step, unless the numbers are rational.
  constexpr long most_irrational = 30;
  const Constant a = orders.size() > 1 ? orders[1] : 0;
  const Constant b = orders.size() > 2 ? orders[2] : 0;
  const long most =
      a.is_exact() && b.is_exact() && z.shift.is_exact() ? max_kernel_degree : most_irrational;
  const long degree = orders[0].is_exact() ? orders[0].exact().whole().value_or(-1) : -1;
  if (degree < 0 || degree > most)
    throw InputError("the degree of " + std::string(name) + " must be a whole number from 0 to " +
                     std::to_string(most));
  const std::vector<Constant> c = kernel.kind == OrthogonalKernel::Kind::jacobi
                                      ? jacobi_coefficients(degree, a, b, z.shift)
                                      : kernel_coefficients(kernel, degree, a, z.shift);
  Integrand sum;
  for (long j = 0; j <= degree; ++j) sum += z.to_the(j) * c[j];
  return sum;
}

using PolynomialBall = ComplexBall (*)(BallArguments, Precision);
using PolynomialValue = MaybeExact (*)(long n, ExactArguments, long room);

/// Completes a record, from an Arb call at the arguments' precision, and the exact value for a
/// whole degree n ≥ 0.
Function polynomial_record(Function f, OrthogonalKernel::Kind kind, PolynomialBall enclose,
                           PolynomialValue fold) {
  const auto admits = [](BallArguments x) {
    return Reach{9, 9}.admits(x.back()) &&
           std::all_of(x.begin(), x.end() - 1, [](auto& c) { return degree_reach.admits(c); });
  };
  f.enclose = [=](BallArguments x, Precision, const Job&) -> ComplexBall {
    if (!admits(x)) return unbounded();
    const ComplexBall y = enclose(x, x.back().precision());
    return is_gamma_pole(-x[0]) && std::ranges::all_of(x, &ComplexBall::is_real) ? as_real(y) : y;
  };
  // Their sums alternate.
  f.padding = [=](BallArguments x, Precision) {
    return admits(x) ? std::lround(3 * approximate_size(x[0])) : 0;
  };
  f.exact = [=](ExactArguments x, long room) -> MaybeExact {
    long n = x[0].whole().value_or(room + 1);
    if (n < 0 && kind == OrthogonalKernel::Kind::legendre) n = -(n + 1);
    return 0 <= n && n <= room ? fold(n, x, room) : std::nullopt;
  };
  using enum OrthogonalKernel::Kind;
  f.cuts = kind == hermite || kind == laguerre ? no_cuts() : cut_up_to(-1);
  f.polynomial = {kind};
  f.integrand = std::bind_front(orthogonal_integrand, OrthogonalKernel{kind}, f.name());
  f.indexed = true;
  f.takes_shift = true;
  f.is_entire = true;
  return f;
}

[[noreturn]] void reject_two_poles() {
  throw InputError(
      "at this degree and these parameters a gamma function of the definition is infinite, and "
      "systems disagree on the value; write it with hyper");
}

/// Arb's formula divides by Γ(n + 1), and so fails at a negative whole degree.
ComplexBall enclose_laguerre(BallArguments x, Precision p) {
  if (!is_gamma_pole(x[0] + 1))
    return ComplexBall::of(acb_hypgeom_laguerre_l, p, x[0], ComplexBall(), x[1]);
  return exp(x[1]) * ComplexBall::of(acb_hypgeom_laguerre_l, p, -x[0] - 1, ComplexBall(), -x[1]);
}

ComplexBall enclose_gegenbauer(BallArguments x, Precision p) {
  auto value = ComplexBall::of(acb_hypgeom_gegenbauer_c, p, x[0], x[1], x[2]);
  if (!value.is_finite() && is_gamma_pole(x[0] + x[1] * 2)) reject_two_poles();
  return value;
}

/// Γ(n + a + 1)/(Γ(n + 1) Γ(a + 1)) · 2F1(−n, n + a + b + 1; a + 1; (1 − z)/2).
ComplexBall enclose_jacobi(BallArguments x, Precision p) {
  auto value = ComplexBall::of(acb_hypgeom_jacobi_p, p, x[0], x[1], x[2], x[3]);
  if (value.is_finite()) return value;
  const ComplexBall top = x[0] + x[1] + 1;
  if (is_gamma_pole(top) && !is_gamma_pole(-x[0])) reject_two_poles();
  return gamma(top) * ComplexBall::of(acb_rgamma, p, x[0] + 1) *
         ComplexBall::of(acb_hypgeom_2f1, p, -x[0], top + x[2], x[1] + 1, (-x[3] + 1) / 2,
                         ACB_HYPGEOM_2F1_REGULARIZED);
}

/// (lead)ₙ/n! · 2F1(−n, n + sum; c; (1 − x)/2).
MaybeExact exact_jacobi_kind(long n, const Gaussian& lead, const Gaussian& sum, const Gaussian& c,
                             const Gaussian& x, long room) {
  const Gaussian z = (x + Gaussian{-1}) * Gaussian{Rational(-1, 2)};
  // A series that ends early would hide a zero of (lead)ₙ or of (c)ₙ.
  if (c.is_integer() && c.real.sign() <= 0) return {};
  const MaybeExact series = exact_hypergeometric({{-n}, sum + Gaussian{n}}, {c}, z, room);
  const MaybeExact scale = series ? exact_rising(lead, n, room) : series;
  return scale ? *scale * *series * Gaussian{Rational(1, factorial(n))} : scale;
}

MaybeExact exact_hermite(long n, const Function::Exacts& x, long room) {
  if (n * (x[1].bits() + Integer(n).bits()) > room / 16) return {};
  Gaussian before{0};
  Gaussian value{1};
  for (long k = 0; k < n; ++k)
    before = std::exchange(value, Gaussian{2} * (x[1] * value + Gaussian{-k} * before));
  return value;
}

}  // namespace

/// The derivatives are DLMF 18.9(iii), with the degree n + 1 in place of n − 1.
void orthogonal_records(Catalogue& all) {
  using enum OrthogonalKernel::Kind;
  static const Gaussian one{1};
  static const Gaussian half{Rational(1, 2)};
  all.add(polynomial_record(
      {.spellings = {"legendre", "legendrep", "pollegendre", "legendre_p"},
       .arguments = "n,z",
       .latex = "P_{#1}(#2)",
       .derivative = "(z*legendre(n,z) - legendre(n+1,z))*(n+1)/(1-z^2)"},
      legendre,
      [](BallArguments x, Precision p) {
        if (is_plain_zero(x[1] + 1) && acb_contains_int(x[0].raw()) == 0) reject_singularity();
        return ComplexBall::of(acb_hypgeom_legendre_p, p, x[0], ComplexBall(), x[1], 0);
      },
      [](long n, ExactArguments x, long room) {
        return exact_jacobi_kind(n, one, one, one, x[1], room);
      }));
  all.add(polynomial_record(
      {.spellings = {"chebyshev", "chebyshevt", "chebyt", "chebyshev_t"},
       .arguments = "n,z",
       .latex = "T_{#1}(#2)",
       .derivative = "(z*chebyshev(n,z) - chebyshev(n+1,z))*n/(1-z^2)"},
      chebyshev,
      [](BallArguments x, Precision p) {
        return ComplexBall::of(acb_hypgeom_chebyshev_t, p, x[0], x[1]);
      },
      [](long n, ExactArguments x, long room) {
        return exact_jacobi_kind(n, one, {0}, half, x[1], room);
      }));
  all.add(polynomial_record(
      {.spellings = {"hermite", "hermiteh", "polhermite"},
       .arguments = "n,z",
       .latex = "H_{#1}(#2)",
       .derivative = "2*z*hermite(n,z) - hermite(n+1,z)"},
      hermite,
      [](BallArguments x, Precision p) {
        return ComplexBall::of(acb_hypgeom_hermite_h, p, x[0], x[1]);
      },
      exact_hermite));
  // L with a subscript alone is Dirichlet's.
  all.add(
      polynomial_record({.spellings = {"laguerre", "laguerrel"},
                         .arguments = "n,z",
                         .latex = "L_{#1}^{(0)}(#2)",
                         .derivative = "laguerre(n,z) + (laguerre(n+1,z) - laguerre(n,z))*(n+1)/z"},
                        laguerre, enclose_laguerre, [](long n, ExactArguments x, long room) {
                          return exact_hypergeometric({{-n}}, {one}, x[1], room);
                        }));
  all.add(polynomial_record(
      {.spellings = {"gegenbauer", "gegenbauerc"},
       .arguments = "n,a,z",
       .latex = "C_{#1}^{(#2)}(#3)",
       .derivative = "(z*gegenbauer(n,a,z)*(n+2*a) - gegenbauer(n+1,a,z)*(n+1))/(1-z^2)"},
      gegenbauer, enclose_gegenbauer, [](long n, ExactArguments x, long room) {
        return exact_jacobi_kind(n, x[1] + x[1], x[1] + x[1], x[1] + half, x[2], room);
      }));
  all.add(polynomial_record(
      {.spellings = {"jacobi", "jacobip", "jacobi_p"},
       .arguments = "n,a,b,z",
       .latex = "P_{#1}^{(#2,#3)}(#4)",
       .derivative = "(z*jacobi(n,a,b,z) + (jacobi(n,a,b,z)*(a-b) - jacobi(n+1,a,b,z)*(2*n+2))"
                     "/(2*n+a+b+2))*(n+a+b+1)/(1-z^2)"},
      jacobi, enclose_jacobi, [](long n, ExactArguments x, long room) {
        return exact_jacobi_kind(n, x[1] + one, x[1] + x[2] + one, x[1] + one, x[3], room);
      }));
}

}  // namespace kzero::detail
