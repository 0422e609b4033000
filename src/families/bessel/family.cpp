// c(n,k) = ∫₀^∞ tᵏ K₀(t)ⁿ dt and C(n,k) = 2ⁿ c(n,k)/(n! k!), for any complex k.
#include <cmath>
#include <limits>
#include <set>

#include "engines/k0_power/moments.hpp"
#include "engines/offsets.hpp"
#include "families/bessel/by_quadrature.hpp"
#include "families/family.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The quadrature serves whole k ≥ 0. The descent serves those, and all others whatever the method.
bool quadrature_serves(const Constant& k) { return k.whole().value_or(-1) >= 0; }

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

/// By whichever engine is asked for, or is estimated to be faster.
Plan plan_bessel_moments(long n, const std::vector<Constant>& k, Precision precision, Method method,
                         const std::shared_ptr<const SharedIntegrals>& shared = nullptr) {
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
  if (method == Method::descent || std::ranges::none_of(k, is_large)) return descent;
  Plan quadrature = plan_with_quadrature(n, k, precision, shared);
  return quadrature.cost().seconds < descent.cost().seconds ? std::move(quadrature)
                                                            : std::move(descent);
}

/// The quadrature's initial values for a whole table over n and k.
SharedIntegrals share_among_runs(const Grid& grid, Precision precision, const Job& job) {
  const std::vector<long> n = whole_values(grid.axes()[0], std::numeric_limits<long>::max());
  return share_initial_values(n, whole_values(grid.axes()[1], shared_reach(n.back())), precision,
                              job);
}

class BesselMoments : public Family {
 public:
  BesselMoments(std::string name, std::string definition, bool normalised)
      : Family({std::move(name),
                {{"n", 1, 1'000'000}, {"k", -100'000, 1'000'000'000'000, false}},
                std::move(definition)}),
        normalised_(normalised) {}

  Plan plan(const Run& run, Precision precision, Method method, const Job& /*job*/) const override {
    return normalise(plan_bessel_moments(run.leading[0], run.last, precision, method), run,
                     precision);
  }

  TablePlanner table_planner(Precision precision, Method method,
                             const Job& planning) const override {
    if (method != Method::quadrature) return Family::table_planner(precision, method, planning);
    const auto shared = std::make_shared<SharedIntegrals>();
    return {[this, precision, method, shared](const Run& run) {
              return normalise(
                  plan_bessel_moments(run.leading[0], run.last, precision, method, shared), run,
                  precision);
            },
            [precision, shared](const Grid& grid, const Job& job) {
              *shared = share_among_runs(grid, precision, job);
            }};
  }

  bool has_two_engines(const Row& row) const override { return quadrature_serves(row.last); }

  /// For n ≤ 2 the recurrence has two terms. It makes the odd moments rational, and it makes
  /// c(2,k) vanish at k = −2, −4, ….
  std::optional<Rational> exact(const Row& row) const override {
    constexpr long longest_exact = 100'000;
    const long n = row.leading[0];
    const long k = row.last.whole().value_or(0);
    if (n == 2 && k < 0) return 0;
    if (n > 2 || k % 2 != 1 || k > longest_exact) return {};
    const Integer first = pow(factorial(k / 2), 2) << (k - 1);  // c(1,k)
    const Rational value =
        n == 1 ? first : Rational(first * pow(factorial(k / 2), 2), 2 * factorial(k));
    return normalised_ ? value * Rational(2, factorial(k)) : value;
  }

  std::string note(const Row& row) const override {
    const bool converges = row.last.is_exact() ? row.last.exact().real > -1
                                               : real_offset_from(row.last, -1).is_positive();
    return converges ? "" : "analytic continuation";
  }

 private:
  void check_defined(const Row& row) const override {
    if (quadrature_serves(row.last)) return;
    require_imaginary_part_within(row.last, "k", 100'000);
    const double real = row.last.enclose(2 * bound_precision).real().approximate();
    const long pole = std::min(2 * std::lround((real + 1) / 2) - 1, -1L);
    if (!offset_from(row.last, pole).contains_zero()) return;
    // The zero of 1/k! takes one from the order.
    const long order = row.leading[0] + (normalised_ ? 0 : 1);
    refuse_undefined(
        row.last.is_exact(),
        excerpt(name_of(row)) + (row.last.is_exact() ? " is" : " cannot be told from") +
            " a pole of order " + std::to_string(order) + "; k must not be -1, -3, -5, ...");
  }

  Plan normalise(Plan plan, const Run& run, Precision precision) const {
    if (!normalised_) return plan;
    return followed_by(std::move(plan), [run, precision](std::vector<ComplexBall>& moments,
                                                         const Job& job) {
      const long n = run.leading[0];
      const Precision working = precision + bound_precision;
      const ComplexBall scale = ldexp(1 / gamma(Ball(n + 1, working)), n);
      for (long i = 0; i < run.size(); ++i) {
        job.poll();
        moments[i] *= scale * ComplexBall::of(acb_rgamma, working,
                                              run.last[i].enclose(working + bound_precision) + 1);
      }
    });
  }

  bool normalised_;
};

}  // namespace

const Family& c_family() {
  static const BesselMoments family("c", "c(n,k) = integral of t^k K0(t)^n over t > 0", false);
  return family;
}

const Family& big_c_family() {
  static const BesselMoments family(
      "C", "C(n,k) = 2^n/(n! k!) * integral of t^k K0(t)^n over t > 0", true);
  return family;
}

}  // namespace kzero::detail
