#pragma once

#include <vector>

#include "numbers/polynomial.hpp"

namespace kzero::detail {

/// An integer polynomial with all its digits in one block. Passes over many large polynomials then
/// read the memory in order, where separately allocated coefficients would each miss the cache.
class PackedPolynomial {
 public:
  /// tˢʰⁱᶠᵗ (constant + slope · t d/dt) x.
  struct Summand {
    const PackedPolynomial* x;
    long shift;
    Integer constant;
    Integer slope;
  };

  PackedPolynomial() = default;
  static PackedPolynomial one();
  static PackedPolynomial sum(std::vector<Summand> summands);

  Polynomial unpacked() const;

 private:
  struct Slot {
    long offset;
    long size;  ///< in limbs, and negative for a negative number, as in GMP
  };

  long length() const { return std::ssize(slots_); }
  /// Makes `view` a read-only integer with the value of coefficient j.
  mpz_srcptr coefficient(long j, mpz_ptr view) const;
  void append(mpz_srcptr value);

  std::vector<Slot> slots_;
  std::vector<mp_limb_t> limbs_;
};

}  // namespace kzero::detail
