// Integrands with a symbolic parameter: sums of fractions times products of atoms.
#pragma once

#include "jobs/telescope/fraction.hpp"

namespace kzero::detail::telescope {

struct Atom;
struct Rule;

/// An atom with its exponent, which is not zero.
struct Power {
  const Atom* atom;
  Rational exponent;

  friend bool operator==(const Power&, const Power&) = default;
  friend bool operator<(const Power& a, const Power& b);
};

/// In the order in which the atoms were made.
using Monomial = std::vector<Power>;

/// The operations throw an InputError if a product has too many terms.
class Element {
 public:
  Element() = default;
  Element(std::signed_integral auto value) : Element(Fraction(value)) {}
  Element(const Rational& value) : Element(Fraction(value)) {}
  Element(const Fraction& value) : Element(value, {}) {}
  /// Moves the whole part of each root's exponent into the coefficient.
  Element(Fraction coefficient, Monomial monomial);

  /// No coefficient is zero.
  const std::map<Monomial, Fraction>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  /// The value, if there is no atom.
  std::optional<Fraction> fraction() const;
  /// Whether its only atoms are roots.
  bool is_algebraic() const;
  /// Whether the symbol occurs, also within an atom.
  bool has(long symbol) const;
  /// The least common one.
  Poly denominator() const;

  using Self = const Element&;
  Element& operator+=(Self x);
  friend Element operator+(Element x, Self y) { return x += y; }
  friend Element operator*(Self x, Self y);
  friend Element operator-(Self x) { return x * -1; }
  friend Element operator-(Self x, Self y) { return x + -y; }
  friend bool operator==(Self, Self) = default;

 private:
  std::map<Monomial, Fraction> terms_;
};

/// A named function at its arguments.
struct Call {
  const Rule* rule = nullptr;
  std::vector<Fraction> orders = {};  ///< the first is the one that a recurrence moves
  Element z = {};
};

/// With the exponent e, what it stands for. Every power has its principal value.
struct Atom {
  enum class Kind {
    power,        ///< base^(e·unit)
    exponential,  ///< exp(e·call.z)
    function,     ///< callᵉ, for a whole e > 0
    gamma,        ///< Γ(base)ᵉ
    constant,     ///< textᵉ
  };

  Kind kind;
  std::string text = {};  ///< of a function, a value of Γ or a constant
  Fraction base = {};
  Fraction unit = {};
  Call call = {};
  bool is_sign = false;  ///< whether its square is 1
  long id = 0;

  bool is_root() const { return kind == Kind::power && unit.whole() == 1; }
  bool has(long symbol) const;
};

}  // namespace kzero::detail::telescope
