// The symbols and atoms of one problem, and all that makes or differentiates an element.
#pragma once

#include <set>

#include "algebra/polynomials.hpp"
#include "jobs/telescope/element.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail::telescope {

inline constexpr long max_order_offset = 250;  ///< of an order with a name, such as k + 3

/// Each function throws an InputError for what is outside the class. Elements point into it.
class Algebra {
 public:
  Algebra(const std::string& variable_name, const std::string& parameter_name);
  Algebra(const Algebra&) = delete;
  Algebra& operator=(const Algebra&) = delete;

  const std::vector<std::string>& names() const { return names_; }
  /// A real unknown.
  RationalFunction name(const std::string& text);
  /// A real constant as a symbol, unless it is rational or a polynomial in π.
  RationalFunction symbol_for(const Constant& value);
  bool is_unknown(long symbol) const { return !values_.contains(symbol); }
  bool has_unknown(const Element& x) const;
  /// Whether it is a polynomial over ℤ in the whole symbols.
  bool is_whole(const RationalFunction& x) const;
  static RationalFunction pi() { return RationalFunction::symbol(2); }

  /// With `as_symbols`, a transcendental part can be divided by, and may scale an argument.
  Element constant(const Constant& value, bool as_symbols = false);
  Element i() { return power(-1, Rational(1, 2)); }
  Element inverse(const Element& x);
  Element power(const Element& base, const RationalFunction& exponent);
  Element exp(const Element& z);
  Element gamma(const RationalFunction& x);
  /// For a divisor, and a value of Γ, that the integrand itself has. These record where it is
  /// undefined, which the result may no longer show.
  const Element& as_divisor(const Element& x);
  Element gamma_factor(const RationalFunction& x) { return gamma(gamma_arguments.emplace_back(x)); }
  /// In terms of the two members of its family that serve as atoms.
  Element call(const Call& call);

  Element derivative(const Element& x, long symbol);
  /// With a value for t.
  Element at(const Element& x, const Element& value);

  /// In the expression language.
  std::string text(const Element& x) const;
  /// Requires an element without unknowns.
  Constant value(const Element& x) const;

  // What the identities that were used take for granted.
  std::vector<RationalFunction> nonzero;
  std::vector<RationalFunction> positive;
  std::vector<RationalFunction> gamma_arguments;
  std::set<long> whole_symbols;

  /// Positive all along the range.
  RationalFunction positive_base = 1;
  /// The coefficients of y, y′, … in the equation of y.
  Polynomials equation;

 private:
  Element atom(Atom made, const Rational& exponent);
  Element fraction_power(const RationalFunction& base, const RationalFunction& exponent);
  Element member(const Call& call);
  std::optional<Element> elementary_value(const Call& call);
  const Element& logarithmic_part(const Atom& atom, long symbol);
  Constant value_of(const Poly& p) const;
  Constant value_of(const AtomPower& power) const;
  std::string power_text(const AtomPower& power) const;

  std::vector<std::string> names_;
  std::map<long, Constant> values_;
  std::map<std::string, Atom> atoms_;
  std::map<std::pair<long, long>, Element> derivatives_;
};

}  // namespace kzero::detail::telescope
