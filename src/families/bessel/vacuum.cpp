// Broadhurst's vacuum integrals V(n,a,b) = ∫₀^∞ x^(2n+1) K₀ᵃ (xK₀′)ᵇ dx. As K₀′ = −K₁, each is
// component b of the descent for the power a + b, up to its sign.
#include "engines/k0_power/moments.hpp"
#include "families/family.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {

const Family& vacuum_family();

namespace {

Plan plan_vacuum(BesselProduct integrand, const std::vector<Constant>& n, Precision precision) {
  const auto k = mapped(n, [](const Constant& x) { return Constant(2 * x.whole().value() + 1); });
  Plan moments = plan_k0_power(integrand, k, precision);
  if (integrand.j % 2 == 0) return moments;
  return followed_by(std::move(moments), [](std::vector<ComplexBall>& values, const Job& /*job*/) {
    for (ComplexBall& value : values) value = -value;
  });
}

/// V with its arguments in the order a, b, n: one descent gives every n.
class VacuumByN : public Family {
 public:
  VacuumByN() : Family({"V by n", {{"a"}, {"b"}, {"n"}}, ""}) {}

  std::string name_of(const Row& row) const override {
    return vacuum_family().name_of(Row{{row.last.whole().value(), row.leading[0]}, row.leading[1]});
  }

  Plan plan(const Run& run, Precision precision, Method method, const Job& /*job*/) const override {
    return by_descent_alone(
        plan_vacuum({run.leading[0] + run.leading[1], run.leading[1]}, run.last, precision), method,
        "V");
  }
};

class VacuumIntegrals : public Family {
 public:
  VacuumIntegrals()
      : Family({"V",
                {{"n", 0, 1'000'000'000}, {"a", 0, 10'000}, {"b", 0, 10'000}},
                "V(n,a,b) = integral of x^(2n+1) K0(x)^a (x K0'(x))^b over x > 0"}) {}

  Plan plan(const Run& run, Precision precision, Method method, const Job& /*job*/) const override {
    std::vector<PlanPart> parts;
    for (long i = 0; i < run.size(); ++i)
      parts.push_back({plan_vacuum(integrand(run[i]), {run.leading[0]}, precision), {i}});
    return by_descent_alone(combine_plans(std::move(parts), run.size()), method, "V");
  }

  const Family* turned() const override {
    static const VacuumByN by_n;
    return &by_n;
  }

  /// For n = 0 and a = 1 the integrand is the derivative of (xK₀′)^(b+1)/(b+1).
  std::optional<Rational> exact(const Row& row) const override {
    if (row.leading != std::vector<long>{0, 1}) return {};
    const long b = integrand(row).j;
    return Rational(b % 2 == 0 ? 1 : -1, b + 1);
  }

 private:
  static BesselProduct integrand(const Row& row) {
    const long b = row.last.whole().value();
    return {row.leading[1] + b, b};
  }

  void check_defined(const Row& row) const override {
    if (integrand(row).n == 0)
      throw UndefinedError(name_of(row) + " diverges; a + b must be at least 1");
  }
};

}  // namespace

const Family& vacuum_family() {
  static const VacuumIntegrals family;
  return family;
}

}  // namespace kzero::detail
