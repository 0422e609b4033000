#include "jobs/telescope/local.hpp"

#include "numbers/decisions.hpp"

namespace kzero::detail::telescope {
namespace {

using KernelKind = OrthogonalKernel::Kind;

/// first·s^exponent·Σ c_j s^(gap·j), where c₀ = 1 and c_{j+1} = c_j·ratio(j).
Wave ratio_series(Element first, const RationalFunction& exponent, long gap, long depth,
                  const std::function<Element(long)>& ratio) {
  Wave wave{exponent, depth};
  for (long j = 0; gap * j < depth; ++j) {
    if (j > 0) first = first * ratio(j - 1);
    wave.add({gap * j}, first);
  }
  return wave;
}

/// One factor of a term of an integrand, from its description in special/.
Expansion described_factor(Algebra& algebra, const Factor& factor, bool is_far, long depth) {
  const Solution& f = *factor.function;
  const long count = floor(depth / factor.power).to_long() + 1;
  Expansion sum;
  if (!is_far) {
    const RationalFunction least = algebra.symbol_for(f.least_exponent) * factor.power;
    sum.push_back({least, depth});
    for (const auto& [c, exponent, logs] : f.near_zero(count))
      add_to(sum, {algebra.symbol_for(exponent) * factor.power,
                   depth,
                   {{{0, logs}, algebra.constant(c) * pow(factor.power, logs)}}});
    for (Wave& wave : sum)
      std::erase_if(wave.terms, [](const auto& term) { return term.second.is_zero(); });
    return sum;
  }
  for (const Branch& branch : f.branches.front()) {
    if (real_sign(branch.rate - f.growth_rate()) < 0) continue;
    Wave wave{-algebra.symbol_for(branch.exponent) * factor.power, depth};
    if (branch.rate != 0) wave.rates.emplace(factor.power, algebra.constant(branch.rate));
    long m = 0;
    for (const Constant& c : branch.terms(count, branch.upper, branch.ratio, branch.coefficient))
      wave.add({factor.power * branch.gap * m++}, algebra.constant(c));
    add_to(sum, wave);
  }
  return sum;
}

Expansion described(Algebra& algebra, const Call& call, const Constant& direction, bool is_far,
                    long depth) {
  Function::Constants orders;
  for (const RationalFunction& order : call.orders) orders.push_back(algebra.value(order));
  Expansion sum;
  const Integrand f = call.function->integrand(orders, {direction, 1});
  for (const auto& [key, term] : f.terms()) {
    Expansion product{{algebra.symbol_for(is_far ? -term.k : term.k),
                       depth,
                       {{{0}, algebra.constant(term.coefficient)}}}};
    for (const Factor& factor : term.all_factors())
      product = product_of(product, described_factor(algebra, factor, is_far, depth), {});
    for (const Wave& wave : product) add_to(sum, wave);
  }
  return sum;
}

/// For an order that is not a number (DLMF 10.2, 10.25, 10.27 and 11.2).
Expansion cylinder_at_zero(Algebra& algebra, const Call& call, long depth) {
  const CylinderShape& shape = *call.function->cylinder;
  const RationalFunction& order = call.orders[0];
  const Rational sign(shape.is_modified() ? 1 : -1, 4);
  const auto series = [&](const RationalFunction& nu, const Element& first,
                          const Rational& half = 0) {
    return ratio_series(first * algebra.power(2, -nu - 2 * half), nu + 2 * half, 2, depth,
                        [&](long j) { return sign / ((nu + half + (j + 1)) * (half + (j + 1))); });
  };
  if (shape.is_struve())
    return {series(
        order,
        algebra.inverse(algebra.gamma(order + Rational(3, 2)) * algebra.gamma(Rational(3, 2))),
        Rational(1, 2))};
  const auto regular = [&] {
    return shape.regular.is_zero()
               ? 0
               : algebra.inverse(algebra.gamma(order + 1)) * algebra.constant(shape.regular);
  };
  if (shape.singular.is_zero()) return {series(order, regular())};
  const Element weight = algebra.constant(shape.singular) *
                         (shape.is_modified() ? Rational(1, 2) : -Algebra::pi().inverse());
  const Element turn =
      shape.is_modified() ? 1
                          : algebra.call({&function_of(Primitive::cos), {}, order * Algebra::pi()});
  return {series(-order, algebra.gamma(order) * weight),
          series(order, algebra.gamma(-order) * turn * weight + regular())};
}

/// Hankel's expansions (DLMF 10.17 and 10.40), and that of H − Y (DLMF 11.6.1). L − I is
/// lost beside I.
Expansion cylinder_far(Algebra& algebra, const Call& call, long depth) {
  const CylinderShape& shape = *call.function->cylinder;
  const RationalFunction& order = call.orders[0];
  const Rational half(1, 2);
  const auto branch = [&](const Element& rate, const Element& weight) {
    Wave wave =
        ratio_series(weight * algebra.power(Algebra::pi() * 2, -half), half, 1, depth, [&](long j) {
          return algebra.inverse(rate) * (((half + j) * (half + j) - order * order) / (2 * j + 2));
        });
    wave.rates.emplace(1, rate);
    return wave;
  };
  if (shape.is_modified())
    return {shape.singular.is_zero() ? branch(1, 1) : branch(-1, Algebra::pi())};
  Expansion sum;
  const auto add_cosine = [&](const Gaussian& weight, const RationalFunction& phase) {
    if (weight.is_zero()) return;
    for (const long side : {1, -1})
      add_to(sum, branch(algebra.i() * side,
                         algebra.power(-1, phase * -side) * algebra.constant(weight)));
  };
  add_cosine(shape.regular, (order + half) / 2);
  add_cosine(shape.is_struve() ? Gaussian{1} : shape.singular, (order + half + 1) / 2);
  if (!shape.is_struve()) return sum;
  const Element first = algebra.power(2, 1 - order) *
                        algebra.inverse(algebra.gamma(order + half) * algebra.gamma(half));
  sum.push_back(ratio_series(first, 1 - order, 2, depth,
                             [&](long j) { return (order * 2 - (2 * j + 1)) * (2 * j + 1); }));
  return sum;
}

/// A Jacobi polynomial or one of its kin at z = side + s, where side = ±1 (DLMF 18.5.7 and 18.6).
Wave kernel_at_unit(Algebra& algebra, const Call& call, long side, long depth) {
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

/// At m = s, or at m = 1 − s (DLMF 19.5.1, 19.5.2, 19.12.1 and 19.12.2).
Wave elliptic_series(Algebra& algebra, bool is_first_kind, bool at_one, long depth) {
  const Rational half(1, 2);
  if (!at_one)
    return ratio_series(Algebra::pi() / 2, 0, 1, depth, [&](long j) {
      return (half + j) * (half + j - (is_first_kind ? 0 : 1)) / ((j + 1) * (j + 1));
    });
  Wave wave{0, depth};
  if (!is_first_kind) wave.add({0}, 1);
  Rational square = 1;
  Element level = algebra.constant(log(Constant(4)));
  for (long j = 0; j < depth; ++j) {
    const Rational step(1, (2 * j + 1) * (2 * j + 2));
    const Rational weight = is_first_kind ? square : square * (half + j) / (j + 1);
    const long offset = is_first_kind ? j : j + 1;
    wave.add({offset}, (is_first_kind ? level : level - step) * weight);
    wave.add({offset, 1}, -weight / 2);
    level = level - 2 * step;
    square *= pow((half + j) / (j + 1), 2);
  }
  return wave;
}

}  // namespace

bool has_series_at_zero(const Call& call) {
  return !call.function->polynomial && !is_solution(call) && !is_elliptic(call);
}

Expansion function_at_end(Algebra& algebra, const Call& call, const Constant& direction,
                          bool is_far, long depth) {
  // Of these only the size is used.
  if (call.function->polynomial) return {{-call.orders[0], 0}};
  if (is_elliptic(call))
    return {{Rational(call.function->primitive == Primitive::ellipk ? 1 : -1, 2), 0}};
  if (is_solution(call)) throw InputError("the behaviour of y at infinity is not known");
  if (call.function->primitive == Primitive::log)
    return {{0, depth, {{{0, 1}, is_far ? -1 : 1}}},
            {0, depth, {{{0}, algebra.constant(log(direction))}}}};
  if (call.orders.empty() || call.orders[0].number())
    return described(algebra, call, direction, is_far, depth);
  if (direction != 1)
    throw InputError(
        "a Bessel function of a symbolic order is expanded only at positive arguments");
  return is_far ? cylinder_far(algebra, call, depth) : cylinder_at_zero(algebra, call, depth);
}

Expansion function_near(Algebra& algebra, const Call& call, const Element& centre, long depth) {
  if (is_elliptic(call) && (centre == 0 || centre == 1))
    return {elliptic_series(algebra, call.function->primitive == Primitive::ellipk, centre == 1,
                            depth)};
  if (const std::optional<OrthogonalKernel>& kernel = call.function->polynomial;
      kernel && kernel->kind != KernelKind::hermite) {
    if (kernel->kind == KernelKind::laguerre && centre == 0)
      return {ratio_series(1, 0, 1, depth,
                           [&](long j) { return (j - call.orders[0]) / ((j + 1) * (j + 1)); })};
    if (kernel->kind != KernelKind::laguerre && (centre == 1 || centre == -1))
      return {kernel_at_unit(algebra, call, centre == 1 ? 1 : -1, depth)};
  }
  if (is_solution(call)) {
    const Element lead =
        algebra.at(RationalFunction(Poly(algebra.equation.back(), variable)), centre);
    if (lead.is_zero())
      throw InputError("the behaviour of y at a singular point of its equation is not known");
    algebra.inverse(lead);
  }
  Wave wave{0, depth};
  Element f = algebra.call({call.function, call.orders, RationalFunction::symbol(variable)});
  for (long j = 0; j < depth; ++j) {
    if (j > 0) f = algebra.derivative(f, variable) * Rational(1, j);
    wave.add({j}, algebra.at(f, centre));
  }
  return {wave};
}

}  // namespace kzero::detail::telescope
