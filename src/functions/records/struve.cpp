// Struve's functions H and L. Each is a cylinder function plus a part that grows like a power. See
// docs/proofs/functions.md.
#include <cmath>
#include <numbers>

#include "functions/catalogue.hpp"
#include "numbers/complex_vector.hpp"
#include "numbers/decisions.hpp"
#include "special/bessel/general.hpp"
#include "special/cylinder.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// The power series has about |z| terms, and loses about as many bits.
constexpr Reach struve_reach{5, 5};

Constant reciprocal_gamma(const Constant& x) {
  return as_whole(x).value_or(1) <= 0 ? 0 : 1 / gamma(x);
}

// Here `sign` is −1 for H, whose series alternates, and 1 for L.

/// The power series, for any z.
ComplexBall struve_sum(long sign, const ComplexBall& order, const ComplexBall& z) {
  const Precision precision = z.precision();
  const ComplexBall three_halves(Ball(Rational(3, 2), precision));
  const ComplexVector upper({Ball(1, precision)});
  const ComplexVector lower({three_halves, order + three_halves});
  return pow(z / 2, order + 1) * ComplexBall::of(acb_hypgeom_pfq, precision, upper.data(), 1,
                                                 lower.data(), 2, z * z * sign / 4,
                                                 /*regularized=*/1);
}

/// The components are H_ν(cx), c H_{ν+1}(cx) and the source c (cx/2)^ν/(√π Γ(ν + 3/2)). For L the
/// second is −c L_{ν+1}(cx).
std::vector<ComplexBall> struve_values(long sign, const Constant& order, const Constant& c,
                                       const Constant& x, Precision precision, const Job& job) {
  // The engine's cuts lie further out as the digits grow.
  if (approximate(c * x).real() > 1e6 + 10 * static_cast<double>(precision)) {
    throw InputError("Struve's function takes an argument of at most 10^6 here");
  }
  const Constant source =
      c * pow(c * x / 2, order) * reciprocal_gamma(order + Rational(3, 2)) / sqrt(Constant::pi());
  const double cancelled = sign < 0 ? approximate(c * x).real() * std::numbers::log2e : 0;
  return accurately(precision, std::lround(cancelled), [&](Precision working) {
    job.poll();
    const ComplexBall nu = order.enclose(working);
    const ComplexBall z = (c * x).enclose(working);
    return std::vector{struve_sum(sign, nu, z),
                       (c * -sign).enclose(working) * struve_sum(sign, nu + 1, z),
                       source.enclose(working)};
  });
}

std::vector<LocalTerm> struve_series(long sign, const Constant& order, const Constant& c,
                                     long depth) {
  std::vector<LocalTerm> terms;
  Constant term =
      pow(c / 2, order + 1) / (gamma(Constant(Rational(3, 2))) * gamma(order + Rational(3, 2)));
  for (long m = 0; 2 * m <= depth; ++m) {
    terms.push_back({term, order + (2 * m + 1)});
    term *= c * c * sign / ((order * 2 + (2 * m + 3)) * (2 * m + 3));
  }
  return terms;
}

/// Bounds the remainder of L's series after n > Re μ terms, over the first that is left out. Here
/// μ = ν − 1/2.
Bound modified_struve_slack(const ComplexBall& mu, long n) {
  const Ball a = mu.real();
  const Ball root = sqrt(Ball(n + 1, bound_precision));
  if (n == 0) return Bound::infinite();
  if (!(a + 1).is_positive()) {
    if (!a.is_negative()) return Bound::infinite();
    const Ball turn = exp(Ball::pi(bound_precision) * abs(mu.imag()));
    return std::max((2 * root * turn).magnitude(), (2 * pow(root, -a) * turn).magnitude());
  }
  if (mu.is_real()) return (2 * root).magnitude();
  return (ComplexBall(2 * root * gamma(n - a) * gamma(a + 1)) / (gamma(-mu + n) * gamma(mu + 1)))
      .magnitude();
}

/// What H has beyond Y (DLMF 11.6.1), or L beyond its cylinder function (DLMF 11.6.2).
Branch struve_excess(long sign, const Constant& order, const Constant& c) {
  const Constant half = Rational(1, 2);
  const auto slack = [sign, mu = (order - half).enclose(bound_precision)](long n,
                                                                          const Ball& /*x*/) {
    if (!(n - mu.real()).is_positive()) return Bound::infinite();
    return sign < 0 ? Bound::power_of_two(0) : modified_struve_slack(mu, n);
  };
  return {pow(c / 2, order - 1) * reciprocal_gamma(order + half) / sqrt(Constant::pi()) * -sign,
          order - 1,
          0,
          {half, half - order, 1},
          Constant(4 * sign) / (c * c),
          2,
          slack};
}

