#include "engines/weighted/moment_estimate.hpp"

#include <numbers>

#include "engines/weighted/cover.hpp"
#include "engines/weighted/tail.hpp"
#include "numbers/estimate.hpp"

namespace kzero::detail::weighted {

MomentEstimate::MomentEstimate(const MomentRequest& request, Precision accuracy)
    : request_(request),
      shape_(request.shape),
      named_(shape_.named),
      nats_((accuracy + 32) * std::numbers::ln2 + std::log(shape_.dimension() * accuracy)),
      log_moments_(request.powers.size(), -HUGE_VAL) {}

double MomentEstimate::longest(double u) const {
  const double power = shape_.named.greatest_power();
  const double turns = named_.scaled_rho(u);
  if (turns > most_turns()) return u * most_turns() / (power * turns);
  return std::exp(solve_increasing(
      [&](double x) { return named_.scaled_rho(u + std::exp(x)) - turns - most_turns(); }, -600,
      600 / power));
}

void MomentEstimate::sample(const Ball& u, double length) {
  const double mass = shape_.log_size(u) + std::log(length);
  for (size_t i = 0; i < log_moments_.size() && std::isfinite(mass); ++i)
    log_moments_[i] =
        std::max(log_moments_[i], mass + request_.powers[i] * approximate_log(u.magnitude()));
}

double MomentEstimate::allowance(double u) const {
  double least = HUGE_VAL;
  for (size_t i = 0; i < log_moments_.size(); ++i)
    least = std::min(least, log_moments_[i] - request_.powers[i] * std::log(u));
  return (std::isfinite(least) ? least : 0) - nats_;
}

std::optional<Tail> MomentEstimate::find_tail() {
  const double from = approximate(request_.points.front()).real();
  const double to = request_.is_infinite ? HUGE_VAL : approximate(request_.points.back()).real();
  if (named_.grows() && request_.is_infinite) throw InputError("the integrand grows exponentially");
  if (!named_.decays() && has_elliptic() && request_.is_infinite)
    throw InputError(
        "up to infinity, the named functions beside an elliptic integral must decay "
        "exponentially");
  const double radius = series_radius(shape_.weights);
  const bool is_remote = named_.is_remote(from);
  // Far out, the first T past the lower end would be thousands of segments away.
  if (named_.decays() && from > 2 * radius && (is_remote || is_far(from, to))) {
    if (auto tail = series_tail(request_.points.front(), radius)) return tail;
  }
  if (is_remote)
    throw InputError(
        "with these weights, the integrand must lie between exp(-1e12) and exp(1e12) where the "
        "range starts");
  if (!request_.is_infinite &&
      (named_.grows() || named_.scaled_rho(to) - named_.scaled_rho(from) < 4 * most_turns()))
    return {};
  const double last_turn = named_.scaled_rho(from) + most_turns() * max_segments / 2;
  double u = std::max(from, longest(0) / most_turns() / 8);
  for (Constant T = u == from ? request_.points.front() : short_number(u);
       (u = approximate(T).real()) < to; T = short_number(1.1 * u)) {
    if (named_.scaled_rho(u) > last_turn && request_.is_infinite)
      throw InputError(
          "the functions' scales and the singular points lie too far apart: the range would need "
          "more than " +
          std::to_string(max_segments) + " segments");
    sample(T.enclose(4 * bound_precision).real(), std::min(u, longest(u)));
    if (is_negligible(T)) return Tail{T};
    if (u < 2 * radius || (named_.decays() && named_.decay_rate(u) > nats_ / 8)) continue;
    if (auto tail = series_tail(T, radius)) return tail;
  }
  return {};
}

bool MomentEstimate::is_far(double from, double to) const {
  return named_.scaled_rho(std::min(to, 1.1 * from)) - named_.scaled_rho(from) >
         1000 * most_turns();
}

bool MomentEstimate::has_elliptic() const {
  return std::ranges::any_of(shape_.weights, &PolynomialWeight::is_elliptic);
}

bool MomentEstimate::is_negligible(const Constant& T) const {
  const double u = approximate(T).real();
  if (!named_.decays() ||
      shape_.log_size(Ball::exactly(u, bound_precision)) > allowance(u) - std::log(u) + nats_ / 2)
    return false;
  const long n = request_.powers.back();
  return approximate_log(tail_bound(shape_, n, T)) - n * std::log(u) < allowance(u);
}

std::optional<Tail> MomentEstimate::series_tail(const Constant& T, double radius) const {
  const double u = approximate(T).real();
  if (has_elliptic() || !named_.decay_lasts(u)) return {};
  const double ratio = std::min(u / radius, widest_series_ratio);
  double height = approximate(shape_.k).real() + request_.powers.back() + 3 - named_.decay_rate(u);
  double lost = 0;
  for (const PolynomialWeight& w : shape_.weights) {
    if (w.kind == WeightKind::power)
      height +=
          approximate(w.exponent).real() * (std::ssize(w.numerator) - std::ssize(w.denominator));
    lost += 2.2 * std::abs(approximate(w.exponent));
  }
  const auto series =
      named_.series(u, nats_, std::max({height, (nats_ + lost) / std::log(ratio), 1.0}));
  if (!series || named_.chirp_gain(u) < nats_ + series->lost_nats + 20) return {};
  return Tail{T, series->terms,
              static_cast<Precision>((nats_ + lost + series->lost_nats) / std::numbers::ln2) + 16};
}

}  // namespace kzero::detail::weighted
