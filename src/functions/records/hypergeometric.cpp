// pFq.
#include "special/hypergeometric.hpp"
#include "functions/catalogue.hpp"
#include "functions/hypergeometric_path.hpp"
#include "runtime/text.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// The arguments of hyper([a…],[b…],z) come flattened, after the number of a.
template <class T>
struct SeriesArguments {
  std::vector<T> a;
  std::vector<T> b;
  T z;

  SeriesArguments(const std::vector<T>& flat, long p)
      : a(flat.begin() + 1, flat.begin() + 1 + p),
        b(flat.begin() + 1 + p, flat.end() - 1),
        z(flat.back()) {}
};

long upper_count(const Function::Balls& x) { return std::lround(x[0].real().approximate()); }

/// Whether the ball may hold a whole number ≤ 0, though that cannot be shown.
bool may_end_series(const ComplexBall& a) {
  return acb_is_exact(a.raw()) == 0 && !a.real().is_positive() && acb_contains_int(a.raw()) != 0;
}

/// Nothing if a parameter is too wide, also to tell whether the series is defined.
std::optional<Hypergeometric> checked_series(const Function::Balls& x) {
  const auto admits = [](const ComplexBall& c) { return Reach{5, 5}.admits(c); };
  if (!std::all_of(x.begin(), x.end() - 1, admits)) return {};
  const SeriesArguments<ComplexBall> parts(x, upper_count(x));
  const Hypergeometric series{parts.a, parts.b};
  const std::optional<long> last = series.last_term();
  const bool may_end = std::ranges::any_of(series.a, may_end_series);
  for (const ComplexBall& c : series.b) {
    if (!is_gamma_pole(c) || (last && !(c.real() + *last).is_positive())) continue;
    if (may_end) return {};
    reject_singularity();
  }
  if (!last && series.a.size() > series.b.size() + 1 && !is_plain_zero(x.back())) {
    if (may_end || x.back().contains_zero()) return {};
    throw InputError("this series diverges, since it has two or more upper parameters than lower");
  }
  return series;
}

/// Arb must be told which differences are whole, since the balls of thirds do not show it.
ComplexBall enclose_gauss(const Function::Balls& x) {
  const auto whole = [&](long flag, std::initializer_list<long> signed_places) {
    Gaussian sum{0};
    for (const long place : signed_places) {
      const Gaussian* c = x.exact[std::abs(place)];
      if (c == nullptr) return 0L;
      sum = sum + (place < 0 ? -*c : *c);
    }
    return sum.is_integer() ? flag : 0;
  };
  const long flags = whole(ACB_HYPGEOM_2F1_AB, {1, -2}) | whole(ACB_HYPGEOM_2F1_AC, {1, -3}) |
                     whole(ACB_HYPGEOM_2F1_BC, {2, -3}) | whole(ACB_HYPGEOM_2F1_ABC, {1, 2, -3});
  return ComplexBall::of(acb_hypgeom_2f1, x[4].precision(), x[1], x[2], x[3], x[4],
                         static_cast<int>(flags));
}

