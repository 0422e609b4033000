#include "jobs/ode/leading_terms.hpp"

#include "algebra/polynomials.hpp"
#include "evaluate/simplifier.hpp"
#include "jobs/ode/points.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The most products of two terms, and the highest power of a logarithm.
constexpr long max_term_products = 2000;
constexpr long max_log_power = 200;
constexpr long max_coefficient_length = 200'000;

using Terms = std::vector<LeadingTerm>;

/// About how many characters it takes to write.
long length_of(const PathPoint& z) {
  const auto& exact = z.exact();
  return exact ? height_bits(exact->minimal_polynomial()) * exact->degree() / 3
               : std::ssize(z.text());
}

Terms constant_terms(const PathPoint& value) { return {{value, Gaussian{0}}}; }

void add_term(Terms& sum, const LeadingTerm& term) {
  for (LeadingTerm& known : sum) {
    if (known.log_power != term.log_power || !(known.exponent == term.exponent)) continue;
    known.coefficient = known.coefficient + term.coefficient;
    return;
  }
  sum.push_back(term);
}

/// Expands a simplified expression in one local variable.
class TermExpander {
 public:
  TermExpander(const std::string& variable, const PathPoint& c, bool mirrored)
      : variable_(variable), c_(c), mirrored_(mirrored) {}

  /// A root or a logarithm of the opposite local variable, if one was met.
  const Expr* opposed() const { return opposed_; }

  Terms operator()(const Expr& node) {
    if (node.is_constant()) return constant_terms(point_of(as_argument(node, node.key())));
    if (node.is(Primitive::negation))
      return multiply(node, constant_terms(Gaussian{-1}), (*this)(node[0]));
    if (node.is(Primitive::reciprocal)) return power(node[0], Gaussian{-1});
    if (node.is(Expr::Kind::product)) {
      Terms product = constant_terms(Gaussian{1});
      for (const Expr& operand : node.operands())
        product = multiply(node, product, (*this)(operand));
      return product;
    }
    if (!node.is(Expr::Kind::sum)) return varying(node);
    Terms sum;
    for (const Expr& operand : node.operands()) {
      for (const LeadingTerm& term : (*this)(operand)) add_term(sum, term);
    }
    return sum;
  }

 private:
  Terms varying(const Expr& node) {
    if (node.is(Expr::Kind::variable)) {
      Terms t{{Gaussian{mirrored_ ? -1 : 1}, Gaussian{1}}};
      if (!c_.is_zero()) t.push_back({c_, Gaussian{0}});
      return t;
    }
    if (node.is(Primitive::power) && node[1].is_constant()) {
      const Terms exponent = (*this)(node[1]);
      if (const auto& exact = exponent.front().coefficient.exact()) return power(node[0], *exact);
      node[1].reject("write an exponent with fractions, i and roots only");
    }
    if (node.is(Primitive::sqrt)) return power(node[0], Gaussian{Rational(1, 2)});
    if (node.is(Primitive::log)) {
      Terms result{{Gaussian{1}, Gaussian{0}, 1}};
      const PathPoint scale = positive_scale(node[0]);
      if (!scale.is(Gaussian{1})) result.push_back({logarithm(scale), Gaussian{0}});
      return result;
    }
    refuse(node);
  }

  Terms multiply(const Expr& node, const Terms& a, const Terms& b) {
    Terms result;
    for (const LeadingTerm& x : a) {
      for (const LeadingTerm& y : b) {
        const auto exponent = (PathPoint(x.exponent) + y.exponent).exact();
        if (++products_ > max_term_products || x.log_power + y.log_power > max_log_power ||
            !exponent ||
            length_of(x.coefficient) + length_of(y.coefficient) > max_coefficient_length)
          node.reject("this expands to too much; give only the leading terms");
        add_term(result, {x.coefficient * y.coefficient, *exponent, x.log_power + y.log_power});
      }
    }
    return result;
  }

