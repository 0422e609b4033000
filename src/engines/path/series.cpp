#include "engines/path/series.hpp"

#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

/// So many terms are made at one precision, and summed at once. It is even.
constexpr long series_batch = 16;

/// Makes the term in column `at` of `terms` from those before it. Its powers of the logarithm are
/// in `logs` rows from `row` on. The first `free` of them, at an exponent, are left as they are.
void next_term(const ComplexMatrix& multipliers, ComplexMatrix& terms, long row, long logs, long at,
               long free, Precision precision) {
  const long span = multipliers.columns() - 1;
  const long length = std::min(span, at);
  for (long k = logs - 1 - free; k >= 0; --k) {
    acb_ptr y = terms.entry(row + k + free, at);
    ComplexBall sum;
    for (long m = 0; k + m < logs; ++m) {
      acb_dot(y, sum.raw(), 1, multipliers.entry(m, span - length), 1,
              terms.entry(row + k + m, at - length), 1, length, precision);
      acb_swap(y, sum.raw());
      if (m > free)
        acb_submul(sum.raw(), multipliers.entry(m, span), terms.entry(row + k + m, at), precision);
    }
    acb_div(y, sum.raw(), multipliers.entry(free, span), precision);
  }
}

/// Runs the recurrence term by term. Each series has its own rows, so that a term is a dot product.
class PlainSummation {
 public:
  PlainSummation(const LocalRecurrence& recurrence, const SeriesRequest& request, long jets,
                 const ComplexMatrix& head)
      : recurrence_(recurrence), request_(request), span_(recurrence.span()) {
    const long columns = std::ssize(request.monomials);
    const long most_logs = head.rows() / columns;
    SeriesState& state = result_.state;
    state = {.jets = jets, .sides = request.sides, .window = {}, .sums = {}};
    logs_.assign(columns, 1);
    for (long row = 0; row < head.rows(); ++row) {
      if (_acb_vec_is_zero(head.entry(row, 0), head.columns()) != 0) continue;
      logs_[row / most_logs] = row % most_logs + 1;
      state.logs = std::max(state.logs, row % most_logs + 1);
    }
    state.sums = ComplexMatrix(request.sides * jets * state.logs, columns, head.precision());
    result_.defects.resize(columns);
    terms_ = ComplexMatrix(columns * state.logs, span_ + series_batch, 0);
    multipliers_ = ComplexMatrix(state.logs, span_ + 1, 0);
    while (state.n < head.columns()) {
      const long count = std::min(series_batch, head.columns() - state.n);
      for_each_row([&](long column, long k, acb_ptr row) {
        _acb_vec_set(row + span_, head.entry(column * most_logs + k, state.n), count);
      });
      absorb(count, head.precision());
    }
  }

  long n() const { return result_.state.n; }
  const SeriesState& state() const { return result_.state; }

  /// About log₂ of the largest recent term, weighed at ρ.
  double size() {
    Bound most;
    for_each_row([&](long, long, acb_ptr row) {
      for (long b = 0; b < span_; ++b) most = std::max(most, make<Bound>(acb_get_mag, row + b));
    });
    return approximate_log(most * weight()) / std::log(2.0);
  }

  /// A batch of terms. Each is cut to its midpoint, and its radius becomes a defect.
  void step(Precision precision) {
    make_terms(series_batch, precision, [](acb_ptr y) {
      auto radius = make<Bound>(mag_add, arb_radref(acb_realref(y)), arb_radref(acb_imagref(y)));
      acb_get_mid(y, y);
      return radius;
    });
    absorb(series_batch, precision);
  }

  /// So many terms by binary splitting, in balls.
  void leap(long count, Precision precision, const Job& job) {
    SeriesState& state = result_.state;
    state.window = ComplexMatrix(span_ * state.logs, state.sums.columns(), precision);
    const auto exchange = [&](long column, long k, acb_ptr row) {
      for (long b = 0; b < span_; ++b)
        acb_swap(row + b, state.window.entry(b * state.logs + k, column));
    };
    for_each_row(exchange);
    split_terms(recurrence_, state, count, job);
    for_each_row(exchange);
  }

  /// Ends the series. Its later terms are zero, so what the recurrence gives for them is a defect.
  SeriesSums finish() {
    for (long done = 0; done < span_; done += series_batch) {
      make_terms(series_batch, bound_precision, [](acb_ptr y) {
        auto size = make<Bound>(acb_get_mag, y);
        acb_zero(y);
        return size;
      });
      absorb(series_batch, bound_precision);
    }
    return std::move(result_);
  }

 private:
  Bound weight() const { return make<Bound>(mag_pow_ui, request_.rho, static_cast<ulong>(n())); }

  template <class Visit>
  void for_each_row(const Visit& visit) {
    for (long column = 0; column < std::ssize(logs_); ++column) {
      for (long k = 0; k < logs_[column]; ++k)
        visit(column, k, terms_.entry(column * state().logs + k, 0));
    }
  }

