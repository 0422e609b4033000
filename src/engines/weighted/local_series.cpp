#include "engines/weighted/local_series.hpp"

#include "engines/weighted/bounds.hpp"

namespace kzero::detail::weighted {
namespace {

using Series = std::vector<Constant>;

Series cut(Series a, long terms) {
  a.resize(terms);
  return a;
}

Series times(const Series& a, const Series& b) {
  Series c(a.size());
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; i + j < a.size() && a[i] != 0; ++j) c[i + j] += a[i] * b[j];
  }
  return c;
}

Series plus_multiple(Series a, const Constant& factor, const Series& b) {
  for (size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
  return a;
}

/// log a, where a(0) = 1.
Series series_log(const Series& a) {
  Series result(a.size());
  for (long n = 1; n < std::ssize(a); ++n) {
    result[n] = a[n];
    for (long j = 1; j < n; ++j) result[n] += result[j] * a[n - j] * Rational(-j, n);
  }
  return result;
}

/// first · exp(factor·(a − a(0))).
Series series_exp(const Constant& first, const Constant& factor, const Series& a) {
  Series result = cut({first}, std::ssize(a));
  for (long n = 1; n < std::ssize(a); ++n) {
    for (long j = 1; j <= n; ++j) result[n] += a[j] * result[n - j] * Rational(j, n);
    result[n] *= factor;
  }
  return result;
}

/// Σ coefficients[n]·wⁿ, where w(0) = 0.
Series composed(const Series& coefficients, const Series& w) {
  Series sum(w.size());
  Series power = cut({1}, std::ssize(w));
  for (const Constant& c : coefficients) {
    sum = plus_multiple(std::move(sum), c, power);
    power = times(power, w);
  }
  return sum;
}

/// A quotient of polynomials, as lead · x^order · exp(logarithm).
struct LocalQuotient {
  LocalQuotient(const ExactPolynomial& p, const ExactPolynomial& q, const Side& side) {
    const LocalForm above(moved(p, side.centre, side.sign));
    const LocalForm below(moved(q, side.centre, side.sign));
    order = above.order - below.order;
    lead = above.lead / below.lead;
    logarithm = plus_multiple(series_log(cut(above.unit, side.terms)), -1,
                              series_log(cut(below.unit, side.terms)));
  }

  Germ power(const Constant& exponent) const {
    return {exponent * order, {series_exp(pow(lead, exponent), exponent, logarithm)}};
  }
  Germ logarithm_germ() const {
    Germ germ{0, {logarithm, cut({order}, std::ssize(logarithm))}};
    germ.by_log[0][0] = log(lead);
    return germ;
  }
  /// It or its reciprocal, whichever vanishes.
  Series small() const {
    Series series = power(order > 0 ? 1 : -1).by_log[0];
    series.insert(series.begin(), std::abs(order), Constant());
    return cut(std::move(series), std::ssize(logarithm));
  }

  long order;
  Constant lead;
  Series logarithm;
};

/// K or E at m, by DLMF 19.5.1–2.
Germ elliptic_at_zero(bool is_k, const Series& m) {
  Series coefficients;
  Rational a = 1;
  for (long n = 0; n < std::ssize(m); ++n, a *= pow(Rational(2 * n - 1, 2 * n), 2))
    coefficients.push_back(Constant::pi() * (a / (is_k ? 2 : 2 - 4 * n)));
  return {0, {composed(coefficients, m)}};
}

/// K or E at 1 − w, by DLMF 19.12.1–2, where log w = sign·logarithm.
Germ elliptic_at_one(bool is_k, const Series& w, const Germ& logarithm, long sign) {
  Series of_log(is_k ? 0 : 1);
  Series plain(is_k ? 0 : 1, 1);
  Rational a = 1;
  Constant d = 2 * log(Constant(2));
  for (long n = 0; n < std::ssize(w); ++n, a *= pow(Rational(2 * n - 1, 2 * n), 2)) {
    const Rational gap(1, (2 * n + 1) * (2 * n + 2));
    const Rational own = is_k ? a : a * Rational(2 * n + 1, 2 * n + 2);
    of_log.emplace_back(own * Rational(-sign, 2));
    plain.push_back((is_k ? d : d - gap) * own);
    d += -2 * gap;
  }
  Germ germ = Germ{0, {composed(of_log, w)}} * logarithm;
  germ.by_log[0] = plus_multiple(germ.by_log[0], 1, composed(plain, w));
  return germ;
}

/// The first factor's Taylor series, from its components at a point where it is analytic.
Germ taylor_germ(const Equations& equations, const Series& values, const Side& side) {
  std::vector<Series> forms;  // each is d of this
  for (const Form& form : equations.forms()) {
    const Series p = cut(SegmentForm(form, side.centre, side.sign).p, side.terms);
    forms.push_back(form.is_logarithmic ? series_log(p) : p);
  }
  std::vector<Series> V;
  for (const Constant& value : values) V.push_back(cut({value}, side.terms));
  for (long n = 1; n < side.terms; ++n) {
    for (const auto& [row, column, form, weight] : equations.factors().front().entries) {
      for (long j = 1; j <= n; ++j)
        V[row][n] += weight * forms[form][j] * V[column][n - j] * Rational(j, n);
    }
  }
  return {0, {V.front()}};
}

Germ single_germ(const PolynomialWeight& weight, const Side& side) {
  const LocalQuotient m(weight.numerator, weight.denominator, side);
  if (weight.kind == WeightKind::power) return m.power(weight.exponent);
  if (weight.kind == WeightKind::log) return m.logarithm_germ();
  const bool is_k = weight.kind == WeightKind::ellipk;
  if (m.order > 0) return elliptic_at_zero(is_k, m.small());
  const LocalQuotient w(weight.complement(), weight.denominator, side);
  if (w.order > 0) return elliptic_at_one(is_k, w.small(), w.logarithm_germ(), 1);
  // DLMF 19.7.2 takes m to m/(m − 1).
  if (w.order < 0)
    return elliptic_at_one(is_k, w.small(), w.logarithm_germ(), -1) *
           w.power(Rational(is_k ? -1 : 1, 2));
  const auto value = [&](bool of_k) {
    const PolynomialWeight own{of_k ? WeightKind::ellipk : WeightKind::ellipe, {m.lead}, {1}};
    return Constant::call(of_k ? "ellipk" : "ellipe", {m.lead}, [own](Precision precision) {
      return own.values(Ball(1, precision)).front();
    });
  };
  return taylor_germ(Equations({0, {weight}, {}}, side.centre), {value(is_k), value(!is_k)}, side);
}

Germ raised(const Germ& base, long count) {
  if (count == 1) return base;
  const Germ half = raised(base, count / 2);
  return count % 2 == 0 ? half * half : half * half * base;
}

/// Whether the branch is its first term, as those of sin and exp are.
bool is_elementary(const Branch& branch) {
  return std::find(branch.upper.begin(), branch.upper.end(), Constant()) != branch.upper.end();
}

}  // namespace

