// Certified values of what users type. docs/expressions.md describes the language.
#pragma once

#include "evaluate/simplifier.hpp"
#include "numbers/decimal.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail {

/// A list of expressions that are evaluated together, so that moments can share their work.
/// Safe to use from several threads.
class Evaluator {
 public:
  /// Quick. Throws an InputError for an unknown name, a pole or an argument out of range.
  explicit Evaluator(std::vector<Formula> expressions, Method method = Method::automatic);
  explicit Evaluator(std::string_view text, Method method = Method::automatic)
      : Evaluator(std::vector{Formula(text)}, method) {}

  long size() const { return std::ssize(expressions_); }
  const Formula& expression(long i) const { return expressions_[i]; }

  /// A ball for each expression, from one pass at a working precision. Cancellation leaves a ball
  /// wider, perhaps not even finite. Throws a ResourceError if the work cannot fit in memory.
  std::vector<ComplexBall> enclose(Precision precision, const Job& job = {}) const;
  /// The same for the expressions with these indices only.
  std::vector<ComplexBall> enclose(const std::vector<long>& indices, Precision precision,
                                   const Job& job = {}) const;

  /// The value of expression i, where it is known to be rational.
  std::optional<Rational> exact(long i) const;

  /// The precisions worth trying for `digits` digits of expression i. The last allows for the
  /// cancellation that its constants and its moments' arguments make likely.
  Effort effort(long i, long digits) const;

  /// Correctly rounded values, or enclosures where the effort cannot decide the rounding.
  /// `working_digits`, unless it is 0, replaces the last precision of effort().
  std::vector<RoundedValue> round(long digits, const Job& job = {}, long working_digits = 0) const;

  /// The definitions of the families that appear.
  std::vector<std::string> definitions() const;
  /// The remarks on expression i's moments, such as "analytic continuation"; empty if none.
  std::string note(long i) const;
  /// Whether expression i holds an integral whose convergence is not proved. Its note says so too.
  bool rests_on_finite_part(long i) const { return finite_parts_[i]; }

 private:
  std::vector<Formula> expressions_;
  Method method_;
  Simplifier simplifier_;
  std::vector<Expr> values_;
  std::vector<bool> finite_parts_;
};

/// Whether the text is an expression whose names and arguments are valid.
bool is_expression(std::string_view text);

/// An exact argument if the text is a rational or Gaussian rational, and else one that is
/// enclosed on demand.
Constant parse_argument(std::string_view text);

}  // namespace kzero::detail
