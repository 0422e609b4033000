// The bound that excludes relations. docs/proofs/exclusion.md has the notation and the proof.
#include <algorithm>
#include <numeric>

#include "jobs/relations/lattice.hpp"
#include "numbers/ball_matrix.hpp"
#include "numbers/precision.hpp"

namespace kzero::detail {
namespace {

/// det(E·Eᵀ) = Π wᵢ² · det(1 + AᵀW⁻²A) for the rows E = (W A), where A has one or two columns.
Ball squared_volume(const Embedding& embedding, Precision precision) {
  const std::vector<long>& weights = embedding.weight_bits;
  const long n = std::ssize(weights);
  const long columns = embedding.rows.columns() - n;
  const long heaviest = std::ranges::max(weights);
  IntegerMatrix small(columns, columns);  // times the greatest wᵢ², which makes it whole
  for (long j = 0; j < columns; ++j) {
    for (long k = 0; k < columns; ++k) {
      Integer sum = Integer(j == k ? 1 : 0) << 2 * heaviest;
      for (long i = 0; i < n; ++i)
        sum += (embedding.rows(i, n + j) * embedding.rows(i, n + k)) << 2 * (heaviest - weights[i]);
      small.set(j, k, std::move(sum));
    }
  }
  return ldexp(Ball(make<Integer>(fmpz_mat_det, small), precision),
               2 * (std::accumulate(weights.begin(), weights.end(), 0L) - columns * heaviest));
}

/// The squared Gram–Schmidt lengths of the rows; none if the rows may be dependent.
std::vector<Ball> squared_heights(const IntegerMatrix& lattice) {
  const long n = lattice.rows();
  IntegerMatrix transpose(lattice.columns(), n);
  fmpz_mat_transpose(transpose.raw(), lattice.raw());
  const IntegerMatrix gram = lattice * transpose;
  const Precision first_precision = 128 + 4 * n;
  const Precision entry_bits = std::abs(fmpz_mat_max_bits(gram.raw()));

  // Gram = L·D·Lᵀ, and D holds the squared lengths.
  std::vector<Ball> heights;
  refine({first_precision, 4 * (first_precision + entry_bits)}, [&](Precision precision) {
    BallMatrix factors(gram, precision);
    if (arb_mat_ldl(factors.raw(), factors.raw(), precision) == 0) return false;
    heights.clear();
    for (long j = 0; j < n; ++j) heights.push_back(factors(j, j));
    return std::ranges::all_of(heights,
                               [](const Ball& height) { return height.accurate_bits() > 20; });
  });
  return heights;
}

/// Whether rows of the lattice with these squared heights span all of it. Their product over the
/// squared volume is the square of a whole number, the index, so a value below 4 proves it 1.
bool spans_lattice(const Embedding& embedding, const std::vector<Ball>& heights) {
  Ball ratio = 1 / squared_volume(embedding, 2 * bound_precision);
  for (const Ball& height : heights) ratio *= height;
  return !heights.empty() && ratio.is_positive() && (ratio - 4).is_negative();
}

Integer whole_lower_bound(const Ball& x) {
  return make<Integer>(arf_get_fmpz, make<Dyadic>(arb_get_lbound_arf, x, x.precision()),
                       ARF_RND_FLOOR);
}

}  // namespace

Integer exclusion_bound(const Embedding& embedding, const IntegerMatrix& basis, long known) {
  const std::vector<Ball> heights = squared_heights(basis * embedding.rows);
  if (!spans_lattice(embedding, heights)) {
    throw ResourceError(
        "the reduced basis was not proved to span the lattice, so no bound follows; try other "
        "--digits, and please report this");
  }
  Integer least = whole_lower_bound(heights[known]);
  for (long j = known; j < std::ssize(heights); ++j)
    least = std::min(least, whole_lower_bound(heights[j]));
  const Ball height(std::max(least, Integer(0)), bound_precision);
  const Ball stretch = ball_of_bound(embedding.squared_stretch);
  return std::max(whole_lower_bound(sqrt(height / stretch)), Integer(1));
}

}  // namespace kzero::detail
