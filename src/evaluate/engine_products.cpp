#include "evaluate/engine_products.hpp"

#include <numeric>

#include "engines/weighted/integrals.hpp"

namespace kzero::detail {
namespace {

void check_size(const RangeEnd& end, const std::string& name) {
  constexpr long farthest_bits = 100;
  const auto is_moderate = [](const Constant& x) {
    return x.enclose(bound_precision).magnitude() < Bound::power_of_two(farthest_bits);
  };
  if (end.value != 0 && !(is_moderate(end.value) && is_moderate(1 / end.value)))
    throw InputError(
        "an end of the range must be 0, infinite, or from 1e-30 to 1e30 in size, and that of " +
        excerpt(name) + " is not");
}

class ProductEngine : public IntegralEngine {
 public:
  std::string name() const override { return "the descent"; }
  Method method() const override { return Method::descent; }

  Answer take(const Integration& request) const override {
    return {std::make_shared<const ProductIntegral>(request, fold_)};
  }

  Plan plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
            const Job& job) const override {
    return plan_products(integrals, precision, job);
  }

 private:
  IntegrandFold fold_{false};
};

}  // namespace

ProductIntegral::ProductIntegral(const Integration& request, const IntegrandFold& fold,
                                 const Sieve& sieve) {
  const std::string& variable = request.variable;
  check_size(request.from, request.name);
  check_size(request.to, request.name);
  const long direction = orientation(request.from, request.to);
  const auto add_side = [&](const RangeEnd& from, const RangeEnd& to, long sign) {
    if (to.sign() <= 0 || direction == 0) return;
    weighted::WeightedIntegrand f = fold(request.integrand, variable, sign) * Constant(direction);
    if (sieve) sieve(f, sign);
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
  convergence = {integral::find_divergence(products, variable, request.continued)};
  for (const weighted::Piece& piece : with_weights)
    convergence.add(weighted::examine(piece, request.continued));
}

std::string ProductIntegral::key() const {
  std::string text = products.key();
  for (const weighted::Piece& piece : with_weights) text += "[" + piece.key() + "]";
  return text;
}

bool ProductIntegral::is_real() const {
  return products.is_real() && std::ranges::all_of(with_weights, &weighted::Piece::is_real);
}

Plan plan_products(const std::vector<const TakenIntegral*>& integrals, Precision precision,
                   const Job& job, const std::optional<Plan>& more) {
  std::vector<const integral::Integral*> products;
  std::vector<const std::vector<weighted::Piece>*> with_weights;
  std::vector<bool> is_real;
  bool is_plain = !more;
  for (const TakenIntegral* taken : integrals) {
    const auto& sum = dynamic_cast<const ProductIntegral&>(*taken);
    products.push_back(&sum.products);
    with_weights.push_back(&sum.with_weights);
    is_plain = is_plain && sum.with_weights.empty();
  }
  std::vector<Plan> plans{integral::plan_integrals(products, precision, job)};
  if (is_plain) return plans.front();
  plans.push_back(weighted::plan_integrals(with_weights, precision, job));
  if (more) plans.push_back(*more);
  const long size = std::ssize(integrals);
  std::vector<PlanPart> parts;
  for (Plan& plan : plans) {
    std::vector<long> places(size);
    std::iota(places.begin(), places.end(), std::ssize(parts) * size);
    parts.push_back({std::move(plan), std::move(places)});
  }
  for (const TakenIntegral* taken : integrals) is_real.push_back(taken->is_real());
  return followed_by(combine_plans(std::move(parts), std::ssize(plans) * size),
                     [=](std::vector<ComplexBall>& values, const Job& /*job*/) {
                       for (long i = size; i < std::ssize(values); ++i)
                         values[i % size] += values[i];
                       values.resize(size);
                       for (long i = 0; i < size; ++i) {
                         if (is_real[i]) values[i] = as_real(values[i]);
                       }
                     });
}

std::unique_ptr<IntegralEngine> product_engine() { return std::make_unique<ProductEngine>(); }

}  // namespace kzero::detail
