// An expression in one variable, as a function on balls. See docs/proofs/any-integrand.md.
#pragma once

#include "functions/expr.hpp"

namespace kzero::detail::quadrature {

/// One of the formulas of a call's record, simplified, at the call's constant orders. Its one
/// variable stands for the last argument.
using Unfold = Expr (*)(const Expr& call, std::string_view formula);

/// The function's value, which is not finite past its limits or at a pole.
ComplexBall value_on(const Function& function, const Function::Balls& z, Precision precision);

/// Whether the function has no branch cut on the last ball.
bool is_meromorphic(const Function& function, const Function::Balls& z);

/// Bounds |f(z) − f(m)| over |z − m| ≤ r, for a solution of Bessel's equation or the modified one,
/// where |z| ≥ rho.
Bound cylinder_drift(const Bound& value, const Bound& slope, const Bound& order, const Ball& rho,
                     const Bound& r);

/// Each distinct subexpression is a step. Cheap to copy, and safe to use from several threads.
class BallFunction {
 public:
  struct Step {
    Expr expr;
    std::vector<size_t> operands = {};  ///< earlier steps
    std::optional<Constant> constant = {};
  };

  /// Throws an InputError that points at what has no value on a ball.
  BallFunction(const Expr& expr, Unfold own_unfold);

  const std::vector<Step>& steps() const { return *steps_; }
  Unfold unfold() const { return unfold_; }
  /// About how many elementary functions one value costs.
  long cost() const;

  /// The function at one precision.
  class Evaluation {
   public:
    Evaluation(const BallFunction& function, Precision precision);

    /// Each step's principal values on t. The last is the function's.
    std::vector<ComplexBall> on(const ComplexBall& t) const { return run(t, nullptr); }
    /// The same for the continuation from a real segment of x to a box that holds it and is
    /// symmetric about it, where t is linear in x. They are not finite unless it is analytic there.
    /// `probe` is on() for a part of that segment, and `along` is on() for all of it, or empty.
    std::vector<ComplexBall> continued(const ComplexBall& t, const std::vector<ComplexBall>& probe,
                                       const std::vector<ComplexBall>& along = {}) const {
      const Segment segment{probe, along};
      return run(t, &segment);
    }

   private:
    struct Segment {
      const std::vector<ComplexBall>& probe;
      const std::vector<ComplexBall>& along;
    };

    std::vector<ComplexBall> run(const ComplexBall& t, const Segment* segment) const;
    /// At most the step's modulus, given such numbers for the steps before it.
    static Ball least_modulus_of(const Step& step, const std::vector<ComplexBall>& values,
                                 const std::vector<Ball>& least);
    ComplexBall call(const Step& step, const Function::Balls& z, const Segment* segment) const;

    std::shared_ptr<const std::vector<Step>> steps_;
    Precision precision_;
    std::vector<ComplexBall> constants_;
  };

 private:
  std::shared_ptr<const std::vector<Step>> steps_;
  Unfold unfold_;
};

}  // namespace kzero::detail::quadrature
