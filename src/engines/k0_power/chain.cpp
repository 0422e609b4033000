#include "engines/k0_power/chain.hpp"

#include "engines/descent/diagonal.hpp"
#include "numbers/ball_text.hpp"
#include "special/bessel/point.hpp"

namespace kzero::detail {
namespace {

/// For very large n, T is so small that it is short only as a floating-point number.
Constant cutoff_coefficient(const Ball& T) {
  if (T.approximate() >= 0x1p-400) return make<Rational>(arf_get_fmpq, arb_midref(T.raw()));
  return Constant::named(exact_text(T), [T](Precision precision) { return T.at(precision); });
}

}  // namespace

System bessel_chain(long n, const Ball& T, Sources sources) {
  constexpr long s = 0;
  constexpr long cutoff = 1;
  System chain{.slots = n + 1,
               .stride = 2,
               .coefficients = {{0, 1}, {cutoff_coefficient(T)}},
               .is_chain = true};
  chain.rows.reserve(n + 1);
  for (long j = n; j >= 0; --j) {
    System::Row row{j, s, sources == Sources::none ? System::no_source : j, {}};
    row.entries.reserve(2);
    if (j < n) row.entries.push_back({j + 1, cutoff, n - j});
    if (j > 0) row.entries.push_back({j - 1, cutoff, j});
    chain.rows.push_back(std::move(row));
  }
  return chain;
}

SystemShape bessel_chain_shape(long n, const Ball& T, Sources sources) {
  const Constant cutoff = cutoff_coefficient(T);
  // Without sources, the common factor of a block has two more pivots of each step.
  const bool is_bounded = sources != Sources::none;
  return {.rows = n + 1,
          .carried = diagonal_size(n),
          .sources = is_bounded ? n + 1 : 0,
          .divisors = is_bounded ? n + 1 : std::max(n - 1, 1L),
          .denominator = cutoff.is_exact() ? cutoff.exact().real.denominator() : 0,
          .row_weight = cutoff.exact().real * n,
          .is_chain = true};
}

std::vector<Ball> k0_power_values(long n, const Ball& T, Precision precision, const Job& job) {
  const BesselPair k = bessel_k_pair(T, precision, job);
  const Ball ratio = k.order1 / k.order0;
  std::vector<Ball> values{pow(k.order0, n)};
  values.reserve(n + 1);
  for (long j = 1; j <= n; ++j) {
    job.poll();
    values.push_back(values.back() * ratio);
  }
  return values;
}

}  // namespace kzero::detail
