// The term that a certificate leaves at the ends of the range. See docs/proofs/telescoping.md.
#pragma once

#include <array>

#include "jobs/telescope/expander.hpp"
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
  /// −Re λ for the first rate λ that has a real part. If there is none, it is 0, and the frequency
  /// is required not to be.
  Element decay_rate(const ElementSeries& series);
  /// Whether a normalized series' first coefficient is not zero, for most values of the names.
  bool has_proved_lead(const ElementSeries& series) const;

  Algebra& algebra_;
  Domain& domain_;
  Job job_;
  long direction_;
  std::vector<RangeEnd> points_;  ///< rising
  /// By point, side and depth. They keep the expansions of powers, which all the targets share.
  std::map<std::array<long, 3>, Expander> expanders_;
};

}  // namespace kzero::detail::telescope
