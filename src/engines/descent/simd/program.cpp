#include "engines/descent/simd/program.hpp"

#include <cmath>

#include "engines/descent/simd/digits.hpp"

namespace kzero::detail {
namespace {

/// Where clearing the powers of two would make the multipliers long, the weights are cut into
/// digits of this width instead, and each pivot is scaled to so many bits.
constexpr long cut_width = 24;
constexpr long cut_pivot_bits = 27;
/// The rounding of a bound allows for this many terms in a row.
constexpr long most_terms = 1L << 16;

/// Writes the rows of a system with multipliers that are whole numbers.
class SimdCompiler {
 public:
  /// The last of the coefficients is the weight of the sources.
  SimdCompiler(const System& system, std::vector<Linear> coefficients,
               std::vector<long> row_of_slot, long steps)
      : system_(system),
        coefficients_(std::move(coefficients)),
        row_of_slot_(std::move(row_of_slot)),
        top_(steps - 1) {}

  std::optional<SimdProgram> compile(bool cuts) const {
    SimdProgram program{.width = cut_width, .row_of_slot = row_of_slot_};
    const long count = std::ssize(system_.rows);
    program.rows.reserve(count);
    program.terms.reserve(3 * count);
    double largest = 0;     // of |pivot| + Σ|weights|
    double most_ratio = 0;  // of Σ|weights|/|pivot|
    for (const System::Row& row : system_.rows) {
      const long here = std::ssize(program.rows);
      const Linear& pivot = coefficients_[row.pivot];
      const long scale = scale_of(row, cuts);
      if (scale > pivot.twos) return {};
      SimdProgram::Row own{pivot.scaled(1, scale), std::ssize(program.terms)};
      bool is_whole = row.source == System::no_source ||
                      add(program, coefficients_.back(), 1, count + row.source, scale, cuts);
      for (const bool is_fresh : {true, false}) {
        (is_fresh ? own.fresh : own.carried) = std::ssize(program.terms);
        for (const auto& [slot, coefficient, multiple] : row.entries) {
          if ((row_of_slot_[slot] < here) != is_fresh) continue;
          is_whole = is_whole && add(program, coefficients_[coefficient], multiple,
                                     row_of_slot_[slot], scale, cuts);
        }
      }
      own.terms_end = std::ssize(program.terms);
      if (!is_whole || own.terms_end - own.source > most_terms || own.pivot.least(top_) == 0)
        return {};
      double weights = 0;
      for (long i = own.source; i < own.terms_end; ++i)
        weights += program.terms[i].weight.greatest(top_);
      largest = std::max(largest, own.pivot.greatest(top_) + weights);
      most_ratio = std::max(most_ratio, weights / own.pivot.least(top_));
      program.rows.push_back(own);
    }
    if (!cuts) program.width = std::min(double_bits - 1 - std::ilogb(largest + 4), widest_digit);
    if (!digits_fit(program.width, largest, most_ratio)) return {};
    return program;
  }

 private:
  /// The power of two by which the row's equation is divided.
  long scale_of(const System::Row& row, bool cuts) const {
    const Linear& pivot = coefficients_[row.pivot];
    if (cuts) {
      const long bits = std::ilogb(pivot.scaled(1, pivot.twos).greatest(top_) + 1) + 1;
      return pivot.twos + bits - cut_pivot_bits;
    }
    long scale = pivot.twos;
    if (row.source != System::no_source) scale = std::min(scale, coefficients_.back().twos);
    for (const System::Entry& entry : row.entries)
      scale = std::min(scale, coefficients_[entry.coefficient].twos);
    return scale;
  }

  /// Says whether the weight could be written in whole numbers.
  bool add(SimdProgram& program, const Linear& weight, long multiple, long operand, long scale,
           bool cuts) const {
    const double whole = weight.constant * multiple;
    if (weight.slope == 0 && whole == 0) return true;
    const long twos = weight.twos - scale;
    if (cuts && operand >= std::ssize(system_.rows)) {
      // A source is one term, so it takes its weight whole.
      const long shift = twos < 0 ? -floor_quotient(twos, cut_width) : 0;
      program.terms.push_back({weight.scaled(1, scale - shift * cut_width), operand, shift});
      return true;
    }
    if (!cuts || weight.slope != 0) {
      program.terms.push_back({weight.scaled(multiple, scale), operand, 0});
      return twos >= 0;
    }
    if (std::abs(whole) >= 0x1p53) return false;
    // The digits share one sign, so that their sizes add up to the weight's.
    const double base = std::ldexp(1, cut_width);
    long shift = -floor_quotient(twos, cut_width);
    for (double rest = whole * two_to(twos + shift * cut_width); rest != 0;) {
      const double higher = std::trunc(rest / base);
      if (rest != higher * base) program.terms.push_back({{rest - higher * base}, operand, shift});
      rest = higher;
      --shift;
    }
    return true;
  }

  const System& system_;
  std::vector<Linear> coefficients_;
  std::vector<long> row_of_slot_;
  double top_;  ///< the height of the first step
};

}  // namespace

std::optional<SimdProgram> compile_for_simd(const Stepper& stepper, Stretch stretch) {
  const System& system = stepper.system();
  std::optional<std::vector<Linear>> coefficients = linear_coefficients(stepper, stretch);
  if (!coefficients) return {};
  std::vector<long> row_of_slot(system.slots, -1);
  for (long r = 0; r < system.slots; ++r) row_of_slot[system.rows[r].slot] = r;
  if (std::count(row_of_slot.begin(), row_of_slot.end(), -1) > 0) return {};

  const SimdCompiler compiler(system, *std::move(coefficients), std::move(row_of_slot),
                              stretch.steps());
  std::optional<SimdProgram> program = compiler.compile(false);
  if (!program || program->width < cut_width) {
    if (auto cut = compiler.compile(true)) program = std::move(cut);
  }
  return program;
}

long simd_width(const SystemShape& shape, const Rational& s, long steps) {
  if (shape.denominator.is_zero()) return 0;
  const Integer g = lcm(shape.denominator, s.denominator());
  const Rational pivot = abs(s) + shape.stride * steps;
  const long room = double_bits - floor((pivot + shape.row_weight + 1) * g).bits();
  const long odd_pivot_bits = floor(pivot * g).bits() - static_cast<long>(fmpz_val2(g.raw()));
  if (room < cut_width && odd_pivot_bits <= cut_pivot_bits) return cut_width;
  return room < narrowest_digit ? 0 : std::min(room, widest_digit);
}

}  // namespace kzero::detail