Germ operator*(const Germ& a, const Germ& b) {
  Germ product{a.exponent + b.exponent,
               {a.by_log.size() + b.by_log.size() - 1, Series(a.by_log[0].size())}};
  for (size_t i = 0; i < a.by_log.size(); ++i) {
    for (size_t j = 0; j < b.by_log.size(); ++j)
      product.by_log[i + j] =
          plus_multiple(product.by_log[i + j], 1, times(a.by_log[i], b.by_log[j]));
  }
  return product;
}

Germ series_of(const std::vector<PolynomialWeight>& weights, const Side& side) {
  Germ product{0, {cut({1}, side.terms)}};
  for (const PolynomialWeight& weight : weights)
    product = product * raised(single_germ(weight, side), weight.count());
  return product;
}

Germ series_of(const integral::Power& f, const Side& side) {
  ExactPolynomial argument(f.power + 1);
  argument.back() = 1;
  const Series x = cut(moved(argument, side.centre, side.sign), side.terms);
  const std::vector<Branch>& branches = f.function->branches.front();
  if (std::all_of(branches.begin(), branches.end(), is_elementary)) {
    const LocalQuotient local(argument, {1}, side);
    Series sum(side.terms);
    for (const Branch& b : branches) {
      const Series wave = series_exp(exp(b.rate * x[0]), b.rate, x);
      sum = plus_multiple(std::move(sum), b.coefficient,
                          times(local.power(b.exponent).by_log[0], wave));
    }
    return raised({0, {sum}}, f.exponent);
  }
  Series values;
  for (long i = 0; i < f.function->equation.dimension(); ++i) {
    values.push_back(Constant::call("[" + f.function->key + "]" + std::to_string(i), {x[0]},
                                    [function = f.function, at = x[0], i](Precision precision) {
                                      return function->values(at, precision, {})[i];
                                    }));
  }
  return raised(taylor_germ(Equations({0, {}, {.factors = {f}}}, side.centre), values, side),
                f.exponent);
}

}  // namespace kzero::detail::weighted
