#include "algebra/recurrence_runner.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

IntegerMatrix identity_matrix(long order) {
  IntegerMatrix result(order, order);
  fmpz_mat_one(result.raw());
  return result;
}

RecurrenceRunner::Steps companion_steps(const Recurrence& recurrence) {
  return [terms = recurrence.terms, stride = recurrence.stride(), m = recurrence.order()](long k) {
    const Integer leading = terms.back().polynomial(k);
    if (leading.is_zero())
      throw InputError("the recurrence's leading coefficient vanishes at k = " + std::to_string(k));
    StepMatrix step{{}, abs(leading)};
    step.entries.reserve(2 * m);
    for (long i = 1; i < m; ++i) step.entries.push_back({i, i - 1, step.denominator});
    for (const auto& [shift, polynomial] : std::span(terms).first(terms.size() - 1))
      step.entries.push_back({shift / stride, m - 1, polynomial(k) * -leading.sign()});
    return step;
  };
}

std::string term_name(long index) { return "x(" + std::to_string(index) + ")"; }

/// The recurrence at k without its last term.
Rational earlier_terms(const Recurrence& recurrence, const std::vector<Rational>& x, long k) {
  Rational sum;
  for (size_t i = 0; i + 1 < recurrence.terms.size(); ++i) {
    const auto& [shift, polynomial] = recurrence.terms[i];
    if (k + shift >= 0) sum += x[k + shift] * polynomial(k);
  }
  return sum;
}

}  // namespace

RecurrenceRunner::RecurrenceRunner(Steps steps, IntegerMatrix start, long first_k, long stride)
    : steps_(std::move(steps)), state_{std::move(start)}, k_(first_k), stride_(stride) {}

RecurrenceRunner::RecurrenceRunner(const Recurrence& recurrence, long first_k)
    : RecurrenceRunner(companion_steps(recurrence), identity_matrix(recurrence.order()), first_k,
                       recurrence.stride()) {}

void RecurrenceRunner::take(Quotient& x, long k, long count, const Job& job) const {
  constexpr long steps_worth_a_thread = 2048;
  const long order = x.numerators.columns();
  // A product of two m×m matrices costs as much as m single steps even when its entries are small.
  if (count <= std::max(32L, 8 * order)) {
    std::vector<Integer> next(order);
    for (long i = 0; i < count; ++i) {
      const StepMatrix step = steps_(k + i * stride_);
      for (long j = 0; j < x.numerators.rows(); ++j) {
        for (const auto& [row, column, value] : step.entries)
          fmpz_addmul(next[column].raw(), x.numerators.entry(j, row), value.raw());
        for (long c = 0; c < order; ++c) x.numerators.set(j, c, std::exchange(next[c], {}));
      }
      x.denominator *= step.denominator;
      job.advance(1.0 / count);
    }
    return;
  }
  std::array<Quotient, 2> halves;
  const auto half = [&](long i) {
    halves.at(i).numerators = identity_matrix(order);
    take(halves.at(i), k + i * (count / 2) * stride_, (count + i) / 2, job.part(0.4));
  };
  parallel_for_if(count >= steps_worth_a_thread, 2, half);
  IntegerMatrix both = halves[0].numerators * halves[1].numerators;
  x.numerators = fmpz_mat_is_one(x.numerators.raw()) != 0 && x.numerators.rows() == order
                     ? std::move(both)
                     : x.numerators * both;
  x.denominator *= halves[0].denominator * halves[1].denominator;
  job.advance(0.2);
}

void RecurrenceRunner::advance(long count, const Job& job) {
  take(state_, k_, count, job);
  k_ += count * stride_;
}

void RecurrenceRunner::divide_numerators(const Integer& common) {
  fmpz_mat_scalar_divexact_fmpz(state_.numerators.raw(), state_.numerators.raw(), common.raw());
}

// Each term has its own denominator, in lowest terms. A common one would be longer, and each step
// would then touch the whole window, however few terms the recurrence has.
std::vector<Rational> unroll(const Recurrence& recurrence, std::vector<Rational> initial,
                             long count, SequenceStart start, const Job& job) {
  if (count < 1 || count > max_unrolled_terms) {
    throw InputError("the number of terms must be from 1 to " + std::to_string(max_unrolled_terms));
  }
  const auto& [span, last] = recurrence.terms.back();
  const long given = std::ssize(initial);
  const long first = start == SequenceStart::at_zero ? span : 0;
  if (given < std::min(first, count)) {
    throw InputError("this recurrence needs the initial terms x(0) to " + term_name(span - 1) +
                     ", and has only " + std::to_string(given));
  }
  std::vector<Rational> x = std::move(initial);
  double bytes = 0;
  for (long m = first; m < std::max(count, given); ++m) {
    const long k = m - span;
    const Integer leading = last(k);
    const Rational rest = earlier_terms(recurrence, x, k);
    if (leading.is_zero() && (m >= given || !rest.is_zero())) {
      throw InputError("the leading coefficient vanishes at k = " + std::to_string(k) + ", so " +
                       (rest.is_zero() ? term_name(m) + " is free; give the initial terms up to it"
                                       : "no " + term_name(m) + " can follow these initial terms"));
    }
    if (m >= given) {
      x.push_back(-rest / leading);
    } else if (!(rest + x[m] * leading).is_zero()) {
      throw InputError("the initial terms contradict the recurrence, which gives " + term_name(m) +
                       " = " + excerpt((-rest / leading).text()));
    }
    // Terms seldom shrink, so the latest one forecasts the least that the rest will need.
    const double size = static_cast<double>(fmpq_height_bits(x[m].raw())) / 8 + 64;
    bytes += size;
    if (m % 251 == 0) require_memory(bytes + size * (count - m), "ask for fewer terms");
    job.advance(1 / static_cast<double>(std::max(count, given) - first));
  }
  x.resize(count);
  return x;
}

}  // namespace kzero::detail
