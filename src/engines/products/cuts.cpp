#include "engines/products/cuts.hpp"

#include <cmath>
#include <numbers>

#include "engines/offsets.hpp"
#include "engines/products/ascent.hpp"
#include "engines/products/product_estimate.hpp"
#include "numbers/decisions.hpp"
#include "numbers/estimate.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::integral {
namespace {

using Kind = PartPlan::Kind;
using std::numbers::ln2;

/// Past this dimension the ascent's frequencies are too many to list, and lie too close to zero.
constexpr double greatest_ascent = 300;

double total_seconds(const std::vector<PartPlan>& parts) {
  double sum = 0;
  for (const PartPlan& part : parts) sum += part.pass.cost.seconds;
  return parts.empty() ? HUGE_VAL : sum;
}

class CutPlanner {
 public:
  CutPlanner(const Product& product, const ProgressionGroup& group, Precision aim)
      : product_(product),
        estimate_(product),
        group_(group),
        dimension_(product.dimension()),
        orders_(jet_orders()) {
    for (const Progression& progression : group.progressions)
      members_ += std::ssize(progression.members);
    for (const Power& f : product.factors) {
      for (const FunctionSystem::Entry& entry : f.function->equation.entries)
        note_weight(entry.weight);
      for (const Constant& exponent : f.function->equation.exponents) note_weight(exponent);
      for (const Branch& branch : f.function->branches.front()) {
        if (branch.rate.is_exact())
          unit_ = lcm(unit_, lcm(branch.rate.exact().real.denominator(),
                                 branch.rate.exact().imag.denominator()));
        oscillates_ = oscillates_ || !branch.rate.is_real();
      }
      is_bipartite_ = is_bipartite_ && f.power == 1 && f.function->waves &&
                      f.function->equation.dimension() == 2;
    }
    // Each logarithm magnifies the errors.
    nats_ = (aim + 8 + 4 * product.logs) * ln2;
    for (const double s : {group.low, group.high}) {
      if (tolerances_.empty() || s > group.low)
        tolerances_.push_back({s, group.imag, estimate_.log_moment(s, group.imag) - nats_});
    }
  }

  Cuts choose() {
    tolerances_.front().guard_bits = near_pole_bits();
    if (estimate_.grows() && !product_.to) throw InputError("the integrand grows exponentially");
    const double from = approximate(product_.from).real();
    if (estimate_.decays() && estimate_.is_remote(from))
      return {checked(remote_tails(from)), tolerances_};
    std::vector<PartPlan> best;
    const auto consider = [&](std::vector<PartPlan> parts) {
      if (total_seconds(parts) < total_seconds(best)) best = std::move(parts);
    };
    if (product_.to) consider(between_heads());
    if (total_seconds(best) < timing::tail_planning || estimate_.grows() ||
        product_.factors.empty())
      return {checked(best), tolerances_};
    if (estimate_.decays()) consider(with_tail(Kind::dropped_tail, 1));
    for (const double stretch : {1.0, 1.5}) {
      if (total_seconds(best) > timing::tail_planning)
        consider(with_tail(Kind::series_tail, stretch));
    }
    if (total_seconds(best) > timing::tail_planning && can_ascend(product_) &&
        dimension_ <= greatest_ascent) {
      frequency_ = least_frequency(product_);
      consider(with_tail(Kind::ascent, 1));
    }
    return {checked(best), tolerances_};
  }

 private:
  /// Pivots vanish if the integral of some other solutions, such as Y in place of J, diverges
  /// logarithmically. Each factor with two exponents a whole number apart then costs an order.
  long jet_orders() const {
    Constant worst;
    long resonant = 0;
    for (const Power& f : product_.factors) {
      const std::vector<Constant>& exponents = f.function->equation.exponents;
      // The lag of a coupling makes up for one.
      const Constant gap = exponents.front() - exponents.back() - 1;
      const bool is_lower = approximate(gap).real() >= 0;
      const Constant least = is_lower ? exponents.back() + 1 : exponents.front();
      worst += least * (f.power * f.exponent);
      resonant += is_lower && as_whole(gap) ? f.exponent : 0;
    }
    const double s = group_.low + approximate(worst).real();
    return group_.imag == 0 && s < 0.5 && std::abs(s - std::round(s)) < 1e-9 ? resonant + 1 : 1;
  }

