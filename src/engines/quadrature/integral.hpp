// The integral of any expression along a straight line. See docs/proofs/any-integrand.md.
#pragma once

#include "engines/plan.hpp"
#include "engines/quadrature/end.hpp"
#include "numbers/range_end.hpp"

namespace kzero::detail::quadrature {

/// An integral that is cut into legs, and known roughly. Safe to use from several threads.
class LineIntegral {
 public:
  struct Divergence {
    std::string place;
    std::string behaviour;
  };

  /// Throws an InputError that names what cannot be bounded, and where. A principal value passes
  /// the simple poles inside the range.
  LineIntegral(const BallFunction& f, const RangeEnd& from, const RangeEnd& to,
               bool is_principal_value, const Job& job);

  /// A proved one.
  const std::optional<Divergence>& divergence() const { return divergence_; }
  /// Whether the value is known to be real.
  bool is_real() const { return rough_.is_real(); }

  /// These require that there is no divergence.
  Pass forecast(Precision precision) const;
  ComplexBall enclose(Precision precision, const Job& job) const;

 private:
  struct Part {
    Leg leg;
    LegEnd end;
  };

  void add_segment(const BallFunction& f, const RangeEnd& from, const RangeEnd& to, const Job& job);
  void explore(const Part& part, const Bound& size, const Job& job);
  /// Of an end that is not integrable, and the other side of its point, if the range has one.
  void judge_sides(const Part& part, const Part* other);

  bool is_principal_value_;
  std::vector<Part> parts_;
  std::optional<Divergence> divergence_;
  ComplexBall rough_;
  Bound mass_;
  long values_ = 0;  ///< that the rough value took
  long cuts_ = 0;
};

}  // namespace kzero::detail::quadrature
