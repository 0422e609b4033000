#include "evaluate/operator_fold.hpp"

#include <algorithm>
#include <bit>

#include "evaluate/simplifier.hpp"

namespace kzero::detail {
namespace {

/// An operator, alone or applied to the unknown function.
struct OperatorValue {
  RationalOperator op;
  bool applied = false;
};

/// f·Dᵒʳᵈᵉʳ.
RationalOperator operator_monomial(const RationalFunction& f, long order = 0) {
  std::vector<RationalFunction> coefficients(order + 1);
  coefficients.back() = f;
  return RationalOperator(std::move(coefficients));
}

class OperatorFold {
 public:
  OperatorFold(OperatorNames names, const Job& job) : names_(std::move(names)), job_(job) {}

  OperatorValue value(const Expr& node) const {
    if (const std::optional<Rational> x = node.rational())
      return {operator_monomial({Polynomial({x->numerator()}), Polynomial({x->denominator()})})};
    if (node.is(Kind::variable)) return named(node);
    if (node.is(Kind::unknown)) return call(node);
    if (node.is(Kind::sum) || node.is(Kind::product)) return chain(node);
    if (node.is(Kind::derivative)) return derivative(node);
    if (node.is(Primitive::reciprocal)) return {inverse(node, value(node[0]))};
    if (node.is(Primitive::power)) return power(node);
    if (!node.is(Primitive::negation))
      node.reject(node.is_constant()
                      ? "expected a rational number"
                      : "the coefficients must be rational functions of one variable");
    const OperatorValue operand = value(node[0]);
    return {-operand.op, operand.applied};
  }

  Rational constant(const Expr& node) const {
    const auto [op, applied] = value(node);
    if (op.order() < 0) return 0;
    const Polynomial numerator = op.coefficients()[0].numerator();
    const Polynomial denominator = op.coefficients()[0].denominator();
    if (applied || op.order() > 0 || numerator.degree() > 0 || denominator.degree() > 0) {
      node.reject("expected a rational number");
    }
    return {numerator[0], denominator[0]};
  }

  /// a + b, where `node` is the place of b.
  OperatorValue sum(const Expr& node, const OperatorValue& a, const OperatorValue& b) const {
    if (a.applied != b.applied && (a.applied ? b : a).op.order() >= 0) {
      node.reject("each term of a homogeneous equation must contain " + unknown());
    }
    return {add(a.op, b.op), a.applied || b.applied};
  }

 private:
  using Kind = Expr::Kind;

  std::string unknown() const { return names_.unknown.empty() ? "y" : excerpt(names_.unknown); }
  bool is_variable(const Expr& node) const {
    return node.is(Kind::variable) && node.name() == names_.variable;
  }

  OperatorValue named(const Expr& node) const {
    const Polynomial one({1});
    const Polynomial t({0, 1});
    if (node.name() == names_.unknown) return {operator_monomial(one), true};
    if (node.name() == names_.variable) return {operator_monomial(t)};
    if (names_theta(node.name())) return {operator_monomial(t, 1)};
    if (names_derivative(node.name())) return {operator_monomial(one, 1)};
    node.reject("expected a rational number");
  }

  /// y, y(t) or D[f].
  OperatorValue call(const Expr& node) const {
    const std::vector<Expr>& operands = node.operands();
    OperatorValue function = named(node);
    if (function.applied) {
      if (operands.empty() || (operands.size() == 1 && is_variable(operands[0]))) return function;
      node.reject("the argument of " + unknown() + " must be the variable alone");
    }
    const OperatorValue argument = value(operands[0]);
    if (operands.size() > 1 || !argument.applied) {
      node.reject("for a product write " + node.name() + "*(...)");
    }
    return product(node, function, argument);
  }

  OperatorValue derivative(const Expr& node) const {
    const Rational order = constant(node[1]);
    if (!order.is_integer() || order < 0 || order > max_derivative_order ||
        (node.operands().size() > 2 && !is_variable(node[2]))) {
      node.reject("write derivatives as diff(y(t), t) or diff(y(t), t, 2), of order at most " +
                  std::to_string(max_derivative_order));
    }
    const OperatorValue operand = value(node[0]);
    if (!operand.applied) {
      node.reject("only a term that contains " + unknown() + " can be differentiated");
    }
    return product(node, {operator_monomial(Polynomial({1}), order.numerator().to_long())},
                   operand);
  }

  OperatorValue chain(const Expr& node) const {
    OperatorValue result = value(node[0]);
    for (size_t i = 1; i < node.operands().size(); ++i) {
      const Expr& next = node[i];
      result =
          node.is(Kind::sum) ? sum(next, result, value(next)) : product(next, result, value(next));
      job_.poll();
    }
    return result;
  }

  OperatorValue product(const Expr& node, const OperatorValue& a, const OperatorValue& b) const {
    if (!a.applied) return {compose(a.op, b.op, job_), b.applied};
    if (b.applied) node.reject("the equation must be linear in " + unknown());
    if (b.op.order() > 0) node.reject("an operator must stand before " + unknown());
    return {compose(b.op, a.op, job_), true};
  }

  RationalOperator inverse(const Expr& node, const OperatorValue& x) const {
    if (x.op.order() < 0) node.reject("division by zero");
    if (x.applied || x.op.order() > 0) {
      node.reject("a divisor must be a function of the variable alone");
    }
    const RationalFunction& f = x.op.coefficients()[0];
    return operator_monomial({f.denominator(), f.numerator()});
  }

  OperatorValue power(const Expr& node) const {
    OperatorValue base = value(node[0]);
    if (base.applied) {
      node.reject("the equation must be linear in " + unknown() +
                  "; write a derivative with primes, or as D^4*" + unknown());
    }
    const Rational exponent = constant(node[1]);
    if (!exponent.is_integer() || abs(exponent) > max_written_bits) {
      node[1].reject("an exponent must be a whole number of size at most " +
                     std::to_string(max_written_bits));
    }
    if (exponent < 0) base.op = inverse(node, base);
    const auto n = static_cast<unsigned long>(abs(exponent.numerator()).to_long());
    RationalOperator result = operator_monomial(Polynomial({1}));
    if (base.op.order() > 0) {
      // With the short factor on the left, the long one is differentiated least.
      for (unsigned long i = 0; i < n; ++i) result = compose(base.op, result, job_);
      return {result};
    }
    for (unsigned long bit = std::bit_floor(n); bit != 0; bit >>= 1) {
      result = compose(result, result, job_);
      if ((n & bit) != 0) result = compose(base.op, result, job_);
    }
    return {result};
  }

  OperatorNames names_;
  const Job& job_;
};

}  // namespace

RationalOperator operator_of_sides(const std::vector<Formula>& sides, const OperatorNames& names,
                                   const Job& job) {
  const OperatorFold fold(names, job);
  const OperatorValue left = fold.value(Simplifier()(resolve(sides[0])));
  if (sides.size() == 1) return left.op;
  const Expr second = Simplifier()(resolve(sides[1]));
  const OperatorValue right = fold.value(second);
  return fold.sum(second, left, {-right.op, right.applied}).op;
}

Rational rational_of(const Formula& formula, const Job& job) {
  return OperatorFold({}, job).constant(Simplifier().constant(formula));
}

}  // namespace kzero::detail
