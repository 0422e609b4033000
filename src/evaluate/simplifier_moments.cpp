// Each moment and integral is listed once: by its meaning, however it was typed.
#include "evaluate/simplifier.hpp"

namespace kzero::detail {
namespace {

/// Each level evaluates the one within it several times.
constexpr long max_moment_depth = 3;

long integral_depth(const Expr& expr) {
  long depth = 0;
  for (const Expr& operand : expr.operands()) depth = std::max(depth, integral_depth(operand));
  return depth + (expr.is(Expr::Kind::binder) && expr.binding().is_integral() ? 1 : 0);
}

}  // namespace

Expr Simplifier::moment(const Expr& call, const Scope& scope) {
  if (++moment_depth_ > max_moment_depth)
    call.reject("moments nest at most " + std::to_string(max_moment_depth) + " deep");
  Expr open = call.with(operands_of(call, scope), scope.place_of(call));
  --moment_depth_;
  if (!open.is_constant()) return open;
  std::vector<std::string> keys;
  for (const Expr& operand : open.operands()) keys.push_back(operand.key());
  const auto make = [&] {
    std::vector<Constant> arguments;
    for (size_t i = 0; i < keys.size(); ++i) {
      const bool is_exact = open[i].is(Expr::Kind::number);
      arguments.push_back(
          as_argument(open[i], is_exact ? "" : call[i].origin()->standing_alone(scope.values)));
    }
    const Family* family = find_family(call.name());
    return Moment(family, open.pointing_here([&] { return family->row(arguments); }));
  };
  return listed(call.name() + "(" + join(keys, ",") + ")", make, open.origin());
}

Expr Simplifier::integral(const Expr& binder, const Scope& scope) {
  if (integral_depth(binder) > max_moment_depth)
    binder.reject("integrals nest at most " + std::to_string(max_moment_depth) + " deep");
  for (const std::string& name : binder.free_variables()) {
    if (!scope.values.contains(name)) return binder;
  }
  if (!integrals_) integrals_ = std::make_shared<IntegralFamily>("");
  const BoundIntegral source{binder, scope.values};
  IntegralRow row = binder.pointing_here([&] { return integrals_->read(source); });
  if (!row.undefined.empty()) binder.reject(row.undefined);
  if (names_finite_part(row.note)) binder.pointing_here([&] { FinitePartWatch::report(row.name); });
  remarks_.merge(row.remarks);
  const auto make = [&] {
    Moment moment(integrals_.get(), integrals_->add(std::move(row)));
    moment.owner = integrals_;
    moment.integral = source;
    return moment;
  };
  return listed("integral(" + row.taken->key() + ")", make, scope.place_of(binder));
}

Expr Simplifier::listed(const std::string& key, const std::function<Moment()>& make,
                        const Expr::Place& place) {
  if (!indices_.contains(key)) {
    const auto made = std::make_shared<Moment>(make());
    made->identity = key;
    made->index = indices_[key] = std::ssize(moments_);
    moments_.push_back(made);
  }
  return {moments_[indices_.at(key)], place};
}

}  // namespace kzero::detail