/// For p = q + 1, where the series has radius 1.
ComplexBall enclose_balanced(const Hypergeometric& series, const Function::Balls& x,
                             const Job& job) {
  const ComplexBall& z = x.back();
  if (acb_is_one(z.raw()) != 0) {
    const Ball excess = series.excess().real();
    const SeriesArguments<const Gaussian*> exact(x.exact, upper_count(x));
    Rational sum;
    for (const Gaussian* c : exact.b) sum += c != nullptr ? c->real : 0;
    for (const Gaussian* c : exact.a) sum -= c != nullptr ? c->real : 0;
    const bool all_exact = std::ranges::count(x.exact, nullptr) == 0;
    if (excess.is_negative() || excess.is_zero() || (all_exact && sum.sign() <= 0)) {
      if (std::ranges::any_of(series.a, may_end_series)) return unbounded();
      throw InputError(
          "at 1 this series diverges: the real part of sum(b) - sum(a) must be positive");
    }
    if (!excess.is_positive()) return unbounded();
  } else if ((z - 1).contains_zero()) {
    return unbounded();
  }
  if (series.a.size() == 2) return enclose_gauss(x);
  const double size = approximate_size(z);
  if (series.a.size() == 1 || size < 0.9) return series.summed(z);
  if (acb_is_exact(z.raw()) != 0 && acb_is_one((z * z * z * z).raw()) != 0) {
    return series.on_circle(z, job);
  }
  const auto is_rational = [](const Gaussian* c) { return c != nullptr && c->imag.is_zero(); };
  if (std::all_of(x.exact.begin(), x.exact.end() - 1, is_rational)) {
    const SeriesArguments<const Gaussian*> exact(x.exact, upper_count(x));
    return continued_hypergeometric(exact.a, exact.b, z, exact.z, job);
  }
  if (size < 0.99) return series.summed(z);
  if (size > 1.01) {
    if (ComplexBall value = series.inverted(z); value.is_finite()) return value;
  }
  throw InputError(
      "at this z the parameters must be rational; others need |z| < 0.99, z^4 = 1, or |z| > 1.01 "
      "with no two upper ones a whole number apart");
}

ComplexBall enclose_hypergeometric(const Function::Balls& x, Precision /*precision*/,
                                   const Job& job) {
  const std::optional<Hypergeometric> series = checked_series(x);
  const ComplexBall& z = x.back();
  if (!series || !Reach{18, 18}.admits(z)) return unbounded();
  if (is_plain_zero(z)) return z + 1;
  const bool entire = series->last_term() || series->a.size() <= series->b.size();
  const ComplexBall value = entire ? series->summed(z) : enclose_balanced(*series, x, job);
  const bool off_cut = entire || arb_is_nonpositive((z.real() - 1).raw()) != 0;
  return series->is_real() && z.is_real() && off_cut ? as_real(value) : value;
}

Precision hypergeometric_padding(const Function::Balls& x, Precision /*precision*/) {
  const std::optional<Hypergeometric> series = checked_series(x);
  return series && Reach{18, 18}.admits(x.back()) ? series->padding(x.back()) + 16 : 0;
}

MaybeExact fold_hypergeometric(const Function::Exacts& x, long room) {
  const SeriesArguments parts(x, x[0].whole().value());
  return exact_hypergeometric(parts.a, parts.b, parts.z, room);
}

std::string write_hypergeometric(const std::vector<std::string>& x) {
  const SeriesArguments parts(x, std::stol(x[0]));
  return "hyper([" + join(parts.a, ",") + "],[" + join(parts.b, ",") + "]," + parts.z + ")";
}

}  // namespace

MaybeExact exact_hypergeometric(const Function::Exacts& a, const Function::Exacts& b,
                                const Gaussian& z, long room) {
  // Each term costs a gcd, so a long sum is quicker in balls.
  constexpr long most_terms = 2000;
  long last = most_terms;
  long bits = z.bits();
  for (const Gaussian& c : a) {
    if (const long n = c.whole().value_or(1); - last < n && n <= 0) last = -n;
  }
  for (const Function::Exacts* list : {&a, &b}) {
    for (const Gaussian& c : *list) bits += c.bits() + Integer(last).bits();
  }
  if (last == most_terms || last * bits > room / 16) return {};
  Gaussian sum{1};
  for (long n = last - 1; n >= 0; --n) {
    Gaussian above = z;
    Gaussian below{n + 1};
    for (const Gaussian& c : a) above = above * (c + Gaussian{n});
    for (const Gaussian& c : b) below = below * (c + Gaussian{n});
    if (below.is_zero()) return {};
    sum = sum * (above * below.inverse()) + Gaussian{1};
  }
  return sum;
}

void hypergeometric_records(Catalogue& all) {
  all.add({.spellings = {"hyper", "hypergeom", "hypergeometricpfq", "hypergeometric"},
           .arguments = "a,b,z",
           .write = write_hypergeometric,
           .primitive = Primitive::hypergeometric,
           .enclose = enclose_hypergeometric,
           .padding = hypergeometric_padding,
           .exact = fold_hypergeometric,
           .cuts = cut_from(1)});
}

}  // namespace kzero::detail
