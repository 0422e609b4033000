// The classical orthogonal polynomials, by their recurrences (DLMF 18.9), over any field.
#pragma once

namespace kzero::detail {

inline constexpr long max_kernel_degree = 500;

struct OrthogonalKernel {
  enum class Kind { legendre, chebyshev, hermite, laguerre, gegenbauer, jacobi };

  /// y_{n+1} = ((slope·z + level) y_n − lower·y_{n−1})/divisor.
  template <class Number>
  struct Step {
    Number slope;
    Number level;
    Number lower;
    Number divisor;
  };

  Kind kind;

  /// From y₀ = 1 to y₁.
  template <class Number>
  Step<Number> first_step(const Number& a, const Number& b) const {
    if (kind == Kind::chebyshev) return {1, 0, 0, 1};
    if (kind == Kind::jacobi) return {a + b + 2, a - b, 0, 2};
    return step<Number>(0, a, b);
  }

  /// For n ≥ 1.
  template <class Number>
  Step<Number> step(const Number& n, const Number& a, const Number& b) const {
    if (kind == Kind::legendre) return {n * 2 + 1, 0, n, n + 1};
    if (kind == Kind::chebyshev) return {2, 0, 1, 1};
    if (kind == Kind::hermite) return {2, 0, n * 2, 1};
    if (kind == Kind::laguerre) return {-1, n * 2 + 1, n, n + 1};
    if (kind == Kind::gegenbauer) return {(n + a) * 2, 0, n + a * 2 - 1, n + 1};
    const Number s = n * 2 + a + b;
    return {s * (s + 1) * (s + 2), (s + 1) * (a * a - b * b), (n + a) * (n + b) * (s + 2) * 2,
            (n + 1) * (n + a + b + 1) * s * 2};
  }
};

}  // namespace kzero::detail
