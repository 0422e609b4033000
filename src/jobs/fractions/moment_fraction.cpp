// The notation is that of docs/proofs/fractions.md: xⱼ = c(n,k+2j), Σᵢ Rᵢ(j) xⱼ₊ᵢ = 0.
#include "jobs/fractions/moment_fraction.hpp"

#include "families/bessel/recurrences.hpp"
#include "families/family.hpp"
#include "jobs/reduce/reduce.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// aᵢ(m) = −Rᵢ(m−i+1) R₀(m−i+2) ⋯ R₀(m), which clears the recurrence's denominators.
std::vector<Polynomial> cleared_coefficients(const std::vector<Polynomial>& r, const Job& job) {
  std::vector<Polynomial> result;
  Polynomial cleared({-1});
  for (long i = 1; i < std::ssize(r); ++i) {
    job.advance(2.0 * i / (r.size() * (r.size() - 1)));
    result.push_back(r[i].shifted(1 - i) * cleared);
    cleared = cleared * r[0].shifted(1 - i);
  }
  return result;
}

/// The primitive parts of those products' factors.
std::vector<std::vector<Polynomial>> cleared_pieces(const std::vector<Polynomial>& r) {
  std::vector<std::vector<Polynomial>> result(r.size() - 1);
  for (long i = 1; i < std::ssize(r); ++i) {
    for (long shift = 2 - i; shift <= 0; ++shift)
      result[i - 1].push_back(make<Polynomial>(fmpz_poly_primitive_part, r[0].shifted(shift)));
    result[i - 1].push_back(make<Polynomial>(fmpz_poly_primitive_part, r[i].shifted(1 - i)));
  }
  return result;
}

/// Divides each aᵢ by gⁱ for the greatest power g of two that allows it, and returns g.
Integer remove_common_scale(std::vector<Polynomial>& a) {
  long twos = WORD_MAX;
  for (long i = 0; i < std::ssize(a); ++i) {
    const auto content = make<Integer>(fmpz_poly_content, a[i]);
    twos = std::min(twos, static_cast<long>(fmpz_val2(content.raw())) / (i + 1));
  }
  for (long i = 0; i < std::ssize(a); ++i) {
    a[i] = make<Polynomial>(fmpz_poly_scalar_tdiv_2exp, a[i], twos * (i + 1));
  }
  return Integer(1) << twos;
}

std::string moment_name(const std::string& family, long n, long k) {
  return k == -1 ? "1" : family + "(" + std::to_string(n) + "," + std::to_string(k) + ")";
}

/// factor·top/bottom as an expression, for factor > 0.
std::string quotient_text(const Rational& factor, const std::string& top,
                          const std::string& bottom) {
  const std::string numerator = Reduction{"", {{factor.numerator(), top}}}.text();
  if (factor.is_integer()) return bottom == "1" ? numerator : numerator + "/" + bottom;
  return numerator + "/(" + factor.denominator().text() + "*" + bottom + ")";
}

/// Names the limit factor·c(n,k)/c(n,k+2), and gives it a second form that the literature uses.
void name_limit(ContinuedFraction& fraction, long n, long k, const Rational& factor) {
  const std::string in_c =
      quotient_text(factor, moment_name("c", n, k), moment_name("c", n, k + 2));
  if (k == -1) {
    const auto [coefficient, constant] = reduce_moments(moment_name("c", n, 1), true).parts.front();
    fraction.limits = {quotient_text(factor / coefficient, "1", constant)};
    fraction.other_limit = in_c;
  } else {
    fraction.limits = {in_c};
    fraction.other_limit = quotient_text(factor / ((k + 1) * (k + 2)), moment_name("C", n, k),
                                         moment_name("C", n, k + 2));
  }
}

/// yⱼ, …, yⱼ₊ₘ₋₁ for j = index + 1, up to a common factor.
ContinuedFraction::Tail moment_tail(long n, long k, const Polynomial& r0, const Integer& g) {
  return [=](long index, Precision precision, const Job& job) {
    Run run{{n}, {}};
    for (long i = 0; i < (n + 1) / 2; ++i) run.last.emplace_back(k + 2 * (index + 1 + i));
    Ball scale(1, precision);
    std::vector<Ball> weights;
    for (const ComplexBall& x : find_family("c")->enclose(run, precision, Method::automatic, job)) {
      weights.push_back(as_real(x) * scale);
      scale = scale * g / r0(index + std::ssize(weights));
    }
    return weights;
  };
}

}  // namespace

ContinuedFraction moment_fraction(long n, long k, const Job& job) {
  if (n < 3 || n > max_fraction_n) {
    throw InputError(
        "n must be from 3 to " + std::to_string(max_fraction_n) +
        "; for n < 3 the ratios of the moments are rational, and kzero reduce gives them");
  }
  if (k < -1 || k > max_fraction_k) {
    throw InputError("k must be from -1 to " + std::to_string(max_fraction_k));
  }
  job.announce("the recurrence");
  std::vector<Polynomial> r;
  const Recurrence recurrence = moment_recurrence(n, job.part(0));
  for (const auto& term : recurrence.terms) {
    r.push_back(make<Polynomial>(fmpz_poly_compose, term.polynomial, Polynomial({k, 2})));
  }
  std::vector<Polynomial> a = cleared_coefficients(r, job);
  const Integer g = remove_common_scale(a);
  const long order = std::ssize(a);
  // (k+1)ⁿ⁺¹ c(n,k) → n! as k → −1.
  const auto r0 = [&](long j) { return k == -1 && j == 0 ? factorial(n) : r[0](j); };

  ContinuedFraction result;
  if (order == 2) {
    result = continued_fraction(a[0], a[1]);
    name_limit(result, n, k, Rational(r0(0), g));
  } else {
    result = {std::move(a), IntegerMatrix(order, order)};
    Integer product = 1;
    for (long i = 0; i < order; product *= r0(i++)) {
      result.start.set(i, i, product * pow(g, order - 1 - i));
      if (i == 0) continue;
      result.limits.push_back(
          quotient_text(1, moment_name("c", n, k + 2 * i), moment_name("c", n, k)));
    }
  }
  // Factoring is quick while the roots, which lie near −k/2, are small or few.
  if (k > 100 && order > 8) result.pieces = cleared_pieces(r);
  result.tail = moment_tail(n, k, r[0], g);
  return result;
}

ContinuedFraction named_fraction(std::string_view name) {
  if (name == "L3" || name == "zeta3") return moment_fraction(name == "L3" ? 3 : 4, -1);
  throw InputError("'" + excerpt(name) + "' is not the name of a fraction; choose L3 or zeta3");
}

}  // namespace kzero::detail
