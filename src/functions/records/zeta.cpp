// ζ, Bernoulli's numbers, L, the polylogarithm and Clausen's function.
#include <cmath>

#include "functions/catalogue.hpp"
#include "special/dirichlet.hpp"

#include KZERO_ARB_HEADER(bernoulli.h)

namespace kzero::detail {
namespace {

/// ζ(−n) = (−1)ⁿ Bₙ₊₁/(n+1).
MaybeExact exact_zeta(const Function::Exacts& z, long room) {
  if (z[0] == Gaussian{1}) reject_singularity();
  const auto s = z[0].whole();
  if (!s || *s > 0 || *s < -std::min(room / 16, 10'000L)) return {};
  return Gaussian{make<Rational>(bernoulli_fmpq_ui, 1 - *s) / (*s == 0 ? 1 : *s - 1)};
}

MaybeExact exact_bernoulli(const Function::Exacts& z, long room) {
  const long n = z[0].whole().value_or(-1);
  if (n < 0 || (n % 2 == 0 && n > std::min(room / 16, 10'000L))) return {};
  return Gaussian{n > 1 && n % 2 == 1 ? 0 : make<Rational>(bernoulli_fmpq_ui, n)};
}

ComplexBall enclose_bernoulli(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  if (!is_gamma_pole(-z[0]) || !Reach{.real = 15}.admits(z[0]))
    throw InputError("in bernoulli(n), n must be a whole number that is not negative");
  return Ball::of(arb_bernoulli_ui, precision, std::lround(z[0].real().approximate()));
}

const char* disputed_bernoulli(BallArguments z) {
  if (acb_is_one(z[0].raw()) == 0) return nullptr;
  return "bernoulli(1) is taken as -1/2; SymPy's is 1/2 from its version 1.12 on";
}

/// ζ(1−n, a) = −Bₙ(a)/n.
MaybeExact exact_hurwitz(const Function::Exacts& z, long room) {
  constexpr long most_degree = 300;
  const long n = 1 - std::clamp(z[0].whole().value_or(1), -most_degree, 1L);
  if (n == 0 || n > most_degree || n * z[1].bits() > room) return {};
  Gaussian sum{0};
  for (long k = 0; k <= n; ++k)
    sum = sum * z[1] + Gaussian{make<Rational>(bernoulli_fmpq_ui, k) * binomial(n, k)};
  return sum * Gaussian{Rational(-1, n)};
}

ComplexBall enclose_hurwitz(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  const ComplexBall& s = z[0];
  const ComplexBall& a = z[1];
  if (acb_is_one(s.raw()) != 0 || (is_gamma_pole(a) && s.real().is_positive()))
    reject_singularity();
  const Reach reach{a.real().is_positive() ? 1000 : 6, 1000};
  if (!Reach{4, 6}.admits(s) || !reach.admits(a)) return unbounded();
  const auto value = ComplexBall::of(acb_hurwitz_zeta, precision, s, a);
  const bool real = s.is_real() && a.is_real() &&
                    (a.real().is_positive() || is_plain_zero(a) || is_plain_integer(s));
  return real ? as_real(value) : value;
}

constexpr std::string_view hurwitz_first_term = "a^(-s) + hurwitzzeta(s,a+1)";

/// Mathematica's Zeta[s,a].
ComplexBall enclose_generalized_zeta(const Function::Balls& z, Precision precision,
                                     const Job& job) {
  if (z[1].real().is_positive()) return enclose_hurwitz(z, precision, job);
  if (z[1].real().contains_zero() && !z[1].real().is_zero()) return unbounded();
  throw InputError(
      "Mathematica's Zeta[s,a] is Hurwitz's function only for Re a > 0; for Hurwitz's write "
      "zeta(s,a)");
}

ComplexBall enclose_polylog(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  if (!Reach{2, 3}.admits(z[0]) || !Reach{1000, 1000}.admits(z[1])) return unbounded();
  if (acb_is_one(z[1].raw()) != 0) {
    const Ball excess = z[0].real() - 1;
    if (excess.is_negative() || excess.is_zero()) throw InputError("polylog(s,1) needs Re s > 1");
    return excess.is_positive() ? ComplexBall::of(acb_zeta, precision, z[0]) : unbounded();
  }
  const auto value = ComplexBall::of(acb_polylog, precision, z[0], z[1]);
  const bool real = z[0].is_real() && z[1].is_real() && (z[1].real() - 1).is_negative();
  return real ? as_real(value) : value;
}

/// At 1, by Euler's reflection and Landen's identity.
std::string_view polylog_near(ConstantArguments orders, const Constant& point) {
  if (point != 0 && point != 1) return "";
  switch (orders[0].whole().value_or(-3)) {
    case -2:
      return "z*(1+z)/(1-z)^3";
    case -1:
      return "z/(1-z)^2";
    case 0:
      return "z/(1-z)";
    case 1:
      return "-log(1-z)";
    case 2:
      return point == 0 ? "z*hyper([1,1,1],[2,2],z)"
                        : "pi^2/6 - log(z)*log(1-z) - (1-z)*hyper([1,1,1],[2,2],1-z)";
    case 3:
      return point == 0 ? "z*hyper([1,1,1,1],[2,2,2],z)"
                        : "zeta(3) + pi^2/6*log(z) + log(z)^3/6 - log(z)^2*log(1-z)/2"
                          " - (1-z)*hyper([1,1,1,1],[2,2,2],1-z)"
                          " + (1-z)/z*hyper([1,1,1,1],[2,2,2],(z-1)/z)";
    case 4:
      return point == 0 ? "z*hyper([1,1,1,1,1],[2,2,2,2],z)" : "";
    case 5:
      return point == 0 ? "z*hyper([1,1,1,1,1,1],[2,2,2,2,2],z)" : "";
    default:
      return "";
  }
}

/// Clₙ(πy): Σ sin(kπy)/kⁿ for even n, and Σ cos(kπy)/kⁿ for odd n.
ComplexBall enclose_clausen(const Function::Balls& z, Precision precision, const Job& job) {
  const ComplexBall& n = z[0];
  if (!is_plain_integer(n) || !n.real().is_positive()) {
    throw InputError("in clausen(n,x), n must be a positive whole number");
  }
  if (!Reach{.imag = 2}.admits(z[1])) return unbounded();
  const bool even = is_plain_integer(n / 2);
  if (acb_is_one(n.raw()) != 0 && is_plain_integer(z[1] / 2)) reject_singularity();
  const auto polylog_at = [&](const ComplexBall& y) {
    return enclose_polylog({{n, ComplexBall::of(acb_exp_pi_i, precision, y)}}, precision, job);
  };
  const ComplexBall up = polylog_at(z[1]);
  if (z[1].is_real()) return even ? up.imag() : up.real();
  const ComplexBall down = polylog_at(-z[1]);
  return even ? (down - up) * ComplexBall({}, Ball(1, precision)) / 2 : (up + down) / 2;
}

/// The cuts are the upright lines through the even numbers.
ComplexBall continued_clausen(const Function::Balls& z, Precision precision, const Job& job) {
  const bool meets_cut = arb_contains_int(ldexp(z[1].real(), -1).raw()) != 0;
  return meets_cut ? unbounded() : enclose_clausen(z, precision, job);
}

MaybeExact exact_clausen(const Function::Exacts& z, long /*room*/) {
  const long n = z[0].whole().value_or(0);
  return n > 0 && n % 2 == 0 && z[1].is_integer() ? MaybeExact(Gaussian{0}) : std::nullopt;
}

ComplexBall enclose_dirichlet(const Function::Balls& z, Precision /*precision*/, const Job& job) {
  const bool whole = acb_is_int(z[0].raw()) != 0 && std::abs(z[0].real().approximate()) <= 1e6;
  const long d = whole ? std::lround(z[0].real().approximate()) : 0;
  if (d == 0 || (d & 3) > 1) {
    throw InputError(
        "in L(d,s), d must be a discriminant such as -3, -4, 5 or 8: a whole number that is 0 or 1 "
        "modulo 4, not zero, and at most 10^6 in size");
  }
  if (acb_is_one(z[1].raw()) != 0 && fmpz_is_square(Integer(d).raw()) != 0) reject_singularity();
  return Reach{3, 6}.admits(z[1]) ? dirichlet_l(d, z[1], job) : unbounded();
}

/// The discriminant of ℚ(√d), whose character is primitive.
MaybeExact fundamental_discriminant(ExactArguments z, long /*room*/) {
  const long d = z[0].whole().value_or(0);
  if (d == 0 || d < -1'000'000 || d > 1'000'000)
    throw InputError("d must be a whole number that is not zero, and at most 10^6 in size");
  long core = d;
  for (long p = 2; p * p <= std::abs(core); ++p) {
    while (core % (p * p) == 0) core /= p * p;
  }
  return Gaussian{(core & 3) == 1 ? core : 4 * core};
}

const char* disputed_zeta(BallArguments z) {
  if (!is_gamma_pole(-z[0] + 1) || !is_gamma_pole(-z[1] + 1)) return nullptr;
  return "zeta(s,a) is taken as Hurwitz's function, the sum of 1/(n+a)^s over n >= 0; it is not a "
         "multiple zeta value";
}

}  // namespace

void zeta_records(Catalogue& all) {
  constexpr std::string_view hurwitz = R"(\zeta(#1,#2))";
  all.add({.spellings = {"zeta", "ζ"},
           .latex = R"(\zeta)",
           .enclose = arb_function(acb_zeta, {15, 9}),
           .exact = exact_zeta,
           .cuts = no_cuts()});
  all.add({.spellings = {"hurwitzzeta", "hurwitz", "zetahurwitz", "hurwitz_zeta"},
           .arguments = "s,a",
           .latex = hurwitz,
           .enclose = enclose_hurwitz,
           .exact = exact_hurwitz,
           .cuts = cut_up_to(0),
           .near = near_origin<hurwitz_first_term>});
  all.add({.spellings = {"zeta", "ζ"},
           .arguments = "s,a",
           .latex = hurwitz,
           .definition = "hurwitzzeta(s,a)",
           .dispute = disputed_zeta});
  all.add({.spellings = {"generalizedzeta"},
           .arguments = "s,a",
           .latex = hurwitz,
           .enclose = enclose_generalized_zeta,
           .continuation = [](BallArguments z, Precision p, const Job& job) {
             return z[1].real().is_positive() ? enclose_hurwitz(z, p, job) : unbounded();
           }});

  all.add({.spellings = {"bernoulli", "bernoullib", "bernfrac"},
           .arguments = "n",
           .latex = "{B_{#1}}",
           .dispute = disputed_bernoulli,
           .enclose = enclose_bernoulli,
           .exact = exact_bernoulli});

  all.add({.spellings = {"polylog", "li"},
           .arguments = "s,z",
           .indexed = true,
           .enclose = enclose_polylog,
           .cuts = cut_from(1),
           .near = polylog_near});
  all.add({.spellings = {"Li2"}, .definition = "polylog(2,z)"});
  // In units of π, the points where Clausen's function vanishes or is singular are exact.
  all.add({.spellings = {"clausenpi"},
           .arguments = "n,x",
           .enclose = enclose_clausen,
           .exact = exact_clausen,
           .continuation = continued_clausen});
  all.add({.spellings = {"clausen", "cl", "clausencl"},
           .arguments = "n,x",
           .latex = R"(\operatorname{Cl}_{#1}(#2))",
           .indexed = true,
           .definition = "clausenpi(n,x/pi)"});
  all.add({.spellings = {"cl2"},
           .latex = R"(\operatorname{Cl}_{2}(#1))",
           .definition = "clausen(2,z)"});

  all.add({.spellings = {"l"},
           .arguments = "d,s",
           .latex = "L",
           .indexed = true,
           .enclose = enclose_dirichlet,
           .cuts = no_cuts()});
  all.add({.spellings = {"lfun"},
           .arguments = "d,s",
           .latex = R"(\operatorname{lfun})",
           .indexed = true,
           .definition = "L(quaddisc(d),s)"});
  all.add({.spellings = {"quaddisc"},
           .enclose = [](BallArguments, Precision, const Job&) -> ComplexBall {
             throw InputError("d must be a whole number");
           },
           .exact = fundamental_discriminant});
}

}  // namespace kzero::detail
