#include "jobs/relations/holdout.hpp"

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <algorithm>

#include "jobs/relations/evidence.hpp"
#include "numbers/modular.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail {
namespace {

nmod_t span_modulus() { return modulus_of((1UL << 62) - 57); }

size_t first_pivot(const std::vector<ulong>& row) {
  return std::ranges::find_if(row, [](ulong x) { return x != 0; }) - row.begin();
}

}  // namespace

void Holdout::remember(const Embedding& embedding, const Stage& stage) {
  const long held_out = bits_for_digits(relation_holdout);
  if (stage.hidden_bits >= held_out && stage.hidden_bits < held_out + bits_per_stage)
    stages_[embedding.scale - stage.hidden_bits] = embedding.coefficients(stage.lattice);
}

const IntegerMatrix& Holdout::basis_at(long scale) {
  const Embedding embedding(x_, scale);
  const auto above = stages_.upper_bound(scale);
  if (above == stages_.begin()) return stages_[scale] = reduce_basis(embedding, job_);
  const auto& [earlier, basis] = *std::prev(above);
  return stages_[scale] = reduce_basis(embedding, basis, Embedding(x_, earlier), job_);
}

const Holdout::Forecast& Holdout::forecast(long accuracy, long digits) {
  const std::pair key(accuracy, digits);
  if (const auto known = forecasts_.find(key); known != forecasts_.end()) return known->second;
  const IntegerMatrix& basis = basis_at(accuracy - bits_for_digits(digits));
  Forecast result{{}, std::vector<bool>(x_.size())};
  for (long i = 0; i < basis.rows(); ++i) {
    job_.poll();
    const std::vector<Integer> row = signed_row(basis, i);
    // A row with a less accurate number predicts less.
    if (accuracy_scale(row, x_).value_or(accuracy) < accuracy) continue;
    const Fit fit = fit_of(row, x_);
    if (fit.possible) result.fitting.add(row);
    // A vector that knows nothing of the unseen digits misses by about all of them.
    const bool narrowly = !fit.possible && fit.missed_by < 0.6 * static_cast<double>(digits);
    if (!narrowly || fit.digits < digits_used(row) + least_spare_mention) continue;
    for (size_t j = 0; j < row.size(); ++j) {
      if (!row[j].is_zero()) result.crowded[j] = true;
    }
  }
  return forecasts_[key] = std::move(result);
}

bool Holdout::Forecast::vouches_for(const std::vector<Integer>& m) const {
  for (size_t j = 0; j < m.size(); ++j) {
    if (crowded[j] && !m[j].is_zero()) return false;
  }
  return fitting.contains(m);
}

bool Holdout::predicts(const std::vector<Integer>& m, long digits) {
  const std::optional<long> accuracy = accuracy_scale(m, x_);
  if (!accuracy || std::count(m.begin(), m.end(), 0) + 1 == std::ssize(m)) return true;
  // A search that held out more serves too, so few need to be made.
  forecast(common_scale(x_, 0), digits);
  for (const auto& [key, known] : forecasts_) {
    if (key.first <= *accuracy && key.second >= digits && known.vouches_for(m)) return true;
  }
  return forecast(*accuracy, digits).vouches_for(m);
}

std::vector<ulong> Span::remainder(const std::vector<Integer>& m) const {
  const nmod_t modulus = span_modulus();
  std::vector<ulong> rest(m.size());
  for (size_t j = 0; j < m.size(); ++j) rest[j] = fmpz_fdiv_ui(m[j].raw(), modulus.n);
  for (const auto& [pivot, row] : rows_) {
    if (rest[pivot] == 0) continue;
    _nmod_vec_scalar_addmul_nmod(rest.data(), row.data(), std::ssize(row), modulus.n - rest[pivot],
                                 modulus);
  }
  return rest;
}

bool Span::contains(const std::vector<Integer>& m) const {
  return first_pivot(remainder(m)) == m.size();
}

bool Span::add(const std::vector<Integer>& m) {
  std::vector<ulong> row = remainder(m);
  const size_t pivot = first_pivot(row);
  if (pivot == row.size()) return false;
  const nmod_t modulus = span_modulus();
  _nmod_vec_scalar_mul_nmod(row.data(), row.data(), std::ssize(row),
                            n_invmod(row[pivot], modulus.n), modulus);
  rows_.emplace_back(pivot, std::move(row));
  return true;
}

}  // namespace kzero::detail
