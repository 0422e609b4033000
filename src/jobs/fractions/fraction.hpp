// Polynomial continued fractions a(0) + b(1)/(a(1) + b(2)/(a(2) + …)), and their analogues of
// higher order, which approximate several numbers at once. See docs/proofs/fractions.md.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "algebra/recurrence_runner.hpp"
#include "numbers/ball.hpp"

namespace kzero::detail {

/// The denominator q and each numerator p satisfy u(m) = Σᵢ coefficients[i−1](m)·u(m−i).
/// So a continued fraction has order 2, and its coefficients are a and b.
struct ContinuedFraction {
  /// Weights w for which the limits are exactly the ratios of the entries of state·w, where the
  /// state is that of Convergents at `index`. They aim at the precision given.
  using Tail = std::function<std::vector<Ball>(long index, Precision, const Job&)>;

  /// What stands in the places of a(0) and b(1).
  struct Opening {
    Rational a0;
    Rational b1;
  };

  std::vector<Polynomial> coefficients;
  IntegerMatrix start;              ///< the state at index −1
  std::vector<std::string> limits;  ///< an expression for each numerator; none if unknown
  std::string other_limit;          ///< a second way to write a single limit; may be empty
  Tail tail;                        ///< null unless the fraction is derived from the moments
  std::optional<Opening> opening;   ///< if the first terms are irregular; `start` allows for it
  /// For each coefficient, polynomials whose product it is a multiple of. Given only where finding
  /// them again would take minutes.
  std::vector<std::vector<Polynomial>> pieces;

  long order() const { return std::ssize(coefficients); }
  /// The terms of a continued fraction, with its opening.
  Rational a(long m) const { return opening && m == 0 ? opening->a0 : coefficients[0](m); }
  Rational b(long m) const { return opening && m == 1 ? opening->b1 : coefficients[1](m); }
};

/// `limit` is an expression, or empty if the limit is unknown.
ContinuedFraction continued_fraction(Polynomial a, Polynomial b, const std::string& limit = "");

/// Gives a continued_fraction() another a(0), b(1) or both: rational expressions, or else empty.
void set_opening(ContinuedFraction& fraction, std::string_view a0, std::string_view b1);

/// The numbers p[i]/q in their lowest common terms, with q ≥ 0. Where q = 0 a single p is 1.
struct Convergent {
  long index = 0;
  std::vector<Integer> p;
  Integer q;
};

/// Walks along a fraction, which must outlive it. A fraction ends before a b(m) that is zero,
/// and its last convergent then repeats.
class Convergents {
 public:
  explicit Convergents(const ContinuedFraction& fraction);

  /// Moves forward, by binary splitting if it is far.
  void advance_to(long index, const Job& job = {});

  long index() const { return index_; }
  bool has_ended() const { return ended_; }
  /// Row 0 belongs to q and the others to the numerators. Column 0 is the convergent, unreduced.
  const IntegerMatrix& state() const { return runner_.numerators(); }

  /// Not const: the factor that the whole state shares is removed, which keeps it small.
  Convergent reduced();

 private:
  const ContinuedFraction* fraction_;
  RecurrenceRunner runner_;
  long index_ = -1;
  bool ended_ = false;
};

}  // namespace kzero::detail
