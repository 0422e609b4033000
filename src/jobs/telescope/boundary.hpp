// The term that a certificate leaves at the ends of the range. See docs/proofs/telescoping.md.
#pragma once

#include "jobs/telescope/domain.hpp"
#include "numbers/range_end.hpp"

namespace kzero::detail::telescope {

/// Each function throws an InputError, with the reason, for what it cannot prove. Otherwise it
/// narrows the domain to where its result holds.
class RangeLimits {
 public:
  /// Cuts the range wherever a factor of the integrand may be singular.
  RangeLimits(Algebra& algebra, Domain& domain, const Element& integrand, const RangeEnd& from,
              const RangeEnd& to, const Job& job);

  void require_convergence(const Element& f);
  /// The finite part of ∫ ∂G/∂t dt.
  Element term_of(const Element& g);
  /// Leaves out the poles of that term, and those of G that no limit can remove.
  void require_finite(const Element& term, const Element& g);

 private:
  void cut_at_zeros(const Poly& factor);
  void keep_zeros_away(const Poly& factor);
  void cut_at(const Constant& point);
  /// The constant term at points_[index] from one side; 0 for an integrand.
  Element examine(const Element& x, size_t index, long side, bool is_integrand);
  /// The power of 1/s in its phase, or 0; nothing if it decays.
  std::optional<Rational> oscillation(const std::map<Rational, Element>& rates);

  Algebra& algebra_;
  Domain& domain_;
  Job job_;
  long direction_;
  std::vector<RangeEnd> points_;  ///< rising
};

}  // namespace kzero::detail::telescope
