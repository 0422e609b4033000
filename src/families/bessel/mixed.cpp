// IKM(a,b,k) = ∫₀^∞ tᵏ I₀(t)ᵃ K₀(t)ᵇ dt, wherever it converges.
#include "engines/offsets.hpp"
#include "engines/products/moments.hpp"
#include "families/family.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail {
namespace {

class MixedFamily : public Family {
 public:
  MixedFamily()
      : Family({"IKM",
                {{"a", 0, max_power}, {"b", 0, max_power}, {"k", -max_k, max_k, false}},
                "IKM(a,b,k) = integral of t^k I0(t)^a K0(t)^b over t > 0"}) {}

  Plan plan(const Run& run, Precision precision, Method method, const Job& /*job*/) const override {
    static const std::array functions{Cylinder{Cylinder::Kind::modified, 0, 1, 1, 0}.solution(),
                                      Cylinder{Cylinder::Kind::modified, 0, 1, 0, 1}.solution()};
    integral::Product product;
    for (size_t i = 0; i < functions.size(); ++i) {
      if (run.leading[i] > 0) product.factors.push_back({functions.at(i), 1, run.leading[i]});
    }
    const auto s = mapped(run.last, [](const Constant& k) { return k + 1; });
    return by_descent_alone(integral::plan_moments(product, s, precision), method, "IKM");
  }

 private:
  static constexpr long max_power = 1000;
  static constexpr long max_k = 1'000'000;
  static constexpr long max_imag = 10'000;

  void check_defined(const Row& row) const override {
    const long a = row.leading[0];
    const long b = row.leading[1];
    const Constant& k = row.last;
    const auto refuse = [&](bool certain, const std::string& reason) {
      refuse_undefined(certain, excerpt(name_of(row)) +
                                    (certain ? " diverges at " : " may diverge at ") + reason);
    };
    if (a > b)
      refuse(true, "infinity, where the integrand grows exponentially; b must be at least a");
    if (b == 0) refuse(true, "0 or at infinity, whatever k is; b must be at least 1");
    if (const Ball offset = real_offset_from(k, -1); !offset.is_positive()) {
      refuse(k.is_exact() || offset.is_negative(), "t = 0; the real part of k must exceed -1");
    }
    if (const Ball offset = a == b ? real_offset_from(k, a - 1) : Ball(-1, bound_precision);
        !offset.is_negative()) {
      refuse(k.is_exact() || offset.is_positive(),
             "infinity, where the integrand behaves as t^(k-a); for a = b the real part of k must "
             "be below a - 1");
    }
    require_imaginary_part_within(k, "k", max_imag);
  }
};

}  // namespace

const Family& ikm_family() {
  static const MixedFamily family;
  return family;
}

}  // namespace kzero::detail