Integrand struve_integrand(long sign, ConstantArguments orders, const FunctionArgument& z) {
  const Constant& order = orders[0];
  if (!z.scale.is_real()) throw InputError("Struve's function needs a real scale");
  if (real_sign(z.scale) < 0)
    return struve_integrand(sign, orders, {-z.scale, z.power}) * half_turns(order + 1);
  const Constant& c = z.scale;
  const Cylinder y = sign < 0 ? Cylinder{Cylinder::Kind::ordinary, order, c, 0, 1}
                              : Cylinder{Cylinder::Kind::modified, order, c, 1,
                                         Constant::i() * 2 * half_turns(-order) / Constant::pi()};
  Integrand cylinder = y.at(z.power);
  // At the orders −1/2, −3/2, … there is nothing else.
  if (as_whole(order + Rational(1, 2)).value_or(1) <= 0) return cylinder;

  Solution f{.key = (sign < 0 ? "H(" : "L(") + order.text() + "," + c.text() + ")",
             .is_real = order.is_real()};
  f.equation = {f.key, {order, -order - 1, order}, {{0, 1, -1}, {0, 2, 1}, {1, 0, c * c * -sign}}};
  f.values = std::bind_front(struve_values, sign, order, c);
  f.least_exponent = order + 1;
  f.near_zero = std::bind_front(struve_series, sign, order, c);
  f.branches = {y.branches()};
  f.branches.front().push_back(struve_excess(sign, order, c));
  f.log_size = [sign, nu = approximate(order).real(),
                log_c = std::log(approximate(c).real())](double log_x) {
    const double log_half = log_c + log_x - std::numbers::ln2;
    const double log_gamma_of_order = nu > 0 ? nu * (std::log(nu + 1) - 1) : 0;
    const double growth = sign < 0 ? 0 : 2 * std::exp(log_half);
    return growth +
           std::min((nu + 1) * log_half - log_gamma_of_order,
                    sign > 0 ? -log_half / 2
                             : std::max((nu - 1) * log_half - log_gamma_of_order, -log_half / 2)) -
           1;
  };
  return Integrand::of(std::make_shared<const Solution>(std::move(f)), z.power);
}

ComplexBall struve_at_point(long sign, BallArguments x, Precision /*accuracy*/,
                            const Job& /*job*/) {
  const ComplexBall& order = x[0];
  if (!struve_reach.admits(order) || !struve_reach.admits(x[1])) return unbounded();
  if (is_plain_zero(x[1])) {
    if (is_gamma_pole((order * 2 + 3) / 2)) return {};
    if ((order.real() + 1).is_negative()) reject_singularity();
  }
  return struve_sum(sign, order, x[1]);
}

/// By Grönwall's inequality, for the three components of the equation.
Bound struve_slope(long sign, BallArguments x, BallArguments middle) {
  const ComplexBall& order = x[0];
  const ComplexBall& z = middle[1];
  const ComplexBall source =
      pow(z / 2, order) * ComplexBall::of(acb_rgamma, bound_precision, (order * 2 + 3) / 2);
  const Bound norm = std::max({struve_sum(sign, order, z).magnitude(),
                               struve_sum(sign, order + 1, z).magnitude(), source.magnitude()});
  const Bound rate = std::max((order / x[1]).magnitude(), ((order + 1) / x[1]).magnitude()) +
                     Bound::power_of_two(1);
  return rate * norm * make<Bound>(mag_exp, rate * (x[1] - z).magnitude());
}

template <long sign>
std::string_view struve_near(ConstantArguments orders, const Constant& point) {
  if (point != 0 || as_whole(orders[0] + Rational(3, 2)).value_or(1) <= 0) return "";
  return sign < 0 ? "(z/2)^(nu+1)*2/(sqrt(pi)*gamma(nu+3/2))*hyper([1],[3/2,nu+3/2],-z^2/4)"
                  : "(z/2)^(nu+1)*2/(sqrt(pi)*gamma(nu+3/2))*hyper([1],[3/2,nu+3/2],z^2/4)";
}

/// Completes a record.
Function struve_record(long sign, Function f) {
  f.arguments = "nu,z";
  f.indexed = true;
  f.enclose = std::bind_front(struve_at_point, sign);
  f.padding = [](BallArguments x, Precision) {
    return struve_reach.admits(x[1]) ? std::lround(1.5 * approximate_size(x[1])) : 0;
  };
  f.integrand = std::bind_front(struve_integrand, sign);
  f.cuts = cut_up_to(0);
  f.near = sign < 0 ? struve_near<-1> : struve_near<1>;
  f.cylinder = {sign < 0 ? Cylinder::Kind::ordinary : Cylinder::Kind::modified};
  return with_mean_value(std::bind_front(struve_slope, sign), std::move(f));
}

}  // namespace

void struve_records(Catalogue& all) {
  all.add(struve_record(
      -1, {.spellings = {"struveh", "struve_h", "struve"}, .latex = R"(\mathbf{H}_{#1}(#2))"}));
  all.add(struve_record(
      1, {.spellings = {"struvel", "struve_l", "modstruve"}, .latex = R"(\mathbf{L}_{#1}(#2))"}));
}

}  // namespace kzero::detail
