// The engine for any expression.
#include "engines/quadrature/integral.hpp"
#include "evaluate/simplifier.hpp"

namespace kzero::detail {
namespace {

/// The nodes alone would take days past this.
constexpr Precision most_quadrature_bits = 70'000;

struct AnyIntegral : TakenIntegral {
  AnyIntegral(const Integration& request, const Job& job)
      : identity(request.integrand.key() + ";" + request.from.text() + ";" + request.to.text() +
                 (request.principal ? ";principal" : "")),
        line({request.integrand, unfold_record}, request.from, request.to, request.principal, job) {
    if (const auto& divergence = line.divergence())
      convergence.divergence = {integral::Divergence::Kind::exponential, divergence->place,
                                divergence->behaviour};
  }

  std::string key() const override { return identity; }
  bool is_real() const override { return line.is_real(); }

  std::string identity;
  quadrature::LineIntegral line;
};

class QuadratureEngine : public IntegralEngine {
 public:
  std::string name() const override { return "the general quadrature"; }
  Method method() const override { return Method::quadrature; }
  bool answers_quickly() const override { return false; }

  Answer take(const Integration& request, const Job& job) const override {
    if (request.continued) return {nullptr, "it does not continue a divergent integral"};
    bool has_unknown = false;
    request.integrand.for_each_node(
        [&](const Expr& node) { has_unknown |= node.is(Expr::Kind::unknown); });
    if (has_unknown) return {nullptr, "it does not take y(t)"};
    return {std::make_shared<const AnyIntegral>(request, job)};
  }

  Plan plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
            const Job& /*job*/) const override {
    if (precision > most_quadrature_bits)
      throw ResourceError("the general quadrature works with at most 20000 digits; ask for fewer");
    std::vector<PlanPart> parts;
    for (const TakenIntegral* taken : integrals) {
      const quadrature::LineIntegral& line = dynamic_cast<const AnyIntegral&>(*taken).line;
      const Pass pass = line.forecast(precision);
      const auto work = [&line, precision](const Job& job) {
        return std::vector{line.enclose(precision, job)};
      };
      parts.push_back({{{pass}, work}, {std::ssize(parts)}});
    }
    return combine_plans(std::move(parts), std::ssize(integrals));
  }
};

}  // namespace

Expr unfold_record(const Expr& call, std::string_view formula) {
  const std::string_view arguments = call.function().arguments;
  const std::vector<std::string> names = split(arguments, ',');
  Bindings orders;
  for (size_t i = 0; i + 1 < names.size(); ++i) orders[names[i]] = call[i];
  return Simplifier()(formula_in(arguments, formula), orders);
}

std::unique_ptr<IntegralEngine> quadrature_engine() { return std::make_unique<QuadratureEngine>(); }

}  // namespace kzero::detail
