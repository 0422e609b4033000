#include "engines/descent/progressions.hpp"

#include <cmath>
#include <map>

namespace kzero::detail {
namespace {

struct PlacedArgument {
  double s;
  double imag;
  long index;
};

PlacedArgument place(const Constant& k, long index) {
  if (k.is_exact())
    return {k.exact().real.approximate() + 1, std::abs(k.exact().imag.approximate()), index};
  const ComplexBall z = k.enclose(2 * bound_precision);
  return {z.real().approximate() + 1, std::abs(z.imag().approximate()), index};
}

/// The same for exact k that differ by a multiple of the stride.
std::pair<Rational, Rational> residue(const Constant& k, const Rational& stride) {
  return {k.exact().real - stride * floor(k.exact().real / stride), k.exact().imag};
}

}  // namespace

std::vector<ProgressionGroup> group_progressions(const std::vector<Constant>& k,
                                                 Precision precision, const Rational& stride) {
  std::vector<PlacedArgument> order;
  order.reserve(k.size());
  for (long i = 0; i < std::ssize(k); ++i) order.push_back(place(k[i], i));
  std::sort(order.begin(), order.end(), [](const auto& a, const auto& b) {
    return std::pair(a.imag, a.s) > std::pair(b.imag, b.s);
  });

  std::vector<ProgressionGroup> groups;
  std::map<std::pair<Rational, Rational>, size_t> progression_of;
  for (const auto& [s, imag, index] : order) {
    // Walking across a wide gap would take longer than a new run-up.
    const double run_up = 2.0 * precision + 2.4 * std::sqrt(std::abs(s) * precision);
    if (groups.empty() || groups.back().imag != imag || groups.back().low - s > run_up) {
      groups.push_back({.high = s, .imag = imag});
      progression_of.clear();
    }
    ProgressionGroup& group = groups.back();
    group.low = s;
    size_t number = group.progressions.size();
    if (k[index].is_exact())
      number = progression_of.try_emplace(residue(k[index], stride), number).first->second;
    if (number == group.progressions.size()) group.progressions.push_back({k[index], {}});
    Progression& progression = group.progressions[number];
    progression.members.push_back(
        {floor((progression.top.exact().real - k[index].exact().real) / stride).to_long(), index});
  }
  return groups;
}

}  // namespace kzero::detail
