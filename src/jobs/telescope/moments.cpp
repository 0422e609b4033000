#include "jobs/telescope/moments.hpp"

#include <algorithm>

#include "evaluate/simplifier.hpp"
#include "jobs/telescope/problem.hpp"
#include "jobs/telescope/reader.hpp"
#include "jobs/telescope/reducer.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

void list_factors(const Expr& node, std::vector<Expr>& factors) {
  if (node.is(Primitive::negation)) factors.emplace_back(Gaussian{-1});
  if (!node.is(Expr::Kind::product) && !node.is(Primitive::negation))
    return factors.push_back(node);
  for (const Expr& operand : node.operands()) list_factors(operand, factors);
}

/// The integrand is weight·t^offset·product, with a Laurent polynomial over ℚ for its weight.
class MomentSearch {
 public:
  MomentSearch(const Problem& problem, const Job& job)
      : problem_(problem), job_(job), algebra_(problem.variable, ""), domain_(algebra_) {
    if (problem.is_positive()) algebra_.positive_base = t_;
    Reader reader(problem.variable, algebra_);
    std::vector<Expr> factors;
    list_factors(problem.typed, factors);
    Element weight = 1;
    for (const Expr& factor : factors) {
      const Element value = reader.read(Simplifier()(factor, problem.values), 0);
      if (is_weight(weight * value)) {
        weight = weight * value;
      } else {
        product_ = product_ * value;
        factor_texts_.push_back(factor_text(factor));
      }
    }
    std::sort(factor_texts_.begin(), factor_texts_.end());
    if (weight.is_zero()) return;
    const auto& [root, laurent] = *weight.terms().begin();
    weight_ = laurent;
    if (!root.empty()) offset_ = root.front().exponent;
    product_ = product_ * Element(1, root);
  }

  ReducedIntegral result() {
    const long highest =
        weight_.numerator().degree(variable) - weight_.denominator().degree(variable);
    const long lowest = -weight_.denominator().degree(variable);
    if (std::max(highest, -lowest) > max_reduced_power)
      throw InputError(
          "in a reduction of an integral or of IKM, the power of the variable may be at most " +
          std::to_string(max_reduced_power));
    const Element target = product_ * weight_;
    if (target.is_zero()) return {};
    // Before the ends are examined, which is slow. A product of n functions spans n + 1 or more.
    for (const auto& [monomial, c] : product_.terms()) {
      Rational functions;
      for (const auto& [atom, exponent] : monomial) {
        if (atom->kind == Atom::Kind::function && atom->has(variable)) functions += exponent;
      }
      require_dimension(floor(std::min<Rational>(functions, max_dimension)).to_long() + 1);
    }
    RangeLimits boundary(algebra_, domain_, product_ * t_.power(lowest), problem_.from, problem_.to,
                         job_);
    boundary.require_convergence(target);
    Reducer reducer(algebra_, slack_for(product_), job_);
    // All are added first, since each may bring relations among those before it.
    reducer.add(target);
    std::vector<long> powers;
    const auto offer = [&](long j) {
      try {
        boundary.require_convergence(product_ * t_.power(j));
      } catch (const InputError&) {
        return;  // a basis has only moments that are proved to converge
      }
      powers.push_back(j);
      reducer.add(product_ * t_.power(j));
    };
    for (long j = 0; j <= std::min(std::max(highest, lowest < 0 ? reducer.dimension() : 0),
                                   max_telescoper_order);
         ++j)
      offer(j);
    for (long j = -1; j >= lowest; --j) offer(j);
    std::vector<long> basis;
    const auto dependency = [&](long last) {
      std::vector<long> chosen = basis;
      chosen.push_back(last);
      return reducer.dependency(chosen);
    };
    std::optional<std::vector<Poly>> relation = dependency(0);
    for (long i = 1; !relation && i <= std::ssize(powers); ++i) {
      if (dependency(i)) continue;
      basis.push_back(i);
      relation = dependency(0);
    }
    if (!relation)
      throw InputError("the integral is no combination of convergent moments with powers up to " +
                       std::to_string(max_telescoper_order));
    ReducedIntegral reduced;
    Element rest = target;
    for (size_t i = 0; i < basis.size(); ++i) {
      const Rational c = rational(-RationalFunction((*relation)[i]) / relation->back());
      const long j = powers[basis[i] - 1];
      rest = rest - product_ * (t_.power(j) * c);
      reduced.moments.push_back({c, offset_ + j, moment_name(offset_ + j)});
    }
    reduced.constants = constant_parts(boundary.term_of(reducer.antiderivative(rest)));
    domain_.require_assumptions();
    return reduced;
  }

 private:
  bool is_weight(const Element& x) const {
    if (x.terms().size() != 1) return x.is_zero();
    const auto& [monomial, c] = *x.terms().begin();
    return c.numerator().univariate(variable) && c.denominator().univariate(variable) &&
           c.denominator().size() == 1 &&
           std::ranges::all_of(monomial, [&](const AtomPower& power) {
             return power.atom->is_root() && power.atom->base == t_;
           });
  }

  /// As it can stand in a product.
  std::string factor_text(const Expr& factor) const {
    const std::string text = factor.origin()->spelled(problem_.values);
    return factor.is(Expr::Kind::sum) || factor.is(Primitive::reciprocal) ? "(" + text + ")" : text;
  }

  static Rational rational(const RationalFunction& x) {
    if (!x.number())
      throw InputError(
          "the reduction would have irrational coefficients; use scales whose squares are "
          "rational");
    return x.constant_term();
  }

  std::string moment_name(const Rational& k) const {
    std::vector<std::string> texts = factor_texts_;
    const std::string& t = problem_.variable;
    if (!k.is_zero() || texts.empty())
      texts.insert(
          texts.begin(),
          k == 1 ? t
                 : t + "^" + (k.is_integer() && k.sign() >= 0 ? k.text() : "(" + k.text() + ")"));
    return "integral(" + join(texts, "*") + ", " + t + ", " + problem_.from.text() + ", " +
           problem_.to.text() + ")";
  }

  std::vector<std::pair<Rational, std::string>> constant_parts(const Element& x) const {
    if (!is_expressible(x))
      throw InputError("a boundary term needs values that the expression language lacks");
    std::vector<std::pair<Rational, std::string>> parts;
    for (const auto& [monomial, c] : x.terms()) {
      for (long i = 0; i < c.numerator().size(); ++i) {
        const RationalFunction part = RationalFunction(c.numerator().term(i)) / c.denominator();
        parts.emplace_back(part.content(), algebra_.text({part / part.content(), monomial}));
      }
    }
    return parts;
  }

  const Problem& problem_;
  Job job_;
  Algebra algebra_;
  Domain domain_;
  RationalFunction t_ = RationalFunction::symbol(variable);
  RationalFunction weight_;
  Rational offset_;
  Element product_ = 1;
  std::vector<std::string> factor_texts_;
};

}  // namespace
}  // namespace kzero::detail::telescope

namespace kzero::detail {

ReducedIntegral reduce_integral(const BoundIntegral& integral, const Job& job) {
  const telescope::Problem problem(integral);
  if (orientation(problem.from, problem.to) == 0) return {};
  return telescope::MomentSearch(problem, job).result();
}

}  // namespace kzero::detail