  /// `settle` replaces the enclosure of a term by an exact value, and bounds the change.
  template <class Settle>
  void make_terms(long count, Precision precision, const Settle& settle) {
    const long logs = state().logs;
    Bound power = weight();
    for (long b = 0; b < count; ++b, power = power * request_.rho) {
      recurrence_.multipliers(n() + b, logs, multipliers_);
      for (long column = 0; column < std::ssize(logs_); ++column)
        next_term(multipliers_, terms_, column * logs, logs_[column], span_ + b, 0, precision);
      for_each_row([&](long column, long, acb_ptr row) {
        mag_addmul(result_.defects[column].raw(), settle(row + span_ + b).raw(), power.raw());
      });
    }
  }

  /// Adds the new terms to the sums, and slides the window over them.
  void absorb(long count, Precision precision) {
    SeriesState& state = result_.state;
    ComplexMatrix binomials(state.jets, count, 0);
    for (long b = 0; b < count; ++b) {
      for (long i = 0; i < state.jets; ++i)
        acb_set_fmpz(binomials.entry(i, b), binomial(state.n + b, i).raw());
    }
    ComplexBall part;
    const long sides = state.sides;
    for_each_row([&](long column, long k, acb_ptr row) {
      for (long b = 0; b < std::min(sides, count); ++b) {
        for (long i = 0; i < state.jets; ++i) {
          acb_dot(part.raw(), nullptr, 0, row + span_ + b, sides, binomials.entry(i, b), sides,
                  (count - b + sides - 1) / sides, precision);
          acb_ptr sum = state.sums.entry(state.sum_row((state.n + b) % sides, i, k), column);
          acb_add(sum, sum, part.raw(), std::max(precision, state.sums.precision()));
        }
      }
      for (long b = 0; b < span_; ++b) acb_swap(row + b, row + b + count);
    });
    state.n += count;
  }

  const LocalRecurrence& recurrence_;
  const SeriesRequest& request_;
  long span_;
  std::vector<long> logs_;  ///< of each column
  ComplexMatrix terms_;     ///< row column·logs + k has the window, then the batch
  ComplexMatrix multipliers_;
  SeriesSums result_;
};

}  // namespace

ComplexMatrix first_terms(const LocalRecurrence& recurrence, const LocalBasis& basis,
                          const std::vector<long>& monomials, long count, Precision precision) {
  const ExponentClass& group = basis.classes()[basis.monomials()[monomials.front()].group];
  const long logs = basis.is_ordinary() ? 1 : group.logs();
  ComplexMatrix terms(std::ssize(monomials) * logs, count, precision);
  ComplexMatrix multipliers(logs, recurrence.span() + 1, precision);
  std::vector<long> used(monomials.size());
  for (long n = 0; n < count; ++n) {
    const long free = group.multiplicity(n);
    recurrence.multipliers(n, logs, multipliers);
    for (long column = 0; column < std::ssize(monomials); ++column) {
      const LocalMonomial& own = basis.monomials()[monomials[column]];
      const long row = column * logs;
      if (n == own.shift) acb_one(terms.entry(row + own.log_power, n));
      const long reach = std::min(logs, used[column] + free);
      next_term(multipliers, terms, row, reach, n, free, precision);
      for (long k = used[column]; k < reach; ++k) {
        if (acb_is_zero(terms.entry(row + k, n)) == 0) used[column] = k + 1;
      }
    }
  }
  return terms;
}

SeriesSums sum_series(const LocalRecurrence& recurrence, const LocalBasis& basis,
                      const SeriesRequest& request, const Job& job) {
  const auto goal = static_cast<double>(request.goal);
  PlainSummation sum(recurrence, request, basis.size(),
                     first_terms(recurrence, basis, request.monomials, request.head,
                                 request.goal + request.guard + request.head));
  double decay = 0;  // in bits a term, over the last stretch
  double done = 0;
  for (double size = sum.size(); size > -goal;) {
    if (!std::isfinite(size)) throw ResourceError("a series of the solution could not be enclosed");
    const long first = sum.n();
    const auto precision = static_cast<Precision>(size + goal) + request.guard;
    // A block that is longer than the precision would only be rounded.
    const auto count = static_cast<long>(
        std::min({static_cast<double>(first), (size + goal) / std::max(decay, 0.1),
                  static_cast<double>(precision) / static_cast<double>(recurrence.bits(first))}));
    if (count > series_batch && (request.kernel == SeriesKernel::best
                                     ? splitting_pays(recurrence, sum.state(), count, precision)
                                     : request.kernel == SeriesKernel::splitting)) {
      sum.leap(count, precision + bound_precision, job);
    } else {
      sum.step(precision);
    }
    const double before = std::exchange(size, sum.size());
    decay = (before - size) / static_cast<double>(sum.n() - first);
    const double now = std::clamp(-size / goal, done, 1.0);
    job.advance(now - std::exchange(done, now));
  }
  job.advance(1 - done);
  return sum.finish();
}

}  // namespace kzero::detail
