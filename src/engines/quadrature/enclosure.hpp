// A function on all of 0 < x ≤ 2^(−depth) at once: a sum of scales times power series with bounded
// remainders. See docs/proofs/any-integrand.md.
#pragma once

#include "engines/quadrature/scale.hpp"
#include "numbers/complex_polynomial.hpp"
#include "runtime/job.hpp"

namespace kzero::detail::quadrature {

/// The range, and the effort. The series are in y = x^(1/root).
struct Neighbourhood {
  long depth = least_depth;
  long terms = 8;        ///< in powers of x
  long exact_terms = 4;  ///< of those, the ones that are known exactly too, so that they can cancel
  long root = 1;
  Precision precision = bound_precision;
  Job job = {};
  /// Whether a piecewise function that is not seen to settle may be replaced by a bound.
  bool bounds_piecewise = false;

  long length() const { return terms * root; }
  long exact_length() const { return exact_terms * root; }
  /// Bounds y at x = 2^(−bits).
  Bound y_at(long bits) const;
  Bound reach() const { return y_at(depth); }
};

/// An operation that fails here. It may succeed nearer to the end, or with more exact terms.
struct NoEnclosure : std::exception {};

/// The series would serve better with this root.
struct FinerRoot : std::exception {
  explicit FinerRoot(long own_root) : root(own_root) {}
  long root;
};

/// A constant, which may be known exactly.
struct Coefficient {
  ComplexBall ball;
  std::optional<Constant> exact = {};
};

/// Σ_{j<length} c_j yʲ + y^length·R(y), where |R| ≤ remainder.
struct Series {
  ComplexPolynomial c = {};
  std::vector<Constant> exact = {};  ///< the first few c_j
  long length = 0;
  Bound remainder = {};

  Coefficient operator[](long j) const;
  /// Bounds its modulus for |y| ≤ reach.
  Bound supremum(const Bound& reach) const;
  /// With the terms from yⁿ on in the remainder.
  Series cut_to(long n, const Bound& reach) const;
  /// Times yⁿ. For n < 0 the terms that go are dropped.
  Series shifted(long n) const;
};

class Enclosure {
 public:
  struct Summand {
    Scale scale;
    Series series;
  };

  /// Zero. Keeps a reference to `near`.
  explicit Enclosure(const Neighbourhood& near) : near_(&near) {}
  Enclosure(const Neighbourhood& near, const Coefficient& c, const Scale& scale = {});
  Enclosure(const Neighbourhood& near, const Constant& c, const Scale& scale = {});
  Enclosure(const Neighbourhood& near, Summand summand);

  /// A function of which only this is known: its modulus is at most bound·|scale|.
  static Enclosure at_most(const Neighbourhood& near, const Bound& bound, const Scale& scale = {});

  const Neighbourhood& near() const { return *near_; }
  /// None is zero, and no series starts with a coefficient that is known to be.
  const std::vector<Summand>& summands() const { return summands_; }
  /// Bounds its modulus. Infinite if that fails.
  Bound supremum() const;
  Enclosure conjugate() const;

  Enclosure& operator+=(const Enclosure& other);
  using Self = const Enclosure&;
  friend Enclosure operator+(Enclosure a, Self b) { return a += b; }
  friend Enclosure operator*(Self a, Self b);
  friend Enclosure operator-(Self a, Self b) { return a + b * -1; }
  friend Enclosure operator+(Self a, const Constant& c) { return a + Enclosure(a.near(), c); }
  friend Enclosure operator*(Self a, const Constant& c) { return a * Enclosure(a.near(), c); }

 private:
  void add(Summand summand);
  /// Moves summands into the remainders that outweigh them, while there are many.
  void prune();

  const Neighbourhood* near_;
  std::vector<Summand> summands_;
};

/// The first `count` terms of the product of two series.
std::vector<Constant> exact_product(const std::vector<Constant>& a, const std::vector<Constant>& b,
                                    size_t count);

}  // namespace kzero::detail::quadrature
