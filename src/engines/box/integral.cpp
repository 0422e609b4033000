#include "engines/box/integral.hpp"

#include <array>
#include <map>
#include <numeric>

#include "engines/box/plan.hpp"
#include "engines/offsets.hpp"
#include "numbers/precision.hpp"
#include "runtime/lists.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail::box {
namespace {

/// Arguments, by their indices, that one plan serves without much waste.
struct Group {
  Region region;
  std::vector<long> members;
};

Region region_of(const Box& box, const Constant& s) {
  const Exponent sigma(s, bound_precision);
  const double a = sigma.coarse_real().approximate();
  return {.least = a,
          .most = a,
          .height = std::abs(sigma.coarse_imag().approximate()),
          .pole_bits = cancelled_bits(s, nearest_pole(box, s)),
          .rows = 1,
          .all_short = s.is_exact()};
}

Region joined(const Region& x, const Region& y) {
  return {.least = std::min(x.least, y.least),
          .most = std::max(x.most, y.most),
          .height = std::max(x.height, y.height),
          .pole_bits = std::max(x.pole_bits, y.pole_bits),
          .rows = x.rows + y.rows,
          .all_short = x.all_short && y.all_short};
}

std::vector<Group> grouped(const Box& box, const std::vector<Constant>& arguments) {
  const auto octave = [](double x) { return std::ilogb(1 + std::abs(x) / 32) * (x < 0 ? -1 : 1); };
  std::map<std::array<int, 3>, size_t> places;
  std::vector<Group> groups;
  for (long i = 0; i < std::ssize(arguments); ++i) {
    const Region region = region_of(box, arguments[i]);
    const auto [place, is_new] = places.try_emplace(
        {octave(region.least), octave(region.height), octave(region.pole_bits)}, groups.size());
    Group& group = is_new ? groups.emplace_back() : groups[place->second];
    group.region = is_new ? region : joined(group.region, region);
    group.members.push_back(i);
  }
  return groups;
}

std::vector<ComplexBall> follow(const Parameters& plan, const Box& box,
                                const std::vector<Constant>& arguments,
                                const std::vector<long>& members, const Job& job) {
  require_memory(plan.cost.bytes, "ask for fewer digits, or leave the method to kzero");
  std::vector<Exponent> exponents;
  exponents.reserve(members.size());
  for (const long i : members) {
    job.poll();
    exponents.emplace_back(arguments[i], plan.precision);
  }
  return std::visit(
      [&](const auto& engine) { return integrate(box, exponents, engine, plan.precision, job); },
      plan.engine);
}

Pass pass_of(const Parameters& chosen) {
  if (const auto* rule = std::get_if<Trapezoid>(&chosen.engine))
    return {"box integral", "trapezoid rule",  {}, rule->nodes, chosen.precision,
            chosen.cost,    Method::quadrature};
  const auto& series = std::get<Series>(chosen.engine);
  return {"box integral", "series",         Ball::exactly(series.end, bound_precision),
          series.terms,   chosen.precision, chosen.cost};
}

Plan plan_region(const Box& box, const Region& region, const std::vector<Constant>& arguments,
                 Precision accuracy, Method method) {
  const Parameters first = choose_parameters(box, region, accuracy, method);
  const auto work = [=](const Job& job) {
    std::vector<ComplexBall> values(arguments.size());
    std::vector<long> pending = consecutive(arguments.size());
    // A value can be smaller than the plan supposes, by a few bits for each unit of σ at worst.
    const double size = std::max(-region.least, region.most) + region.height;
    refine({accuracy, accuracy + 64 + std::lround(4 * size)}, [&](Precision aim) {
      Region rest = region;
      rest.rows = std::ssize(pending);
      const bool again = aim > accuracy;
      std::vector<ComplexBall> balls =
          follow(again ? choose_parameters(box, rest, aim, method) : first, box, arguments, pending,
                 job.part(again ? 0 : 1));
      for (size_t i = 0; i < pending.size(); ++i) values[pending[i]] = std::move(balls[i]);
      std::erase_if(pending, [&](long i) { return values[i].accurate_bits() >= accuracy - 8; });
      return pending.empty();
    });
    return values;
  };
  return {{pass_of(first)}, work};
}

}  // namespace

long nearest_pole(const Box& box, const Constant& s) {
  const double real = s.enclose(bound_precision).real().approximate();
  return std::clamp(std::lround(real), box.last_pole(), -box.n);
}

Plan plan_integrals(const Box& box, const std::vector<Constant>& arguments, Precision accuracy,
                    Method method) {
  std::vector<PlanPart> parts;
  for (Group& group : grouped(box, arguments)) {
    const auto own = mapped(group.members, [&](long i) { return arguments[i]; });
    parts.push_back(
        {plan_region(box, group.region, own, accuracy, method), std::move(group.members)});
  }
  return combine_plans(std::move(parts), std::ssize(arguments));
}

}  // namespace kzero::detail::box
