#include "engines/descent/stepper.hpp"

#include <algorithm>

namespace kzero::detail {
namespace {

// The few operations of an update, for real and for complex states.

void set_weight(arb_ptr w, const ComplexBall& c, long multiple, Precision precision) {
  arb_mul_si(w, acb_realref(c.raw()), multiple, precision);
}
void set_weight(acb_ptr w, const ComplexBall& c, long multiple, Precision precision) {
  acb_mul_si(w, c.raw(), multiple, precision);
}

/// These share the digits of the boundary, and must not be cleared.
void view_source(arb_struct& view, const Boundary& boundary, long source) {
  view = *boundary.real[source].raw();
}
void view_source(acb_struct& view, const Boundary& boundary, long source) {
  view = {*boundary.real[source].raw(),
          boundary.imag.empty() ? arb_struct{} : *boundary.imag[source].raw()};
}

void dot(arb_ptr sum, arb_srcptr x, arb_srcptr w, long terms, Precision precision) {
  arb_dot(sum, nullptr, 0, x, 1, w, 1, terms, precision);
}
void dot(acb_ptr sum, acb_srcptr x, acb_srcptr w, long terms, Precision precision) {
  acb_dot(sum, nullptr, 0, x, 1, w, 1, terms, precision);
}

void divide(arb_ptr x, arb_srcptr sum, const ComplexBall& c, bool inverted, Precision precision) {
  (inverted ? arb_mul : arb_div)(x, sum, acb_realref(c.raw()), precision);
}
void divide(acb_ptr x, acb_srcptr sum, const ComplexBall& c, bool inverted, Precision precision) {
  (inverted ? acb_mul : acb_div)(x, sum, c.raw(), precision);
}

}  // namespace

Stepper::Stepper(const System& system, const Boundary& boundary, Constant origin,
                 Precision precision)
    : system_(&system),
      boundary_(&boundary),
      origin_(std::move(origin)),
      approximate_origin_(origin_.enclose(2 * bound_precision).real().approximate()),
      approximate_stride_(system.stride.approximate()),
      is_real_(origin_.is_rational() && boundary.imag.empty()) {
  const auto clear = [&](const Constant& x) {
    if (x.is_exact()) g_ = lcm(g_, lcm(x.exact().real.denominator(), x.exact().imag.denominator()));
  };
  clear(origin_);
  clear(system.stride);
  bool is_rational = origin_.is_rational();
  for (const System::Coefficient& c : system.coefficients) {
    clear(c.constant);
    is_rational = is_rational && c.constant.is_rational();
  }
  const Precision working = precision + bound_precision;
  const auto cleared = [&](const Constant& x) {
    return x.is_exact() ? (x * g_).enclose(working) : x.enclose(working) * g_;
  };
  const ComplexBall s = cleared(origin_);
  for (const auto& [constant, slope] : system.coefficients) {
    balls_.push_back(slope == 0 ? cleared(constant) : cleared(constant) + s * slope);
    slopes_.push_back((system.stride * slope * g_).numerator());
    if (is_rational)
      whole_.push_back(((constant.exact().real + origin_.exact().real * slope) * g_).numerator());
    is_real_ = is_real_ && balls_.back().is_real();
  }
}

template <class Number>
void Stepper::step_rows(long i, std::vector<Number>& x, Precision precision, long first_row) const {
  std::vector<ComplexBall> values(balls_.size());
  std::vector<ComplexBall> inverses;
  const auto value = [&](long c) -> const ComplexBall& {
    return slopes_[c].is_zero() ? balls_[c] : values[c];
  };
  for (size_t c = 0; c < balls_.size(); ++c) {
    if (!slopes_[c].is_zero()) values[c] = balls_[c] + slopes_[c] * i;
  }
  const ComplexBall g = Ball(g_, precision);
  // Arb's dot product rounds once. It takes arrays, which here hold views of the operands.
  std::vector<Number> weights;
  std::vector<typename Number::Struct> weight_views;
  std::vector<typename Number::Struct> operands;
  Number sum;
  for (auto row = system_->rows.begin() + first_row; row != system_->rows.end(); ++row) {
    if (weights.size() <= row->entries.size()) {
      weights.resize(row->entries.size() + 1);
      weight_views.resize(weights.size());
      operands.resize(weights.size());
    }
    long terms = 0;
    const auto weigh = [&](const ComplexBall& c, long multiple) {
      set_weight(weights[terms].raw(), c, multiple, precision);
      weight_views[terms] = *weights[terms].raw();
      ++terms;
    };
    if (row->source != System::no_source) {
      view_source(operands[terms], *boundary_, row->source);
      weigh(g, 1);
    }
    for (const System::Entry& entry : row->entries) {
      operands[terms] = *x[entry.slot].raw();
      weigh(value(entry.coefficient), entry.multiple);
    }
    dot(sum.raw(), operands.data(), weight_views.data(), terms, precision);
    // Dividing by a short pivot is cheap; a long one is better inverted once.
    const ComplexBall& pivot = value(row->pivot);
    const bool is_long = acb_bits(pivot.raw()) > FLINT_BITS;
    if (is_long) {
      inverses.resize(balls_.size());
      ComplexBall& inverse = inverses[row->pivot];
      if (acb_is_zero(inverse.raw()) != 0) inverse = ComplexBall::of(acb_inv, precision, pivot);
    }
    divide(x[row->slot].raw(), sum.raw(), is_long ? inverses[row->pivot] : pivot, is_long,
           precision);
  }
}

void Stepper::step(long i, std::vector<Ball>& x, Precision precision, long first_row) const {
  step_rows(i, x, precision, first_row);
}

void Stepper::step(long i, std::vector<ComplexBall>& x, Precision precision) const {
  step_rows(i, x, precision, 0);
}

}  // namespace kzero::detail
