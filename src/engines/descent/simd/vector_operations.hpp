// Vectors of digits, and their long division. See docs/proofs/descent.md.

// NOLINTNEXTLINE(bugprone-macro-parentheses): i is being declared.
#define KZERO_EACH(i, count) _Pragma("GCC unroll 8") for (long i = 0; (i) < (count); ++(i))

namespace kzero::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, most_lanes>;
using Vector = hn::Vec<Tag>;

/// Digits come from another core or a far cache, in more streams than the processor can follow.
constexpr long fetched_ahead = 32;

HWY_INLINE void fetch_to_write(const double* x) {
#if HWY_ARCH_X86_64
  // Compilers would fetch it only to read, and the other core would keep its copy.
  asm("prefetchw %0" : : "m"(*x));
#else
  __builtin_prefetch(x, 1);
#endif
}

HWY_INLINE Vector all(double x) { return hn::Set(Tag(), x); }
HWY_INLINE Vector load(const SimdVector& x) { return hn::Load(Tag(), x.lanes.data()); }
HWY_INLINE Vector load(const double* x) { return hn::LoadU(Tag(), x); }
HWY_INLINE void store(Vector x, SimdVector& to) { hn::Store(x, Tag(), to.lanes.data()); }

/// Each lane of x moved on by one, with `first` in the lane that this frees.
HWY_INLINE Vector moved_on(Vector x, double first) {
  alignas(SimdVector) static constexpr std::int64_t before[most_lanes] = {0, 0, 1, 2, 3, 4, 5, 6};
  return hn::IfThenElse(hn::FirstN(Tag(), 1), all(first),
                        hn::TableLookupLanes(x, hn::SetTableIndices(Tag(), before)));
}

HWY_INLINE double lane_of(Vector x, long lane) {
  const auto index = hn::IndicesFromVec(Tag(), hn::Set(hn::RebindToSigned<Tag>(), lane));
  return hn::GetLane(hn::TableLookupLanes(x, index));
}

struct Divisor {
  Vector d;
  Vector inverse;
  Vector base;
  Vector inverse_base;
};

/// Divides a digit at a time. Every sum and product but those that are rounded is a whole number
/// below 2⁵³.
struct LongDivision {
  Vector rest;
  Vector pending;  ///< the last digit, which waits for the carry of the next

  /// Takes in the dividend's next place, and gives out the quotient's digit of the place before.
  HWY_INLINE Vector next(Vector terms, const Divisor& by) {
    // Two products in place of one, so that the quotient waits less long for the remainder.
    const Vector quotient =
        hn::Round(hn::MulAdd(rest, hn::Mul(by.base, by.inverse), hn::Mul(terms, by.inverse)));
    rest = hn::NegMulAdd(quotient, by.d, hn::MulAdd(rest, by.base, terms));
    const Vector carry = hn::Round(hn::Mul(quotient, by.inverse_base));
    const Vector digit = hn::Add(pending, carry);
    pending = hn::NegMulAdd(carry, by.base, quotient);
    return digit;
  }
};

}  // namespace kzero::detail::HWY_NAMESPACE
