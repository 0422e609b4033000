// The two running bounds through one band of a wavefront. See docs/proofs/descent.md.

namespace kzero::detail::HWY_NAMESPACE {

/// factor·2^exponent in each lane. The factor is in [1, 2); or it is 0, with exponent_of_zero.
struct WideVector {
  Vector factor;
  Vector exponent;
};

/// Added to a small whole number, this leaves it in the last bits of a double, with the bias of an
/// exponent.
constexpr double exponent_in_last_bits = 0x1p52 + 1023;

/// At least x/2^top, for a top that is no less than its exponent. Nothing underflows.
HWY_INLINE Vector in_units(const WideVector& x, Vector top) {
  const Vector e =
      hn::Add(hn::Max(hn::Sub(x.exponent, top), all(-600)), all(exponent_in_last_bits));
  const auto bits = hn::ShiftLeft<52>(hn::BitCast(hn::RebindToUnsigned<Tag>(), e));
  return hn::Mul(x.factor, hn::BitCast(Tag(), bits));
}

/// x·2^top, for an x that is 0, or positive and normal.
HWY_INLINE WideVector normalised(Vector x, Vector top) {
  const hn::RebindToUnsigned<Tag> words;
  const Vector biased = hn::BitCast(Tag(), hn::ShiftRight<52>(hn::BitCast(words, x)));
  const Vector e = hn::Sub(hn::Or(biased, all(0x1p52)), all(exponent_in_last_bits));
  const Vector factor =
      hn::Or(hn::And(x, hn::BitCast(Tag(), hn::Set(words, (1UL << 52) - 1))), all(1));
  const auto is_zero = hn::Eq(x, all(0));
  return {hn::IfThenZeroElse(is_zero, factor),
          hn::IfThenElse(is_zero, all(exponent_of_zero), hn::Add(top, e))};
}

/// The absolute multipliers of one vector row, each over |d| and a little raised.
struct RowWeights {
  Vector source;
  Vector fresh;
  Vector carried;
  Vector shift_bits;
};

/// Takes a bound through the equation of vector row v, and adds `error`.
HWY_INLINE WideVector updated_bound(const RowWeights& weights, const WideVector& before,
                                    const WideRows& sources, const WideRows& state, long v,
                                    const WideVector& error) {
  const WideVector source{load(sources.factors.from(v)), load(sources.exponents.from(v))};
  const WideVector fresh{before.factor, hn::Sub(before.exponent, weights.shift_bits)};
  const WideVector carried{
      moved_on(before.factor, *state.factors.from(v + 1)),
      hn::Sub(moved_on(before.exponent, *state.exponents.from(v + 1)), weights.shift_bits)};
  const Vector top =
      hn::Max(hn::Max(source.exponent, error.exponent), hn::Max(fresh.exponent, carried.exponent));
  const Vector known = hn::MulAdd(weights.source, in_units(source, top), in_units(error, top));
  return normalised(hn::MulAdd(weights.carried, in_units(carried, top),
                               hn::MulAdd(weights.fresh, in_units(fresh, top), known)),
                    top);
}

inline BitRange bound_band(const Chain& chain, const ChainBounds& sources, const ChainBounds& state,
                           WavefrontPass& pass, long v) {
  const auto wide = [](const WideLanes& x) HWY_ATTR {
    return WideVector{load(x.factor), load(x.exponent)};
  };
  const auto keep = [](const WideVector& x, WideLanes& to) HWY_ATTR {
    store(x.factor, to.factor);
    store(x.exponent, to.exponent);
  };
  const Vector inverse =
      hn::Mul(hn::Abs(load(pass.inverse)), hn::Mul(load(pass.in_use), all(rounding_slack)));
  WideVector size = wide(pass.sizes.back());
  WideVector radius = wide(pass.radii.back());
  Vector low = all(-exponent_of_zero);
  Vector high = all(exponent_of_zero);
  for (long i = 0; i < band_rows; ++i) {
    const RowWeights weights{hn::Mul(hn::Abs(load(pass.source_weight)), inverse),
                             hn::Mul(hn::Abs(load(chain.fresh.from(v + i))), inverse),
                             hn::Mul(hn::Abs(load(chain.carried.from(v + i))), inverse),
                             all(chain.shift * chain.width)};
    size = updated_bound(weights, size, sources.size, state.size, v + i,
                         {all(0), all(exponent_of_zero)});
    // Where the size is zero, so is the midpoint, exactly.
    const auto is_zero = hn::Eq(size.factor, all(0));
    const Vector unit = hn::Sub(size.exponent, load(pass.precision));
    radius =
        updated_bound(weights, radius, sources.radius, state.radius, v + i,
                      {hn::IfThenZeroElse(is_zero, all(simd_update_error * rounding_slack)), unit});
    keep(size, pass.sizes[i]);
    keep(radius, pass.radii[i]);
    const Vector raised = all(chain.lead(i) * chain.width);
    low = hn::IfThenElse(is_zero, low, hn::Min(low, hn::Add(unit, raised)));
    high = hn::Max(high, hn::Add(size.exponent, raised));
  }
  const double highest = hn::GetLane(hn::MaxOfLanes(Tag(), high));
  if (highest == exponent_of_zero) return {};
  // A size is below 2^(exponent + 1), and the digits may begin at 4·|d| times that.
  return {static_cast<long>(hn::GetLane(hn::MinOfLanes(Tag(), low))),
          static_cast<long>(highest) + 3 + pass.pivot_bits};
}

}  // namespace kzero::detail::HWY_NAMESPACE
