#include "engines/weighted/product_system.hpp"

namespace kzero::detail::weighted {
namespace {

using integral::Recursion;

/// The recursion of ν = zp′/p·V, from pν = zp′V.
Recursion::Row quotient_row(const ExactPolynomial& p, long component, long of,
                            Recursion& recursion) {
  Recursion::Row row{component, recursion.add({1}), {}, false};
  for (long j = 1; j < std::ssize(p); ++j) {
    if (p[j] == 0) continue;
    const long coefficient = recursion.add({p[j]});
    row.terms.insert(row.terms.end(), {{of, j, coefficient, j}, {component, j, coefficient, -1}});
  }
  return row;
}

/// Puts each row after those whose components it reads at the same s.
void append_in_order(const std::vector<Recursion::Row>& rows, long i, std::vector<bool>& is_placed,
                     Recursion& recursion) {
  if (i >= std::ssize(rows) || is_placed[i]) return;
  is_placed[i] = true;
  for (const Recursion::Entry& term : rows[i].terms) {
    if (term.lag == 0) append_in_order(rows, term.component, is_placed, recursion);
  }
  recursion.rows.push_back(rows[i]);
}

}  // namespace

ProductSystem::ProductSystem(const Equations& equations) : counts_(1) {
  const std::vector<Equation>& factors = equations.factors();
  for (const Equation& factor : factors)
    counts_[0].emplace_back(factor.dimension).front() = factor.count;
  std::map<Counts, long> indices{{counts_[0], 0}};
  for (size_t i = 0; i < counts_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    Links& links = links_.emplace_back();
    for (size_t f = 0; f < factors.size(); ++f) {
      for (const auto& [row, column, form, weight] : factors[f].entries) {
        Counts other = counts_[i];
        const long count = other[f][row]--;
        if (count == 0) continue;
        ++other[f][column];
        const auto [place, is_new] = indices.try_emplace(other, std::ssize(counts_));
        if (is_new) counts_.push_back(std::move(other));
        links[{form, place->second}] += weight * count;
      }
    }
    std::erase_if(links, [](const auto& link) { return link.second == 0; });
  }
}

std::vector<ComplexBall> ProductSystem::values(
    const std::vector<std::vector<ComplexBall>>& of_factors, Precision precision) const {
  std::vector<ComplexBall> result(counts_.size(), Ball(1, precision));
  for (size_t i = 0; i < counts_.size(); ++i) {
    for (size_t f = 0; f < of_factors.size(); ++f) {
      for (size_t j = 0; j < of_factors[f].size(); ++j)
        result[i] *= ComplexBall::of(acb_pow_si, precision, of_factors[f][j], counts_[i][f][j]);
    }
  }
  return result;
}

Recursion ProductSystem::recursion(const std::vector<SegmentForm>& forms) const {
  const long n = dimension();
  Recursion result;
  for (long f = 0; f < std::ssize(forms); ++f) {
    for (long i = 0; i < n; ++i)
      result.rows.push_back(quotient_row(forms[f].is_logarithmic ? forms[f].p : ExactPolynomial(),
                                         (f + 1) * n + i, i, result));
  }
  std::vector<Recursion::Row> rows;
  for (long i = 0; i < n; ++i) {
    std::map<long, Constant> residues;
    std::vector<Recursion::Entry> terms;
    for (const auto& [place, weight] : links_[i]) {
      const auto [f, column] = place;
      const ExactPolynomial& p = forms[f].p;
      residues[column] += weight * forms[f].residue;
      if (forms[f].is_logarithmic && p.size() > 1)
        terms.push_back({(f + 1) * n + column, 0, result.add({-weight})});
      for (long j = 1; j < std::ssize(p) && !forms[f].is_logarithmic; ++j) {
        if (p[j] != 0) terms.push_back({column, j, result.add({-weight * p[j]}), j});
      }
    }
    for (const auto& [column, residue] : residues) {
      if (column != i && residue != 0) terms.push_back({column, 0, result.add({-residue})});
    }
    rows.push_back({i, result.add({residues[i], 1}), std::move(terms)});
  }
  std::vector<bool> is_placed(n);
  for (long i = 0; i < n; ++i) append_in_order(rows, i, is_placed, result);
  return result;
}

}  // namespace kzero::detail::weighted
