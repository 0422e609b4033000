#include "engines/weighted/local_series.hpp"

#include "engines/weighted/bounds.hpp"
#include "runtime/lists.hpp"
#include "special/expansions.hpp"

namespace kzero::detail::weighted {
namespace {

ConstantSeries as_series(const std::vector<Constant>& coefficients, long terms) {
  ConstantSeries series(0, terms);
  for (long n = 0; n < std::ssize(coefficients); ++n) series.add({n}, coefficients[n]);
  return series;
}

/// A quotient of polynomials, as lead · x^order · unit. The lead is kept apart, since a sum times
/// its inverse does not have the form of 1.
struct LocalQuotient {
  LocalQuotient(const ExactPolynomial& p, const ExactPolynomial& q, const Side& side)
      : LocalQuotient(LocalForm(moved(p, side.centre, side.sign)),
                      LocalForm(moved(q, side.centre, side.sign)), side.terms) {}
  LocalQuotient(const LocalForm& above, const LocalForm& below, long terms)
      : order(above.order - below.order),
        lead(above.lead / below.lead),
        monic(ConstantSeries(order, terms, 1) * as_series(above.unit, terms) *
              pow(as_series(below.unit, terms), -1, constant_ring)) {}

  ConstantSeries power(const Constant& a) const {
    return pow(monic, a, constant_ring) * pow(lead, a);
  }
  ConstantSeries logarithm() const { return log(monic, log(lead), constant_ring); }

  /// f at it or at its reciprocal, whichever vanishes.
  ConstantSeries substituted_in(const ConstantSeries& f) const {
    const long sign = order > 0 ? 1 : -1;
    ConstantSeries log_z = logarithm() * sign;
    return f.composed(
        power(sign), [&] { return log_z; }, constant_ring);
  }

  long order;
  Constant lead;
  ConstantSeries monic;  ///< x^order · unit
};

/// The first factor's Taylor series, from its components at a point where it is analytic.
ConstantSeries taylor_series(const Equations& equations, const std::vector<Constant>& values,
                             const Side& side) {
  std::vector<ConstantSeries> forms;  // each is d of this
  for (const Form& form : equations.forms()) {
    const ConstantSeries p = as_series(SegmentForm(form, side.centre, side.sign).p, side.terms);
    forms.push_back(form.is_logarithmic ? log(p, 0, constant_ring) : p);
  }
  auto V =
      mapped(values, [&](const Constant& value) { return ConstantSeries(0, side.terms, value); });
  for (long n = 1; n < side.terms; ++n) {
    for (const auto& [row, column, form, weight] : equations.factors().front().entries) {
      for (long j = 1; j <= n; ++j)
        V[row].add({n}, weight * forms[form].coefficient({j}) * V[column].coefficient({n - j}) *
                            Rational(j, n));
    }
  }
  return V.front();
}

ConstantSeries weight_series(const PolynomialWeight& weight, const Side& side) {
  const LocalQuotient m(weight.numerator, weight.denominator, side);
  if (weight.kind == WeightKind::power) return m.power(weight.exponent);
  if (weight.kind == WeightKind::log) return m.logarithm();
  const bool is_k = weight.kind == WeightKind::ellipk;
  const auto elliptic = [&](bool at_one) {
    return elliptic_series<ConstantSeries>(is_k, at_one, side.terms, constant_ring);
  };
  if (m.order > 0) return m.substituted_in(elliptic(false));
  const LocalQuotient w(weight.complement(), weight.denominator, side);
  if (w.order > 0) return w.substituted_in(elliptic(true));
  // DLMF 19.7.2 takes m to m/(m − 1).
  if (w.order < 0) return w.substituted_in(elliptic(true)) * w.power(Rational(is_k ? -1 : 1, 2));
  const auto value = [&](bool of_k) {
    const PolynomialWeight own{of_k ? WeightKind::ellipk : WeightKind::ellipe, {m.lead}, {1}};
    return Constant::call(of_k ? "ellipk" : "ellipe", {m.lead}, [own](Precision precision) {
      return own.values(Ball(1, precision)).front();
    });
  };
  return taylor_series(Equations({0, {weight}, {}}, side.centre), {value(is_k), value(!is_k)},
                       side);
}

/// Whether the branch is its first term, as those of sin and exp are.
bool is_elementary(const Branch& branch) { return is_among(Constant(), branch.upper); }

}  // namespace

ConstantSeries series_of(const std::vector<PolynomialWeight>& weights, const Side& side) {
  ConstantSeries product(0, side.terms, 1);
  for (const PolynomialWeight& weight : weights)
    product = product * power_by_squaring(weight_series(weight, side), weight.count());
  return product;
}

ConstantSeries series_of(const integral::Power& f, const Side& side) {
  ExactPolynomial argument(f.power + 1);
  argument.back() = 1;
  const ConstantSeries x = as_series(moved(argument, side.centre, side.sign), side.terms);
  const std::vector<Branch>& branches = f.function->branches.front();
  if (std::ranges::all_of(branches, is_elementary)) {
    const LocalQuotient local(argument, {1}, side);
    ConstantSeries sum(0, side.terms);
    for (const Branch& b : branches)
      sum += local.power(b.exponent) * exp(x * b.rate, constant_ring) * b.coefficient;
    return power_by_squaring(sum, f.exponent);
  }
  const Constant at = x.coefficient({0});
  std::vector<Constant> values;
  for (long i = 0; i < f.function->equation.dimension(); ++i) {
    values.push_back(Constant::call("[" + f.function->key + "]" + std::to_string(i), {at},
                                    [function = f.function, at, i](Precision precision) {
                                      return function->values(at, precision, {})[i];
                                    }));
  }
  return power_by_squaring(
      taylor_series(Equations({0, {}, {.factors = {f}}}, side.centre), values, side), f.exponent);
}

}  // namespace kzero::detail::weighted
