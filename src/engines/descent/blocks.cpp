#include "engines/descent/blocks.hpp"

#include <set>

#include "engines/cost.hpp"

namespace kzero::detail {
namespace {

constexpr long leaf_steps = 32;

/// q has every pivot of every step, but a path through the system meets few of them.
/// Above the leaves, finding the common factor costs what it saves.
Block without_content(Block block) {
  Integer content = block.q;
  for (long i = 0; i < block.matrix.rows(); ++i) {
    for (long j = 0; j < block.matrix.columns(); ++j)
      fmpz_gcd(content.raw(), content.raw(), block.matrix.entry(i, j));
  }
  fmpz_mat_scalar_divexact_fmpz(block.matrix.raw(), block.matrix.raw(), content.raw());
  block.q = exact_quotient(block.q, content);
  return block;
}

}  // namespace

Blocks::Blocks(const Stepper& stepper, const Job& job)
    : stepper_(stepper),
      carried_(stepper.system().carried()),
      columns_(std::ssize(carried_) + std::ssize(stepper.boundary().real)),
      job_(job) {
  const std::vector<System::Row>& rows = stepper.system().rows;
  std::set<long> fresh;
  for (long r = 0; r < std::ssize(rows); ++r) {
    const auto is_fresh = [&](const System::Entry& entry) { return fresh.contains(entry.slot); };
    if (r == 0 || std::any_of(rows[r].entries.begin(), rows[r].entries.end(), is_fresh)) {
      levels_.push_back({r, r, {}, {}});
      fresh.clear();
    }
    fresh.insert(rows[r].slot);
    Level& level = levels_.back();
    level.end_row = r + 1;
    if (std::count(level.pivots.begin(), level.pivots.end(), rows[r].pivot) == 0)
      level.pivots.push_back(rows[r].pivot);
  }
  std::set<long> live(carried_.begin(), carried_.end());
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    for (long r = level->first_row; r < level->end_row; ++r) live.erase(rows[r].slot);
    level->waiting.assign(live.begin(), live.end());
    for (long r = level->first_row; r < level->end_row; ++r) {
      for (const System::Entry& entry : rows[r].entries) live.insert(entry.slot);
    }
  }
}

Block Blocks::of(Stretch stretch) const {
  job_.poll();
  if (stretch.steps() <= leaf_steps) return without_content(step_by_step(stretch));
  const long middle = stretch.low + stretch.steps() / 2;
  return compose(of({middle, stretch.low}), of({stretch.high, middle}));
}

Block Blocks::step_by_step(Stretch stretch) const {
  const long m = std::ssize(carried_);
  // Each slot as a combination of the carried slots and the sources, over q. The last row is spare.
  IntegerMatrix slots(stepper_.system().slots + 1, columns_);
  for (long i = 0; i < m; ++i) fmpz_one(slots.entry(carried_[i], i));
  Block block{IntegerMatrix(m, columns_), columns_ > m ? 1 : 0};
  for (long i = stretch.high - 1; i >= stretch.low; --i) {
    for (const Level& level : levels_) take_level(level, i, slots, block.q);
  }
  for (long i = 0; i < m; ++i) {
    for (long j = 0; j < columns_; ++j)
      fmpz_swap(block.matrix.entry(i, j), slots.entry(carried_[i], j));
  }
  return block;
}

void Blocks::take_level(const Level& level, long i, IntegerMatrix& slots, Integer& q) const {
  Integer common = 1;
  for (const long pivot : level.pivots) common *= stepper_.whole(pivot, i);
  const long spare = slots.rows() - 1;
  for (long r = level.first_row; r < level.end_row; ++r) {
    const System::Row& row = stepper_.system().rows[r];
    const Integer cofactor = exact_quotient(common, stepper_.whole(row.pivot, i));
    if (row.entries.empty()) {
      for (long j = 0; j < columns_; ++j) fmpz_zero(slots.entry(spare, j));
    }
    auto accumulate = fmpz_mul;
    for (const System::Entry& entry : row.entries) {
      const Integer weight = cofactor * (stepper_.whole(entry.coefficient, i) * entry.multiple);
      for (long j = 0; j < columns_; ++j)
        accumulate(slots.entry(spare, j), slots.entry(entry.slot, j), weight.raw());
      accumulate = fmpz_addmul;
    }
    if (row.source != System::no_source) {
      fmpz_addmul(slots.entry(spare, std::ssize(carried_) + row.source), q.raw(),
                  (cofactor * stepper_.g()).raw());
    }
    for (long j = 0; j < columns_; ++j) fmpz_swap(slots.entry(row.slot, j), slots.entry(spare, j));
  }
  for (const long slot : level.waiting) {
    for (long j = 0; j < columns_; ++j)
      fmpz_mul(slots.entry(slot, j), slots.entry(slot, j), common.raw());
  }
  q *= common;
}

/// `second` after `first`.
Block Blocks::compose(const Block& second, const Block& first) const {
  const long m = std::ssize(carried_);
  IntegerMatrix a(m, m);
  for (long i = 0; i < m; ++i) {
    for (long j = 0; j < m; ++j) fmpz_set(a.entry(i, j), second.matrix.entry(i, j));
  }
  Block result{a * first.matrix, second.q * first.q};
  for (long i = 0; i < m; ++i) {
    for (long j = m; j < columns_; ++j)
      fmpz_addmul(result.matrix.entry(i, j), second.matrix.entry(i, j), first.q.raw());
  }
  return result;
}

double block_step_bits(const SystemShape& shape, const Rational& s) {
  constexpr double content_bits = 5;  // of each divisor, removed at the leaves
  const Integer divisor = (s * lcm(shape.denominator, s.denominator())).numerator();
  return std::max(divisor.bits() - content_bits, 3.0) * shape.divisors;
}

double block_seconds(const SystemShape& shape, double step_bits, long steps) {
  const long m = shape.carried;
  double per_entry = steps * shape.work * timing::leaf_entry(step_bits);
  const long products = shape.sources > 0 ? m + 1 : m;  // for each entry, when two are composed
  for (long part = leaf_steps; part < steps; part *= 2)
    per_entry += steps / (2.0 * part) * products * product_seconds(part * step_bits);
  return timing::leaf_row * m * steps + per_entry * m * (m + shape.sources);
}

}  // namespace kzero::detail
