#include "families/bessel/by_quadrature.hpp"

#include <cmath>
#include <numbers>

#include "algebra/recurrence_runner.hpp"
#include "families/bessel/recurrences.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {
namespace {

constexpr long longest_reach = 2000;  // bounds the size of the exact coordinates

/// A step costs n⁴, so past this it is cheaper to integrate each k.
constexpr long greatest_forward_n = 40;

long recurrence_order(long n) { return (n + 1) / 2; }

/// The moments are the recurrence's smallest solution, and lose this much with each unit of k.
double bits_lost_per_k(long n) { return std::log2(n % 2 == 0 ? n / 2 : n); }

/// The k of one parity that one set of initial values serves.
struct Chain {
  long base = 0;
  std::vector<long> k;  ///< increasing

  /// Whether the recurrence is needed; if not, each k is integrated.
  bool runs_forward(long n) const {
    const long m = recurrence_order(n);
    return n <= greatest_forward_n && k.back() >= base + 2 * m && (base < 2 || std::ssize(k) > m);
  }
};

/// The k that share one trapezoid rule. The first segment starts from k = 0 and 1. A new one
/// starts where running further would cost more digits than new initial values cost time.
using Segment = std::vector<Chain>;

std::vector<Segment> cut_segments(long n, std::vector<long> k, Precision precision) {
  std::sort(k.begin(), k.end());
  k.erase(std::unique(k.begin(), k.end()), k.end());
  const double affordable = std::max(precision / 2.0, 800.0) / std::max(bits_lost_per_k(n), 1e-3);
  const long reach =
      2 * recurrence_order(n) + static_cast<long>(std::min<double>(affordable, longest_reach));
  std::vector<Segment> segments;
  for (auto next = k.begin(); next != k.end();) {
    const long base = *next <= reach ? 0 : *next;
    Segment segment{{base, {}}, {base + 1, {}}};
    for (; next != k.end() && *next <= base + reach; ++next)
      segment[(*next - base) % 2].k.push_back(*next);
    std::erase_if(segment, [](const Chain& chain) { return chain.k.empty(); });
    segments.push_back(std::move(segment));
  }
  return segments;
}

void add_integrands(long n, const Segment& segment, std::vector<K0Integrand>& integrands) {
  for (const Chain& chain : segment) {
    if (chain.runs_forward(n)) {
      for (long i = 0; i < recurrence_order(n); ++i)
        integrands.push_back({n, chain.base + 2 * i + 1});
    } else {
      for (const long k : chain.k) integrands.push_back({n, k + 1});
    }
  }
}

/// The recurrence for one n, derived when it is first needed.
class Forward {
 public:
  Forward(long n, const std::vector<Segment>& segments, const Job& job) : n_(n), job_(job.part(0)) {
    for (const Segment& segment : segments) {
      const auto runs = [&](const Chain& chain) { return chain.runs_forward(n); };
      if (recurrence_.terms.empty() && std::ranges::any_of(segment, runs))
        recurrence_ = moment_recurrence(n, job_);
    }
  }

  /// The bits that cancel at the end of the segment, read from the exact coordinates there.
  Precision cancellation(const Segment& segment) const {
    const BesselProduct integrand{n_};
    double bits = 0;
    for (const Chain& chain : segment) {
      if (!chain.runs_forward(n_)) continue;
      RecurrenceRunner end(recurrence_, chain.base);
      end.advance((chain.k.back() - chain.base) / 2, job_);
      for (long i = 0; i < recurrence_order(n_); ++i) {
        const double log_ratio =
            integrand.log_moment(chain.base + 2 * i + 1) - integrand.log_moment(chain.k.back() + 1);
        bits = std::max(bits, end.numerators()(i, 0).bits() - end.denominator().bits() +
                                  log_ratio * std::numbers::log2e + 16);
      }
    }
    return static_cast<Precision>(bits);
  }

  std::vector<Ball> run(const Chain& chain, const Integrals& initial) const {
    std::vector<Ball> moments;
    std::optional<RecurrenceRunner> exact;
    if (chain.runs_forward(n_)) exact.emplace(recurrence_, chain.base);
    for (const long k : chain.k) {
      job_.poll();
      if (!exact) {
        moments.push_back(initial.at({n_, k + 1}));
        continue;
      }
      exact->advance((k - exact->k()) / 2, job_);
      Ball sum;
      for (long i = 0; i < recurrence_order(n_); ++i)
        sum += initial.at({n_, chain.base + 2 * i + 1}) * exact->numerators()(i, 0);
      moments.push_back(sum / exact->denominator());
    }
    return moments;
  }

