// Elements in the expression language, and back from it as constants.
#include <algorithm>

#include "expression/constants.hpp"
#include "jobs/telescope/algebra.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {

std::string Algebra::power_text(const AtomPower& power) const {
  const auto& [atom, exponent] = power;
  if (atom->kind == Atom::Kind::exponential) return "exp(" + text(atom->call.z * exponent) + ")";
  if (atom->kind != Atom::Kind::power)
    return exponent == 1 ? atom->text : atom->text + "^" + bracketed_unless_plain(exponent.text());
  const RationalFunction whole_exponent = atom->unit * exponent;
  const bool is_i = atom->base == -1 && std::count(names_.begin(), names_.end(), "i") == 0;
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
    sum.append(sum.empty()   ? (is_negative ? "-" : "")
               : is_negative ? " - "
                             : " + ")
        .append(product);
  }
  return sum.empty() ? "0" : sum;
}

Constant Algebra::value(const Element& x) const {
  if (const auto plain = x.fraction(); plain && plain->number()) return plain->constant_term();
  const Expression expression(text(x));
  return read_constant(expression, expression.root());
}

}  // namespace kzero::detail::telescope
