#include "engines/products/ascent.hpp"

#include <cmath>

#include "engines/products/envelope.hpp"
#include "engines/products/head.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail::integral {
namespace {

/// In the basis of waves, the links with a lag lie on the diagonal.
Constant frequency_of(const ProductSpace& space, long component) {
  Constant sum;
  for (const auto& [column, coupling, multiple] : space.links(component)) {
    if (space.couplings()[coupling].lag > 0) sum += space.couplings()[coupling].weight * multiple;
  }
  return with_plain_zeros(sum);
}

double least_frequency_of(const ProductSpace& space) {
  double least = HUGE_VAL;
  for (long component = 0; component < space.dimension(); ++component) {
    const Constant frequency = frequency_of(space, component);
    if (frequency != 0) least = std::min(least, std::abs(approximate(frequency)));
  }
  return least;
}

/// With τ(s) = T^(−s) ∫_T^∞ u^(s−1) V du, each row obeys (s + A₀) τ(s) + λT τ(s + 1) = −V(T). It
/// gives τ(s + 1) if λ ≠ 0, and else τ(s). The recursion is in r = −s, and its last row sums the
/// waves.
Recursion ascent_recursion(const ProductSpace& space, const Constant& T) {
  Recursion recursion;
  std::vector<Recursion::Row> still;
  Recursion::Row sum{space.dimension(), recursion.add({1}), {}, false};
  for (long component = 0; component < space.dimension(); ++component) {
    const Constant frequency = frequency_of(space, component);
    const long lag = frequency == 0 ? 0 : 1;
    Recursion::Row row{component, 0, {}};
    if (lag == 0) {
      row.pivot = recursion.add({-space.exponent(component), 1});
    } else {
      row.pivot = recursion.add({-frequency * T});
      row.terms.push_back({component, 1, recursion.add({space.exponent(component) - 1, -1})});
    }
    for (const auto& [column, coupling, multiple] : space.links(component)) {
      const auto& [weight, link_lag] = space.couplings()[coupling];
      if (link_lag == 0) row.terms.push_back({column, lag, recursion.add({weight}), multiple});
    }
    (lag == 0 ? still : recursion.rows).push_back(std::move(row));
    sum.terms.push_back({component, 0, recursion.add({space.multiplicity(component)})});
  }
  std::move(still.begin(), still.end(), std::back_inserter(recursion.rows));
  recursion.target = sum.component;
  recursion.rows.push_back(std::move(sum));
  return recursion;
}

/// `entry` is applied to each entry of the change of basis.
template <class Entry>
std::vector<ComplexBall> to_waves(const Solution& f, const std::vector<ComplexBall>& components,
                                  Entry entry) {
  std::vector<ComplexBall> waves;
  for (const std::vector<Constant>& row : f.waves.value().from_components) {
    ComplexBall& sum = waves.emplace_back();
    for (size_t j = 0; j < row.size(); ++j)
      sum += entry(row[j].enclose(components[j].precision())) * components[j];
  }
  return waves;
}

Majorant ascent_majorant(const Product& product, const ProductSpace& space, const Constant& T,
                         const Job& job) {
  const Ball x = T.enclose(2 * bound_precision).real();
  const auto up_to = [](const Bound& size) {
    return ComplexBall(Ball::up_to(size, bound_precision));
  };
  Majorant majorant{{}, phase_at(product.growth(), T, bound_precision).front().real()};
  const auto sizes_of = [&](const Power& f) {
    std::vector<ComplexBall> sizes;
    std::optional<Ball> exponent;
    for (const std::vector<Branch>& branches : f.function->branches) {
      const Envelope envelope = envelope_of(branches, x);
      sizes.push_back(up_to(envelope.size));
      exponent = greater(exponent.value_or(envelope.exponent), envelope.exponent);
    }
    majorant.rate += exponent.value() * f.exponent;
    return to_waves(*f.function, sizes, [&](const ComplexBall& z) { return up_to(z.magnitude()); });
  };
  for (const ComplexBall& size : space.values(sizes_of, job))
    majorant.sizes.push_back(size.magnitude());
  return majorant;
}

}  // namespace

bool can_ascend(const Product& product) {
  return std::ranges::all_of(product.factors,
                             [](const Power& f) { return f.power == 1 && f.function->waves; });
}

double least_frequency(const Product& product) {
  return least_frequency_of(ProductSpace(product, ProductSpace::Basis::waves));
}

Ascent::Ascent(const Product& product, const Constant& T, const std::vector<Tolerance>& tolerances,
               const Job& job)
    : product_(product),
      space_(product, ProductSpace::Basis::waves),
      descent_(ascent_recursion(space_, T), stride_for(1)),
      majorant_(ascent_majorant(product, space_, T, job)),
      precisions_(precisions_for(descent_, majorant_, tolerances, T, -1,
                                 least_frequency_of(space_) * approximate(T).real(), job)) {
  const auto values = function_values(product, T, precisions_.full(), job);
  const auto waves_of = [&](const Power& f) {
    return to_waves(*f.function, values.at(&f), std::identity());
  };
  boundary_ = boundary_of(space_.values(waves_of, job), product.name() + "from " + T.text());
}

std::vector<Jet> Ascent::at(const Members& members, const Job& job) const {
  const long deepest = members.depths.back();
  JetDescent::Request request{descent_.system().stride * deepest - members.top, {}, product_.logs};
  for (auto depth = members.depths.rbegin(); depth != members.depths.rend(); ++depth)
    request.depths.push_back(deepest - *depth);
  std::vector<Jet> jets = descent_.walk(request, boundary_, majorant_, precisions_, job);
  std::reverse(jets.begin(), jets.end());
  for (Jet& jet : jets) jet.rescale(-1);
  return jets;
}

}  // namespace kzero::detail::integral
