#include "engines/weighted/cover.hpp"

#include "engines/path/point.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail::weighted {
namespace {

/// A singular point nearer than this, relative to its size, counts as lying in the range.
constexpr double least_clearance = 1e-150;

/// The least r with Σ |pⱼ| rʲ = 1 over j ≥ 1, for a form's p at c: within it the descent contracts.
double radius_at(const std::vector<Form>& forms, const Constant& c) {
  constexpr double widest_log = 690;
  double least = widest_log;
  for (const Form& form : forms) {
    if (!form.is_logarithmic) continue;
    std::vector<double> logs;
    for (const Constant& x : LocalForm(moved(form.p, c, 1)).unit) {
      const ComplexBall z = x.enclose(bound_precision);
      logs.push_back(approximate_log(z.real().magnitude() + z.imag().magnitude()));
    }
    const auto excess = [&](double log_r) {
      double sum = -1;
      for (size_t j = 1; j < logs.size(); ++j) sum += std::exp(std::min(logs[j] + j * log_r, 1.0));
      return sum;
    };
    double high = least;
    for (size_t j = 1; j < logs.size(); ++j) high = std::min(high, -logs[j] / j);
    least = solve_increasing(excess, high - 1, high);
  }
  return std::exp(least);
}

/// Lengths are planned in doubles.
constexpr double least_length = 1e-290;

/// The end of a range from which segments grow.
struct Front {
  Constant place;
  double radius;
  double reach;

  /// The segment to a short point about `step` away.
  Segment segment(double step) const {
    const int grid = std::ilogb(step) - 3;
    const Precision precision =
        2 * bound_precision +
        std::max(std::ilogb(std::abs(approximate(place)) + std::abs(step)) - grid, 0);
    return to(round_to_grid(place.enclose(precision) + ComplexBall(Ball::exactly(step, precision)),
                            grid));
  }
  Segment to(const Constant& edge) const {
    return {place, edge, std::log(radius) - std::log(std::abs(approximate(edge - place)))};
  }
};

}  // namespace

Cover cover_range(const std::vector<Form>& forms, Constant from, Constant to,
                  const std::function<double(double)>& longest) {
  const auto front_at = [&](Constant c) {
    const double radius = radius_at(forms, c);
    const double reach = std::min(radius / 2, longest(approximate(c).real()));
    return Front{std::move(c), radius, reach};
  };
  Front low = front_at(std::move(from));
  Front high = front_at(std::move(to));
  Cover cover;
  while (std::ssize(cover.segments) < max_segments) {
    Front& front = low.reach <= high.reach ? low : high;
    if (!(front.radius > least_clearance * std::abs(approximate(front.place)) + least_length))
      return {{}, front.place};
    const double gap = approximate(high.place - low.place).real();
    if (!(gap > least_length))
      throw InputError("with weights, the ends and singular points must be at least 1e-290 apart");
    if (gap <= 1.25 * (low.reach + high.reach)) {
      // The cut is rounded in the lesser share, which keeps it inside.
      const bool is_low = low.reach <= high.reach;
      const double lesser = std::min(low.reach, high.reach);
      const double step =
          gap * std::max(lesser / (low.reach + high.reach), std::min(lesser / gap, 1.0) / 8);
      const Segment first = is_low ? low.segment(step) : high.segment(-step);
      cover.segments.insert(cover.segments.end(), {first, (is_low ? high : low).to(first.edge)});
      return cover;
    }
    front = front_at(
        cover.segments.emplace_back(front.segment(&front == &low ? front.reach : -front.reach))
            .edge);
  }
  throw InputError("the range needs more than " + std::to_string(max_segments) +
                   " segments, which is the limit; the functions change too often in it");
}

Constant short_number(double x) {
  const int shift = std::ilogb(x) - 4;
  return Rational(std::lround(std::ceil(std::ldexp(x, -shift)))) * pow(Rational(2), shift);
}

}  // namespace kzero::detail::weighted
