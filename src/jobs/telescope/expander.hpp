// The expansion of an element as t nears a point from one side.
#pragma once

#include "jobs/telescope/domain.hpp"
#include "jobs/telescope/wave.hpp"

namespace kzero::detail::telescope {

/// t = point + side·s, or t = side/s if there is no point.
struct Approach {
  std::optional<RationalFunction> point;
  long side;
};

/// Adds to the domain what it assumes of the signs of scales. Throws TooShallow, or an InputError
/// where the behaviour of a function is not known.
class Expander {
 public:
  /// Each factor is expanded to `depth` powers of s past its first.
  Expander(Algebra& algebra, Domain& domain, Approach approach, long depth, const Job& job)
      : algebra_(algebra),
        domain_(domain),
        approach_(std::move(approach)),
        depth_(depth),
        job_(job) {}

  Expansion expand(const Element& x) { return expand(x, depth_); }

 private:
  /// An argument is expanded further, since its exponential needs its terms to past s⁰.
  long argument_depth() const { return depth_ + 4; }

  Expansion expand(const Element& x, long depth);
  Wave of_polynomial(const Poly& p, long depth);
  Wave of_fraction(const RationalFunction& x, long depth);
  Wave of_argument(const Element& z);
  const Expansion& of_power(const AtomPower& power);
  Expansion of_call(const Call& call);
  Expansion composed(const Expansion& f, const Wave& inner);
  /// ±1 or ±i, such that lead/direction is positive.
  Constant direction_of(const Element& lead);
  Element log_of_positive(const Element& x);

  Algebra& algebra_;
  Domain& domain_;
  Approach approach_;
  long depth_;
  Job job_;
  std::map<AtomPower, Expansion> powers_;
};

}  // namespace kzero::detail::telescope
