#include "engines/weighted/moments.hpp"

#include "engines/weighted/moment_estimate.hpp"
#include "engines/weighted/segment.hpp"
#include "engines/weighted/tail.hpp"
#include "numbers/decisions.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::weighted {
namespace {

class MomentPlanner {
 public:
  MomentPlanner(const MomentRequest& request, Precision accuracy)
      : request_(request),
        shape_(request.shape),
        estimate_(request, accuracy),
        precision_(accuracy + bound_precision) {}

  Plan plan() {
    std::vector<Constant> points = request_.points;
    const std::optional<Tail> tail =
        shape_.named.factors.empty() ? std::nullopt : estimate_.find_tail();
    if (tail) {
      add_tail(*tail, tail->T, 1);
      if (!request_.is_infinite) add_tail(*tail, points.back(), -1);
      std::erase_if(points, [&](const Constant& x) { return real_sign(x - tail->T) >= 0; });
      points.push_back(tail->T);
      pass_.T = tail->T.enclose(bound_precision).real();
    }
    std::vector<Segment> segments;
    const std::vector<Form> forms = Equations(shape_, 0).forms();
    for (size_t i = 0; i + 1 < points.size(); ++i) {
      const Cover cover = cover_range(forms, points[i], points[i + 1],
                                      [&](double u) { return estimate_.longest(u); });
      if (cover.obstacle)
        throw InputError("a singular point of the integrand lies too near the range");
      append(segments, cover.segments);
    }
    for (const Segment& segment : segments) {
      // A weight cancels beside a singular point, by as many more bits as the edge is longer.
      const Precision precision = 4 * bound_precision + 2 * segment.edge.exact().bits();
      estimate_.sample(segment.edge.enclose(precision).real(), length_of(segment));
    }
    for (const Segment& segment : segments) add_segment(segment, std::ssize(forms));
    pass_.engine = "descent on " + std::to_string(segments.size()) + " segments" +
                   (!tail             ? ""
                    : tail->terms > 0 ? " and series tail"
                                      : " and bounded tail");
    return {{pass_},
            [parts = std::move(parts_), seconds = pass_.cost.seconds,
             size = request_.powers.size()](const Job& job) {
              std::vector<ComplexBall> sums(size);
              const auto run = [&](long i) -> std::function<void()> {
                return [&sums, own = parts[i].work(job.part(parts[i].seconds / seconds))] {
                  for (size_t n = 0; n < own.size(); ++n) sums[n] += own[n];
                };
              };
              if (seconds > timing::thread_start) parallel_in_order(std::ssize(parts), run);
              for (long i = 0; i < std::ssize(parts) && seconds <= timing::thread_start; ++i)
                run(i)();
              return sums;
            }};
  }

 private:
  struct Part {
    Plan::Work work;
    double seconds;
  };

  static double length_of(const Segment& segment) {
    return std::abs(approximate(segment.edge - segment.centre));
  }

  void add_part(Plan::Work work, const Cost& cost, long steps, Precision precision) {
    parts_.push_back({std::move(work), cost.seconds});
    pass_.steps += steps;
    pass_.precision = std::max(pass_.precision, precision);
    pass_.cost = {pass_.cost.seconds + cost.seconds, std::max(pass_.cost.bytes, cost.bytes)};
  }

  void add_tail(const Tail& tail, const Constant& T, long sign) {
    const auto work = [request = shared_, tail, T, sign](const Job& job) {
      const Shape& shape = request->shape;
      std::vector<ComplexBall> values;
      if (tail.terms > 0)
        values = series_tails(shape, request->powers, T, tail.terms, tail.precision, job);
      for (ComplexBall& value : values) value = value * sign;
      for (size_t i = values.size(); i < request->powers.size(); ++i, job.poll())
        values.push_back(ComplexBall().widen(tail_bound(shape, request->powers[i], T)));
      return values;
    };
    const double waves = estimate_.named().waves();
    const double seconds = timing::tail_wave +
                           8 * waves * product_seconds(3.0 * tail.terms * tail.precision) +
                           request_.powers.size() * waves * tail.terms *
                               (2 * timing::tail_term + 4 * product_seconds(tail.precision));
    add_part(work, {seconds, (6 * waves + 40) * tail.terms * ball_bytes(tail.precision)},
             tail.terms, tail.precision);
  }

  void add_segment(const Segment& segment, long forms) {
    const double length = length_of(segment);
    const double far = std::abs(approximate(segment.centre)) + length;
    const SegmentEffort effort{estimate_.allowance(far), precision_};
    const double turns =
        estimate_.named().scaled_rho(far) - estimate_.named().scaled_rho(far - length);
    const long steps =
        std::lround(std::max(estimate_.nats() / std::min(segment.gain, std::log(estimate_.nats())),
                             3 * turns)) +
        request_.powers.back();
    const double rows = shape_.dimension() * (forms + 1);
    const double walks = request_.powers.size() > 1 ? 2 : 1;
    const double bits = precision_ + turns;
    add_part(
        [request = shared_, segment, effort](const Job& job) {
          return segment_moments(request->shape, segment, request->powers, effort, job);
        },
        {timing::descent_pass * (2 + forms) + walks * rows * steps * timing::plain_update(bits / 2),
         (30 * rows + 2 * request_.powers.back() + 600) * ball_bytes(bits)},
        steps, precision_);
  }

  const MomentRequest& request_;
  const Shape& shape_;
  std::shared_ptr<const MomentRequest> shared_ = std::make_shared<const MomentRequest>(request_);
  MomentEstimate estimate_;
  Precision precision_;
  std::vector<Part> parts_;
  Pass pass_{.kernel = "by segment"};
};

}  // namespace

Plan plan_moments(const MomentRequest& request, Precision accuracy) {
  return MomentPlanner(request, accuracy).plan();
}

}  // namespace kzero::detail::weighted
