#include "engines/box/plan.hpp"

#include <numbers>

#include "engines/box/bounds.hpp"
#include "engines/box/system.hpp"
#include "engines/descent/kernels.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail::box {
namespace {

using std::numbers::ln2;

Ball coarse(double x) { return Ball::exactly(x, coarse_precision); }
double log_of(const Ball& x) { return approximate_log(x.magnitude()); }

/// x rounded up to eight bits, which keeps the series' multipliers short.
double shortened(double x) {
  const int shift = 7 - std::ilogb(x);
  return std::ldexp(std::ceil(std::ldexp(x, shift)), -shift);
}

/// The x at which F(−x)/xᵐ is least, and so the Taylor term of degree m dominates.
double saddle(const Box& box, double m) {
  return least_enough(m / box.n,
                      [&](double x) { return decay(box, coarse(-x)).approximate() <= -m; });
}

/// The logarithm of the box integral at σ = a + iy, erring on the small side.
double log_value(const Box& box, double a, double y) {
  const double n = box.n;
  const double mean = n * side_moment(box, 2.0);
  double result = -a * std::log(a > 0 ? 1 + mean : mean);
  if (2 * a > n) result = std::max(result, -(n / 2 + 2) * std::log(1 + 1.3 * a));
  if (a < -4) {
    const Bound above = moment_bound(box, coarse(a), coarse(saddle(box, -a)));
    result = std::max(result, approximate_log(above) - std::log(-8 * a));
  }
  return result - 0.7 * n * std::log1p(y * y / (n * n));
}

/// One extreme of a region, with the logarithms of the sizes that matter there.
struct Corner {
  double a;
  double log_size;  ///< of M(σ)
  double log_tolerance;

  Corner(const Box& box, double real, double height, Precision accuracy)
      : a(real),
        log_size(log_value(box, a, height) +
                 approximate_log(
                     gamma(ComplexBall(coarse(a), coarse(std::max(height, 0.5)))).magnitude())),
        log_tolerance(log_size - (accuracy + 8) * ln2) {}

  bool allows(const Bound& error) const { return approximate_log(error) <= log_tolerance; }
};

class Planner {
 public:
  Planner(const Box& box, const Region& region, Precision accuracy)
      : box_(box), region_(region), accuracy_(accuracy) {
    corners_.emplace_back(box, region.least, region.height, accuracy);
    if (region.most > region.least)
      corners_.emplace_back(box, region.most, region.height, accuracy);
    end_ = least_enough(1.01, [&](double end) { return tail_is_small(tail_remainder_bound, end); });
    if (tail_is_small(whole_tail_bound, end_)) {
      tail_ = Tail::dropped;
      end_ = least_enough(1.0 / box.n,
                          [&](double end) { return tail_is_small(whole_tail_bound, end); });
    }
    end_ = shortened(end_);
  }

  Parameters trapezoid() const {
    // A later start trades nodes for Taylor terms, which cancel least when it is the saddle for −σ.
    const double degree = std::max(-(region_.least + region_.most) / 2, 4 + accuracy_ / 64.0);
    Trapezoid rule{.start = saddle(box_, degree), .tail = tail_};
    const Ball start = coarse(rule.start);
    const double gap = least_enough(8, [&](double x) {
      const Ball step = coarse(2 * std::numbers::pi / (region_.height + x));
      return everywhere([&](const Ball& a) {
        return aliasing_bound(box_, a, coarse(region_.height), step, start);
      });
    });
    rule.step = 2 * std::numbers::pi / (region_.height + gap);
    rule.nodes = 1 + std::lround(std::ceil(std::max(std::log(end_ / rule.start), 0.0) / rule.step));
    const auto terms_for = [&](double reach) {
      return 1 + std::lround(-decay(box_, coarse(-reach)).approximate());
    };
    rule.reach = least_enough(1.5 * rule.start, [&](double reach) {
      return everywhere([&](const Ball& a) {
        return taylor_tail_bound(box_, a, start, terms_for(reach), coarse(reach));
      });
    });
    rule.terms = std::max(terms_for(rule.reach), std::lround(2 - region_.least));

    const double end = rule.start * std::exp(rule.step * (rule.nodes - 1));
    const double log_taylor = box_.n * log_of(kernel(box_, -start));
    const Precision bits = working_precision([&](double a) {
      return std::max(a * std::log(rule.start) + log_taylor, log_peak(a, rule.start, end));
    });
    const double product = product_seconds(bits);
    const double erf =
        timing::erf + bits * timing::short_operation(bits) / 4 + 3 * std::sqrt(bits) * product;
    const double power = 40 * std::log2(box_.n + 1) * rule.terms * product;
    const double row =
        timing::box_value + (rule.nodes + 4 * (rule.terms + tail_terms()) + 500) * product;
    const double balls = 3 * rule.nodes + 40 * rule.terms + 4 * region_.rows;
    return {
        rule, bits, {rule.nodes * erf + power + region_.rows * row, balls * (100 + bits / 8.0)}};
  }