  /// What cancels where the lowest s lies very near a whole number, at which most pivots vanish.
  long near_pole_bits() const {
    long bits = 0;
    long count = 1;
    for (const Power& f : product_.factors) count += f.exponent;
    for (const Progression& progression : group_.progressions) {
      if (progression.top.whole() || group_.low > estimate_.rho(0) + 1) continue;
      const long nearest =
          std::lround(progression.top.enclose(bound_precision).real().approximate());
      if (!offset_from(progression.top, nearest).contains_zero())
        bits = std::max(bits, cancelled_bits(progression.top, nearest) - 2);
    }
    return bits * count;
  }

  void note_weight(const Constant& weight) {
    denominator_ = weight.is_rational() ? lcm(denominator_, weight.exact().real.denominator()) : 0;
    is_long_ = is_long_ || !weight.is_exact();
    is_complex_ = is_complex_ || !weight.is_real();
  }

  /// The greatest ρ that the digits, the power and the orders can account for.
  double greatest_rho() const {
    return max_scale_ratio * (nats_ + std::max(std::abs(group_.low), std::abs(group_.high)) +
                              group_.imag + estimate_.coupling());
  }

  std::vector<PartPlan> checked(std::vector<PartPlan> parts) const {
    if (!parts.empty()) return parts;
    throw InputError(
        "the factors' scales and the range lie too far apart: the sum of the scales may be at most "
        "about " +
        std::to_string(max_scale_ratio) +
        " times the least one, and fewer if the arguments have different powers of the variable");
  }

  std::vector<PartPlan> between_heads() const {
    if (estimate_.rho(approximate(*product_.to).real()) > greatest_rho()) return {};
    std::vector<PartPlan> parts{head(*product_.to, 1)};
    if (product_.from != 0) parts.push_back(head(product_.from, -1));
    return parts;
  }

  /// The tolerances say nothing here, so each tail aims at a relative error.
  std::vector<PartPlan> remote_tails(double from) const {
    const double least_terms = group_.high + 2 - estimate_.decay_rate(from);
    const auto pass = series(from, nats_ + 16, least_terms);
    if (!pass || !estimate_.decay_lasts(from)) return {};
    std::vector<PartPlan> parts{{Kind::series_tail, product_.from, 1, *pass}};
    if (product_.to) parts.push_back({Kind::series_tail, *product_.to, -1, *pass});
    return parts;
  }

  /// The integral from each end to ∞ is a tail, with a difference of heads if the end is too near.
  std::vector<PartPlan> with_tail(Kind kind, double stretch) const {
    // A series that ends would serve at any T, but below this its terms would cancel.
    const double scales = estimate_.scaled_rho(1);
    const double first = std::min(1 / scales, std::pow(scales, -1.0 / product_.greatest_power()));
    const double start = kind == Kind::dropped_tail ? first : first * (estimate_.rho(0) + 1);
    const double least =
        start * least_enough(1, [&](double t) {
          return estimate_.rho(start * t) > 2 * greatest_rho() || tail(kind, start * t);
        });
    if (!std::isfinite(least)) return {};
    const Constant T = short_cutoff(stretch * least);
    const double from = approximate(product_.from).real();
    const double cutoff = approximate(T).real();
    if (product_.to && approximate(*product_.to).real() <= cutoff) return {};
    std::vector<PartPlan> parts;
    const auto add_tail = [&](const Constant& at, long sign) {
      const auto pass = tail(kind, approximate(at).real());
      if (pass) parts.push_back({kind, at, sign, *pass});
      return pass.has_value();
    };
    if (from < cutoff) {
      if (estimate_.rho(cutoff) > greatest_rho()) return {};
      parts.push_back(head(T, 1));
      if (product_.from != 0) parts.push_back(head(product_.from, -1));
    }
    if (!add_tail(from < cutoff ? T : product_.from, 1) ||
        (product_.to && !add_tail(*product_.to, -1)))
      return {};
    return parts;
  }

