#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "numbers/complex_ball.hpp"

namespace kzero::detail {

class Expr;

/// A number at which a family is evaluated: exact, or enclosed on demand (as π is).
class Argument {
 public:
  /// Must be safe to call from several threads.
  using Encloser = std::function<ComplexBall(Precision)>;

  Argument(std::signed_integral auto value) : real_(value) {}
  Argument(Rational real, Rational imag = 0) : real_(std::move(real)), imag_(std::move(imag)) {}
  /// `text` identifies the number, in the expression language.
  Argument(std::string text, Encloser encloser, std::shared_ptr<const Expr> source = {});

  bool is_exact() const { return !inexact_; }
  /// The parts of an exact argument.
  const Rational& real() const { return real_; }
  const Rational& imag() const { return imag_; }
  bool is_rational() const { return is_exact() && imag_.is_zero(); }
  /// The value, if it is an integer that fits.
  std::optional<long> whole() const;
  /// Whether the imaginary part is known to be zero.
  bool is_real() const;

  ComplexBall enclose(Precision precision) const;
  /// As "5", "1/3" or "1/2+2*i".
  std::string text() const;
  /// What an argument that is not exact was read from; null if it was not read.
  const Expr* source() const { return inexact_ ? inexact_->source.get() : nullptr; }

 private:
  struct Inexact {
    std::string text;
    Encloser encloser;
    std::shared_ptr<const Expr> source;
  };

  Rational real_;
  Rational imag_;
  std::shared_ptr<const Inexact> inexact_;
};

}  // namespace kzero::detail
