// Exact expansions as s → 0⁺, each with its own remainder. See docs/proofs/expansions.md.
//
// An exponent converts to a coefficient. series/constants.hpp shows what else the two types need.
#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "numbers/rational.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// Thrown for what only the remainder could tell.
struct TooFewTerms : std::exception {};

/// exp(Σ rate·s^(−power)) · s^exponent · (Σ coefficient·s^offset·log^logs s + O(s^(known − ε))),
/// where 0 ≤ offset < known. No coefficient or rate is plainly zero.
template <class Coefficient, class Exponent>
class AsymptoticSeries {
 public:
  struct Degree {
    Rational offset;
    long logs = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
    friend auto operator<=>(const Degree&, const Degree&) = default;
  };
  using Rates = std::map<Rational, Coefficient>;  ///< by power
  using Self = AsymptoticSeries;

  /// s^exponent · (first + O(s^known)).
  AsymptoticSeries(Exponent exponent, Rational known, const Coefficient& first = {})
      : exponent_(std::move(exponent)), known_(std::move(known)) {
    add({0}, first);
  }

  const Exponent& exponent() const { return exponent_; }
  const Rates& rates() const { return rates_; }
  const std::map<Degree, Coefficient>& terms() const { return terms_; }
  Exponent remainder_exponent() const { return exponent_ + known_; }

  Coefficient coefficient(const Degree& degree) const {
    if (degree.offset >= known_) throw TooFewTerms();
    const auto term = terms_.find(degree);
    return term == terms_.end() ? Coefficient() : term->second;
  }
  const Coefficient& leading_coefficient() const {
    if (terms_.empty()) throw TooFewTerms();
    return terms_.begin()->second;
  }

  /// The remainder absorbs a term that is not above it.
  void add(const Degree& degree, const Coefficient& c) {
    if (degree.offset < known_) accumulate(terms_, degree, c);
  }
  /// Multiplies by exp(rate·s^(−power)).
  void add_rate(const Rational& power, const Coefficient& rate) { accumulate(rates_, power, rate); }
  void truncate(const Rational& known) {
    known_ = std::min(known_, known);
    terms_.erase(terms_.lower_bound({known_}), terms_.end());
  }

  /// The same series, with the exponent of its first term, or else of its remainder.
  Self normalized() const {
    const Rational first = terms_.empty() ? known_ : terms_.begin()->first.offset;
    Self result(exponent_ + first, known_ - first);
    result.rates_ = rates_;
    for (const auto& [degree, c] : terms_) result.add({degree.offset - first, degree.logs}, c);
    return result;
  }

  /// Whether the two have a sum of this form.
  bool is_like(const Self& other) const {
    return rates_ == other.rates_ && as_rational(other.exponent_ - exponent_).has_value();
  }
  /// Requires is_like(other).
  Self& operator+=(Self other) {
    const Rational gap = as_rational(other.exponent_ - exponent_).value();
    if (gap.sign() < 0) return *this = std::move(other += std::move(*this));
    truncate(gap + other.known_);
    for (const auto& [degree, c] : other.terms_) add({gap + degree.offset, degree.logs}, c);
    return *this;
  }
  friend Self operator+(Self a, Self b) { return std::move(a += std::move(b)); }

  friend Self operator*(const Self& a, const Self& b) {
    Self product(a.exponent_ + b.exponent_, std::min(a.known_, b.known_));
    product.rates_ = a.rates_;
    for (const auto& [power, rate] : b.rates_) product.add_rate(power, rate);
    for (const auto& [x, c] : a.terms_) {
      for (const auto& [y, d] : b.terms_) {
        const Degree degree{x.offset + y.offset, x.logs + y.logs};
        if (degree.offset >= product.known_) break;
        product.add(degree, c * d);
      }
    }
    return product;
  }
  friend Self operator*(Self a, const Coefficient& scale) {
    for (const auto& [degree, c] : std::exchange(a.terms_, {})) a.add(degree, c * scale);
    return a;
  }

  // Below, z has a rational exponent and no rates or logarithms. Except in exp, its first
  // coefficient must not be a zero in disguise.

  friend Self pow(const Self& z, const Exponent& a, auto& ring) {
    const Self plain = z.normalized();
    const Coefficient lead = ring.power(plain.leading_coefficient(), a);
    // y = uᵃ has u·θy = a·θu·y.
    Self y =
        plain.unit(ring).solve([&](const Rational& j, const Rational& k) { return a * j - k; });
    y.exponent_ = plain.exponent_ * a;
    return y * lead;
  }

  /// The logarithm of the first coefficient chooses the branch.
  friend Self log(const Self& z, const Coefficient& log_of_lead, auto& ring) {
    const Self plain = z.normalized();
    // y = 1 + log u has u·θy = θu.
    Self y = plain.unit(ring).solve(
        [](const Rational& j, const Rational& k) { return k.is_zero() ? j : -k; });
    y.add({0}, log_of_lead - 1);
    y.add({0, 1}, plain.exponent_);
    return y;
  }

