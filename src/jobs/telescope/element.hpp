// Integrands with a symbolic parameter: sums of fractions times products of atoms.
#pragma once

#include "functions/function.hpp"
#include "jobs/telescope/rational_function.hpp"

namespace kzero::detail::telescope {

struct Atom;

/// An atom with its exponent, which is not zero.
struct AtomPower {
  const Atom* atom;
  Rational exponent;

  friend bool operator==(const AtomPower&, const AtomPower&) = default;
  friend bool operator<(const AtomPower& a, const AtomPower& b);
};

/// In the order in which the atoms were made.
using Monomial = std::vector<AtomPower>;

/// The operations throw an InputError if a product has too many terms.
class Element {
 public:
  Element() = default;
  Element(std::signed_integral auto value) : Element(RationalFunction(value)) {}
  Element(const Rational& value) : Element(RationalFunction(value)) {}
  Element(const RationalFunction& value) : Element(value, {}) {}
  /// Moves the whole part of each root's exponent into the coefficient.
  Element(RationalFunction coefficient, Monomial monomial);

  /// No coefficient is zero.
  const std::map<Monomial, RationalFunction>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  /// The value, if there is no atom.
  std::optional<RationalFunction> fraction() const;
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
  std::map<Monomial, RationalFunction> terms_;
};

/// A named function at its arguments.
struct Call {
  const Function* function = nullptr;
  std::vector<RationalFunction> orders = {};  ///< the first is the one that a recurrence moves
  Element z = {};
};

/// With the exponent e, what it stands for. Every power has its principal value.
struct Atom {
  enum class Kind {
    power,        ///< base^(e·unit)
    exponential,  ///< exp(e·call.z)
    function,     ///< callᵉ, for a whole e > 0
    gamma,        ///< Γ(base)ᵉ
    constant,     ///< valueᵉ
  };

  Kind kind;
  std::string text = {};  ///< of a function, a value of Γ or a constant
  RationalFunction base = {};
  RationalFunction unit = {};
  Call call = {};
  Constant value = {};   ///< of a constant
  bool is_sign = false;  ///< whether its square is 1
  long id = 0;

  bool is_root() const { return kind == Kind::power && unit.whole() == 1; }
  bool has(long symbol) const;
};

}  // namespace kzero::detail::telescope
