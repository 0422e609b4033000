#include "families/recurrence_family.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algebra/second_order_power.hpp"
#include "families/bessel/recurrences.hpp"
#include "families/box/recurrences.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

using RecurrenceArguments = RecurrenceFamily::Arguments;

/// Lemma 2 updates all its coefficients n times. `Size` is relative to the recurrence of c.
template <int Size>
Cost lemma_2_cost(const RecurrenceArguments& n) {
  const double bytes = Size * second_order_power_bytes(bessel_operator(), n[0]);
  return {timing::algebra_byte * bytes * static_cast<double>(n[0]), bytes};
}

/// Elimination down to `order` terms, whose degrees and heights grow with its square.
Cost elimination_cost(double order) {
  return {timing::algebra_byte * std::pow(order, 7), std::pow(order, 5)};
}

Cost vacuum_recurrence_cost(const RecurrenceArguments& powers) {
  check_vacuum_recurrence(powers[0], powers[1]);
  return elimination_cost(static_cast<double>(powers[0] + powers[1]) / 2);
}

Cost distance_recurrence_cost(const RecurrenceArguments& n) {
  return elimination_cost(static_cast<double>(n[0] * (n[0] + 1)) / 2);
}

Cost mixed_recurrence_cost(const RecurrenceArguments& powers) {
  if (powers[0] > powers[1])
    throw InputError("IKM(a,b,k) diverges for a = " + std::to_string(powers[0]) +
                     " and b = " + std::to_string(powers[1]) + "; b must be at least a");
  return lemma_2_cost<1>({powers[0] + powers[1]});
}

/// I₀ and K₀ solve one equation, so Lemma 2 serves their products too.
Recurrence mixed_recurrence(const RecurrenceArguments& powers, const Job& job) {
  return moment_recurrence(powers[0] + powers[1], job);
}

template <Recurrence (*Derive)(long, const Job&)>
Recurrence of_one_argument(const RecurrenceArguments& n, const Job& job) {
  return Derive(n[0], job);
}

Recurrence vacuum_recurrence_of(const RecurrenceArguments& powers, const Job& job) {
  return vacuum_recurrence(powers[0], powers[1], job);
}

}  // namespace

const std::vector<RecurrenceFamily>& recurrence_families() {
  // clang-format off
  static const std::vector<RecurrenceFamily> list{
      {"c", {{"n", 1, max_second_order_power}}, "k", false,
       lemma_2_cost<1>, of_one_argument<moment_recurrence>},
      {"C", {{"n", 1, max_second_order_power}}, "k", false,
       lemma_2_cost<3>, of_one_argument<ising_recurrence>},
      {"V", {{"a", 0, max_vacuum_recurrence_power}, {"b", 0, max_vacuum_recurrence_power}}, "n",
       true, vacuum_recurrence_cost, vacuum_recurrence_of},
      {"IKM", {{"a", 0, max_second_order_power / 2}, {"b", 1, max_second_order_power / 2}}, "k",
       false, mixed_recurrence_cost, mixed_recurrence},
      {"B", {{"n", 1, max_box_recurrence_dimension}}, "s", false,
       lemma_2_cost<5>, of_one_argument<box_recurrence>},
      {"Delta", {{"n", 1, max_distance_recurrence_dimension}}, "s", false,
       distance_recurrence_cost, of_one_argument<distance_recurrence>}};
  // clang-format on
  return list;
}

const RecurrenceFamily& find_recurrence_family(std::string_view name) {
  std::vector<std::string> names;
  for (const RecurrenceFamily& family : recurrence_families()) {
    if (family.name == name) return family;
    names.push_back(family.name);
  }
  throw InputError((name.empty() ? "a family is needed"
                                 : "'" + excerpt(name) + "' is not a family with a recurrence") +
                   "; choose from " + join(names, ", ") + ", or see kzero ode --help");
}

RecurrenceList::RecurrenceList(const RecurrenceFamily& family, const Grid& grid, double copies)
    : family_(&family) {
  if (grid.size() > max_recurrence_rows) {
    throw InputError("that is " + std::to_string(grid.size()) + " recurrences, and the limit is " +
                     std::to_string(max_recurrence_rows));
  }
  std::vector<double> bytes;
  for (long i = 0; i < grid.size(); ++i) {
    auto [arguments, last] = grid[i];
    family.parameters.back().check(last);
    arguments.push_back(last.exact().real.numerator().to_long());
    for (size_t j = 0; j < arguments.size(); ++j) family.parameters.at(j).check(arguments[j]);
    const Cost cost = family.cost(arguments);
    seconds_ += cost.seconds;
    bytes.push_back(copies * cost.bytes);
    rows_.push_back(std::move(arguments));
  }
  std::sort(bytes.rbegin(), bytes.rend());
  bytes.resize(std::min(grid.size(), window_size()));
  require_memory(
      std::accumulate(bytes.begin(), bytes.end(), 0.0),
      bytes.size() > 1 ? "ask for smaller values, or use --threads 1" : "ask for a smaller value");
}

void RecurrenceList::derive(const Preparer& prepare, const Job& job) const {
  parallel_in_order(std::ssize(rows_), [&](long i) {
    const Job half = job.part(family_->cost(rows_[i]).seconds / seconds_ / 2);
    return prepare(i, rows_[i], family_->derive(rows_[i], half), half);
  });
}

}  // namespace kzero::detail
