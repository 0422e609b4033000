#pragma once

#include <compare>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "numbers/flint.hpp"

namespace kzero::detail {

KZERO_TRAITS(Integer, fmpz, fmpz);

/// An integer of any size.
class Integer : public Owned<IntegerTraits> {
 public:
  Integer() = default;
  Integer(std::signed_integral auto value) { fmpz_set_si(raw(), value); }

  /// Reads an optional sign and decimal digits, and nothing else.
  static std::optional<Integer> parse(std::string_view text);

  int sign() const { return fmpz_sgn(raw()); }
  bool is_zero() const { return sign() == 0; }
  long bits() const { return static_cast<long>(fmpz_bits(raw())); }
  bool fits_long() const { return fmpz_fits_si(raw()) != 0; }
  /// Requires fits_long().
  long to_long() const { return fmpz_get_si(raw()); }
  std::string text() const;

  Integer& operator+=(const Integer& x) { return update(fmpz_add, x); }
  Integer& operator-=(const Integer& x) { return update(fmpz_sub, x); }
  Integer& operator*=(const Integer& x) { return update(fmpz_mul, x); }

  friend Integer operator-(const Integer& x) { return make<Integer>(fmpz_neg, x); }
  friend Integer operator+(const Integer& x, const Integer& y) {
    return make<Integer>(fmpz_add, x, y);
  }
  friend Integer operator-(const Integer& x, const Integer& y) {
    return make<Integer>(fmpz_sub, x, y);
  }
  friend Integer operator*(const Integer& x, const Integer& y) {
    return make<Integer>(fmpz_mul, x, y);
  }
  friend Integer operator<<(const Integer& x, long bits) {
    return make<Integer>(fmpz_mul_2exp, x, bits);
  }
  friend bool operator==(const Integer& x, const Integer& y) {
    return fmpz_equal(x.raw(), y.raw()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& x, const Integer& y) {
    return fmpz_cmp(x.raw(), y.raw()) <=> 0;
  }

 private:
  Integer& update(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Integer& x) {
    operation(raw(), raw(), x.raw());
    return *this;
  }
};

inline Integer abs(const Integer& x) { return make<Integer>(fmpz_abs, x); }
inline Integer gcd(const Integer& x, const Integer& y) { return make<Integer>(fmpz_gcd, x, y); }
inline Integer lcm(const Integer& x, const Integer& y) { return make<Integer>(fmpz_lcm, x, y); }
/// Requires exponent ≥ 0.
inline Integer pow(const Integer& x, long exponent) {
  return make<Integer>(fmpz_pow_ui, x, exponent);
}
/// Of anything that can be multiplied. Requires exponent ≥ 1.
template <class T>
T power_by_squaring(const T& x, long exponent) {
  if (exponent == 1) return x;
  const T half = power_by_squaring(x, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * x;
}
inline Integer factorial(long n) { return make<Integer>(fmpz_fac_ui, n); }
inline Integer binomial(long n, long k) { return make<Integer>(fmpz_bin_uiui, n, k); }
/// x/y, where y ≠ 0 is known to divide x.
inline Integer exact_quotient(const Integer& x, const Integer& y) {
  return make<Integer>(fmpz_divexact, x, y);
}

}  // namespace kzero::detail