  Parameters series() const {
    const double y = box_.n * end_;
    const auto log_poisson = [&](double m) {
      return m * std::log(y / m) + m - y;  // by Stirling's formula
    };
    const auto log_largest = [&](double a) {
      if (a >= 0) return log_peak(a, std::min(1.0 / box_.n, end_), end_);
      return log_of(gamma(coarse(std::round(a) + 0.5))) - a * std::log(2.0 * box_.n);
    };
    const double least = y + 2 + std::max(-region_.least, 0.0);
    const double terms = least + least_enough(1, [&](double more) {
                           return std::ranges::all_of(corners_, [&](const Corner& corner) {
                             const double m = least + more;
                             return std::max(corner.a * std::log(end_) + log_poisson(m),
                                             log_largest(corner.a) + log_poisson(m + corner.a)) +
                                        std::log(m) <=
                                    corner.log_tolerance;
                           });
                         });
    // Each division by a complex σ + m turns the rectangle of t(m), and so widens it.
    const double wrapping = region_.height * std::log1p(terms / (1 + region_.height));
    const Precision bits = working_precision([&](double a) { return log_largest(a) + wrapping; });

    const double size = taylor_slots(box_);
    const double operation = timing::short_operation(bits);
    const double product = product_seconds(bits);
    const double row_step =
        (region_.all_short ? 10 * operation : 4 * product) * (region_.height > 0 ? 4 : 1);
    const double row = timing::box_value + (3 * tail_terms() + 500) * product;
    const double sums = std::min(terms * (5 * size * operation + region_.rows * row_step),
                                 kernel_seconds(terms, bits));
    const double balls = 8 * size + 2 * series_batch + 8 * region_.rows + 100;
    return {Series{end_, std::lround(std::min(terms, 1e18)), tail_},
            bits,
            {sums + region_.rows * row, balls * (100 + bits / 8.0)}};
  }

 private:
  /// The time of the series by a tuned kernel of the descent; infinite if none can take it.
  double kernel_seconds(double terms, Precision bits) const {
    const double size = taylor_slots(box_);
    if (!region_.all_short || region_.height > 0 || size * terms > 1e15) return HUGE_VAL;
    const long sums = std::min(region_.rows, sums_per_system(box_));
    const long rows = std::lround(size) + 2 * sums;
    const SystemShape shape{.rows = rows,
                            .carried = rows,
                            .divisors = 2 * box_.n + sums,
                            .denominator = 2,
                            .row_weight = std::lround(2 * box_.n * end_),
                            .stride = 1};
    const KernelChoice choice = choose_kernel(shape, 1, std::lround(terms), bits);
    return choice.kernel == Kernel::plain ? HUGE_VAL : choice.seconds * region_.rows / sums;
  }

  /// Whether error(a) is tolerable at each corner.
  bool everywhere(const std::function<Bound(const Ball&)>& error) const {
    return std::ranges::all_of(
        corners_, [&](const Corner& corner) { return corner.allows(error(coarse(corner.a))); });
  }

  bool tail_is_small(decltype(whole_tail_bound) bound, double end) const {
    return everywhere([&](const Ball& a) { return bound(box_, a, coarse(end)); });
  }

  double tail_terms() const { return tail_ == Tail::elementary && box_.is_delta() ? box_.n : 1; }

  /// The logarithm of the greatest xᵃ F(x) from `start` to `end`, or of the tail's terms if
  /// greater.
  double log_peak(double a, double start, double end) const {
    const double peak = std::min(end, least_enough(start, [&](double x) {
                                   return x >= end || decay(box_, coarse(x)).approximate() >= a;
                                 }));
    const double result = a * std::log(peak) + box_.n * log_of(kernel(box_, coarse(peak)));
    if (tail_ == Tail::dropped) return result;
    const double side = box_.is_delta() ? std::sqrt(std::numbers::pi / end) + 1 / end
                                        : std::sqrt(std::numbers::pi / end) / 2;
    return std::max(result, a * std::log(end) + box_.n * std::log(side));
  }

  /// Enough to absorb the cancellation of terms whose logarithms reach log_largest(a).
  Precision working_precision(const std::function<double(double)>& log_largest) const {
    double lost = 0;
    for (const Corner& corner : corners_) {
      lost = std::max(lost, log_largest(corner.a) - corner.log_size);
    }
    return accuracy_ + region_.pole_bits + 40 + std::lround(lost / ln2 + 2 * std::log2(box_.n));
  }

  Box box_;
  Region region_;
  Precision accuracy_;
  std::vector<Corner> corners_;
  double end_ = 0;
  Tail tail_ = Tail::elementary;
};

}  // namespace

Parameters choose_parameters(const Box& box, const Region& region, Precision accuracy,
                             Method method) {
  const Planner planner(box, region, accuracy);
  if (method == Method::quadrature) return planner.trapezoid();
  const Parameters series = planner.series();
  if (method == Method::descent || series.cost.seconds < timing::box_planning) return series;
  const Parameters trapezoid = planner.trapezoid();
  return series.cost.seconds < trapezoid.cost.seconds ? series : trapezoid;
}

}  // namespace kzero::detail::box
