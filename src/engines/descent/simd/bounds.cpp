#include "engines/descent/simd/bounds.hpp"

#include <cmath>
#include <utility>

namespace kzero::detail {
namespace {

/// A factor is zero, or within these.
bool is_in_range(double factor) { return factor > 0x1p-200 && factor < 0x1p200; }

/// 2ᵉ, but such that its product with a factor and a weight is a normal double. One that is cut off
/// above makes a factor out of range.
double limited_power(long e) { return two_to(std::clamp(e, -700L, 700L)); }

/// A normal x > 0 lies in [2^(b − 1), 2ᵇ) for this b.
long bits_of(double x) { return static_cast<long>(std::bit_cast<std::uint64_t>(x) >> 52) - 1022; }

}  // namespace

SimdBounds::SimdBounds(const SimdProgram& program, const std::vector<Ball>& x,
                       const std::vector<Ball>& sources)
    : program_(program),
      factors_(x.size() + sources.size()),
      exponents_(factors_.size()),
      first_reader_(factors_.size(), -1),
      next_reader_(program.terms.size()) {
  for (size_t i = 0; i < factors_.size(); ++i) {
    const Ball& ball = i < x.size() ? x[i] : sources[i - x.size()];
    const long operand = i < x.size() ? program.row_of_slot[i] : static_cast<long>(i);
    set(of_size, operand, make<Bound>(arf_get_mag, arb_midref(ball.raw())));
    set(of_radius, operand, ball.radius());
  }
  links_.reserve(program.terms.size());
  for (long r = 0; r < std::ssize(program.rows); ++r) {
    for (long i = program.rows[r].source; i < program.rows[r].terms_end; ++i) {
      const SimdProgram::Summand& term = program.terms[i];
      links_.push_back({{}, term.weight, term.operand, r});
      next_reader_[i] = std::exchange(first_reader_[term.operand], i);
      for (const Kind kind : {of_size, of_radius}) refresh(kind, i);
    }
  }
}

void SimdBounds::set(Kind kind, long operand, const Bound& bound) {
  factors_[operand][kind] = static_cast<double>(MAG_MAN(bound.raw()));
  exponents_[operand][kind] = MAG_EXP(bound.raw()) - MAG_BITS;
}

Bound SimdBounds::radius(long row) const {
  const auto factor = make<Bound>(mag_set_d, factors_[row][of_radius]);
  return make<Bound>(mag_mul_2exp_si, factor, exponents_[row][of_radius]);
}

void SimdBounds::refresh(Kind kind, long term) {
  Link& link = links_[term];
  link.scale[kind] = limited_power(exponents_[link.operand][kind] - exponents_[link.row][kind] -
                                   program_.terms[term].shift * program_.width);
}

void SimdBounds::rescale(Kind kind, long row, double height, double inverse,
                         std::optional<long> error_bits) {
  const SimdProgram::Row& own = program_.rows[row];
  const auto each_term = [&](const auto& take) {
    if (error_bits) take(simd_update_error, *error_bits);
    for (long i = own.source; i < own.terms_end; ++i) {
      const auto& [weight, operand, shift] = program_.terms[i];
      const double factor = std::abs(weight.at(height)) * factors_[operand][kind] * inverse;
      if (factor > 0) take(factor, exponents_[operand][kind] - shift * program_.width);
    }
  };
  long top = std::numeric_limits<long>::min();
  each_term([&](double factor, long exponent) { top = std::max(top, exponent + bits_of(factor)); });
  double sum = 0;
  each_term([&](double factor, long exponent) { sum += factor * limited_power(exponent - top); });
  factors_[row][kind] = sum * rounding_slack;
  if (sum == 0) return;
  exponents_[row][kind] = top;
  for (long i = own.source; i < own.terms_end; ++i) refresh(kind, i);
  for (long i = first_reader_[row]; i >= 0; i = next_reader_[i]) refresh(kind, i);
}

void SimdBounds::step(long height, Precision precision, BitRange* ranges, long raised) {
  const auto at = static_cast<double>(height);
  const Link* link = links_.data();
  for (long r = 0; r < std::ssize(program_.rows); ++r) {
    const SimdProgram::Row& row = program_.rows[r];
    const double pivot = std::abs(row.pivot.at(at));
    const double inverse = rounding_slack / pivot;
    Pair sum{};
    for (const Link* const end = links_.data() + row.terms_end; link != end; ++link) {
      const double weight = std::abs(link->weight.at(at));
      for (const Kind kind : {of_size, of_radius})
        sum[kind] += weight * link->scale[kind] * factors_[link->operand][kind];
    }
    // Rescaling the size leaves the radii as they are, so their sum still holds.
    double size = sum[of_size] * inverse;
    if (is_in_range(size)) {
      factors_[r][of_size] = size;
    } else {
      rescale(of_size, r, at, inverse, {});
      size = factors_[r][of_size];
    }
    if (size == 0) {  // and so is the midpoint, exactly
      rescale(of_radius, r, at, inverse, {});
      continue;
    }
    const long unit = exponents_[r][of_size] + bits_of(size) - 1 - precision;
    ranges[r].low = std::min(ranges[r].low, unit + raised);
    ranges[r].high =
        std::max(ranges[r].high, exponents_[r][of_size] + bits_of(size * pivot) + 2 + raised);
    const double error = simd_update_error * limited_power(unit - exponents_[r][of_radius]);
    const double radius = sum[of_radius] * inverse + error * rounding_slack;
    if (is_in_range(radius)) {
      factors_[r][of_radius] = radius;
    } else {
      rescale(of_radius, r, at, inverse, unit);
    }
  }
}

}  // namespace kzero::detail
