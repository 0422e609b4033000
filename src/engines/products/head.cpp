#include "engines/products/head.hpp"

#include <cmath>

#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::integral {
namespace {

/// Any sizes that are at least the values will do. These make the rate small: two components that
/// drive each other get sizes in the ratio that balances them.
std::vector<Bound> balanced_sizes(const FunctionSystem& equation,
                                  const std::vector<ComplexBall>& values) {
  std::vector<Bound> sizes = mapped(values, &ComplexBall::magnitude);
  const Bound negligible = *std::max_element(sizes.begin(), sizes.end()) * Bound::power_of_two(-64);
  for (const FunctionSystem::Entry& there : equation.entries) {
    for (const FunctionSystem::Entry& back : equation.entries) {
      if (there.row != back.column || there.column != back.row) continue;
      const Bound ratio = make<Bound>(
          mag_sqrt, (there.weight.enclose(bound_precision) / back.weight.enclose(bound_precision))
                        .magnitude());
      sizes[there.row] = std::max(sizes[there.row], values[there.column].magnitude() * ratio);
    }
  }
  for (Bound& size : sizes) size = mag_is_zero(size.raw()) != 0 ? negligible : size;
  return sizes;
}

/// With μ(s) = T^(−s) ∫₀ᵀ u^(s−1) V du, integration by parts gives (s + A₀) μ(s) = V(T) − Σ Aₚ Tᵖ
/// μ(s + p).
Recursion head_recursion(const ProductSpace& space, const Constant& T) {
  Recursion recursion;
  std::vector<long> weights;
  for (const auto& [weight, lag] : space.couplings())
    weights.push_back(recursion.add({-weight * pow(T, lag)}));
  for (long component = space.dimension() - 1; component >= 0; --component) {
    Recursion::Row row{component, recursion.add({space.exponent(component), 1}), {}};
    for (const auto& [column, coupling, multiple] : space.links(component))
      row.terms.push_back({column, space.couplings()[coupling].lag, weights[coupling], multiple});
    recursion.rows.push_back(std::move(row));
  }
  return recursion;
}

Majorant head_majorant(const Product& product, const ProductSpace& space, const Constant& T,
                       const Job& job) {
  const auto values = function_values(product, T, bound_precision, job);
  Majorant majorant{{}, Ball(0, bound_precision)};
  const auto sizes_of = [&](const Power& f) {
    const Majorant own = gronwall_bound(f.function->equation, values.at(&f),
                                        pow(T, f.power).enclose(bound_precision).real());
    majorant.rate += own.rate * (f.power * f.exponent);
    return mapped(own.sizes, [](const Bound& size) { return ComplexBall(ball_of_bound(size)); });
  };
  for (const ComplexBall& size : space.values(sizes_of, job))
    majorant.sizes.push_back(size.magnitude());
  return majorant;
}

}  // namespace

Majorant gronwall_bound(const FunctionSystem& equation, const std::vector<ComplexBall>& values,
                        const Ball& x) {
  Majorant majorant{balanced_sizes(equation, values), {}};
  std::vector<Ball> rates;
  for (const Constant& exponent : equation.exponents)
    rates.push_back(-exponent.enclose(bound_precision).real());
  for (const auto& [row, column, weight, times_x] : equation.entries) {
    const Ball size =
        ball_of_bound(weight.enclose(bound_precision).magnitude() * majorant.sizes[column]) /
        ball_of_bound(majorant.sizes[row]);
    rates[row] += times_x ? size * x : size;
  }
  majorant.rate = rates.front();
  for (const Ball& rate : rates) majorant.rate = greater(majorant.rate, rate);
  return majorant;
}

std::map<const Power*, std::vector<ComplexBall>> function_values(const Product& product,
                                                                 const Constant& T,
                                                                 Precision precision,
                                                                 const Job& job) {
  constexpr Precision worth_a_thread = 4000;
  std::map<const Power*, std::vector<ComplexBall>> values;
  for (const Power& f : product.factors) values[&f];
  parallel_for_if(precision >= worth_a_thread, std::ssize(product.factors), [&](long i) {
    const Power& f = product.factors[i];
    values.at(&f) = f.function->values(pow(T, f.power), precision, job);
  });
  return values;
}

Head::Head(const Product& product, const Constant& T, const std::vector<Tolerance>& tolerances,
           const Job& job)
    : product_(product),
      space_(product, ProductSpace::Basis::components),
      descent_(head_recursion(space_, T), stride_for(product.greatest_power())),
      majorant_(head_majorant(product, space_, T, job)),
      precisions_(precisions_for(descent_, majorant_, tolerances, T, 1, HUGE_VAL, job)) {
  const auto values = function_values(product, T, precisions_.full(), job);
  boundary_ = boundary_of(space_.values([&](const Power& f) { return values.at(&f); }, job),
                          product.name() + "up to " + T.text());
}

std::vector<Jet> Head::at(const Members& members, const Job& job) const {
  const Constant lowest = members.top - descent_.system().stride * members.depths.back();
  const bool converges =
      (lowest + product_.least_exponent()).enclose(bound_precision).real().is_positive();
  return descent_.walk({members.top, members.depths, product_.logs, converges}, boundary_,
                       majorant_, precisions_, job);
}

}  // namespace kzero::detail::integral
