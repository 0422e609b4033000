#include "engines/path/disc.hpp"

#include <bit>
#include <numeric>

#include "engines/path/bounds.hpp"
#include "engines/path/series.hpp"
#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail {
namespace {

long bits_of_bound(const Bound& bound) {
  return static_cast<long>(std::clamp(approximate_log(bound) / std::log(2.0), -1e15, 1e15));
}

/// The Taylor coefficients at z = ±1 of the power series beside each power of the logarithm.
class ClassJets {
 public:
  /// For basis elements of one class, to about 2⁻ᵖʳᵉᶜⁱˢⁱᵒⁿ of their monomials' size.
  ClassJets(const DifferentialEquation& equation, const Disc& disc, const DiscMajorant& majorant,
            std::vector<long> monomials, long sides, const DiscEffort& effort)
      : majorant_(majorant) {
    const LocalBasis& basis = equation.basis(disc.singular_index);
    const long group = basis.monomials()[monomials.front()].group;
    const ExponentClass& own = basis.classes()[group];
    SeriesRequest request{std::move(monomials), sides, head_length(basis, group),
                          majorant.radius()};
    const Bound amplification = majorant.amplification(basis, group, request.head);
    if (!amplification.is_finite()) throw ResourceError("a step of the path could not be bounded");
    // The solutions may be small by as much as they may grow, and a matrix of them is inverted.
    const long wanted = effort.precision + static_cast<long>(4 * majorant.growth());
    const long lost = bits_of_bound(majorant.jet_error(amplification, basis.size() - 1));
    request.goal = wanted + lost + bound_precision / 2;
    request.guard = bits_of_bound(amplification) + bound_precision / 2;
    request.kernel = effort.kernel;
    // What the balls of the first terms and of the splitting lose shows only afterwards.
    for (long attempt = 0; attempt < 3; ++attempt) {
      const Precision precision = request.goal + request.guard + request.head;
      const long logs = basis.is_ordinary() ? 1 : own.logs();
      const LocalRecurrence recurrence(LocalOperator(equation, disc, precision), own.least, logs,
                                       precision);
      require_memory(static_cast<double>(precision) / 4 * logs * basis.size() *
                         (request.head + 4 * recurrence.span() + 4 * basis.size()),
                     "ask for fewer digits");
      real_ = recurrence.is_real();
      sums_ = sum_series(recurrence, basis, request, effort.job.part(attempt == 0 ? 1 : 0));
      Bound worst;
      for (Bound& defect : sums_.defects) worst = std::max(worst, defect = defect * amplification);
      const long missing = wanted + bits_of_bound(majorant.jet_error(worst, basis.size() - 1));
      if (missing <= 0 || missing > 4 * precision) break;
      request.guard += missing + bound_precision;
    }
  }

  long logs() const { return sums_.state.logs; }

  /// In powers of z − side.
  ComplexPolynomial jet(long column, long k, long side) const {
    const SeriesState& state = sums_.state;
    ComplexPolynomial result;
    for (long i = state.jets - 1; i >= 0; --i) {
      ComplexBall sum = state.sums(state.sum_row(0, i, k), column);
      if (state.sides == 2) sum += state.sums(state.sum_row(1, i, k), column) * side;
      const Bound error = majorant_.jet_error(sums_.defects[column], i);
      sum = real_ ? as_real(sum).widen(error) : sum.widen(error);
      result.set(i, i % 2 == 0 ? sum : sum * side);
    }
    return result;
  }

 private:
  /// A longer head costs bits for its balls, and a shorter one for the amplification.
  long head_length(const LocalBasis& basis, long group) const {
    const auto cost = [&](long head) {
      return static_cast<double>(head) +
             approximate_log(majorant_.amplification(basis, group, head));
    };
    long head = 2 * (basis.classes()[group].members.back().shift + 2);
    while (head < 8 * max_exponent_gap && !(cost(head) < cost(2 * head))) head *= 2;
    return head;
  }

