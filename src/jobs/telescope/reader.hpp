// From a syntax tree to an element. docs/telescope.md says what it takes.
#pragma once

#include "expression/syntax.hpp"
#include "jobs/telescope/rules.hpp"

namespace kzero::detail::telescope {

/// Keeps references to the expression and the algebra.
class Reader {
 public:
  Reader(const Expression& expression, std::string variable_name, Algebra& algebra)
      : expression_(expression), variable_(std::move(variable_name)), algebra_(algebra) {}

  /// With p + shift in place of p. Throws an InputError that points at what is outside the class.
  Element read(const Syntax& node, long shift);

  /// The same as a function of u = cos t, which is then the algebra's variable, for 0 < sign·t < π.
  /// Throws an InputError too if t stands outside sines and cosines of its whole multiples.
  Element read_in_cosine(const Syntax& node, long shift, long sign);

  /// Whether p has been met in an exponent, a degree, an order or a factorial.
  bool met_index() const { return met_index_; }

 private:
  Element element(const Syntax& node);
  Element unguarded(const Syntax& node);
  Element power(const Syntax& base, const Syntax& exponent);
  Element call(const Syntax& node);
  Element harmonic(bool is_sine, const Element& z);
  RationalFunction index(const Syntax& node);
  bool is_constant(const Syntax& node) const;

  const Expression& expression_;
  std::string variable_;
  Algebra& algebra_;
  long shift_ = 0;
  long angle_sign_ = 0;  ///< 0 unless the variable is an angle
  bool met_index_ = false;
};

/// The first spelling of the function that a call names, or else the name as it stands.
std::string function_name(const Syntax& call);

}  // namespace kzero::detail::telescope
