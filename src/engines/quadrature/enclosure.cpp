#include "engines/quadrature/enclosure.hpp"

#include "special/reach.hpp"

namespace kzero::detail::quadrature {
namespace {

constexpr size_t many_summands = 16;
constexpr size_t max_summands = 120;
/// A longer constant is kept only as a ball.
constexpr long longest_constant = 24;

/// Of Σ_{j ≥ first} |c_j| reach^(j − first).
Bound tail_of(const ComplexPolynomial& c, long first, const Bound& reach) {
  Bound sum;
  for (long j = c.length() - 1; j >= first; --j)
    sum = sum * reach + make<Bound>(acb_get_mag, c.raw()->coeffs + j);
  return sum;
}

Series sum_of(const Series& a, const Series& b, const Neighbourhood& near) {
  const long length = std::min(a.length, b.length);
  const Series other = b.cut_to(length, near.reach());
  Series sum = a.cut_to(length, near.reach());
  sum.c = sum.c + other.c;
  sum.remainder = sum.remainder + other.remainder;
  sum.exact.resize(std::min(sum.exact.size(), other.exact.size()));
  for (size_t j = 0; j < sum.exact.size(); ++j) sum.exact[j] += other.exact[j];
  return sum;
}

Series product_of(const Series& a, const Series& b, const Neighbourhood& near) {
  const Bound y = near.reach();
  const long length = std::min(a.length, b.length);
  const size_t known = std::min(a.exact.size(), b.exact.size());
  Series product =
      Series{a.c * b.c, exact_product(a.exact, b.exact, known), a.length + b.length}.cut_to(length,
                                                                                            y);
  product.remainder = product.remainder +
                      a.remainder * power(y, a.length - length) * b.supremum(y) +
                      b.remainder * power(y, b.length - length) * tail_of(a.c, 0, y);
  return product;
}

/// Makes the coefficients that are zero plainly so, and moves the leading ones into the scale.
/// Returns false if nothing is left.
bool normalise(Enclosure::Summand& summand, const Neighbourhood& near) {
  Series& series = summand.series;
  for (long j = 0; j < std::ssize(series.exact); ++j) {
    if (series.exact[j].size() > longest_constant) {
      series.exact.resize(j);
    } else if (series.c[j].contains_zero() && vanishes(series.exact[j])) {
      series.exact[j] = 0;
      series.c.set(j, {});
    }
  }
  const bool is_polynomial = is_zero(series.remainder);
  if (is_polynomial && series.c.length() == 0) return false;
  long first = 0;
  while (first < series.length && is_plain_zero(series.c[first])) ++first;
  if (first > 0) {
    series = series.shifted(-first);
    summand.scale.power += Rational(first, near.root);
  }
  if (is_polynomial) {
    series.length = std::max(series.length, near.length());
    if (series.c.length() <= std::ssize(series.exact))
      series.exact.resize(std::max(series.c.length(), near.exact_length()));
  }
  return true;
}

/// The n for which b = a·yⁿ, if there is one.
std::optional<long> offset_between(const Scale& a, const Scale& b, long root) {
  constexpr long farthest = 1L << 30;
  if (!a.is_exact() || !b.is_exact() || a.rates.size() != b.rates.size()) return {};
  const std::optional<long> n = ((b.power - a.power) * root).whole();
  if (!n || std::abs(*n) > farthest || !(a.logs == b.logs)) return {};
  return a.rates.empty() || (a * b.to_the(-1)).rates.empty() ? n : std::nullopt;
}

}  // namespace

std::vector<Constant> exact_product(const std::vector<Constant>& a, const std::vector<Constant>& b,
                                    size_t count) {
  std::vector<Constant> product(count);
  for (size_t i = 0; i < std::min(count, a.size()); ++i) {
    for (size_t j = 0; a[i].size() > 0 && j < std::min(count - i, b.size()); ++j) {
      if (b[j].size() > 0) product[i + j] += a[i] * b[j];
    }
    if (product[i].size() > longest_constant) count = i;
  }
  product.resize(count);
  return product;
}

Bound Neighbourhood::y_at(long bits) const {
  return root == 1 ? dyadic(-bits) : make<Bound>(mag_root, dyadic(-bits), root);
}

Coefficient Series::operator[](long j) const {
  return {c[j], j < std::ssize(exact) ? std::optional(exact[j]) : std::nullopt};
}

Bound Series::supremum(const Bound& reach) const {
  return tail_of(c, 0, reach) + remainder * power(reach, length);
}

Series Series::cut_to(long n, const Bound& reach) const {
  if (n >= length) return *this;
  Series result{c, exact, n, tail_of(c, n, reach) + remainder * power(reach, length - n)};
  acb_poly_truncate(result.c.raw(), n);
  result.exact.resize(std::min<size_t>(exact.size(), n));
  return result;
}

Series Series::shifted(long n) const {
  Series result{c, exact, length + n, remainder};
  (n < 0 ? acb_poly_shift_right : acb_poly_shift_left)(result.c.raw(), c.raw(), std::abs(n));
  if (n >= 0) result.exact.insert(result.exact.begin(), n, 0);
  if (n < 0)
    result.exact.erase(result.exact.begin(),
                       result.exact.begin() + std::min(-n, std::ssize(exact)));
  return result;
}

Enclosure::Enclosure(const Neighbourhood& near, Summand summand) : near_(&near) {
  add(std::move(summand));
}

Enclosure::Enclosure(const Neighbourhood& near, const Coefficient& c, const Scale& scale)
    : Enclosure(near, Summand{scale,
                              {{c.ball.at(near.precision)},
                               std::vector<Constant>(c.exact ? 1 : 0, c.exact.value_or(0)),
                               1}}) {}

Enclosure::Enclosure(const Neighbourhood& near, const Constant& c, const Scale& scale)
    : Enclosure(near, Coefficient{c.enclose(near.precision), c}, scale) {}

Enclosure Enclosure::at_most(const Neighbourhood& near, const Bound& bound, const Scale& scale) {
  return {near, Summand{scale.modulus(), {.remainder = bound}}};
}

void Enclosure::add(Summand summand) {
  near_->job.poll();
  if (!summand.series.supremum(near_->reach()).is_finite()) throw NoEnclosure();
  if (!normalise(summand, *near_)) return;
  for (auto known = summands_.begin(); known != summands_.end(); ++known) {
    const std::optional<long> offset = offset_between(known->scale, summand.scale, near_->root);
    if (!offset) continue;
    Summand low = std::move(*known);
    summands_.erase(known);
    if (*offset < 0) std::swap(low, summand);
    const long n = std::abs(*offset);
    if (const long beyond = n - low.series.length; beyond >= 0) {
      low.series.remainder = low.series.remainder + summand.series.supremum(near_->reach()) *
                                                        power(near_->reach(), beyond);
    } else {
      low.series = sum_of(low.series, summand.series.shifted(n), *near_);
    }
    return add(std::move(low));
  }
  summands_.push_back(std::move(summand));
}

void Enclosure::prune() {
  for (size_t i = summands_.size(); i-- > 0 && summands_.size() > many_summands;) {
    for (auto& [scale, series] : summands_) {
      if (&series == &summands_[i].series || is_zero(series.remainder) || !scale.is_exact())
        continue;
      const Scale edge = scale * Scale{Rational(series.length, near_->root)};
      const Bound share = (summands_[i].scale * edge.to_the(-1)).supremum(near_->depth);
      if (!share.is_finite()) continue;
      series.remainder = series.remainder + share * summands_[i].series.supremum(near_->reach());
      summands_.erase(summands_.begin() + static_cast<long>(i));
      break;
    }
  }
  if (summands_.size() > max_summands) throw NoEnclosure();
}

Enclosure& Enclosure::operator+=(const Enclosure& other) {
  for (const Summand& summand : std::vector(other.summands_)) add(summand);
  prune();
  return *this;
}

Enclosure operator*(const Enclosure& a, const Enclosure& b) {
  if (a.summands_.size() * b.summands_.size() > 8 * max_summands) throw NoEnclosure();
  Enclosure product(a.near());
  for (const auto& [scale, series] : a.summands_) {
    for (const Enclosure::Summand& other : b.summands_)
      product.add({scale * other.scale, product_of(series, other.series, a.near())});
  }
  product.prune();
  return product;
}

Bound Enclosure::supremum() const {
  Bound sum;
  for (const auto& [scale, series] : summands_)
    sum = sum + scale.supremum(near_->depth) * series.supremum(near_->reach());
  return sum;
}

Enclosure Enclosure::conjugate() const {
  Enclosure result = *this;
  for (auto& [scale, series] : result.summands_) {
    scale = scale.conjugate();
    for (long j = 0; j < series.c.length(); ++j) series.c.set(j, conj(series.c[j]));
    for (Constant& c : series.exact) c = conj(c);
  }
  return result;
}

}  // namespace kzero::detail::quadrature
