#include "engines/descent/simd/digits.hpp"

#include <boost/container/small_vector.hpp>

namespace kzero::detail {

static_assert(FLINT_BITS == 64);

void Digits::set(const Ball& x, long width) {
  const arf_srcptr midpoint = arb_midref(x.raw());
  if (arf_is_zero(midpoint) != 0) {
    reset(0, 0);
    return;
  }
  mp_srcptr limbs = nullptr;
  mp_size_t size = 0;
  ARF_GET_MPN_READONLY(limbs, size, midpoint);
  const long lowest_bit = ARF_EXP(midpoint) - FLINT_BITS * size;
  const long last = -floor_quotient(lowest_bit, width);
  const long count = FLINT_BITS * size / width + 3;
  double* digits = reset(last - count + 1, count);

  const auto limb = [&](long i) { return 0 <= i && i < size ? limbs[i] : 0; };
  const long base = 1L << width;
  const double sign = arf_sgn(midpoint);
  long carry = 0;
  for (long i = count - 1, bit = -last * width - lowest_bit; i >= 0; --i, bit += width) {
    const long offset = bit & 63;
    const mp_limb_t window = limb(bit >> 6) >> offset | limb((bit >> 6) + 1) << 1 << (63 - offset);
    const long digit = static_cast<long>(window & (base - 1)) + carry;
    carry = (digit + base / 2) >> width;
    digits[i] = sign * static_cast<double>(digit - (carry << width));
  }
}

double* Digits::reset(long place, long count) {
  first = place - margin;
  padded.resize(count + 2 * margin);
  std::fill_n(padded.end() - margin, margin, 0.0);
  return &padded[margin];
}

Ball Digits::ball(long width, const Bound& radius, Precision precision) const {
  const auto top = std::find_if(padded.begin(), padded.end(), [](double d) { return d != 0; });
  Ball x(0, precision);
  if (top != padded.end()) {
    // The first digit outweighs the rest, so with its sign taken out no borrow is left at the end.
    const long sign = *top < 0 ? -1 : 1;
    const long count = padded.end() - margin - top;
    boost::container::small_vector<mp_limb_t, 64> limbs(count * width / FLINT_BITS + 2);
    long carry = 0;
    for (long i = count - 1, bit = 0; i >= 0; --i, bit += width) {
      carry += sign * static_cast<long>(top[i]);
      const auto digit = static_cast<mp_limb_t>(carry & ((1L << width) - 1));
      carry >>= width;
      limbs[bit >> 6] |= digit << (bit & 63);
      limbs[(bit >> 6) + 1] = digit >> 1 >> (63 - (bit & 63));
    }
    while (limbs.back() == 0) limbs.pop_back();
    arf_set_mpn(arb_midref(x.raw()), limbs.data(), std::ssize(limbs), sign < 0 ? 1 : 0);
    arb_mul_2exp_si(x.raw(), x.raw(), -width * (first + std::ssize(padded) - margin - 1));
    arb_set_round(x.raw(), x.raw(), precision);
  }
  x.widen(radius);
  return x;
}

}  // namespace kzero::detail
