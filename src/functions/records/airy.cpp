// Ai and Bi, and their derivatives: Bessel functions of the orders 1/3 and 2/3 in
// ζ = (2/3) z^(3/2) (DLMF 9.6.1 to 9.6.9).
#include "functions/catalogue.hpp"
#include "numbers/decisions.hpp"
#include "special/cylinder.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// ai·Ai(z) + bi·Bi(z), after 0 or 1 derivatives.
Integrand airy_combination(long ai, long bi, long primes, const FunctionArgument& z) {
  if (!z.scale.is_real()) throw InputError("an Airy function needs a real scale");
  const long sign = real_sign(z.scale);
  const FunctionArgument size{z.scale * sign, z.power};
  const Constant third = sqrt(Constant(3)) / 3;
  const Constant signed_third = third * (1 - 2 * primes);
  Cylinder f{Cylinder::Kind::modified, Rational(1 + primes, 3),
             pow(size.scale, Rational(3, 2)) * Rational(2, 3)};
  if (sign > 0) {
    f.regular = third * (2 * bi);
    f.singular = (signed_third * ai + bi) / Constant::pi();
  } else {
    f.kind = Cylinder::Kind::ordinary;
    f.regular = (signed_third * -bi + ai) / 2;
    f.singular = (signed_third * -ai - bi) / 2;
  }
  return f.at(z.power * Rational(3, 2)) * size.to_the(Rational(1 + primes, 2));
}

// DLMF 9.4.1 to 9.4.4.
constexpr std::string_view ai_series =
    "hyper([],[2/3],z^3/9)/(3^(2/3)*gamma(2/3)) - z*hyper([],[4/3],z^3/9)/(3^(1/3)*gamma(1/3))";
constexpr std::string_view ai_prime_series =
    "z^2/2*hyper([],[5/3],z^3/9)/(3^(2/3)*gamma(2/3)) - hyper([],[1/3],z^3/9)/(3^(1/3)*gamma(1/3))";
constexpr std::string_view bi_series =
    "hyper([],[2/3],z^3/9)/(3^(1/6)*gamma(2/3)) + z*hyper([],[4/3],z^3/9)*3^(1/6)/gamma(1/3)";
constexpr std::string_view bi_prime_series =
    "z^2/2*hyper([],[5/3],z^3/9)/(3^(1/6)*gamma(2/3)) + hyper([],[1/3],z^3/9)*3^(1/6)/gamma(1/3)";

/// Completes a record. `place` is 0, 1, 2 or 3 for Ai, Ai′, Bi or Bi′.
Function airy_record(long place, Function f) {
  f.enclose = [place](BallArguments z, Precision precision, const Job&) {
    if (!Reach{12, 12}.admits(z[0])) return unbounded();
    const auto airy = [place](acb_ptr value, acb_srcptr x, slong bits) {
      const auto at = [&](long j) { return j == place ? value : nullptr; };
      acb_hypgeom_airy(at(0), at(1), at(2), at(3), x, bits);
    };
    return ComplexBall::of(airy, precision, z[0]);
  };
  f.integrand = [place](ConstantArguments, PowerArgument z) {
    return airy_combination(1 - place / 2, place / 2, place % 2, z);
  };
  f.cuts = no_cuts();
  f.is_entire = true;
  return f;
}

}  // namespace

void airy_records(Catalogue& all) {
  all.add(airy_record(0, {.spellings = {"airyai", "airy_ai", "ai"},
                          .latex = R"(\operatorname{Ai}(#1))",
                          .near = near_origin<ai_series>,
                          .derivative = "airyaiprime(z)"}));
  all.add(airy_record(1, {.spellings = {"airyaiprime", "airy_ai_prime"},
                          .latex = R"(\operatorname{Ai}'(#1))",
                          .near = near_origin<ai_prime_series>,
                          .derivative = "z*airyai(z)"}));
  all.add(airy_record(2, {.spellings = {"airybi", "airy_bi", "bi"},
                          .latex = R"(\operatorname{Bi}(#1))",
                          .near = near_origin<bi_series>,
                          .derivative = "airybiprime(z)"}));
  all.add(airy_record(3, {.spellings = {"airybiprime", "airy_bi_prime"},
                          .latex = R"(\operatorname{Bi}'(#1))",
                          .near = near_origin<bi_prime_series>,
                          .derivative = "z*airybi(z)"}));
}

}  // namespace kzero::detail
