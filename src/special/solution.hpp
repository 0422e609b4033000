// What the engines need to know of a function on x > 0: its equation, its values, and how it
// behaves at each end. Here θ = x d/dx. See docs/proofs/functions.md.
#pragma once

#include <complex>
#include <optional>

#include "numbers/constant.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// θV = (A₀ + xA₁)V, where A₀ has no entry below its diagonal.
struct FunctionSystem {
  struct Entry {
    long row;
    long column;
    Constant weight;
    bool times_x = true;  ///< whether it is of A₁
  };

  std::string key;                  ///< equal keys mean equal equations
  std::vector<Constant> exponents;  ///< the diagonal of A₀
  std::vector<Entry> entries;       ///< all the others

  long dimension() const { return std::ssize(exponents); }
};

/// The same equation in a basis in which A₁ is diagonal, with distinct entries, and A₀ may be full.
/// The function is the sum of the components.
struct Waves {
  FunctionSystem equation;
  std::vector<std::vector<Constant>> from_components;  ///< the rows of the change of basis
};

/// coefficient · x^exponent · log^logs x.
struct LocalTerm {
  Constant coefficient;
  Constant exponent;
  long logs = 0;
};

/// coefficient · x^exponent · e^(rate·x) · (Σ_{m<n} a_m x^(−gap·m) + remainder), where a₀ = 1 and
/// a_{m+1}/a_m = ratio · Π (upper + m), divided by m + 1 if there are two upper parameters or more.
struct Branch {
  Constant coefficient;
  Constant exponent;
  Constant rate;
  std::vector<Constant> upper = {0};
  Constant ratio = 1;
  long gap = 1;
  /// Bounds |remainder| over the modulus of the first term left out, from x on. It may be infinite
  /// for the first few n.
  std::function<Bound(long n, const Ball& x)> slack = [](long /*n*/, const Ball& /*x*/) {
    return Bound::power_of_two(0);
  };

  /// first·a_m·x^(−gap·m) for m < count, where `step` is ratio·x^(−gap).
  template <class Number>
  std::vector<Number> terms(long count, const std::vector<Number>& parameters, const Number& step,
                            Number first) const {
    std::vector<Number> result{std::move(first)};
    for (long m = 0; m + 1 < count; ++m) {
      Number factor = parameters.front() + m;
      for (size_t i = 1; i < parameters.size(); ++i) factor = factor * (parameters[i] + m);
      Number next = result.back() * factor * step;
      result.push_back(upper.size() > 1 ? next / (m + 1) : std::move(next));
    }
    return result;
  }
  std::vector<ComplexBall> terms(long count, const Ball& x, const ComplexBall& first) const;

  /// r such that |remainder after n terms| ≤ r·(x/y)^(gap·n) at every y ≥ x.
  Bound remainder_bound(long n, const Ball& x) const;
};

/// The first component of a solution of an equation.
struct Solution {
  std::string key;  ///< equal keys mean equal functions
  FunctionSystem equation;
  std::optional<Waves> waves;
  bool is_real = false;

  /// All the components at a positive x, to about `precision` bits of the greatest. Those that are
  /// real are exactly real, where the equation is.
  std::function<std::vector<ComplexBall>(const Constant& x, Precision precision, const Job&)>
      values;
  /// An estimate of the logarithm of the function's size around x = e^log_x.
  std::function<double(double log_x)> log_size;

  /// No term at 0 has an exponent with a lesser real part. Nor has any of xA₁V or, past the first
  /// component, of A₀V.
  Constant least_exponent;
  /// The terms at 0, at least until the exponent is past least_exponent + depth.
  std::function<std::vector<LocalTerm>(long depth)> near_zero;

  /// The function is the sum of branches[0]. Where there are waves, the other components follow.
  std::vector<std::vector<Branch>> branches;

  /// The greatest real part of a rate of the function's branches.
  Constant growth_rate() const;
  /// Those of the function's branches that have it.
  std::vector<const Branch*> dominant_branches() const;
};

using SolutionPointer = std::shared_ptr<const Solution>;

/// Right to 44 bits, or to 2⁻¹⁰⁰⁰. Throws an InputError if x cannot be enclosed so well.
std::complex<double> approximate(const Constant& x);

/// Calls `values` at rising precisions, from `precision + padding`, until they have `precision`
/// bits each, or nearly so if one is very small beside the others.
std::vector<ComplexBall> accurately(
    Precision precision, Precision padding,
    const std::function<std::vector<ComplexBall>(Precision)>& values);

/// e^(rate·x).
SolutionPointer exponential_solution(const Constant& rate);

}  // namespace kzero::detail
