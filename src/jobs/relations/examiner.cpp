#include "jobs/relations/examiner.hpp"

#include <cmath>

#include "jobs/relations/decimals.hpp"
#include "jobs/relations/evidence.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

/// At least about the digits that row i of the lattice has to spare, from its entries' lengths.
double quick_spare_digits(const Embedding& embedding, const IntegerMatrix& lattice, long i) {
  const auto bits = [](const fmpz* x) { return static_cast<long>(fmpz_bits(x)); };
  const long n = lattice.rows();
  long terms = 0;
  long height = 0;
  long largest_term = 0;
  long sum = 0;
  for (long j = 0; j < n; ++j) {
    const long coefficient = bits(lattice.entry(i, j)) - embedding.weight_bits[j];
    if (coefficient <= 0) continue;
    ++terms;
    height = std::max(height, coefficient);
    for (long k = n; k < lattice.columns(); ++k)
      largest_term = std::max(largest_term, coefficient + bits(embedding.rows.entry(j, k)));
  }
  for (long k = n; k < lattice.columns(); ++k) sum = std::max(sum, bits(lattice.entry(i, k)));
  return static_cast<double>(largest_term - sum - terms * height) * std::log10(2.0);
}

}  // namespace

Findings Examiner::examine(IntegerMatrix basis) {
  Findings findings;
  for (long i = 0; i < basis.rows(); ++i) {
    job_.poll();
    const long known = std::ssize(findings.relations);
    weigh(signed_row(basis, i), findings);
    if (std::ssize(findings.relations) == known) continue;
    for (long j = 0; j < basis.columns(); ++j) fmpz_swap(basis.entry(i, j), basis.entry(known, j));
  }
  findings.basis = std::move(basis);
  return findings;
}

void Examiner::weigh(const std::vector<Integer>& m, Findings& findings) {
  const Fit first = fit_of(m, x_);
  const double used = digits_used(m, mapped(findings.relations, &Relation::coefficients));
  if (first.digits < used) return;
  Relation relation{.coefficients = m, .digits_used = std::lround(std::ceil(used))};
  if (std::isinf(first.digits)) return findings.relations.push_back(relation);
  relation.digits_held = static_cast<long>(first.digits);

  const Fit again = first.possible ? fit_of(m, finer()) : first;
  if (again.possible && again.digits > first.digits + 1)
    relation.digits_confirmed = static_cast<long>(again.digits);
  if (again.digits < used + least_spare_mention) return;
  if (!again.possible) return record_miss(m, again.digits, used);

  const auto predicts = [&](long digits) {
    return again.digits >= first.digits + static_cast<double>(digits) ||
           holdout_.predicts(m, digits);
  };
  if (again.digits >= digits_to_convince(used)) {
    if (predicts(relation_holdout)) return findings.relations.push_back(relation);
    // It took nearly all the digits to single m out, whatever the count says.
    relation.digits_used =
        std::max(relation.digits_used, static_cast<long>(first.digits) - relation_holdout + 1);
  }
  if (!findings.candidate && predicts(candidate_holdout)) findings.candidate = relation;
}

void Examiner::record_miss(const std::vector<Integer>& m, double held, double used) {
  if (held - used <= miss_spare_) return;
  miss_spare_ = held - used;
  near_miss_ = {m, static_cast<long>(held), std::lround(std::ceil(used))};
}

StageWatcher Examiner::watcher(const Embedding& embedding) {
  return [this, &embedding](const Stage& stage) {
    holdout_.remember(embedding, stage);
    glance(embedding, stage.lattice);
  };
}

void Examiner::glance(const Embedding& embedding, const IntegerMatrix& lattice) {
  // Chance should give one near miss in a million searches, however many rows their stages have.
  const double rows_seen = lattice.rows() * (1 + request_.working_digits() / 10.0);
  const double least_spare = 6 + std::log10(rows_seen);
  std::optional<IntegerMatrix> basis;
  for (long i = 0; i < lattice.rows(); ++i) {
    if (quick_spare_digits(embedding, lattice, i) < std::max(least_spare, miss_spare_)) continue;
    job_.poll();
    if (!basis) basis = embedding.coefficients(lattice);
    const auto [m, added] = glanced_.insert(signed_row(*basis, i));
    if (!added) continue;
    const Fit fit = fit_of(*m, x_);
    const double used = digits_used(*m);
    if (!fit.possible && fit.digits >= used + least_spare) record_miss(*m, fit.digits, used);
  }
}

const std::vector<ComplexBall>& Examiner::finer() {
  if (!finer_.empty()) return finer_;
  const long digits = request_.working_digits();
  job_.announce("confirmation");
  finer_ = balls_of(approximate(request_.quantities, 2 * digits, request_.method, job_));
  // A decimal is trusted no further than the digits that were asked for.
  for (size_t i = 0; i < x_.size(); ++i) {
    const Quantity& quantity = request_.quantities[i];
    if (std::holds_alternative<WrittenNumber>(quantity) || passes_for_decimal(quantity, digits)) {
      finer_[i] = x_[i];
    }
  }
  return finer_;
}

}  // namespace kzero::detail
