#include "engines/products/recursion.hpp"

#include <numeric>
#include <utility>

#include "engines/products/product.hpp"
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::integral {

long Recursion::add(const Coefficient& coefficient) {
  const auto [place, is_new] = indices_.try_emplace(
      {coefficient.constant.text(), coefficient.slope}, std::ssize(coefficients));
  if (is_new) coefficients.push_back(coefficient);
  return place->second;
}

JetDescent::JetDescent(const Recursion& recursion, long stride) {
  std::vector<const Recursion::Row*> row_of(recursion.rows.size());
  for (const Recursion::Row& row : recursion.rows) row_of[row.component] = &row;
  std::vector<long> slots(row_of.size() * stride, -1);
  const auto slot_of = [&](long component, long offset) {
    long& slot = slots[component * stride + (offset + stride) % stride];
    if (slot < 0) {
      slot = std::ssize(places_);
      places_.push_back({component, offset % stride});
    }
    return slot;
  };
  target_ = slot_of(recursion.target, 0);
  // NOLINTNEXTLINE(modernize-loop-convert): it grows.
  for (size_t next = 0; next < places_.size(); ++next) {
    const Place place = places_[next];
    for (const Recursion::Entry& term : row_of[place.component]->terms)
      slot_of(term.component, place.offset + term.lag);
  }

  // Exact blocks map the slots of a step's lowest s, so that should be the one with fewer.
  const auto is_upper = [](const Place& place) { return place.offset == 1; };
  const bool lowers =
      stride == 2 && 2 * std::ranges::count_if(places_, is_upper) < std::ssize(places_);
  for (Place& place : places_) place.offset -= lowers && is_upper(place) ? stride : 0;
  const long least_offset = lowers ? -1 : 0;

  Recursion shifted;
  std::vector<long> indices;
  const auto index_of = [&](long c, long offset) {
    const auto& [constant, slope] = recursion.coefficients[c];
    if (indices[c] < 0) indices[c] = shifted.add({constant + slope * offset, slope});
    return indices[c];
  };
  system_ = {.slots = std::ssize(places_), .stride = stride};
  for (long offset = least_offset + stride - 1; offset >= least_offset; --offset) {
    indices.assign(recursion.coefficients.size(), -1);
    for (const Recursion::Row& row : recursion.rows) {
      const long slot = slots[row.component * stride + (offset + stride) % stride];
      if (slot < 0) continue;
      System::Row& own =
          system_.rows.emplace_back(System::Row{slot,
                                                index_of(row.pivot, offset),
                                                row.has_source ? row.component : System::no_source,
                                                {}});
      for (const Recursion::Entry& term : row.terms)
        own.entries.push_back({slot_of(term.component, offset + term.lag),
                               index_of(term.coefficient, offset), term.multiple});
    }
  }
  for (const auto& [constant, slope] : shifted.coefficients) {
    constants_.push_back(constant);
    system_.coefficients.push_back({constant, slope});
  }
}

JetDescent::Zeros JetDescent::zeros_of(const Request& request) const {
  std::set<long> pivots;
  for (const System::Row& row : system_.rows) pivots.insert(row.pivot);
  Zeros zeros;
  for (const long pivot : pivots) {
    const long slope = system_.coefficients[pivot].slope;
    if (slope == 0) continue;
    const auto depth = as_whole((request.top + constants_[pivot] / slope) / system_.stride);
    if (depth && *depth <= request.depths.back()) zeros[*depth].insert(pivot);
  }
  return zeros;
}

long JetDescent::lost_orders(const Zeros& zeros, const std::vector<long>& depths) const {
  if (zeros.empty()) return 0;
  std::vector<long> lost(system_.slots);
  long most = 0;
  for (long depth = zeros.begin()->first; depth <= depths.back(); ++depth) {
    const auto here = zeros.find(depth);
    for (const System::Row& row : system_.rows) {
      long count = 0;
      for (const System::Entry& entry : row.entries) count = std::max(count, lost[entry.slot]);
      lost[row.slot] = count + (here != zeros.end() && here->second.contains(row.pivot) ? 1 : 0);
    }
    if (std::binary_search(depths.begin(), depths.end(), depth))
      most = std::max(most, lost[target_]);
  }
  return most;
}

System JetDescent::over_jets(long orders, long unit, const std::set<long>& zero_pivots) const {
  System jets{system_.slots * orders, system_.stride, system_.coefficients, {}};
  const auto constant = [&](long value) {
    jets.coefficients.push_back({value});
    return std::ssize(jets.coefficients) - 1;
  };
  const long one = constant(1);
  // Term r of the right side, in which each s has become s + ε.
  const auto right_side = [&](const System::Row& row, long r) {
    System::Row result{0, row.pivot, r == unit ? row.source : System::no_source, {}};
    for (const auto& [slot, coefficient, multiple] : row.entries) {
      result.entries.push_back({slot * orders + r, coefficient, multiple});
      const long slope = system_.coefficients[coefficient].slope;
      if (slope != 0 && r > 0)
        result.entries.push_back({slot * orders + r - 1, one, multiple * slope});
    }
    return result;
  };
  for (const System::Row& row : system_.rows) {
    const long slope = system_.coefficients[row.pivot].slope;
    for (long r = 0; r < orders; ++r) {
      System::Row own;
      if (!zero_pivots.contains(row.pivot)) {
        own = right_side(row, r);
        if (slope != 0 && r > 0) own.entries.push_back({row.slot * orders + r - 1, one, -slope});
      } else if (r + 1 < orders) {
        own = right_side(row, r + 1);
        own.pivot = constant(slope);
      } else {
        own.pivot = constant(0);  // 0/0: the ball of an unknown term is not finite
      }
      own.slot = row.slot * orders + r;
      jets.rows.push_back(std::move(own));
    }
  }
  if (zero_pivots.empty()) {
    // Terms of one order side by side share a denominator in exact blocks.
    const auto rank = [&](const System::Row& row) {
      return std::pair(-places_[row.slot / orders].offset, row.slot % orders);
    };
    std::stable_sort(jets.rows.begin(), jets.rows.end(),
                     [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  }
  return jets;
}

std::vector<Jet> JetDescent::walk(const Request& request, const Boundary& boundary,
                                  const Majorant& majorant, const PrecisionSchedule& precisions,
                                  const Job& job) const {
  const Zeros zeros = zeros_of(request);
  const long lost = lost_orders(zeros, request.depths);
  const long unit = request.is_regular ? 0 : lost;
  const long orders = unit + request.order + 1 + lost;

  Descent descent{over_jets(orders, unit, {}),
                  {},
                  boundary,
                  [&](const Boundary& /*boundary*/, long slot, const Ball& sigma) {
                    const auto [component, offset] = places_[slot / orders];
                    const long r = slot % orders - unit;
                    if (r < 0 || component >= std::ssize(majorant.sizes)) return Bound();
                    const Ball gap = (sigma + offset - majorant.rate).at(bound_precision);
                    return gap.is_positive()
                               ? majorant.sizes[component] * pow(gap, -r - 1).magnitude()
                               : Bound::infinite();
                  }};
  descent.shape = shape_of(descent.system, boundary);
  descent.shape.divisors *= orders;
  if (!boundary.name.empty())
    descent.boundary.name +=
        ", terms " + std::to_string(-unit) + " to " + std::to_string(orders - unit - 1);

  Walker walker(descent, precisions, request.top - 1, request.depths.back(), job);
  auto zero = zeros.upper_bound(walker.depth());
  std::vector<Jet> jets;
  std::vector<long> slots = consecutive(orders - lost, target_ * orders);
  for (auto depth = request.depths.begin(); depth != request.depths.end();) {
    for (; zero != zeros.end() && zero->first <= *depth; ++zero) {
      walker.descend_to(zero->first - 1);
      // If no path to the target meets a zero, what such rows get does not matter.
      lost == 0 ? walker.step(descent.system) : walker.step(over_jets(orders, unit, zero->second));
    }
    // The depths down to the next zero are read in one go.
    const auto end = zero == zeros.end()
                         ? request.depths.end()
                         : std::lower_bound(depth, request.depths.end(), zero->first);
    std::vector<ComplexBall> terms = walker.read({std::exchange(depth, end), end}, slots);
    for (auto term = std::make_move_iterator(terms.begin()); term.base() != terms.end();
         term += std::ssize(slots))
      jets.push_back({-unit, {term, term + std::ssize(slots)}});
  }
  return jets;
}

}  // namespace kzero::detail::integral
