#include "jobs/telescope/local.hpp"

#include "special/expansions.hpp"

namespace kzero::detail::telescope {
namespace {

using KernelKind = OrthogonalKernel::Kind;

/// first·s^exponent·Σ c_j s^(gap·j), where c₀ = 1 and c_{j+1} = c_j·ratio(j).
ElementSeries ratio_series(Element first, const RationalFunction& exponent, long gap, long depth,
                           const std::function<Element(long)>& ratio) {
  ElementSeries series(exponent, depth);
  for (long j = 0; gap * j < depth; ++j) {
    if (j > 0) first = first * ratio(j - 1);
    series.add({gap * j}, first);
  }
  return series;
}

/// From the description of the function in special/.
ElementSum described(Algebra& algebra, const Call& call, const Constant& direction, bool is_far,
                     long depth) {
  Function::Constants orders;
  for (const RationalFunction& order : call.orders) orders.push_back(algebra.value(order));
  ElementSum sum;
  const Integrand f = call.function->integrand(orders, {direction, 1});
  for (const auto& [key, term] : f.terms()) {
    const RationalFunction exponent = algebra.symbol_for(is_far ? -term.k : term.k);
    ElementSum product = ElementSeries(exponent, depth, algebra.constant(term.coefficient));
    for (const Factor& factor : term.all_factors())
      product = product.times(factor_expansion<ElementSum>(factor, is_far, depth, algebra));
    sum += product;
  }
  return sum;
}

/// For an order that is not a number (DLMF 10.2, 10.25, 10.27 and 11.2).
ElementSum cylinder_at_zero(Algebra& algebra, const Call& call, long depth) {
  const CylinderShape& shape = *call.function->cylinder;
  const RationalFunction& order = call.orders[0];
  const Rational sign(shape.is_modified() ? 1 : -1, 4);
  const auto series = [&](const RationalFunction& nu, const Element& first,
                          const Rational& half = 0) {
    return ratio_series(first * algebra.power(2, -nu - 2 * half), nu + 2 * half, 2, depth,
                        [&](long j) { return sign / ((nu + half + (j + 1)) * (half + (j + 1))); });
  };
  if (shape.is_struve())
    return series(
        order,
        algebra.inverse(algebra.gamma(order + Rational(3, 2)) * algebra.gamma(Rational(3, 2))),
        Rational(1, 2));
  const auto regular = [&] {
    return shape.regular.is_zero()
               ? 0
               : algebra.inverse(algebra.gamma(order + 1)) * algebra.constant(shape.regular);
  };
  if (shape.singular.is_zero()) return series(order, regular());
  const Element weight = algebra.constant(shape.singular) *
                         (shape.is_modified() ? Rational(1, 2) : -Algebra::pi().inverse());
  const Element turn =
      shape.is_modified() ? 1
                          : algebra.call({&function_of(Primitive::cos), {}, order * Algebra::pi()});
  ElementSum sum = series(-order, algebra.gamma(order) * weight);
  return sum += series(order, algebra.gamma(-order) * turn * weight + regular());
}

/// Hankel's expansions (DLMF 10.17 and 10.40), and that of H − Y (DLMF 11.6.1). L − I is
/// lost beside I.
ElementSum cylinder_far(Algebra& algebra, const Call& call, long depth) {
  const CylinderShape& shape = *call.function->cylinder;
  const RationalFunction& order = call.orders[0];
  const Rational half(1, 2);
  const auto branch = [&](const Element& rate, const Element& weight) {
    ElementSeries series =
        ratio_series(weight * algebra.power(Algebra::pi() * 2, -half), half, 1, depth, [&](long j) {
          return algebra.inverse(rate) * (((half + j) * (half + j) - order * order) / (2 * j + 2));
        });
    series.add_rate(1, rate);
    return series;
  };
  if (shape.is_modified())
    return shape.singular.is_zero() ? branch(1, 1) : branch(-1, Algebra::pi());
  ElementSum sum;
  const auto add_cosine = [&](const Gaussian& weight, const RationalFunction& phase) {
    if (weight.is_zero()) return;
    for (const long side : {1, -1})
      sum +=
          branch(algebra.i() * side, algebra.power(-1, phase * -side) * algebra.constant(weight));
  };
  add_cosine(shape.regular, (order + half) / 2);
  add_cosine(shape.is_struve() ? Gaussian{1} : shape.singular, (order + half + 1) / 2);
  if (!shape.is_struve()) return sum;
  const Element first = algebra.power(2, 1 - order) *
                        algebra.inverse(algebra.gamma(order + half) * algebra.gamma(half));
  return sum += ratio_series(first, 1 - order, 2, depth,
                             [&](long j) { return (order * 2 - (2 * j + 1)) * (2 * j + 1); });
}

/// A Jacobi polynomial or one of its kin at z = side + s, where side = ±1 (DLMF 18.5.7 and 18.6).
ElementSeries kernel_at_unit(Algebra& algebra, const Call& call, long side, long depth) {
  const KernelKind kind = call.function->polynomial->kind;
  const RationalFunction& n = call.orders[0];
  const Rational half(1, 2);
  const auto exponent = [&](bool is_first) -> RationalFunction {
    return kind == KernelKind::jacobi       ? call.orders[is_first ? 1 : 2]
           : kind == KernelKind::gegenbauer ? call.orders[1] - half
           : kind == KernelKind::chebyshev  ? -half
                                            : 0;
  };
  const RationalFunction a = exponent(side > 0);
  const RationalFunction b = exponent(side < 0);
  const RationalFunction top = kind == KernelKind::jacobi       ? a + 1
                               : kind == KernelKind::gegenbauer ? a * 2 + 1
                                                                : 1;
  const Element value = algebra.gamma(n + top) *
                        algebra.inverse(algebra.gamma(top) * algebra.gamma(n + 1)) *
                        algebra.power(side, n);
  return ratio_series(value, 0, 1, depth, [&](long j) {
    return algebra.inverse(a + (j + 1)) * ((n - j) * (n + a + b + (j + 1)) / (2 * side * (j + 1)));
  });
}

}  // namespace

bool has_series_at_zero(const Call& call) {
  return !call.function->polynomial && !is_solution(call) && !is_elliptic(call);
}

ElementSum function_at_end(Algebra& algebra, const Call& call, const Constant& direction,
                           bool is_far, long depth) {
  // Of these only the size is used.
  if (call.function->polynomial) return ElementSeries(-call.orders[0], 0);
  if (is_elliptic(call))
    return ElementSeries(Rational(call.function->primitive == Primitive::ellipk ? 1 : -1, 2), 0);
  if (is_solution(call)) throw InputError("the behaviour of y at infinity is not known");
  if (call.function->primitive == Primitive::log) {
    ElementSeries series(0, depth, algebra.constant(log(direction)));
    series.add({0, 1}, is_far ? -1 : 1);
    return series;
  }
  if (call.orders.empty() || call.orders[0].number())
    return described(algebra, call, direction, is_far, depth);
  if (direction != 1)
    throw InputError(
        "a Bessel function of a symbolic order is expanded only at positive arguments");
  return is_far ? cylinder_far(algebra, call, depth) : cylinder_at_zero(algebra, call, depth);
}

ElementSeries function_near(Algebra& algebra, const Call& call, const Element& centre, long depth) {
  if (is_elliptic(call) && (centre == 0 || centre == 1))
    return elliptic_series<ElementSeries>(call.function->primitive == Primitive::ellipk,
                                          centre == 1, depth, algebra);
  if (const std::optional<OrthogonalKernel>& kernel = call.function->polynomial;
      kernel && kernel->kind != KernelKind::hermite) {
    if (kernel->kind == KernelKind::laguerre && centre == 0)
      return ratio_series(1, 0, 1, depth,
                          [&](long j) { return (j - call.orders[0]) / ((j + 1) * (j + 1)); });
    if (kernel->kind != KernelKind::laguerre && (centre == 1 || centre == -1))
      return kernel_at_unit(algebra, call, centre == 1 ? 1 : -1, depth);
  }
  if (is_solution(call)) {
    const Element lead =
        algebra.at(RationalFunction(Poly(algebra.equation.back(), variable)), centre);
    if (lead.is_zero())
      throw InputError("the behaviour of y at a singular point of its equation is not known");
    algebra.inverse(lead);
  }
  ElementSeries series(0, depth);
  Element f = algebra.call({call.function, call.orders, RationalFunction::symbol(variable)});
  for (long j = 0; j < depth; ++j) {
    if (j > 0) f = algebra.derivative(f, variable) * Rational(1, j);
    series.add({j}, algebra.at(f, centre));
  }
  return series;
}

}  // namespace kzero::detail::telescope
