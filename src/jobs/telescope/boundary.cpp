#include "jobs/telescope/boundary.hpp"

#include <algorithm>

#include "algebra/algebraic.hpp"
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::telescope {
namespace {

/// Fractions at whose zeros and poles the integrand may fail to be meromorphic, or finite.
std::vector<RationalFunction> critical_fractions(Algebra& algebra, const Element& integrand) {
  std::vector<RationalFunction> list{integrand.denominator()};
  const auto add_roots = [&](const Element& z, bool with_zeros) {
    for (const auto& [monomial, c] : z.terms()) {
      list.push_back(with_zeros ? c : c.denominator());
      for (const AtomPower& root : monomial) list.push_back(root.atom->base);
    }
  };
  std::set<const Atom*> atoms;
  for (const auto& [monomial, c] : integrand.terms()) {
    for (const AtomPower& power : monomial) atoms.insert(power.atom);
  }
  for (const Atom* atom : atoms) {
    const Call& call = atom->call;
    if (atom->kind == Atom::Kind::power) list.push_back(atom->base);
    if (atom->kind == Atom::Kind::exponential) add_roots(call.z, false);
    if (atom->kind != Atom::Kind::function) continue;
    const bool is_y = is_solution(call);
    add_roots(call.z, !is_entire(call) && !is_y);
    if (!is_y && !is_elliptic(call)) continue;
    const auto singular =
        (is_y ? algebra.at(RationalFunction(Poly(algebra.equation.back(), variable)), call.z)
              : 1 - call.z)
            .fraction();
    if (!singular) throw InputError("the singular points of " + atom->text + " are not known");
    list.push_back(*singular);
  }
  return list;
}

/// Its real and imaginary parts, where its roots are real or √−1.
std::pair<Element, Element> complex_parts(Domain& domain, const Element& x) {
  std::pair<Element, Element> parts;
  for (const auto& [monomial, c] : x.terms()) {
    Monomial real;
    for (const AtomPower& root : monomial) {
      if (!root.atom->is_root() || (root.atom->base == -1 && 2 * root.exponent != 1))
        throw InputError("the real part of a rate of growth is not known");
      if (root.atom->base == -1) continue;
      domain.require_positive(root.atom->base);
      real.push_back(root);
    }
    (real.size() == monomial.size() ? parts.first : parts.second) += Element(c, real);
  }
  return parts;
}

}  // namespace

RangeLimits::RangeLimits(Algebra& algebra, Domain& domain, const Element& integrand,
                         const RangeEnd& from, const RangeEnd& to, const Job& job)
    : algebra_(algebra),
      domain_(domain),
      job_(job),
      direction_(orientation(from, to)),
      points_{direction_ > 0 ? from : to, direction_ > 0 ? to : from} {
  std::vector<Poly> factors;
  for (const RationalFunction& x : critical_fractions(algebra, integrand)) {
    for (auto& [factor, exponent] : (x.numerator() * x.denominator()).factors()) {
      if (!is_among(factor, factors)) factors.push_back(std::move(factor));
    }
  }
  for (const Poly& factor : factors) {
    if (factor.degree(variable) == 0) {
      domain_.require_nonzero(RationalFunction(factor));
    } else {
      cut_at_zeros(factor);
    }
  }
}

void RangeLimits::cut_at(const Constant& point) {
  const auto next = std::ranges::find_if(
      points_, [&](const RangeEnd& end) { return orientation({point}, end) >= 0; });
  if (next != points_.begin() && next != points_.end() && orientation({point}, *next) > 0)
    points_.insert(next, {point});
}

void RangeLimits::cut_at_zeros(const Poly& factor) {
  if (factor.degree(variable) == 1) {
    const RationalFunction root =
        RationalFunction::symbol(variable) - factor / RationalFunction(factor).derivative(variable);
    if (!algebra_.has_unknown(root)) return cut_at(algebra_.value(root));
  }
  const auto plain = factor.univariate(variable);
  if (!plain) return keep_zeros_away(factor);
  for (const Algebraic& root : Algebraic::roots(*plain)) {
    constexpr Precision precision = 256;
    const auto is_beyond = [&](const RangeEnd& end, long side) {
      return end.infinity == 0 &&
             (as_real(root.enclose(precision) - end.value.enclose(precision)) * side).is_positive();
    };
    if (root.is_real() && !is_beyond(points_.front(), -1) && !is_beyond(points_.back(), 1))
      throw InputError("the integrand may be singular at an irrational point of the range");
  }
}

/// For zeros that move with a name.
void RangeLimits::keep_zeros_away(const Poly& factor) {
  const std::map<long, Poly> coefficients = factor.coefficients(variable);
  const RangeEnd& low = points_.front();
  const RangeEnd& high = points_.back();
  const long degree = factor.degree(variable);
  // A binomial takes its extreme values at the ends, or at 0.
  if (coefficients.size() > 2)
    return domain_.require(algebra_.text(RationalFunction(factor)) + " != 0 for all " +
                           algebra_.names()[variable] + " from " + low.text() + " to " +
                           high.text());
  std::vector<RationalFunction> values;
  for (const RangeEnd& end : {low, high}) {
    values.push_back(end.infinity == 0 ? RationalFunction(factor).at(algebra_.symbol_for(end.value))
                                       : RationalFunction(coefficients.rbegin()->second) *
                                             (degree % 2 == 0 ? 1 : end.infinity));
  }
  if (orientation(low, {0}) > 0 && orientation({0}, high) > 0)
    values.emplace_back(coefficients.begin()->second);
  const auto fixed = std::ranges::find_if(
      values, [&](const RationalFunction& x) { return !algebra_.has_unknown(x); });
  const long sign = fixed == values.end() ? 1 : real_sign(algebra_.value(*fixed));
  if (std::ranges::any_of(values, [&](const RationalFunction& x) {
        return x.number() && x.constant_term().sign() != sign;
      }))
    throw InputError("a singular point of the integrand moves within the range");
  for (const RationalFunction& value : values) domain_.require_positive(value * sign);
}

Element RangeLimits::decay_rate(const ElementSeries& series) {
  for (auto rate = series.rates().rbegin(); rate != series.rates().rend(); ++rate) {
    if (const Element real = complex_parts(domain_, rate->second).first; !real.is_zero())
      return -real;
  }
  if (!series.rates().empty())
    domain_.require_nonzero(complex_parts(domain_, series.rates().rbegin()->second).second);
  return {};
}

bool RangeLimits::has_proved_lead(const ElementSeries& series) const {
  if (series.terms().empty()) return false;
  const Element& lead = series.leading_coefficient();
  if (!is_expressible(lead)) return false;
  return algebra_.has_unknown(lead) ? lead.terms().size() == 1
                                    : try_is_zero(algebra_.value(lead)) == false;
}

Element RangeLimits::examine(const Element& x, size_t index, long side, bool is_integrand) {
  // Cancellation is followed this far where it only sharpens a condition, and where it is needed.
  constexpr long most_useful_depth = 8;
  constexpr long most_depth = 128;
  const RangeEnd& end = points_[index];
  const Approach approach{
      end.infinity == 0 ? std::optional(algebra_.symbol_for(end.value)) : std::nullopt,
      end.infinity == 0 ? side : end.infinity};
  const long measure = !is_integrand ? 0 : end.infinity == 0 ? 1 : -1;
  for (long depth = 1; depth <= most_depth; depth *= 2) {
    try {
      Expander& expander = expanders_
                               .try_emplace({static_cast<long>(index), side, depth}, algebra_,
                                            domain_, approach, depth, job_)
                               .first->second;
      Element constant;
      std::vector<Element> margins;
      std::vector<bool> proofs;  // for each series that is too large, whether it is surely there
      for (const ElementSeries& whole : expander.expand(x)) {
        const ElementSeries series = whole.normalized();
        Element margin = decay_rate(series);
        const bool is_exponential = !margin.is_zero();
        if (!is_exponential) {
          if (!is_integrand && !series.rates().empty()) continue;
          const RationalFunction excess =
              series.exponent() + measure +
              (series.rates().empty() ? 0 : series.rates().rbegin()->first);
          const auto number = excess.number();
          if (number && number->sign() > 0) continue;
          if (series.terms().empty() && (number || depth < most_useful_depth)) throw TooFewTerms();
          const auto is_bounded = [](const auto& term) {
            return term.first.offset.sign() > 0 || term.first.logs == 0;
          };
          if (!is_integrand && number == 0 && std::ranges::all_of(series.terms(), is_bounded)) {
            constant += series.leading_coefficient();
            continue;
          }
          margin = excess;
        }
        if (algebra_.has_unknown(margin)) {
          margins.push_back(margin);
        } else if (real_sign(algebra_.value(margin)) <= 0) {
          if (series.terms().empty() && depth < most_useful_depth) throw TooFewTerms();
          proofs.push_back(is_integrand && has_proved_lead(series));
        }
      }
      // A remainder proves nothing, and may cancel another series.
      if (is_among(false, proofs))
        throw InputError("convergence at " + end.text() + " was not decided, as terms may cancel");
      if (!proofs.empty()) throw InputError("an integral does not converge");
      for (const Element& margin : margins) domain_.require_positive(margin);
      return constant;
    } catch (const TooFewTerms&) {
      job_.poll();
    }
  }
  throw InputError("the expansion at " + end.text() + " would need more than " +
                   std::to_string(most_depth) + " terms");
}

void RangeLimits::require_convergence(const Element& f) {
  for (size_t i = 1; i < points_.size(); ++i) {
    examine(f, i - 1, 1, true);
    examine(f, i, -1, true);
  }
}

void RangeLimits::require_finite(const Element& term, const Element& g) {
  domain_.require_nonzero(RationalFunction(term.denominator()));
  for (const auto& [monomial, c] : term.terms()) {
    for (const auto& [atom, exponent] : monomial) {
      if (atom->kind == Atom::Kind::gamma && exponent.sign() > 0)
        domain_.require_positive(atom->base);
    }
  }
  for (const auto& [factor, exponent] : fixed_part(g.denominator()).factors()) {
    const std::vector<long> symbols = factor.symbols();
    if (std::ranges::none_of(symbols, [&](long s) {
          return algebra_.is_unknown(s) && !algebra_.whole_symbols.contains(s);
        }))
      domain_.require_nonzero(RationalFunction(factor));
  }
}

Element RangeLimits::term_of(const Element& g) {
  Element sum;
  for (size_t i = 1; i < points_.size(); ++i)
    sum += examine(g, i, -1, false) - examine(g, i - 1, 1, false);
  return sum * direction_;
}

}  // namespace kzero::detail::telescope
