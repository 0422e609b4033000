#include "jobs/relations/lattice.hpp"

#include <algorithm>
#include <set>

#include "numbers/precision.hpp"

namespace kzero::detail {
namespace {

/// An e with x < 2^e, and the least such. x must be finite and not zero.
long binary_exponent(const Bound& x) { return fmpz_get_si(MAG_EXPREF(x.raw())); }

Bound larger_radius(const ComplexBall& x) { return std::max(x.real().radius(), x.imag().radius()); }

bool is_point(const ComplexBall& x) { return acb_is_exact(x.raw()) != 0; }

/// For each number that is not exact, the scale at which its radius is about 1. In rising order.
std::vector<long> accuracy_scales(const std::vector<ComplexBall>& x) {
  std::vector<long> scales;
  for (const ComplexBall& entry : x) {
    if (!is_point(entry)) scales.push_back(-binary_exponent(larger_radius(entry)));
  }
  std::sort(scales.begin(), scales.end());
  return scales;
}

}  // namespace

Embedding::Embedding(const std::vector<ComplexBall>& x, long scale_bits)
    : scale(scale_bits), weight_bits(x.size()) {
  const long n = std::ssize(x);
  const bool real = std::ranges::all_of(x, [](const auto& z) { return z.is_real(); });
  rows = IntegerMatrix(n, n + (real ? 1 : 2));
  for (long i = 0; i < n; ++i) {
    if (!is_point(x[i]))
      weight_bits[i] = std::max(scale + binary_exponent(larger_radius(x[i])), 0L);
    rows.set(i, i, Integer(1) << weight_bits[i]);
    for (long j = n; j < rows.columns(); ++j) {
      const Ball scaled = ldexp(j == n ? x[i].real() : x[i].imag(), scale);
      auto rounded = nearest_integer(scaled);
      const Bound error = (scaled - rounded).magnitude();
      squared_stretch = squared_stretch + error * error;
      rows.set(i, j, std::move(rounded));
    }
  }
  const long heaviest = std::ranges::max(weight_bits);
  squared_stretch = squared_stretch + Bound::power_of_two(2 * heaviest);
}

IntegerMatrix Embedding::coefficients(const IntegerMatrix& lattice) const {
  const long n = lattice.rows();
  IntegerMatrix basis(n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j)
      fmpz_tdiv_q_2exp(basis.entry(i, j), lattice.entry(i, j), weight_bits[j]);
  }
  return basis;
}

long common_scale(const std::vector<ComplexBall>& x, long digits) {
  const std::vector<long> scales = accuracy_scales(x);
  // Whole numbers allow any scale. This one puts their relations before all other vectors.
  long longest = 0;
  for (const ComplexBall& entry : x) {
    if (!entry.contains_zero()) longest = std::max(longest, binary_exponent(entry.magnitude()));
  }
  return scales.empty() ? std::max(bits_for_digits(digits), longest) + 2 * std::ssize(x)
                        : scales.front();
}

std::optional<long> accuracy_scale(const std::vector<Integer>& m,
                                   const std::vector<ComplexBall>& x) {
  Bound widest;
  for (size_t i = 0; i < m.size(); ++i) {
    if (!m[i].is_zero()) widest = std::max(widest, larger_radius(x[i]));
  }
  return mag_is_zero(widest.raw()) != 0 ? std::nullopt : std::optional(-binary_exponent(widest));
}

std::vector<long> finer_scales(const std::vector<ComplexBall>& x) {
  constexpr size_t most_groups = 4;
  constexpr long least_gap = 16;
  std::vector<long> scales = accuracy_scales(x);
  // The most accurate number needs a partner that is as accurate.
  if (scales.size() == x.size()) scales.pop_back();
  std::vector<std::pair<long, long>> gaps;  // each with the scale that follows it
  for (size_t i = 1; i < scales.size(); ++i)
    gaps.emplace_back(scales[i] - scales[i - 1], scales[i]);
  std::sort(gaps.rbegin(), gaps.rend());
  std::set<long> chosen;
  for (const auto& [gap, scale] : gaps) {
    if (gap >= least_gap && chosen.size() < most_groups) chosen.insert(scale);
  }
  if (!scales.empty() && scales.back() > scales.front()) chosen.insert(scales.back());
  return {chosen.begin(), chosen.end()};
}

IntegerMatrix reduce_basis(const Embedding& embedding, const Job& job, const StageWatcher& watch) {
  std::vector<long> hidden(embedding.rows.rows(), 0);
  hidden.resize(embedding.rows.columns(), std::abs(fmpz_mat_max_bits(embedding.rows.raw())));
  IntegerMatrix lattice = embedding.rows;
  reduce_in_stages(lattice, hidden, job, watch);
  return embedding.coefficients(lattice);
}

IntegerMatrix reduce_basis(const Embedding& embedding, const IntegerMatrix& basis,
                           const Embedding& earlier, const Job& job, const StageWatcher& watch) {
  std::vector<long> hidden(embedding.rows.columns(), embedding.scale - earlier.scale);
  for (long j = 0; j < basis.rows(); ++j)
    hidden[j] = embedding.weight_bits[j] - earlier.weight_bits[j];
  IntegerMatrix lattice = basis * embedding.rows;
  reduce_in_stages(lattice, hidden, job, watch);
  return embedding.coefficients(lattice);
}

std::vector<Integer> signed_row(const IntegerMatrix& basis, long i) {
  std::vector<Integer> row(basis.columns());
  int sign = 0;
  for (long j = 0; j < basis.columns(); ++j) {
    if (sign == 0) sign = basis(i, j).sign();
    row[j] = basis(i, j) * sign;
  }
  return row;
}

}  // namespace kzero::detail
