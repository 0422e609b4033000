#include "engines/path/exact_expansion.hpp"

#include "numbers/factor_lists.hpp"

namespace kzero::detail {
namespace {

/// Logarithms are ruled out only between exponents that are at most so far apart.
constexpr long max_single_valued_gap = 64;

/// θ(θ−1)⋯(θ−i+1).
Polynomial falling_power(long i) {
  Polynomial result{1};
  for (long l = 0; l < i; ++l) result = result * Polynomial{-l, 1};
  return result;
}

/// Σ terms[i] · n(n−1)⋯(n−i+1).
RationalPolynomial falling_sum(const std::vector<RationalPolynomial>& terms, long n) {
  RationalPolynomial sum;
  for (long i = std::ssize(terms) - 1; i >= 0; --i) sum = sum * Rational(n - i) + terms[i];
  return sum;
}

/// At least the multiplicity of z as a root of q.
long most_multiplicity(ComplexPolynomial q, const ComplexBall& z) {
  long count = 0;
  for (; q.length() > 1 && q(z).contains_zero(); q = q.derivative()) ++count;
  return count;
}

}  // namespace

long times_divisible(Polynomial p, const Polynomial& factor) {
  long count = 0;
  for (Polynomial rest; fmpz_poly_divides(rest.raw(), p.raw(), factor.raw()) != 0; p = rest)
    ++count;
  return count;
}

ExactExpansion::ExactExpansion(const Polynomials& coefficients, Algebraic c)
    : coefficients_(&coefficients),
      c_(std::move(c)),
      valuation_(times_divisible(coefficients.back(), c_.minimal_polynomial())) {}

bool ExactExpansion::is_regular() const {
  for (long i = 0; i < order(); ++i) {
    const Polynomial& p = (*coefficients_)[i];
    if (!p.is_zero() && times_divisible(p, c_.minimal_polynomial()) < valuation_ - order() + i)
      return false;
  }
  return true;
}

Polynomial ExactExpansion::coefficient(long j, long i) const {
  const long derivatives = j + valuation_ - order() + i;
  const Polynomial& p = (*coefficients_)[i];
  std::vector<Integer> terms;
  for (long l = derivatives; l >= 0 && l <= p.degree(); ++l)
    terms.push_back(p[l] * binomial(l, derivatives));
  return Polynomial(terms);
}

RationalPolynomial ExactExpansion::reduced(const RationalPolynomial& p) const {
  return p % c_.minimal_polynomial();
}

std::optional<Polynomial> ExactExpansion::rational_indicial() const {
  const RationalPolynomial leading = reduced(coefficient(0, order()));
  RationalPolynomial monic;
  for (long i = 0; i <= order(); ++i) {
    const RationalPolynomial term = reduced(coefficient(0, i));
    const Rational ratio = term[leading.degree()] / leading[leading.degree()];
    if (leading * ratio != term) return {};
    monic = monic + RationalPolynomial(falling_power(i)) * ratio;
  }
  return monic.numerator();
}

ComplexPolynomial ExactExpansion::indicial_at(const ComplexBall& c) const {
  ComplexPolynomial q;
  for (long i = 0; i <= order(); ++i) {
    q = q + ComplexPolynomial(falling_power(i), c.precision()) *
                ComplexPolynomial(coefficient(0, i), c.precision())(c);
  }
  return q;
}

std::vector<LocalExponent> ExactExpansion::exponents() const {
  std::vector<LocalExponent> result;
  if (const auto q = rational_indicial()) {
    for (const Algebraic& root : Algebraic::roots(*q))
      result.push_back({root, times_divisible(*q, root.minimal_polynomial())});
    return result;
  }
  // The exponents are among the roots of Q₀'s norm. Balls bound each one's multiplicity from above,
  // and the bounds are exact once they add up to the order.
  long degree = 0;
  for (long i = 0; i <= order(); ++i) degree = std::max(degree, coefficient(0, i).degree());
  const Integer scale = pow(c_.minimal_polynomial()[c_.degree()], degree);
  const std::vector<Algebraic> conjugates = c_.conjugates();
  std::optional<Polynomial> whole_norm;
  for (Precision precision = 3 * bound_precision; !whole_norm; precision *= 2) {
    ComplexPolynomial norm{Ball(scale, precision)};
    for (const Algebraic& c : conjugates) norm = norm * indicial_at(c.enclose(precision));
    whole_norm = norm.whole();
  }
  const auto candidates = Algebraic::roots(*whole_norm);
  for (Precision precision = bound_precision;; precision *= 2) {
    const ComplexPolynomial q = indicial_at(c_.enclose(precision));
    long total = 0;
    result.clear();
    for (const Algebraic& root : candidates) {
      const long multiplicity = most_multiplicity(q, root.enclose(precision));
      if (multiplicity > 0) result.push_back({root, multiplicity});
      total += multiplicity;
    }
    if (total == order()) return result;
  }
}

bool ExactExpansion::is_single_valued() const {
  const auto q = is_regular() ? rational_indicial() : std::nullopt;
  if (!q) return false;
  std::vector<long> exponents;
  for (const PolynomialFactor& factor : irreducible_factors(*q)) {
    const Polynomial& base = factor.base;
    if (base.degree() != 1 || base[1] != 1 || base[0].bits() > 32 || factor.exponent != 1)
      return false;
    exponents.push_back(-base[0].to_long());
  }
  std::sort(exponents.begin(), exponents.end());
  return exponents.back() - exponents.front() <= max_single_valued_gap &&
         lacks_logarithms(exponents);
}

std::vector<std::vector<RationalPolynomial>> ExactExpansion::first_operators(long count) const {
  std::vector<std::vector<RationalPolynomial>> table(count);
  for (long j = 0; j < count; ++j) {
    for (long i = 0; i <= order(); ++i) table[j].push_back(reduced(coefficient(j, i)));
  }
  return table;
}

long ExactExpansion::span() const {
  long most = 0;
  for (const Polynomial& p : *coefficients_) most = std::max(most, p.degree() + order());
  return most;
}

std::optional<RationalPolynomial> ExactExpansion::polynomial_solution(
    const std::map<long, Rational>& given, long degree) const {
  return power_series(given, degree + span() + 1, degree);
}

std::optional<RationalPolynomial> ExactExpansion::power_series(
    const std::map<long, Rational>& given, long count, long degree) const {
  if (!given.empty() && (given.begin()->first < 0 || given.rbegin()->first > degree)) return {};
  const long reach = std::min(span(), count - 1);
  const auto table = first_operators(reach + 1);
  std::vector<Rational> terms(count);
  RationalPolynomial result;
  for (long n = 0; n < std::ssize(terms); ++n) {
    Rational sum;
    for (long m = std::max(n - reach, 0L); m < n; ++m)
      sum += falling_sum(table[n - m], m)[0] * terms[m];
    const Rational pivot = falling_sum(table[0], n)[0];
    if (!sum.is_zero() && (pivot.is_zero() || n > degree)) return {};
    terms[n] = given.contains(n) ? given.at(n) : pivot.is_zero() ? 0 : -sum / pivot;
    fmpq_poly_set_coeff_fmpq(result.raw(), n, terms[n].raw());
  }
  return result;
}

bool ExactExpansion::lacks_logarithms(const std::vector<long>& exponents) const {
  const auto table = first_operators(exponents.back() - exponents.front() + 1);
  const auto q = [&](long j, long n) { return falling_sum(table[j], n); };
  for (const long first : exponents) {
    // The terms from x^first on, all times one factor, so that nothing is divided.
    std::vector<RationalPolynomial> terms{Polynomial{1}};
    for (long n = first + 1; n <= exponents.back(); ++n) {
      RationalPolynomial sum;
      for (long m = first; m < n; ++m) sum = sum + q(n - m, m) * terms[m - first];
      sum = reduced(sum);
      if (!sum.is_zero()) {
        const RationalPolynomial pivot = q(0, n);
        if (pivot.is_zero()) return false;
        for (RationalPolynomial& term : terms) term = reduced(term * pivot);
      }
      terms.push_back(sum * Rational(-1));
    }
  }
  return true;
}

}  // namespace kzero::detail