  /// T rounded up to few bits; if that is cheap, so that the arguments of the functions have few
  /// too.
  Constant short_cutoff(double T) const {
    const double unit = unit_ <= 64 ? unit_.to_long() : 1;
    const int shift = std::ilogb(T / unit) - 5;
    return Rational(std::lround(std::ceil(std::ldexp(T / unit, -shift)) * unit)) *
           pow(Rational(2), shift);
  }

  /// By how many nats the integrand's bound at T exceeds the tolerance.
  double excess(double T, double log_size) const {
    double most = -HUGE_VAL;
    for (const Tolerance& end : tolerances_)
      most = std::max(most, end.s * std::log(T) + log_size - end.log_error);
    return most + product_.logs * std::log1p(std::abs(std::log(T)));
  }

  std::optional<Pass> tail(Kind kind, double T) const {
    if (!estimate_.decay_lasts(T)) return {};
    const double short_of_peak = group_.high + 1 - estimate_.decay_rate(T);
    const double nats = excess(T, estimate_.log_envelope(T));
    if (kind == Kind::dropped_tail)
      return short_of_peak <= 0 && nats <= 0 ? std::optional(Pass{.engine = "bounded tail"})
                                             : std::nullopt;
    if (estimate_.decays() && short_of_peak > nats_) return {};
    if (kind == Kind::ascent) return ascent(T, std::max(nats, short_of_peak > 0 ? nats_ : 1));
    // The series has no need of the envelope's slack.
    const double needed =
        std::max(std::min(nats, excess(T, estimate_.log_size(T)) + 2 * product_.factors.size()),
                 short_of_peak > 0 ? nats_ : 1);
    return series(T, needed, short_of_peak + 1);
  }

  std::optional<Pass> series(double T, double nats, double least_terms) const {
    const auto found = estimate_.series(T, nats, least_terms);
    if (!found || estimate_.chirp_gain(T) < nats + found->lost_nats + 20) return {};
    const double terms = found->terms;
    const auto bits = static_cast<Precision>((nats + found->lost_nats) / ln2) + 32;
    const double waves = estimate_.waves();
    const double parts = oscillates_ || is_complex_ ? 4 : 1;
    const double to_multiply = estimate_.wave_products() * parts *
                               (product_seconds(3 * terms * bits) + terms * timing::tail_term);
    const double to_integrate =
        members_ * waves *
        (timing::tail_wave + (terms + nats / 4) * (product_.logs + 1) *
                                 (2 * timing::tail_term + parts * product_seconds(bits)));
    return Pass{"series tail",
                "",
                {},
                found->terms,
                bits,
                {to_multiply + to_integrate, (3 * waves + 20) * terms * 2 * ball_bytes(bits)}};
  }

  std::optional<Pass> ascent(double T, double nats) const {
    // A step multiplies an error by about (|s + exponent| + coupling)/(λT).
    const double pivot = frequency_ * T;
    const double coupling = 2 * estimate_.coupling() + 2 * group_.imag + 1;
    const auto gain_to = [&](double a) { return a < 0 ? 0 : a * (1 - std::log(a / pivot)); };
    const double s = group_.high + estimate_.wave_exponent();
    const double first = coupling + std::max(-s, 0.0);
    if (first + std::max(s, 0.0) >= pivot ||
        gain_to(pivot) - gain_to(first) < nats + std::log(dimension_))
      return {};
    const double last = solve_increasing(
        [&](double a) { return gain_to(a) - gain_to(first) - nats; }, first, pivot);
    const auto steps = std::lround((last - first + std::max(s, 0.0)) / 2) + 1;
    const bool is_real = !oscillates_ && !is_complex_;
    SystemShape shape{.rows = std::lround(2 * dimension_ * (product_.logs + 1)),
                      .sources = std::lround(dimension_),
                      .denominator = is_real && !is_long_ ? denominator_ : 0};
    shape.carried = shape.divisors = shape.rows / 2;
    shape.work = (product_.factors.size() + 2.0) / 2 * (is_real ? 1 : 3);
    return kernel_pass("ascent", shape, steps, static_cast<Precision>(nats / ln2),
                       !is_real || is_long_);
  }

