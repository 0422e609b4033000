#include "engines/descent/system.hpp"

#include <algorithm>
#include <set>

namespace kzero::detail {

std::vector<long> System::carried() const {
  std::vector<bool> is_set(slots);
  std::vector<bool> is_carried(slots);
  for (const Row& row : rows) {
    for (const Entry& entry : row.entries) {
      if (!is_set[entry.slot]) is_carried[entry.slot] = true;
    }
    is_set[row.slot] = true;
  }
  std::vector<long> result;
  for (long slot = 0; slot < slots; ++slot) {
    if (is_carried[slot]) result.push_back(slot);
  }
  return result;
}

SystemShape shape_of(const System& system, const Boundary& boundary) {
  SystemShape shape{.rows = std::ssize(system.rows),
                    .sources = std::ssize(boundary.real),
                    .denominator = system.stride.denominator(),
                    .stride = system.stride,
                    .is_chain = system.is_chain};
  shape.carried = system.is_chain ? system.slots / 2 : std::ssize(system.carried());
  for (const System::Coefficient& c : system.coefficients)
    shape.denominator = c.constant.is_rational()
                            ? lcm(shape.denominator, c.constant.exact().real.denominator())
                            : 0;
  std::set<long> pivots;
  double terms = 0;
  for (const System::Row& row : system.rows) {
    pivots.insert(row.pivot);
    terms += 1 + row.entries.size();
    Rational weight;
    for (const System::Entry& entry : row.entries) {
      const Constant& c = system.coefficients[entry.coefficient].constant;
      if (c.is_exact()) weight += abs(c.exact().real * entry.multiple);
    }
    shape.row_weight = std::max(shape.row_weight, weight);
  }
  shape.divisors = system.is_chain ? shape.rows : std::ssize(pivots);
  shape.work = std::max(terms / (3 * shape.rows), 1.0);
  return shape;
}

}  // namespace kzero::detail
