// Exact constants such as √2 + √3, 2/√π or Γ(1/3), for decisions that no enclosure can make.
//
// A constant is a sum of Gaussian rationals times products of rational powers of atoms. That normal
// form finds most zeros by itself, such as √8 − 2√2; numbers/decisions.hpp asks Calcium for the
// rest.
#pragma once

#include <any>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "numbers/gaussian.hpp"

namespace kzero::detail {

struct CalciumFunction;

class Constant {
 public:
  /// Must be safe to call from several threads.
  using Encloser = std::function<ComplexBall(Precision)>;

  class Atom;
  struct ByText {
    bool operator()(const std::shared_ptr<const Atom>& x,
                    const std::shared_ptr<const Atom>& y) const;
  };
  /// Atoms with their exponents. Each power has its principal value.
  using Monomial = std::map<std::shared_ptr<const Atom>, Rational, ByText>;
  struct Summand {
    Gaussian coefficient;
    Monomial monomial;
  };
  /// By the text of their monomials. None is zero, and no monomial is empty.
  using Summands = std::map<std::string, Summand>;

  Constant(std::signed_integral auto value) : Constant(Rational(value)) {}
  Constant(const Integer& value);
  Constant(Rational value);
  Constant(Gaussian value);
  // Out of line, since inlining them took a sixth of the time to compile the engines.
  Constant();
  Constant(const Constant& other);
  Constant(Constant&& other) noexcept;
  Constant& operator=(const Constant& other);
  Constant& operator=(Constant&& other) noexcept;
  ~Constant();

  static Constant i() { return Gaussian{0, 1}; }
  static Constant pi();
  static Constant euler();

  /// The value of a function, or a named number if there are no operands. The name, as the
  /// expression language has it, and the operands must identify the value.
  static Constant call(const std::string& function, std::vector<Constant> operands,
                       Encloser encloser, const CalciumFunction* calcium = nullptr);
  /// A number that is known by `text`, such as the user's spelling, which must identify it. It
  /// shows as that text, and in brackets within a formula. `source` is what it was made from.
  static Constant named(const std::string& text, Encloser encloser, std::any source = {});
  /// coefficient × monomial, in normal form.
  static Constant of(Gaussian coefficient, Monomial monomial);
  /// base^exponent, where the base is kept whole as an atom.
  static Constant root(const Constant& base, const Rational& exponent);

  /// Whether the form is a Gaussian rational. One in disguise is not.
  bool is_exact() const { return !rest_; }
  bool is_rational() const { return is_exact() && exact_.imag.is_zero(); }
  /// The part without atoms, which is all of an exact constant.
  const Gaussian& exact() const { return exact_; }
  /// The value, if its form is an integer that fits.
  std::optional<long> whole() const { return is_exact() ? exact_.whole() : std::nullopt; }
  const Summands& rest() const;
  /// The number of summands, the exact one included unless it is zero.
  long size() const { return std::ssize(rest()) + (exact_.is_zero() ? 0 : 1); }

  /// Aims at `precision` accurate bits, in spite of cancellation.
  ComplexBall enclose(Precision precision) const;
  /// Whether the imaginary part is plainly zero.
  bool is_real() const {
    return is_exact() ? exact_.imag.is_zero() : enclose(bound_precision).is_real();
  }

  /// In the expression language. Equal forms have equal texts, but for a named number's brackets.
  std::string text() const;
  /// What a named number was made from, if that is a T.
  template <class T>
  const T* source() const;

  using Self = const Constant&;
  friend Constant operator+(Self x, Self y);
  friend Constant operator*(Self x, Self y);
  friend Constant operator-(Self x) { return x * -1; }
  friend Constant operator-(Self x, Self y) { return x + -y; }
  /// Throws an InputError if y has the form of zero.
  friend Constant operator/(Self x, Self y);
  /// Compares the forms.
  friend bool operator==(Self x, Self y) { return (x - y).size() == 0; }

  Constant& operator+=(Self x) { return *this = *this + x; }
  Constant& operator*=(Self x) { return *this = *this * x; }

 private:
  Constant(Gaussian exact, Summands rest);

  Gaussian exact_;
  std::shared_ptr<const Summands> rest_;
  const Atom* named_ = nullptr;  ///< the one atom in `rest_`, if this came from named()
};

class Constant::Atom {
 public:
  Atom(std::string text, std::string function, std::vector<Constant> operands, Encloser encloser,
       const CalciumFunction* calcium = nullptr, std::any source = {})
      : text_(std::move(text)),
        function_(std::move(function)),
        operands_(std::move(operands)),
        encloser_(std::move(encloser)),
        calcium_(calcium),
        source_(std::move(source)) {}

  const std::string& text() const { return text_; }
  /// Empty for the base of a root, which is its one operand.
  const std::string& function() const { return function_; }
  const std::vector<Constant>& operands() const { return operands_; }
  /// The same function of one operand, if Calcium has it.
  const CalciumFunction* calcium() const { return calcium_; }
  const std::any& source() const { return source_; }

  /// Remembers its best ball.
  ComplexBall enclose(Precision precision) const;

 private:
  friend Constant;

  std::string text_;
  std::string function_;
  std::vector<Constant> operands_;
  Encloser encloser_;
  const CalciumFunction* calcium_;
  std::any source_;
  mutable std::mutex mutex_;
  mutable Precision known_precision_ = 0;
  mutable ComplexBall known_;
};

template <class T>
const T* Constant::source() const {
  return named_ != nullptr ? std::any_cast<T>(&named_->source()) : nullptr;
}

// Principal values. The caller keeps away from poles; a zero base or argument that is plain to see
// throws an InputError.

Constant pow(const Constant& base, const Constant& exponent);
inline Constant pow(const Constant& base, long exponent) { return pow(base, Constant(exponent)); }
inline Constant sqrt(const Constant& x) { return pow(x, Rational(1, 2)); }
Constant exp(const Constant& x);
Constant log(const Constant& x);
Constant cos(const Constant& x);
Constant sin(const Constant& x);
Constant gamma(const Constant& x);
Constant real_part(const Constant& x);
inline Constant imag_part(const Constant& x) { return real_part(x * -Constant::i()); }

/// e^(iπx), as a cosine and a sine.
inline Constant half_turns(const Constant& x) {
  return cos(Constant::pi() * x) + Constant::i() * sin(Constant::pi() * x);
}

}  // namespace kzero::detail