  PartPlan head(const Constant& cut, long sign) const {
    const double T = approximate(cut).real();
    const long stride = stride_for(product_.greatest_power());
    const double rho = std::max(estimate_.rho(T), 1e-300);
    // From s on, the terms go as ρ^m/(s)_m, or as that in steps of the greatest power.
    const auto log_term = [&](double s, double top) {
      return ((top - s) * (std::log(rho) + 1) - top * std::log(top) + s * std::log(s)) /
             product_.greatest_power();
    };
    double nats = 0;
    double top = 1;
    for (const Tolerance& end : tolerances_) {
      const double s = std::max(end.s, 1.0);
      const double own = end.s * std::log(T) + estimate_.log_size(T) - end.log_error;
      nats = std::max(nats, own + (s < rho ? log_term(s, rho) : 0));
      top = std::max(
          top, solve_increasing([&](double x) { return -own - log_term(s, x); }, std::max(s, rho),
                                3 * rho + s + stride * std::abs(own) + 10));
    }
    const long rows =
        std::lround(dimension_ * (is_bipartite_ ? 1 : stride) * (product_.logs + orders_));
    SystemShape shape{rows, std::max(rows * product_.greatest_power() / stride, 1L),
                      std::lround(dimension_), rows,
                      cut.is_rational() ? denominator_ * cut.exact().real.denominator() : 0};
    shape.stride = stride;
    shape.work = std::max((std::log2(dimension_) > 2 * product_.factors.size() ? 2.0 : 1.3) *
                                  product_.factors.size() +
                              1,
                          3.0) /
                 3 * (is_complex_ ? 3 : 1);
    const Pass pass = kernel_pass("descent", shape, std::lround((top - group_.low) / stride) + 1,
                                  static_cast<Precision>(nats / ln2) + bound_precision,
                                  is_long_ || !cut.is_exact());
    return {Kind::head, cut, sign, pass};
  }

  Pass kernel_pass(std::string engine, const SystemShape& shape, long steps, Precision bits,
                   bool has_long_weights) const {
    const double product = product_seconds(bits);
    Pass pass{std::move(engine), "", {}, steps, bits, {}};
    pass.cost.seconds =
        timing::descent_pass * (2 + product_.factors.size()) +
        (4 * dimension_ + 30 * product_.factors.size() * std::log2(bits + 2)) * product +
        shape.rows * (4 * timing::head + timing::precision_schedule_update * steps * shape.work);
    for (const Progression& progression : group_.progressions) {
      const KernelChoice choice =
          choose_kernel(shape, progression.top.is_rational() ? 1 : progression.top, steps, bits);
      pass.kernel = kernel_name(choice.kernel);
      pass.cost.seconds +=
          choice.seconds +
          (has_long_weights && is_long_ ? shape.work * shape.rows * steps * product : 0);
      pass.cost.seconds +=
          progression.members.size() *
          (2 * timing::head + 30 * product_seconds(nats_ / ln2) + plain_seconds(shape, 1, bits));
    }
    const double walks = std::min(std::ssize(group_.progressions), thread_count());
    pass.cost.bytes = (30 * dimension_ + 4 * shape.rows * walks + 600) * ball_bytes(bits) +
                      members_ * ball_bytes(bits);
    return pass;
  }

  const Product& product_;
  ProductEstimate estimate_;
  const ProgressionGroup& group_;
  double dimension_;
  long orders_;  ///< of a head's jets, apart from those of the logarithms
  double nats_ = 0;
  double members_ = 0;
  double frequency_ = 0;
  std::vector<Tolerance> tolerances_;
  Integer denominator_ = 1;  ///< of the weights; 0 unless they are rational
  Integer unit_ = 1;         ///< the denominator of the scales
  bool is_long_ = false;     ///< whether a weight is irrational
  bool is_complex_ = false;
  bool oscillates_ = false;
  bool is_bipartite_ = true;  ///< whether every other slot is unused
};

}  // namespace

Pass Cuts::pass() const {
  Pass all = parts.front().pass;
  all.T = parts.front().T.enclose(bound_precision).real();
  if (all.kernel.empty()) all.kernel = "none";
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    all.engine += " and " + part->pass.engine;
    all.cost = {all.cost.seconds + part->pass.cost.seconds, all.cost.bytes + part->pass.cost.bytes};
  }
  return all;
}

Cuts choose_cuts(const Product& product, const ProgressionGroup& group, Precision aim) {
  return CutPlanner(product, group, aim).choose();
}

}  // namespace kzero::detail::integral