  friend Self exp(const Self& z, auto& ring) {
    const Rational start = as_rational(z.exponent_).value();
    Self small(0, start + z.known_);
    if (small.known_.sign() <= 0) throw TooFewTerms();
    Self factor(0, small.known_, 1);
    for (const auto& [degree, c] : z.terms_) {
      const Rational power = start + degree.offset;
      if (power.sign() < 0) factor.add_rate(-power, c);
      if (power.sign() == 0) factor = factor * ring.exp(c);
      if (power.sign() > 0) small.add({power}, c);
    }
    // y = exp u has θy = θu·y.
    return factor * small.solve([](const Rational& j, const Rational& /*k*/) { return j; });
  }

  /// This series at z in place of s, where z is normalized and tends to 0. Unless this is a power
  /// series, z is positive. `log_z()` is called only if there is a logarithm.
  Self composed(const Self& z, const auto& log_z, auto& ring) const {
    const Self remainder(0, known_ * as_rational(z.exponent_).value());
    Self sum = remainder;
    Self power(0, remainder.known_, 1);
    Rational reached = 0;
    for (const auto& [degree, c] : terms_) {
      const Rational step = degree.offset - std::exchange(reached, degree.offset);
      // A step of 1 divides by nothing, which keeps the forms of the coefficients plain.
      if (!step.is_zero()) power = power * (remainder + (step == 1 ? z : pow(z, step, ring)));
      Self term = power * c;
      for (long j = 0; j < degree.logs; ++j) term = term * log_z();
      sum += std::move(term);
    }
    sum = sum * pow(z, exponent_, ring);
    for (const auto& [order, rate] : rates_) sum = sum * exp(pow(z, -order, ring) * rate, ring);
    return sum;
  }

 private:
  static void accumulate(auto& map, const auto& key, const Coefficient& c) {
    const auto [place, is_new] = map.try_emplace(key, c);
    if (!is_new) place->second += c;
    if (is_plainly_zero(place->second)) map.erase(place);
  }

  /// A normalized series over its first term.
  Self unit(auto& ring) const {
    Self rest = *this;
    rest.add({0}, -leading_coefficient());
    if (!rest.terms_.empty()) rest = rest * ring.inverse(leading_coefficient());
    rest.exponent_ = 0;
    rest.add({0}, 1);
    return rest;
  }

  /// The y with y₀ = 1 and n·yₙ = Σ weight(j, k)·uⱼ·yₖ over j + k = n and j > 0, where this is u.
  Self solve(const auto& weight) const {
    Self y(0, known_, 1);
    // Each term of y is complete when the loop reaches it, and adds only to later ones.
    for (const auto& [k, y_k] : y.terms_) {
      for (const auto& [j, u_j] : terms_) {
        const Rational n = j.offset + k.offset;
        if (n >= known_) break;
        if (!j.offset.is_zero()) y.add({n}, u_j * (weight(j.offset, k.offset) / n) * y_k);
      }
    }
    return y;
  }

  Exponent exponent_;
  Rational known_;
  std::map<Degree, Coefficient> terms_;
  Rates rates_;
};

/// A sum of series of which no two are alike, in the order of their first appearance.
template <class Coefficient, class Exponent>
class AsymptoticSum {
 public:
  using Series = AsymptoticSeries<Coefficient, Exponent>;

  /// coefficient · s^exponent · log^logs s · exp(Σ rate·s^(−power)).
  struct ExactTerm {
    Coefficient coefficient;
    Exponent exponent;
    long logs;
    typename Series::Rates rates;
  };

  AsymptoticSum() = default;
  AsymptoticSum(Series series) { *this += std::move(series); }

  auto begin() const { return parts_.begin(); }
  auto end() const { return parts_.end(); }

  AsymptoticSum& operator+=(Series series) {
    std::vector<size_t>& candidates = index_[likeness_key(series)];
    for (const size_t i : candidates) {
      if (!parts_[i].is_like(series)) continue;
      parts_[i] += std::move(series);
      return *this;
    }
    candidates.push_back(parts_.size());
    parts_.push_back(std::move(series));
    return *this;
  }
  AsymptoticSum& operator+=(const AsymptoticSum& other) {
    for (const Series& series : other) *this += series;
    return *this;
  }

  AsymptoticSum times(const AsymptoticSum& other, const Job& job = {}) const {
    AsymptoticSum product;
    for (const Series& x : parts_) {
      for (const Series& y : other) {
        job.poll();
        product += x * y;
      }
    }
    return product;
  }

  /// The terms that are above the remainder of every series, so that none can cancel them.
  /// Requires exponentials of one size. `is_less` compares the real parts of exponents.
  std::vector<ExactTerm> exact_terms(const auto& is_less) const {
    if (parts_.empty()) return {};
    Exponent least = parts_.front().remainder_exponent();
    for (const Series& series : parts_)
      least = std::min(least, series.remainder_exponent(), is_less);
    std::vector<ExactTerm> list;
    for (const Series& series : parts_) {
      for (const auto& [degree, c] : series.terms()) {
        const Exponent exponent = series.exponent() + degree.offset;
        if (is_less(exponent, least)) list.push_back({c, exponent, degree.logs, series.rates()});
      }
    }
    return list;
  }

 private:
  std::vector<Series> parts_;
  /// By `likeness_key`, which is equal for series that are alike, and spares a search of them all.
  std::map<std::string, std::vector<size_t>> index_;
};

}  // namespace kzero::detail
