// Elements in the expression language, and as constants.
#include <algorithm>

#include "functions/constants.hpp"
#include "jobs/telescope/rules.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {

std::string Algebra::power_text(const AtomPower& power) const {
  const auto& [atom, exponent] = power;
  if (atom->kind == Atom::Kind::exponential) return "exp(" + text(atom->call.z * exponent) + ")";
  if (atom->kind != Atom::Kind::power)
    return exponent == 1 ? atom->text : atom->text + "^" + bracketed_unless_plain(exponent.text());
  const RationalFunction whole_exponent = atom->unit * exponent;
  const bool is_i = atom->base == -1 && !is_among("i", names_);
  if (whole_exponent == Rational(1, 2)) return is_i ? "i" : "sqrt(" + text(atom->base) + ")";
  return bracketed_unless_plain(text(atom->base)) + "^" +
         bracketed_unless_plain(text(whole_exponent));
}

std::string Algebra::text(const Element& x) const {
  if (const auto plain = x.fraction(); plain && plain->denominator() == Poly(1) &&
                                       plain->numerator().size() == 2 &&
                                       plain->numerator().degree(variable) <= 2)
    return plain->numerator().text(names_);
  std::string sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    const bool is_negative = coefficient.content().sign() < 0;
    const RationalFunction size = is_negative ? -coefficient : coefficient;
    std::string product = size == 1 && !monomial.empty() ? "" : size.text(names_);
    for (const AtomPower& power : monomial)
      product.append(product.empty() ? "" : "*").append(power_text(power));
    append_term(sum, is_negative, product);
  }
  return sum.empty() ? "0" : sum;
}

Constant Algebra::value_of(const Poly& p) const {
  if (p.is_number()) return p.constant_term();
  const long symbol = p.symbols().front();
  if (is_unknown(symbol))
    throw InputError("the value of " + excerpt(names_[symbol]) + " is not known");
  Constant sum;
  for (const auto& [exponent, coefficient] : p.coefficients(symbol))
    sum += value_of(coefficient) * pow(values_.at(symbol), exponent);
  return sum;
}

Constant Algebra::value_of(const AtomPower& power) const {
  const auto& [atom, exponent] = power;
  const auto of = [&](const Element& x) { return value(x); };
  if (atom->kind == Atom::Kind::power) return pow(of(atom->base), of(atom->unit * exponent));
  if (atom->kind == Atom::Kind::exponential) return detail::exp(of(atom->call.z * exponent));
  if (atom->kind == Atom::Kind::constant) return pow(atom->value, exponent);
  if (atom->kind == Atom::Kind::gamma)
    return pow(constant_of(function_of(Primitive::gamma), {of(atom->base)}), exponent);
  if (is_solution(atom->call))
    throw InputError("the value of " + excerpt(atom->text) + " is not known");
  std::vector<Constant> operands = mapped(atom->call.orders, of);
  operands.push_back(of(atom->call.z));
  return pow(constant_of(*atom->call.function, std::move(operands)), exponent);
}

Constant Algebra::value(const Element& x) const {
  Constant sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    Constant product = value_of(coefficient.numerator()) / value_of(coefficient.denominator());
    for (const AtomPower& power : monomial) product *= value_of(power);
    sum += product;
  }
  return sum;
}

}  // namespace kzero::detail::telescope
