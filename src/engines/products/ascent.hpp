// The tails ∫_T^∞ by the heads' recurrence, run upward in s. It has small multipliers, so it suits
// many digits; but T grows as the least frequency that is not zero falls. See
// docs/proofs/integrals.md.
#pragma once

#include "engines/products/part.hpp"

namespace kzero::detail::integral {

/// Whether every factor has waves, and is a function of u itself.
bool can_ascend(const Product& product);

/// The least modulus of a frequency of the product's system that is not zero. An estimate.
double least_frequency(const Product& product);

class Ascent : public Part {
 public:
  /// Keeps a reference to the product, which must not grow exponentially.
  Ascent(const Product& product, const Constant& T, const std::vector<Tolerance>& tolerances,
         const Job& job);

  std::vector<Jet> at(const Members& members, const Job& job) const override;

 private:
  const Product& product_;
  ProductSpace space_;
  JetDescent descent_;
  Majorant majorant_;
  PrecisionSchedule precisions_;
  Boundary boundary_;
};

}  // namespace kzero::detail::integral
