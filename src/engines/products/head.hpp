// The heads ∫₀ᵀ of a product, by the descent. They need its system at T, and nothing at 0.
#pragma once

#include "engines/products/part.hpp"

namespace kzero::detail::integral {

/// Gronwall's bound: |V[i](y)| ≤ sizes[i]·(x/y)^rate for 0 < y ≤ x, where V(x) = `values` solves
/// the equation.
Majorant gronwall_bound(const FunctionSystem& equation, const std::vector<ComplexBall>& values,
                        const Ball& x);

class Head : public Part {
 public:
  /// Keeps a reference to the product.
  Head(const Product& product, const Constant& T, const std::vector<Tolerance>& tolerances,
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

/// The components at T of each function, with the functions taken side by side.
std::map<const Power*, std::vector<ComplexBall>> function_values(const Product& product,
                                                                 const Constant& T,
                                                                 Precision precision,
                                                                 const Job& job);

}  // namespace kzero::detail::integral
