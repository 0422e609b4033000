#include "evaluate/engine_products.hpp"

namespace kzero::detail {
namespace {

void check_size(const RangeEnd& end, const std::string& name) {
  if (!end.value.is_real()) throw InputError("the descent and the path need real ends");
  constexpr long farthest_bits = 100;
  const auto is_moderate = [](const Constant& x) {
    return x.enclose(bound_precision).magnitude() < Bound::power_of_two(farthest_bits);
  };
  if (end.value != 0 && !(is_moderate(end.value) && is_moderate(1 / end.value)))
    throw InputError(
        "an end of the range must be 0, infinite, or from 1e-30 to 1e30 in size, and that of " +
        excerpt(name) + " is not");
}

class ProductEngine : public MomentEngine {
 public:
  std::string name() const override { return "the descent"; }
  Method method() const override { return Method::descent; }

  Answer take(const Integration& request, const Job& /*job*/) const override {
    return {take_products(request, fold_)};
  }

 private:
  IntegrandFold fold_{false};
};

}  // namespace

std::shared_ptr<MomentIntegral> take_products(const Integration& request, const IntegrandFold& fold,
                                              const SideFilter& filter) {
  const std::string& variable = request.variable;
  check_size(request.from, request.name);
  check_size(request.to, request.name);
  const long direction = orientation(request.from, request.to);
  integral::Integral products;
  std::vector<weighted::WeightedPiece> with_weights;
  const auto add_side = [&](const RangeEnd& from, const RangeEnd& to, long sign) {
    if (to.sign() <= 0 || direction == 0) return;
    weighted::WeightedIntegrand f = fold(request.integrand, variable, sign) * Constant(direction);
    if (filter) filter(f, sign);
    const Constant start = from.sign() > 0 ? from.value : 0;
    if (std::optional<Integrand> plain = f.plain()) {
      products.pieces.push_back({*std::move(plain), start, to.finite(), sign < 0});
    } else {
      with_weights.emplace_back(f, start, to.finite(), variable, sign < 0);
    }
  };
  if (direction == 0) fold(request.integrand, variable, 1);  // a fault in it is still a fault
  const RangeEnd& low = direction < 0 ? request.to : request.from;
  const RangeEnd& high = direction < 0 ? request.from : request.to;
  add_side(low, high, 1);
  add_side(-high, -low, -1);

  integral::check_limits(products);
  auto taken = std::make_shared<MomentIntegral>();
  taken->convergence = {integral::find_divergence(products, variable, request.continued)};
  for (const integral::ProductPiece& piece : products.pieces) add_moments(taken->sum, piece);
  for (const weighted::WeightedPiece& piece : with_weights) {
    taken->convergence.add(weighted::examine(piece, request.continued));
    add_moments(taken->sum, piece);
  }
  return taken;
}

Plan MomentEngine::plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
                        const Job& job) const {
  std::vector<const SumOfMoments*> sums;
  sums.reserve(integrals.size());
  for (const TakenIntegral* taken : integrals)
    sums.push_back(&dynamic_cast<const MomentIntegral&>(*taken).sum);
  return plan_sums(sums, precision, job);
}

std::unique_ptr<IntegralEngine> product_engine() { return std::make_unique<ProductEngine>(); }

}  // namespace kzero::detail
