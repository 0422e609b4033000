// Γ and what is made of it.
#include "functions/catalogue.hpp"

namespace kzero::detail {
namespace {

constexpr Reach gamma_reach{16, 16};

MaybeExact exact_factorial(const Gaussian& z, long room) {
  if (!z.is_integer()) return {};
  if (z.real.sign() < 0) reject_singularity();
  if (z.real * z.bits() > room) return {};
  return Gaussian{factorial(z.whole().value())};
}

/// Halving keeps it quasi-linear.
Gaussian rising_product(const Gaussian& x, long n) {
  if (n <= 1) return n == 1 ? x : Gaussian{1};
  return rising_product(x, n / 2) * rising_product(x + Gaussian{n / 2}, n - n / 2);
}

ComplexBall enclose_pochhammer(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  const ComplexBall& x = z[0];
  const ComplexBall& n = z[1];
  if (!gamma_reach.admits(x) || !gamma_reach.admits(n)) return unbounded();
  if (is_gamma_pole(x + n) && !is_gamma_pole(x)) reject_singularity();
  if (!is_gamma_pole(x + n)) return ComplexBall::of(acb_rising, precision, x, n);
  // Both of Γ(x+n)/Γ(x) are infinite, and the reflection formula gives the limit.
  return ComplexBall::of(acb_cos_pi, precision, n) * gamma(-x + 1) / gamma(-x - n + 1);
}

ComplexBall enclose_binomial(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  const ComplexBall& n = z[0];
  const ComplexBall& k = z[1];
  if (!gamma_reach.admits(n) || !gamma_reach.admits(k)) return unbounded();
  const auto over_factorial = [&](const ComplexBall& x) {
    return ComplexBall::of(acb_rgamma, precision, x + 1);
  };
  if (is_gamma_pole(-k) && n.real().is_negative()) {
    return ComplexBall::of(acb_cos_pi, precision, k) * gamma(k - n) * over_factorial(-n - 1) *
           over_factorial(k);
  }
  if (!is_gamma_pole(n + 1)) return gamma(n + 1) * over_factorial(k) * over_factorial(n - k);
  if (!is_plain_integer(k) && acb_contains_int(k.raw()) != 0) return unbounded();
  if (!is_plain_integer(k)) reject_singularity();
  if ((k - n).real().is_positive()) return {};
  throw InputError(
      "for whole k <= n < 0 some systems give 0, and others binomial(n,n-k); write one of those");
}

MaybeExact exact_binomial(const Function::Exacts& z, long room) {
  std::optional<long> k = z[1].whole();
  if (!k) return {};
  const bool natural = z[0].is_integer() && z[0].real.sign() >= 0;
  if (natural && z[0].real < 2 * z[1].real) k = (z[0] + -z[1]).whole();
  if (!k || *k < 0) return natural ? MaybeExact(Gaussian{0}) : std::nullopt;
  const MaybeExact above = exact_rising(z[0] + Gaussian{1 - *k}, *k, room);
  return above ? *above * Gaussian{Rational(1, factorial(*k))} : above;
}

ComplexBall enclose_polygamma(const Function::Balls& z, Precision precision, const Job& /*job*/) {
  if (!is_gamma_pole(-z[0])) {
    throw InputError("in polygamma(n,z), n must be a whole number that is not negative");
  }
  if (is_gamma_pole(z[1])) reject_singularity();
  const Reach reach{z[1].real().is_positive() ? 1000 : 6, 1000};
  if (!Reach{4, 4}.admits(z[0]) || !reach.admits(z[1])) return unbounded();
  const auto value = ComplexBall::of(acb_polygamma, precision, z[0], z[1]);
  return z[1].is_real() ? as_real(value) : value;
}

constexpr std::string_view polygamma_pole = "polygamma(n,z+1) - (-1)^n*factorial(n)/z^(n+1)";

ComplexBall enclose_harmonic(const Function::Balls& z, Precision precision, const Job& job) {
  return enclose_polygamma({{ComplexBall(), z[0] + 1}}, precision, job) + Ball::euler(precision);
}

MaybeExact exact_harmonic(const Function::Exacts& z, long room) {
  const long n = z[0].whole().value_or(-1);
  return 0 <= n && n <= room / 32 ? MaybeExact(Gaussian{make<Rational>(fmpq_harmonic_ui, n)})
                                  : std::nullopt;
}

const char* disputed_psi(BallArguments z) {
  if (!is_gamma_pole(-z[1])) return nullptr;
  return "psi(n,z) is taken as polygamma(n,z), the n-th derivative at z; Pari's psi(z,n) has the "
         "order last";
}

}  // namespace

MaybeExact exact_rising(const Gaussian& x, long n, long room) {
  if (n < 0 || n > room / (x.bits() + Integer(n).bits() + 1)) return {};
  return rising_product(x, n);
}

void gamma_records(Catalogue& all) {
  all.add({.spellings = {"gamma", "Γ"},
           .latex = R"(\Gamma)",
           .primitive = Primitive::gamma,
           .enclose = arb_function(acb_gamma, gamma_reach),
           .exact = [](ExactArguments z,
                       long room) { return exact_factorial(z[0] + Gaussian{-1}, room); },
           .constant = [](ConstantArguments x) { return gamma(x[0]); },
           .cuts = no_cuts()});
  all.add({.spellings = {"factorial"},
           .primitive = Primitive::factorial,
           .definition = "gamma(z+1)",
           .enclose =
               [](BallArguments z, Precision, const Job&) {
                 return gamma_reach.admits(z[0]) ? gamma(z[0] + 1) : unbounded();
               },
           .exact = [](ExactArguments z, long room) { return exact_factorial(z[0], room); },
           .constant = [](ConstantArguments x) { return gamma(x[0] + 1); },
           .cuts = no_cuts()});
  all.add({.spellings = {"binomial", "binom"},
           .arguments = "n,k",
           .latex = R"(\binom{#1}{#2})",
           .definition = "gamma(n+1)/(gamma(k+1)*gamma(n-k+1))",
           .enclose = enclose_binomial,
           .exact = exact_binomial,
           .cuts = no_cuts()});
  all.add({.spellings = {"pochhammer", "rf", "rising_factorial"},
           .arguments = "x,n",
           .latex = R"({\left(#1\right)_{#2}})",
           .definition = "gamma(x+n)/gamma(x)",
           .enclose = enclose_pochhammer,
           .exact = [](ExactArguments z,
                       long room) { return exact_rising(z[0], z[1].whole().value_or(-1), room); },
           .cuts = no_cuts()});

  constexpr std::string_view derivative_of_psi = R"(\psi^{(#1)}(#2))";
  all.add({.spellings = {"polygamma"},
           .arguments = "n,z",
           .latex = derivative_of_psi,
           .indexed = true,
           .enclose = enclose_polygamma,
           .cuts = no_cuts(),
           .near = near_origin<polygamma_pole>});
  all.add({.spellings = {"psi", "ψ", "Ψ"},
           .arguments = "n,z",
           .latex = derivative_of_psi,
           .indexed = true,
           .definition = "polygamma(n,z)",
           .dispute = disputed_psi});
  all.add({.spellings = {"digamma", "psi", "ψ", "Ψ", "polygamma"},
           .latex = R"(\psi(#1))",
           .definition = "polygamma(0,z)"});
  all.add(
      {.spellings = {"trigamma"}, .latex = R"(\psi^{(1)}(#1))", .definition = "polygamma(1,z)"});
  all.add({.spellings = {"harmonic", "harmonicnumber", "harmonic_number"},
           .arguments = "n",
           .latex = "{H_{#1}}",
           .definition = "polygamma(0,n+1) + euler",
           .enclose = enclose_harmonic,
           .exact = exact_harmonic,
           .cuts = no_cuts()});
}

}  // namespace kzero::detail
