// The values of the parameter, and of any other names, for which a claim is made.
#pragma once

#include "jobs/telescope/algebra.hpp"

namespace kzero::detail::telescope {

/// An intersection of conditions. One without unknowns is decided at once, and throws an InputError
/// if it is false or cannot be decided.
class Domain {
 public:
  explicit Domain(Algebra& algebra) : algebra_(algebra) {}

  /// Requires a real x.
  void require_positive(const Element& x);
  void require_nonzero(const Element& x);
  void require(const std::string& words) { others_.insert(words); }
  /// All that the algebra has taken for granted.
  void require_assumptions();

  /// Whether the bounds on some name plainly contradict each other.
  bool is_empty() const;
  /// As "0 < x < 9" and "x != 1".
  std::vector<std::string> texts() const;

 private:
  struct Interval {
    std::optional<Rational> above;
    std::optional<Rational> below;
    std::set<Rational> excluded;
  };
  /// slope·(u − root), where u is a symbol or its square root.
  struct Line {
    long symbol;
    bool is_square_root;
    Rational slope;
    Rational root;
  };

  std::optional<Line> line_of(const Element& x) const;
  void avoid_gamma_poles(const RationalFunction& x);
  void bound(long symbol, const Rational& value, bool from_below);
  /// With whole bounds for a whole symbol, and without what they exclude anyway.
  Interval tightened(long symbol) const;

  Algebra& algebra_;
  std::map<long, Interval> intervals_;
  std::set<std::string> others_;
};

}  // namespace kzero::detail::telescope
