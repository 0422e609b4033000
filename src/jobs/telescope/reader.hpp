// An expression as an element. docs/telescope.md says what it takes.
#pragma once

#include "functions/expr.hpp"
#include "jobs/telescope/rules.hpp"

namespace kzero::detail::telescope {

/// Reads simplified expressions. Keeps a reference to the algebra.
class Reader {
 public:
  Reader(std::string variable_name, Algebra& algebra)
      : variable_(std::move(variable_name)), algebra_(algebra) {}

  /// With p + shift in place of p. Throws an InputError that points at what is outside the class.
  Element read(const Expr& node, long shift);

  /// The same as a function of u = cos t, which is then the algebra's variable, for 0 < sign·t < π.
  /// Throws an InputError too if t stands outside sines and cosines of its whole multiples.
  Element read_in_cosine(const Expr& node, long shift, long sign);

  /// Whether p has been met in an exponent, a degree, an order or a factorial.
  bool met_index() const { return met_index_; }

  /// One of the formulas of a call's record, at the call's arguments.
  static Element of_record(Algebra& algebra, std::string_view formula, const Call& call);

 private:
  Element element(const Expr& node);
  Element unguarded(const Expr& node);
  Element divisor(const Element& x);
  Element power(const Expr& base, const Expr& exponent);
  Element call(const Expr& node);
  Element solution(const Expr& node, const Element& z);
  Element derivative(const Expr& node);
  Element harmonic(bool is_sine, const Element& z);
  RationalFunction index(const Expr& node);

  std::string variable_;
  Algebra& algebra_;
  std::map<std::string, Element> arguments_;  ///< within a record's formula
  long shift_ = 0;
  long angle_sign_ = 0;  ///< 0 unless the variable is an angle
  bool met_index_ = false;
};

}  // namespace kzero::detail::telescope
