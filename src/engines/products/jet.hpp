// Laurent series in ε, for values at s + ε. They carry the powers of log u, which are derivatives
// in s, and take a value through a pole that later cancels.
#pragma once

#include <vector>

#include "numbers/complex_ball.hpp"

namespace kzero::detail::integral {

/// Σ terms[i]·ε^(lowest + i), and unknown terms of higher order.
struct Jet {
  long lowest = 0;
  std::vector<ComplexBall> terms;

  /// Multiplies by a + ε.
  void multiply(const ComplexBall& a) {
    for (size_t i = terms.size(); i-- > 0;)
      terms[i] = i > 0 ? terms[i] * a + terms[i - 1] : terms[i] * a;
  }

  /// Divides by a + ε, where a ≠ 0.
  void divide(const ComplexBall& a) {
    for (size_t i = 0; i < terms.size(); ++i)
      terms[i] = (i > 0 ? terms[i] - terms[i - 1] : terms[i]) / a;
  }

  /// Replaces ε by factor·ε.
  void rescale(const Rational& factor) {
    for (long i = 0; i < std::ssize(terms); ++i) {
      const Rational weight = pow(factor, lowest + i);
      terms[i] = terms[i] * weight.numerator() / weight.denominator();
    }
  }

  /// The constant term of the nth derivative of e^(ε·rate) times this. The jet must reach εⁿ.
  ComplexBall derivative(long n, const Ball& rate) const {
    ComplexBall sum;
    for (long i = 0; lowest + i <= n; ++i) sum = sum * rate / (n - lowest - i + 1) + terms.at(i);
    return sum * factorial(n);
  }
};

}  // namespace kzero::detail::integral
