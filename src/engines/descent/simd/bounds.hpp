// The two running bounds of the skewed schedule: one on the size of each midpoint, which says where
// its digits begin, and its radius. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/digits.hpp"
#include "engines/descent/simd/program.hpp"
#include "engines/descent/simd/simd_vector.hpp"

namespace kzero::detail {

/// A bound is a double times a power of two, which changes only when the double strays far from 1.
/// So an update is a few products.
class SimdBounds {
 public:
  /// Keeps a reference to the program. `x` is by slot.
  SimdBounds(const SimdProgram& program, const std::vector<Ball>& x,
             const std::vector<Ball>& sources);

  /// Takes the step at `height`, and widens each row's range by what that needs, `raised` bits up.
  void step(long height, Precision precision, BitRange* ranges, long raised);
  Bound radius(long row) const;

 private:
  enum Kind { of_size, of_radius };
  using Pair = std::array<double, 2>;  ///< by Kind

  struct Link {
    Pair scale;  ///< at least B^(−shift) times the operand's power of two over the row's
    Multiplier weight;
    long operand;
    long row;
  };

  void set(Kind kind, long operand, const Bound& bound);
  void refresh(Kind kind, long term);
  /// The slow way to an update, which chooses a new power of two.
  void rescale(Kind kind, long row, double height, double inverse, std::optional<long> error_bits);

  const SimdProgram& program_;
  std::vector<Link> links_;  ///< by term
  // By operand.
  std::vector<Pair> factors_;
  std::vector<std::array<long, 2>> exponents_;
  std::vector<long> first_reader_;  ///< a term that reads it, or −1
  std::vector<long> next_reader_;   ///< by term: another that reads the same operand, or −1
};

}  // namespace kzero::detail
