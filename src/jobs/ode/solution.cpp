#include "jobs/ode/solution.hpp"

#include "engines/path/exact_expansion.hpp"
#include "engines/path/transition.hpp"
#include "runtime/lists.hpp"
#include "runtime/memory.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Polynomial solutions are looked for up to this degree.
constexpr long max_exact_degree = 500;

/// The highest degree that a polynomial solution could have, up to max_exact_degree; −1 if none.
long polynomial_degree(const Operator& op) {
  const Polynomial at_infinity = transposed(op.coefficients).back();
  long degree = max_exact_degree;
  while (degree >= 0 && !at_infinity(degree).is_zero()) --degree;
  return degree;
}

/// A term's place in the expansions: its class and its shift there.
std::optional<std::pair<long, long>> place_of(const LocalBasis& basis, const Algebraic& exponent) {
  for (long group = 0; group < std::ssize(basis.classes()); ++group) {
    const auto shift = whole_difference(exponent, basis.classes()[group].least);
    if (shift && *shift >= 0) return std::pair(group, *shift);
  }
  return {};
}

/// Of logᵏ(x)/k!.
PathPoint scaled_coefficient(const LeadingTerm& term) {
  return term.log_power < 2 ? term.coefficient
                            : term.coefficient * Gaussian{factorial(term.log_power)};
}

}  // namespace

LocalSolution::LocalSolution(const DifferentialEquation& equation, const PathPoint& origin,
                             bool mirrored)
    : equation_(&equation),
      basis_(&equation.basis_at(origin)),
      origin_(origin),
      mirrored_(mirrored),
      coordinates_(equation.order(), Gaussian{0}) {}

const LeadingTerm* LocalSolution::fit(const std::vector<LeadingTerm>& terms, Precision precision) {
  std::vector<const LeadingTerm*> others;
  std::vector<long> counts(basis_->classes().size());
  long given_bits = 0;
  for (const LeadingTerm& term : terms) {
    if (const auto exact = term.coefficient.gaussian())
      given_bits = std::max(given_bits, exact->bits());
    if (const auto j = basis_->find(term.exponent, term.log_power)) {
      coordinates_[*j] = scaled_coefficient(term);
      continue;
    }
    others.push_back(&term);
    if (const auto place = place_of(*basis_, term.exponent)) {
      if (place->second >= max_checked_terms)
        throw InputError("at most " + std::to_string(max_checked_terms) + " terms can be checked");
      counts[place->first] = std::max(counts[place->first], place->second + 1);
    }
  }
  polynomial_ = as_polynomial();
  if (others.empty()) return nullptr;

  const long most = std::ranges::max(counts);
  precision += 256 + 2 * given_bits + 4 * most;
  require_memory(static_cast<double>(precision) / 4 * most * basis_->size() * basis_->size(),
                 "give fewer terms");
  const ComplexMatrix column = enclose(precision);
  std::vector<ComplexMatrix> expansions(counts.size());
  for (long group = 0; group < std::ssize(counts); ++group) {
    if (counts[group] > 0)
      expansions[group] =
          local_expansion(*equation_, origin_, mirrored_, column, group, counts[group]);
  }
  for (const LeadingTerm* term : others) {
    const auto place = place_of(*basis_, term->exponent);
    const bool possible = place && term->log_power < expansions[place->first].rows();
    const ComplexBall found =
        possible ? expansions[place->first](term->log_power, place->second) : ComplexBall();
    if (!found.overlaps(scaled_coefficient(*term).enclose(precision))) return term;
  }
  return nullptr;
}

LocalSolution LocalSolution::from_taylor(const DifferentialEquation& equation,
                                         const PathPoint& origin,
                                         const std::vector<PathPoint>& coefficients,
                                         Precision precision) {
  LocalSolution solution(equation, origin, false);
  const std::string at = " at " + excerpt(origin.text());
  std::vector<LeadingTerm> terms;
  for (long n = 0; n < std::ssize(coefficients); ++n)
    terms.push_back({coefficients[n], Gaussian{n}});
  long needed = 0;
  for (const LocalMonomial& monomial : solution.basis_->monomials()) {
    const auto n = monomial.exponent.whole();
    if (!n || *n < 0) continue;
    needed = std::max(needed, *n + 1);
    if (!solution.basis_->is_ordinary())
      terms.push_back({Gaussian{0}, monomial.exponent, monomial.log_power + 1});
  }
  if (needed == 0) {
    throw InputError("no solution but 0 is a power series" + at +
                     "; give the leading terms with --local");
  }
  if (std::ssize(coefficients) < needed) {
    throw InputError(
        "too few initial values: the equation leaves the Taylor coefficient of degree " +
        std::to_string(needed - 1) + at + " free, so give " + std::to_string(needed) + ", not " +
        std::to_string(coefficients.size()));
  }
  if (const LeadingTerm* wrong = solution.fit(terms, precision)) {
    const std::string degree = PathPoint(wrong->exponent).text();
    throw InputError(wrong->log_power == 0
                         ? "the Taylor coefficient of degree " + degree + at +
                               " does not fit the equation and the coefficients before it"
                         : "no power series" + at +
                               " starts so, since a logarithm enters at degree " + degree +
                               "; give the leading terms with --local");
  }
  solution.power_series_ = solution.lacks_logarithms(needed - 1);
  return solution;
}

