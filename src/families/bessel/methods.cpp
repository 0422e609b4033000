#include "families/bessel/methods.hpp"

#include <limits>
#include <set>

#include "engines/k0_power/moments.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The quadrature for the k that it serves, and the descent for the others.
Plan plan_with_quadrature(long n, const std::vector<Constant>& k, Precision precision,
                          const std::shared_ptr<const SharedIntegrals>& shared) {
  std::vector<long> whole;
  std::vector<Constant> others;
  std::vector<PlanPart> parts(2);
  for (long i = 0; i < std::ssize(k); ++i) {
    const bool serves = quadrature_serves(k[i]);
    parts[serves ? 1 : 0].places.push_back(i);
    serves ? whole.push_back(k[i].whole().value()) : others.push_back(k[i]);
  }
  if (whole.empty()) return plan_k0_power({n}, k, precision);
  parts[0].plan = plan_k0_power({n}, others, precision);
  parts[1].plan = plan_quadrature(n, whole, precision, shared);
  return combine_plans(std::move(parts), std::ssize(k));
}

/// The whole numbers from 0 to `most` on an axis.
std::vector<long> whole_values(const Axis& axis, long most) {
  std::set<long> values;
  for (const Axis::Progression& part : axis.progressions()) {
    for (long i = 0; i < part.count && part[i].exact().real <= most; ++i) {
      if (quadrature_serves(part[i])) values.insert(part[i].whole().value());
    }
  }
  return {values.begin(), values.end()};
}

}  // namespace

bool quadrature_serves(const Constant& k) { return k.whole().value_or(-1) >= 0; }

Plan plan_bessel_moments(long n, const std::vector<Constant>& k, Precision precision, Method method,
                         const std::shared_ptr<const SharedIntegrals>& shared) {
  if (method == Method::quadrature) {
    Plan plan = plan_with_quadrature(n, k, precision, shared);
    if (const auto other = std::ranges::find_if_not(k, quadrature_serves); other != k.end())
      plan.disobeyed = disobedience(method, "k = " + excerpt(other->text()),
                                    "it takes only whole k >= 0", "the descent");
    return plan;
  }
  Plan descent = plan_k0_power({n}, k, precision);
  // The descent's run-up grows as √k, while the quadrature's nodes do not grow at all. For small k
  // the descent wins by so much that a second plan would take longer than it does.
  constexpr long small_k = 1000;
  const auto is_large = [](const Constant& x) { return x.whole().value_or(0) > small_k; };
  if (method == Method::descent || std::none_of(k.begin(), k.end(), is_large)) return descent;
  Plan quadrature = plan_with_quadrature(n, k, precision, shared);
  return quadrature.cost().seconds < descent.cost().seconds ? std::move(quadrature)
                                                            : std::move(descent);
}

SharedIntegrals share_among_runs(const Grid& grid, Precision precision, const Job& job) {
  const std::vector<long> n = whole_values(grid.axes()[0], std::numeric_limits<long>::max());
  return share_initial_values(n, whole_values(grid.axes()[1], shared_reach(n.back())), precision,
                              job);
}

}  // namespace kzero::detail
