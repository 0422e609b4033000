// The moments of one product: a head by the descent, and a tail. See docs/proofs/integrals.md.
#pragma once

#include "engines/products/cuts.hpp"

namespace kzero::detail::integral {

/// The plan for the moment at each s, aiming at `accuracy` bits. Up to ∞ the product must not grow
/// exponentially. Throws an InputError past a limit.
Plan plan_moments(const Product& product, const std::vector<Constant>& s, Precision accuracy);

/// The moments at the members, by these parts, however poor those are.
class Moments {
 public:
  Moments(Product product, Cuts cuts, Precision precision, const Job& job = {});
  Moments(const Moments&) = delete;
  Moments& operator=(const Moments&) = delete;

  std::vector<ComplexBall> at(const Members& members, const Job& job = {}) const;

 private:
  Product product_;
  Cuts cuts_;
  Precision precision_;
  std::vector<std::unique_ptr<const Part>> parts_;
};

}  // namespace kzero::detail::integral