LocalSolution LocalSolution::from_terms(const DifferentialEquation& equation,
                                        const PathPoint& origin, const LeadingTerms& terms,
                                        const std::string& variable, Precision precision) {
  // The basis at an ordinary point is always in powers of t − c.
  const bool flipped = terms.mirrored && equation.basis_at(origin).is_ordinary();
  std::vector<LeadingTerm> list = terms.terms;
  for (LeadingTerm& term : list) {
    if (flipped && term.exponent.whole().value_or(0) % 2 != 0)
      term.coefficient = term.coefficient * Gaussian{-1};
  }
  LocalSolution solution(equation, origin, terms.mirrored && !flipped);
  if (const LeadingTerm* wrong = solution.fit(list, precision)) {
    const std::string x = local_variable_text(variable, origin, solution.mirrored_);
    throw InputError("the term in " + monomial_text(x, wrong->exponent, wrong->log_power) +
                     " does not fit the equation; a solution is fixed by its terms in " +
                     basis_text(*solution.basis_, x));
  }
  return solution;
}

bool LocalSolution::lacks_logarithms(long last) const {
  const auto index = equation_->singular_index(origin_);
  if (!index || equation_->is_single_valued(*index)) return true;
  // The real and the imaginary part of the rational coordinates, then each other one by itself.
  std::vector<std::map<long, Rational>> parts(2);
  long first = last;
  for (long j = 0; j < basis_->size(); ++j) {
    if (coordinates_[j].is_zero()) continue;
    const long n = basis_->monomials()[j].exponent.whole().value();
    first = std::min(first, n);
    if (const auto value = coordinates_[j].gaussian()) {
      parts[0][n] = value->real;
      parts[1][n] = value->imag;
    } else {
      parts.push_back({{n, 1}});
    }
  }
  if (first == last) return true;
  const auto centre = origin_.gaussian();
  if (!centre || !centre->imag.is_zero() || last > max_exact_degree) return false;
  const ExactExpansion expansion(equation_->coefficients(), *centre);
  return std::ranges::all_of(parts, [&](const auto& part) {
    return expansion.power_series(part, last + 1, last).has_value();
  });
}

std::vector<RationalPolynomial> LocalSolution::as_polynomial() const {
  const auto centre = origin_.gaussian();
  const long degree = polynomial_degree(equation_->in_theta());
  if (!centre || !centre->imag.is_zero() || mirrored_ || degree < 0) return {};
  std::map<long, Rational> real;
  std::map<long, Rational> imag;
  for (long j = 0; j < basis_->size(); ++j) {
    if (coordinates_[j].is_zero()) continue;
    const auto n = basis_->monomials()[j].exponent.whole();
    const auto value = coordinates_[j].gaussian();
    if (!n || !value || basis_->monomials()[j].log_power > 0) return {};
    real[*n] = value->real;
    imag[*n] = value->imag;
  }
  const ExactExpansion expansion(equation_->coefficients(), *centre);
  const auto real_part = expansion.polynomial_solution(real, degree);
  const auto imag_part = real_part ? expansion.polynomial_solution(imag, degree) : std::nullopt;
  if (!real_part || !imag_part) return {};
  return {*real_part, *imag_part};
}

std::optional<Gaussian> LocalSolution::exact_value(const PathPoint& z, bool moved) const {
  if (!moved) {
    const auto constant = basis_->find(Gaussian{0}, 0);
    return constant ? coordinates_[*constant].gaussian() : Gaussian{0};
  }
  const auto x = polynomial_.empty() ? std::nullopt : (z - origin_).gaussian();
  if (!x) return {};
  Gaussian sum{0};
  for (long n = std::max(polynomial_[0].degree(), polynomial_[1].degree()); n >= 0; --n)
    sum = sum * *x + Gaussian{polynomial_[0][n], polynomial_[1][n]};
  return sum;
}

ComplexMatrix LocalSolution::enclose(Precision precision) const {
  ComplexMatrix column(basis_->size(), 1, precision);
  for (long j = 0; j < basis_->size(); ++j) column.set(j, 0, coordinates_[j].enclose(precision));
  return column;
}

std::vector<bool> LocalSolution::support() const {
  return mapped(coordinates_, [](const PathPoint& x) { return !x.is_zero(); });
}

KnownPhase LocalSolution::phase(const PathPhases& phases) const {
  std::optional<KnownPhase> common;
  for (long j = 0; j < basis_->size(); ++j) {
    if (coordinates_[j].is_zero()) continue;
    const LocalMonomial& own = basis_->monomials()[j];
    // A power series is real on both sides of its centre, whatever the basis is.
    KnownPhase phase = phase_of(coordinates_[j]) *
                       (power_series_ && phases.is_flat ? KnownPhase::real : phases.columns[j]);
    if (phases.starts_real && !own.exponent.is_real()) {
      const auto mirror = basis_->find(own.exponent.conjugate(), own.log_power);
      const auto& exact = coordinates_[j].exact();
      const PathPoint& other = coordinates_[mirror.value_or(j)];
      const bool conjugate =
          exact ? other.is(exact->conjugate()) : other.is_real() && other.is(coordinates_[j]);
      if (mirror && conjugate) phase = KnownPhase::real;
    }
    common = !common || *common == phase ? phase : KnownPhase::unknown;
  }
  return common.value_or(KnownPhase::real);
}

std::string basis_text(const LocalBasis& basis, const std::string& x) {
  std::vector<std::string> texts;
  for (const LocalMonomial& monomial : basis.monomials())
    texts.push_back(monomial_text(x, monomial.exponent, monomial.log_power));
  return join(texts, ", ");
}

}  // namespace kzero::detail