  Terms power(const Expr& base, const Algebraic& exponent) {
    const auto n = exponent.whole();
    if (!n) {
      const PathPoint scale = positive_scale(base);
      if (scale.is(Gaussian{1})) return {{scale, exponent}};
      const PathPoint product = logarithm(scale) * exponent;
      return {{Constant::named(
                   "exp(" + product.text() + ")",
                   [product](Precision precision) { return exp(product.enclose(precision)); }),
               exponent}};
    }
    Terms factor = nonzero_terms(base);
    if (*n < 0) {
      if (factor.empty()) base.reject("division by zero");
      if (factor.size() != 1 || factor[0].log_power != 0) refuse(base);
      factor = {{1 / factor[0].coefficient.value(), -factor[0].exponent}};
    }
    Terms result = constant_terms(Gaussian{1});
    if (factor.empty()) factor = constant_terms(Gaussian{0});
    for (long rest = *n; rest != 0; rest /= 2) {
      if (rest % 2 != 0) result = multiply(base, result, factor);
      if (rest / 2 != 0) factor = multiply(base, factor, factor);
    }
    return result;
  }

  Terms nonzero_terms(const Expr& node) {
    Terms terms = (*this)(node);
    std::erase_if(terms, [](const LeadingTerm& term) { return term.coefficient.is_zero(); });
    return terms;
  }

  /// The a > 0 for which the node is a·x.
  PathPoint positive_scale(const Expr& node) {
    const Terms terms = nonzero_terms(node);
    if (terms.size() != 1 || terms[0].log_power != 0 || terms[0].exponent.whole() != 1)
      refuse(node);
    const ComplexBall a = terms[0].coefficient.enclose(bound_precision);
    if (!a.is_real() || a.contains_zero()) refuse(node);
    if (a.real().is_positive()) return terms[0].coefficient;
    opposed_ = &node;
    return Gaussian{1};
  }

  static PathPoint logarithm(const PathPoint& a) {
    return Constant::named("log(" + a.text() + ")",
                           [a](Precision precision) { return log(a.enclose(precision)); });
  }

  [[noreturn]] void refuse(const Expr& node) const {
    node.reject("the terms must be made of constants, and of powers and logarithms of " +
                local_variable_text(variable_, c_, false));
  }

  const std::string& variable_;
  const PathPoint& c_;
  bool mirrored_;
  const Expr* opposed_ = nullptr;
  long products_ = 0;
};

}  // namespace

LeadingTerms read_leading_terms(std::string_view text, const std::string& variable,
                                const PathPoint& c) {
  const Expr whole = Simplifier()(resolve(Formula(text, {{variable}})));
  for (bool mirrored = false;; mirrored = true) {
    TermExpander expand(variable, c, mirrored);
    Terms terms = expand(whole);
    if (expand.opposed() == nullptr) return {std::move(terms), mirrored};
    if (!mirrored) continue;
    expand.opposed()->reject("take every root and logarithm of " +
                             local_variable_text(variable, c, false) + ", or every one of " +
                             local_variable_text(variable, c, true));
  }
}

std::string local_variable_text(const std::string& variable, const PathPoint& c, bool mirrored) {
  if (mirrored) return (c.is_zero() ? "" : c.text()) + "-" + variable;
  if (c.is_zero()) return variable;
  const auto exact = c.gaussian();
  if (!exact || !exact->imag.is_zero()) return variable + "-" + bracketed_unless_plain(c.text());
  return variable + (exact->real.sign() < 0 ? "+" : "-") + abs(exact->real).text();
}

std::string monomial_text(const std::string& x, const Algebraic& exponent, long k) {
  std::string text;
  if (exponent.whole() != 0) text = bracketed_unless_plain(x);
  if (!text.empty() && exponent.whole() != 1)
    text += "^" + bracketed_unless_plain(PathPoint(exponent).text());
  if (k > 0) text += (text.empty() ? "log(" : "*log(") + x + ")";
  if (k > 1) text += "^" + std::to_string(k) + "/" + factorial(k).text();
  return text.empty() ? "1" : text;
}

}  // namespace kzero::detail
