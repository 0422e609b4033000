// The expansion of an element as t nears a point from one side.
#pragma once

#include "jobs/telescope/domain.hpp"
#include "jobs/telescope/local.hpp"

namespace kzero::detail::telescope {

/// t = point + side·s, or t = side/s if there is no point.
struct Approach {
  std::optional<RationalFunction> point;
  long side;
};

/// Adds to the domain what it assumes of the signs of scales. Throws TooFewTerms, or an InputError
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

  ElementSum expand(const Element& x) { return expand(x, depth_); }

 private:
  /// An argument is expanded further, since its exponential needs its terms to past s⁰.
  long argument_depth() const { return depth_ + 4; }

  ElementSum expand(const Element& x, long depth);
  ElementSeries of_polynomial(const Poly& p, long depth);
  ElementSeries of_fraction(const RationalFunction& x, long depth);
  ElementSeries of_argument(const Element& z);
  const ElementSum& of_power(const AtomPower& power);
  ElementSum of_call(const Call& call);
  ElementSum composed(const ElementSum& f, const ElementSeries& z);
  /// ±1 or ±i, such that lead/direction is positive.
  Constant direction_of(const Element& lead);
  Element log_of_positive(const Element& x);

  Algebra& algebra_;
  Domain& domain_;
  Approach approach_;
  long depth_;
  Job job_;
  std::map<AtomPower, ElementSum> powers_;
};

}  // namespace kzero::detail::telescope
