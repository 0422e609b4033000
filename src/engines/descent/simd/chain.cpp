#include "engines/descent/simd/chain.hpp"

#include "engines/descent/simd/digits.hpp"

namespace kzero::detail {
namespace {

/// Where the power of two of the weight T goes, for one width of the digits.
struct ChainScaling {
  long width;
  long shift;
  long scale;  ///< the equation is divided by 2 to this power
};

/// A tiny T is a shift by whole digits, times what is left. That is short only for some widths, of
/// which this finds the greatest. `multiples` is the most that T is taken in one row.
std::optional<ChainScaling> widest_scaling(const Linear& pivot, const Linear& source, Linear T,
                                           long multiples, double top) {
  const long twos = T.twos;
  const long unshifted = std::min(pivot.twos, source.twos);
  for (long width = widest_digit; width >= narrowest_digit; --width) {
    const long least_shift = std::max(floor_quotient(unshifted - twos, width), 0L);
    for (const long shift : {least_shift, least_shift + 1}) {
      T.twos = twos + shift * width;
      const long scale = std::min(unshifted, T.twos);
      const Multiplier d = pivot.scaled(1, scale);
      const double weights =
          source.scaled(1, scale).greatest(top) + T.scaled(multiples, scale).greatest(top);
      if (digits_fit(width, d.greatest(top) + weights, weights / d.least(top)))
        return ChainScaling{width, shift, scale};
    }
  }
  return {};
}

}  // namespace

std::optional<Chain> compile_chain(const Stepper& stepper, Stretch stretch) {
  const System& system = stepper.system();
  if (!system.is_chain) return {};
  const std::optional<std::vector<Linear>> coefficients = linear_coefficients(stepper, stretch);
  if (!coefficients) return {};
  long multiples = 0;
  for (const System::Row& row : system.rows) {
    long sum = 0;
    for (const System::Entry& entry : row.entries) sum += std::abs(entry.multiple);
    multiples = std::max(multiples, sum);
  }
  const Linear& pivot = (*coefficients)[system.rows.front().pivot];
  const Linear& source = coefficients->back();
  Linear T = (*coefficients)[system.rows.front().entries.front().coefficient];
  const auto scaling = widest_scaling(pivot, source, T, multiples, stretch.steps() - 1);
  if (!scaling) return {};

  const auto [width, shift, scale] = *scaling;
  T.twos += shift * width;
  const long rows = system.slots;
  Chain chain{rows,  {rows, 0}, {rows, 0}, pivot.scaled(1, scale), source.scaled(1, scale).constant,
              width, shift};
  for (long r = 0; r < rows; ++r) {
    for (const System::Entry& entry : system.rows[r].entries) {
      (entry.slot > system.rows[r].slot ? chain.fresh : chain.carried)[r] =
          T.scaled(entry.multiple, scale).constant;
    }
  }
  return chain;
}

}  // namespace kzero::detail