  const DiscMajorant& majorant_;
  SeriesSums sums_;
  bool real_ = false;
};

/// Each derivative loses `margin` bits, and the terms are weighed by (1 + 2⁻ᵐᵃʳᵍⁱⁿ)ⁿ.
long margin_for(Precision precision, long order) {
  return std::clamp<long>(std::bit_width(static_cast<unsigned long>(precision / order)), 4, 24);
}

/// Turns a column of Taylor coefficients in z into those in t.
void set_jet(ComplexMatrix& matrix, long column, const ComplexPolynomial& jet,
             const ComplexBall& inverse_step) {
  ComplexBall scale = Ball(1, matrix.precision());
  for (long i = 0; i < matrix.rows(); ++i, scale *= inverse_step)
    matrix.set(i, column, jet[i] * scale);
}

}  // namespace

ComplexBall Disc::step(Precision precision) const {
  const auto from = centre.gaussian();
  const auto to = edge.gaussian();
  if (from && to) return (*to + -*from).enclose(precision);
  for (Precision extra = bound_precision;; extra *= 4) {
    const ComplexBall h = edge.enclose(precision + extra) - centre.enclose(precision + extra);
    if (h.accurate_bits() >= precision || extra > precision + 4 * max_geometry_precision)
      return h.at(precision);
  }
}

ComplexMatrix leave_disc(const DifferentialEquation& equation, const Disc& disc,
                         const std::function<ComplexBall(Precision)>& log_x,
                         const std::vector<bool>& wanted, const DiscEffort& effort) {
  const LocalBasis& basis = equation.basis(disc.singular_index);
  const long r = basis.size();
  const DiscMajorant majorant(equation, disc, margin_for(effort.precision, r));
  const Precision precision =
      effort.precision + bound_precision + static_cast<long>(4 * majorant.growth());
  const ComplexBall step = disc.step(precision);
  const ComplexBall inverse_step = Ball(1, precision) / step;
  const ComplexBall log_edge = basis.is_ordinary() ? ComplexBall() : log_x(precision);
  const ComplexPolynomial z{Ball(1, precision), Ball(1, precision)};
  const auto log_jet =
      ComplexPolynomial::of(acb_poly_log_series, precision, z, r) + ComplexPolynomial{log_edge};

  ComplexMatrix result(r, r, precision);
  for (long group = 0; group < std::ssize(basis.classes()); ++group) {
    std::vector<long> columns;
    for (long j = 0; j < r; ++j) {
      if (wanted[j] && basis.monomials()[j].group == group) columns.push_back(j);
    }
    if (columns.empty()) continue;
    DiscEffort share = effort;
    share.job =
        effort.job.part(static_cast<double>(columns.size()) /
                        static_cast<double>(std::count(wanted.begin(), wanted.end(), true)));
    const ClassJets jets(equation, disc, majorant, columns, 1, share);
    const auto power = ComplexPolynomial::of(acb_poly_pow_acb_series, precision, z,
                                             basis.classes()[group].least.enclose(precision), r);
    for (long column = 0; column < std::ssize(columns); ++column) {
      ComplexPolynomial sum;
      for (long k = jets.logs() - 1; k >= 0; --k) {
        sum =
            series_product(sum, log_jet, r) * (1 / Ball(k + 1, precision)) + jets.jet(column, k, 1);
      }
      const ComplexBall exponent = basis.monomials()[columns[column]].exponent.enclose(precision);
      const ComplexBall scale =
          basis.is_ordinary() ? pow(step, exponent) : exp(exponent * log_edge);
      set_jet(result, columns[column], series_product(sum, power, r) * scale, inverse_step);
    }
  }
  return result;
}

ComplexMatrix cross_disc(const DifferentialEquation& equation, const Disc& disc,
                         const DiscEffort& effort) {
  const long r = equation.order();
  const DiscMajorant majorant(equation, disc, margin_for(effort.precision, r));
  const Precision precision =
      effort.precision + bound_precision + static_cast<long>(4 * majorant.growth());
  const ClassJets jets(equation, disc, majorant, consecutive(r), 2, effort);
  const ComplexBall inverse_step = Ball(1, precision) / disc.step(precision);
  const auto at_side = [&](long side) {
    ComplexMatrix matrix(r, r, precision);
    for (long j = 0; j < r; ++j) set_jet(matrix, j, jets.jet(j, 0, side), inverse_step);
    return matrix;
  };
  return at_side(1) * at_side(-1).inverse();
}

}  // namespace kzero::detail
