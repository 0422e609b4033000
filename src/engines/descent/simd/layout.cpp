#include "engines/descent/simd/layout.hpp"

#include "engines/descent/simd/digits.hpp"

namespace kzero::detail {
namespace {

/// Delays the rows, and says whether that came to rest.
bool settle_lags(SkewLayout& layout) {
  constexpr long most_rounds = 6;
  constexpr long unset = std::numeric_limits<int>::min();
  const SimdProgram& program = layout.program;
  layout.lags.assign(program.rows.size(), unset);
  for (long round = 0; round < most_rounds; ++round) {
    long greatest = 1;
    bool is_settled = true;
    for (long r = 0; r < std::ssize(program.rows); ++r) {
      for (long i = program.rows[r].fresh; i < program.rows[r].terms_end; ++i) {
        if (layout.lags[program.terms[i].operand] == unset) continue;
        const long wait = layout.age(r, i);
        layout.lags[r] += std::max(layout.visit - wait, 0L);
        is_settled = is_settled && wait >= layout.visit;
        greatest = std::max(greatest, wait);
      }
      if (layout.lags[r] == unset) layout.lags[r] = 0;
    }
    layout.oldest = -floor_quotient(-greatest, layout.visit) * layout.visit;
    if (is_settled && round > 0) return true;
  }
  return false;
}

}  // namespace

std::optional<SkewLayout> SkewLayout::of(SimdProgram program, long visit) {
  constexpr long longest_wait = 256;
  SkewLayout layout{std::move(program), visit, visit + 1};
  while (!settle_lags(layout)) {
    layout.skew *= 2;
    if (layout.skew > longest_wait) return {};
  }
  if (layout.oldest > longest_wait) return {};
  return layout;
}

}  // namespace kzero::detail