 private:
  long n_;
  Job job_;
  Recurrence recurrence_;
};

std::vector<ComplexBall> run_segments(long n, const std::vector<long>& k,
                                      const std::vector<Segment>& segments, Precision precision,
                                      const SharedIntegrals& shared, const Job& job) {
  const Forward forward(n, segments, job);
  std::map<long, Ball> moments;
  for (const long index : k) moments[index];
  parallel_for(std::ssize(segments), [&](long s) {
    const Segment& segment = segments[s];
    std::vector<K0Integrand> needed;
    add_integrands(n, segment, needed);
    const Precision working = precision + forward.cancellation(segment);
    const bool is_shared =
        working <= shared.precision &&
        std::ranges::all_of(needed, [&](K0Integrand f) { return shared.integrals.contains(f); });
    const Integrals own = is_shared ? Integrals()
                                    : trapezoid_integrals(plan_trapezoid(needed, working),
                                                          job.part(1.0 / segments.size()));
    parallel_for(std::ssize(segment), [&](long parity) {
      const Chain& chain = segment[parity];
      std::vector<Ball> values = forward.run(chain, is_shared ? shared.integrals : own);
      for (size_t i = 0; i < values.size(); ++i)
        moments.at(chain.k[i]) = values[i].at(precision + 16);
    });
  });
  return mapped(k, [&](long index) { return ComplexBall(moments.at(index)); });
}

Pass forecast_segments(long n, const std::vector<Segment>& segments, Precision precision) {
  // The first segment, and the last for all the others.
  Pass pass{"quadrature", "trapezoid rule"};
  pass.method = Method::quadrature;
  Cost& total = pass.cost;
  for (const Segment* segment : {&segments.front(), &segments.back()}) {
    std::vector<K0Integrand> integrands;
    add_integrands(n, *segment, integrands);
    double length = 0;
    for (const Chain& chain : *segment) {
      if (chain.runs_forward(n)) length = std::max<double>(length, chain.k.back() - chain.base);
    }
    const auto working = static_cast<Precision>(precision + length * bits_lost_per_k(n));
    const TrapezoidPlan rule = plan_trapezoid(std::move(integrands), working);
    pass.steps = rule.last - rule.first + 1;
    pass.precision = rule.precision;
    Cost cost = rule.cost();
    const double m = recurrence_order(n);
    const double coordinate_bytes =
        length * (n + 1) * std::log2(segment->front().base + length + n) / 16;
    cost.seconds += length * m * m * timing::coordinate(coordinate_bytes);
    cost.bytes += 8 * m * m * coordinate_bytes;
    total.seconds += cost.seconds * (segment == &segments.front() ? 1 : segments.size() - 1);
    total.bytes = std::max(total.bytes, cost.bytes);
    if (segments.size() == 1) break;
  }
  return pass;
}

}  // namespace

long shared_reach(long n) { return 2 * recurrence_order(n) + longest_reach; }

SharedIntegrals share_initial_values(const std::vector<long>& n, const std::vector<long>& k,
                                     Precision precision, const Job& job) {
  std::vector<K0Integrand> integrands;
  Precision working = precision;
  for (const long power : n) {
    const std::vector<Segment> segments = cut_segments(power, k, precision);
    if (segments.empty() || segments.front().front().base >= 2) continue;
    add_integrands(power, segments.front(), integrands);
    working =
        std::max(working, precision + Forward(power, segments, job).cancellation(segments.front()));
  }
  if (integrands.empty()) return {};
  return {trapezoid_integrals(plan_trapezoid(std::move(integrands), working), job), working};
}

Plan plan_quadrature(long n, const std::vector<long>& k, Precision precision,
                     const std::shared_ptr<const SharedIntegrals>& shared) {
  const std::vector<Segment> segments = cut_segments(n, k, precision);
  return {{forecast_segments(n, segments, precision)}, [=](const Job& job) {
            const SharedIntegrals none;
            return run_segments(n, k, segments, precision, shared ? *shared : none, job);
          }};
}

}  // namespace kzero::detail
