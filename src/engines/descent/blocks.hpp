// Exact blocks: many steps of a rational system as one integer matrix, by binary splitting.
// See docs/proofs/descent.md.
#pragma once

#include "engines/descent/stepper.hpp"
#include "numbers/integer_matrix.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// The map x ↦ (A x + B W)/q of the carried slots, with matrix = (A | B). If the system has no
/// sources there is no B, and q is 0: the map is known up to a factor.
struct Block {
  IntegerMatrix matrix;
  Integer q;
};

class Blocks {
 public:
  /// Keeps a reference to the stepper, which must be rational.
  Blocks(const Stepper& stepper, const Job& job);

  const std::vector<long>& carried() const { return carried_; }
  Block of(Stretch stretch) const;

 private:
  /// Consecutive rows of which none reads another's result, so that they share a denominator.
  struct Level {
    long first_row;
    long end_row;
    std::vector<long> pivots;   ///< distinct
    std::vector<long> waiting;  ///< the slots that are read later and not set here
  };

  Block step_by_step(Stretch stretch) const;
  void take_level(const Level& level, long i, IntegerMatrix& slots, Integer& q) const;
  Block compose(const Block& second, const Block& first) const;

  const Stepper& stepper_;
  std::vector<long> carried_;
  long columns_;
  std::vector<Level> levels_;
  Job job_;
};

/// About the bits that a block's entries gain in a step near s. Requires a rational shape.
double block_step_bits(const SystemShape& shape, const Rational& s);

/// An estimate of the time to build a block of so many steps.
double block_seconds(const SystemShape& shape, double step_bits, long steps);

}  // namespace kzero::detail
