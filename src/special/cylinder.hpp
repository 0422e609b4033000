// Solutions of Bessel's equation. Sines, spherical Bessel functions and Airy functions are among
// them, up to a power of x. See docs/proofs/functions.md.
#pragma once

#include "special/integrand.hpp"

namespace kzero::detail {

inline constexpr long max_bessel_order = 1000;

/// regular·J_ν(cx) + singular·Y_ν(cx), or the same with I and K, for any c ≠ 0.
struct Cylinder {
  enum class Kind { ordinary, modified };

  Kind kind;
  Constant order;
  Constant scale;
  Constant regular = 1;
  Constant singular = 0;

  /// This function of x = t^power. Throws an InputError if the order is past its limit.
  Integrand at(const Rational& power) const;

  // The rest requires Re c ≥ 0. The second component is y = ±c Z_{ν+1}(cx), with θZ = νZ − xy.

  SolutionPointer solution() const;
  FunctionSystem equation() const;
  std::vector<Branch> branches() const;
  std::vector<ComplexBall> values(const Constant& x, Precision precision,
                                  const Job& job = {}) const;
  /// An estimate, as for a Solution.
  std::function<double(double)> log_size() const;

  Constant least_exponent() const;
  std::vector<LocalTerm> near_zero(long depth) const;

  bool is_modified() const { return kind == Kind::modified; }
  /// The second component.
  Cylinder partner() const {
    return {kind, order + 1, scale, regular * (is_modified() ? -scale : scale), singular * scale};
  }
};

}  // namespace kzero::detail
