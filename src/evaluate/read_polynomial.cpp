#include "evaluate/read_polynomial.hpp"

#include <flint/fmpq_poly.h>

#include "evaluate/simplifier.hpp"

namespace kzero::detail {
namespace {

KZERO_TRAITS(TypedPolynomial, fmpq_poly_struct, fmpq_poly);

/// Its coefficients may be fractions on the way, as in (2*m + 4)/2.
using TypedPolynomial = Owned<TypedPolynomialTraits>;

/// Any of them may be the variable.
Names letters() {
  Names names;
  for (char c = 'a'; c <= 'z'; ++c) {
    names.emplace(1, c);
    names.emplace(1, static_cast<char>(c - 'a' + 'A'));
  }
  return names;
}

class PolynomialFold {
 public:
  Polynomial whole(const Expr& root) {
    const TypedPolynomial p = read(root);
    if (fmpz_is_one(fmpq_poly_denref(p.raw())) == 0) {
      root.reject("the coefficients must be whole numbers");
    }
    return make<Polynomial>(fmpq_poly_get_numerator, p);
  }

 private:
  static long degree(const TypedPolynomial& p) { return fmpq_poly_degree(p.raw()); }

  static long height(const TypedPolynomial& p) {
    const auto numerator = make<Polynomial>(fmpq_poly_get_numerator, p);
    return std::max<long>(std::abs(fmpz_poly_max_bits(numerator.raw())),
                          fmpz_bits(fmpq_poly_denref(p.raw())));
  }

  /// Refuses if p^power is sure to be past the limits.
  static void check_size(const Expr& node, const TypedPolynomial& p, const Integer& power = 1) {
    if (power * degree(p) > 200 || power * std::max(height(p) - 1, 1L) > 34'000) {
      node.reject("a polynomial has degree at most 200 and coefficients of at most 10000 digits");
    }
  }

  Rational constant(const Expr& node, const std::string& problem) {
    const TypedPolynomial p = read(node);
    if (degree(p) > 0) node.reject(problem);
    return make<Rational>(fmpq_poly_get_coeff_fmpq, p, 0);
  }

  TypedPolynomial variable(const Expr& node) {
    if (variable_.empty()) variable_ = node.name();
    if (node.name() != variable_) node.reject("expected one variable of one letter, such as m");
    return make<TypedPolynomial>(fmpq_poly_set_coeff_si, 1, 1);
  }

  TypedPolynomial chain(const Expr& node) {
    const bool sum = node.is(Expr::Kind::sum);
    auto result = make<TypedPolynomial>(fmpq_poly_set_si, sum ? 0 : 1);
    for (const Expr& operand : node.operands()) {
      result = make<TypedPolynomial>(sum ? fmpq_poly_add : fmpq_poly_mul, result, read(operand));
      check_size(operand, result);
    }
    return result;
  }

  TypedPolynomial power(const Expr& node) {
    const std::string problem = "an exponent must be a whole number, and not negative";
    const TypedPolynomial base = read(node[0]);
    const Rational exponent = constant(node[1], problem);
    if (!exponent.is_integer() || exponent < 0) node[1].reject(problem);
    check_size(node, base, exponent.numerator());
    auto result = make<TypedPolynomial>(fmpq_poly_pow, base, exponent.numerator().to_long());
    check_size(node, result);
    return result;
  }

  TypedPolynomial read(const Expr& node) {
    if (const std::optional<Rational> value = node.rational()) {
      auto p = make<TypedPolynomial>(fmpq_poly_set_fmpq, *value);
      check_size(node, p);
      return p;
    }
    if (node.is(Expr::Kind::variable)) return variable(node);
    if (node.is(Expr::Kind::sum) || node.is(Expr::Kind::product)) return chain(node);
    if (node.is(Primitive::negation)) return make<TypedPolynomial>(fmpq_poly_neg, read(node[0]));
    if (node.is(Primitive::power)) return power(node);
    if (!node.is(Primitive::reciprocal)) node.reject("expected a polynomial, such as 2m(m+1)^2");
    const Rational divisor = constant(node[0], "a polynomial is divided only by numbers");
    if (divisor.is_zero()) node.reject("division by zero");
    return make<TypedPolynomial>(fmpq_poly_set_fmpq, divisor.inverse());
  }

  std::string variable_;
};

}  // namespace

Polynomial read_polynomial(std::string_view text) {
  return PolynomialFold().whole(Simplifier()(resolve(Formula(text, {letters()}))));
}

}  // namespace kzero::detail
