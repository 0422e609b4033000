#include "engines/path/cover.hpp"

#include "engines/path/bounds.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A disc reaches this part of the way to the nearest singular point. Near 1/e the work is least.
constexpr double reach_ratio = 0.45;
/// A vertex of more bits is reached from a shorter point beside it.
constexpr long short_point_bits = 96;
/// Above this precision it is reached through ever closer points: the bit-burst method.
constexpr Precision burst_precision = 2000;

Bound scaled(const Bound& length, double factor) { return length * make<Bound>(mag_set_d, factor); }

class PathCover {
 public:
  PathCover(const DifferentialEquation& equation, Precision precision, const Job& job)
      : equation_(equation), precision_(precision), job_(job) {}

  /// Goes on from a to b.
  void segment(const PathPoint& a, const PathPoint& b, bool first, bool last) {
    line_ = {&a, &b};
    sharpen(first_geometry_precision);
    for (Precision p = geometry_; length_.accurate_bits() < 32 && p < max_geometry_precision;)
      sharpen(p *= 4);
    check_clearance(equation_.singular_index(a), equation_.singular_index(b));
    const Bound most = length_.contains_zero() ? Bound::power_of_two(-64) : length_.magnitude();
    const End from = first ? end_at(a, most, 1) : End{here_, {}, {}};
    const End to = end_at(b, most, -1);
    here_ = from.anchor;
    for (long i = std::ssize(from.discs) - 1; i >= 0; --i)
      steps_.push_back({from.discs[i].singular_index ? Kind::leave : Kind::enter, from.discs[i]});
    cross(ball_of_bound(from.inset), ball_of_bound(to.inset), to.anchor);
    for (const Disc& disc : last ? to.discs : std::vector<Disc>())
      steps_.push_back({disc.singular_index ? Kind::enter : Kind::leave, disc});
  }

  std::vector<PathStep> steps() && { return std::move(steps_); }

 private:
  using Kind = PathStep::Kind;

  /// How a vertex is joined to a short ordinary point.
  struct End {
    Gaussian anchor;
    std::vector<Disc> discs;  ///< from the anchor to the vertex
    Bound inset;              ///< how much of the segment they cover
  };

  /// Encloses the segment and the singular points with so many bits.
  void sharpen(Precision geometry) {
    geometry_ = geometry;
    start_ = line_.first->enclose(geometry);
    finish_ = line_.second->enclose(geometry);
    length_ = Ball::of(acb_abs, geometry, finish_ - start_);
    direction_ = (finish_ - start_) / length_;
    singular_.clear();
    for (const auto& point : equation_.singular_points())
      singular_.push_back(point.place.enclose(geometry));
  }

  /// Refuses at once a segment that would take ever shorter steps past a singular point, other
  /// than its ends, until the bits ran out.
  void check_clearance(const std::optional<long>& first, const std::optional<long>& last) {
    const Precision usual = geometry_;
    const auto is_clear = [&](long i) {
      const ComplexBall offset = singular_[i] - start_;
      ComplexBall gap = offset;
      if (!length_.contains_zero()) {
        const Ball along = (offset / direction_).real().midpoint();
        const Ball within = Ball::of(arb_min, geometry_, along, length_);
        gap -= direction_ * Ball::of(arb_max, geometry_, within, Ball());
      }
      return least_room() < make<Bound>(acb_get_mag_lower, gap);
    };
    for (long i = 0; i < std::ssize(singular_); ++i) {
      for (; i != first && i != last && !is_clear(i); sharpen(4 * geometry_)) {
        if (geometry_ >= max_geometry_precision) refuse_nearness();
      }
    }
    if (geometry_ != usual) sharpen(usual);
  }

  /// The least distance that the present bits can work at.
  Bound least_room() const {
    return (start_.magnitude() + finish_.magnitude()) *
           Bound::power_of_two(2 * bound_precision - geometry_);
  }

  /// A lower bound on the distance to the nearest singular point.
  Bound room(const ComplexBall& z, const std::optional<long>& except = {}) const {
    Bound least = Bound::infinite();
    for (long i = 0; i < std::ssize(singular_); ++i) {
      if (i != except) least = std::min(least, make<Bound>(acb_get_mag_lower, singular_[i] - z));
    }
    return least;
  }

  /// The same at a point that `place` encloses, with enough bits to work at that scale.
  template <class Place>
  Bound sharp_room(const Place& place, const std::optional<long>& except = {}) {
    for (;; sharpen(4 * geometry_)) {
      Bound found = room(place(), except);
      if (least_room() < found) return found;
      if (geometry_ > max_geometry_precision) refuse_nearness();
    }
  }

  /// Whether the solutions change slowly enough in this disc for its series not to cancel much.
  bool is_tame(const PathPoint& centre, const std::optional<long>& singular,
               const Bound& radius) const {
    job_.poll();
    const ComplexBall edge = centre.enclose(geometry_) + ball_of_bound(radius);
    const Disc disc{centre, round_to_grid(edge, binary_order(radius) - 4), singular};
    return DiscMajorant(equation_, disc, 4).growth() < 12 + static_cast<double>(precision_) / 24;
  }

  /// The radius of a disc to use at z, up to `most`.
  Bound reach(const PathPoint& z, const std::optional<long>& singular, const Bound& most) {
    const Bound free = sharp_room([&] { return z.enclose(geometry_); }, singular);
    Bound radius = std::min(most, scaled(free, reach_ratio));
    for (long halvings = 0; !is_tame(z, singular, radius); ++halvings) {
      if (halvings > 1000) refuse_length();
      radius = scaled(radius, halvings < 16 ? 0.5 : 1.0 / 16);
      if (radius < z.enclose(geometry_).magnitude() * Bound::power_of_two(64 - geometry_))
        refuse_length();
    }
    return radius;
  }

  /// Irrational data make each term of a singular point's series a full product. Halving its step b
  /// times then leaves 1/b of those terms, and adds about b discs of short products.
  long shortening(const PathPoint& z) const {
    const std::vector<ExponentClass>& classes = equation_.basis_at(z).classes();
    const auto is_short = [](const ExponentClass& own) { return own.least.gaussian().has_value(); };
    if (z.gaussian() && std::ranges::all_of(classes, is_short)) return 0;
    if (equation_.singular_points().size() == 1) return 0;  // the terms fall like 1/n! already
    return static_cast<long>(std::sqrt(static_cast<double>(precision_) / burst_precision));
  }

  /// `inward` is 1 at the start of the segment, and −1 at its finish.
  End end_at(const PathPoint& z, const Bound& length, long inward) {
    if (const auto singular = equation_.singular_index(z)) {
      const Bound inset =
          reach(z, singular, scaled(length, 0.499)) * Bound::power_of_two(-shortening(z));
      const Gaussian anchor =
          round_to_grid(z.enclose(geometry_) + direction_ * ball_of_bound(inset) * inward,
                        binary_order(inset) - 3);
      return {anchor, {{z, anchor, singular}}, inset};
    }
    if (const auto exact = z.gaussian(); exact && exact->bits() <= short_point_bits)
      return {*exact, {}, {}};
    const long grid = binary_order(reach(z, {}, length)) - 5;
    // Each point is a little off, so that no step can have length zero.
    const auto beside = [&](long bits) {
      return round_to_grid(z.enclose(geometry_ + bits + 128), grid - bits) +
             Gaussian{pow(Rational(2), grid - bits + 1)};
    };
    End end{beside(0), {}, {}};
    Gaussian centre = end.anchor;
    for (long bits = 16; precision_ > burst_precision && 16 * bits < precision_; bits *= 3) {
      const Gaussian edge = beside(bits);
      end.discs.push_back({std::exchange(centre, edge), edge});
    }
    end.discs.push_back({centre, z});
    return end;
  }

  /// Covers the segment but for these lengths at its ends, and arrives at `goal`.
  void cross(Ball done, const Ball& spared, const Gaussian& goal) {
    const auto along = [&](const Ball& distance) {
      return distance.is_zero() ? start_ : start_ + direction_ * distance;
    };
    Bound half = Bound::infinite();
    for (long count = 1;; ++count) {
      const Bound free = sharp_room([&] { return along(done); });
      const ComplexBall from = along(done);
      const ComplexBall end = spared.is_zero() ? finish_ : finish_ - direction_ * spared;
      const Bound rest = scaled((end - from).magnitude(), 0.5);
      if (count == 64) {
        check_length((from + end) / 2, rest);
        check_length(end, rest);
      }
      if (std::ssize(steps_) > max_path_steps) refuse_length();
      half = next_radius(from, end, rest, std::min(scaled(free, 0.8), scaled(half, 1.5)));
      if (!(half < rest)) return step_to(goal, from, end);
      done = (done.at(geometry_) + 2 * ball_of_bound(half)).midpoint();
      step_to(round_to_grid(along(done), binary_order(half) - 2), from, along(done));
    }
  }

  /// The radius, up to `most`, of the next disc from `from`. One of radius `rest` reaches `end`.
  Bound next_radius(const ComplexBall& from, const ComplexBall& end, const Bound& rest,
                    const Bound& most) const {
    if (!(most < rest) && fits((from + end) / 2, rest)) return rest;
    // Two even steps are quicker than a long and a short one.
    Bound radius = std::min(most, scaled(rest, 0.501));
    for (long tries = 0; !fits(from + direction_ * ball_of_bound(radius), radius); ++tries) {
      if (tries > 1000 || radius < from.magnitude() * Bound::power_of_two(64 - geometry_))
        refuse_length();
      radius = scaled(radius, tries < 8 ? 0.85 : tries < 24 ? 0.5 : 1.0 / 16);
    }
    return radius;
  }

  bool fits(const ComplexBall& centre, const Bound& radius) const {
    if (scaled(room(centre), reach_ratio) < radius) return false;
    return mag_is_zero(radius.raw()) != 0 ||
           is_tame(round_to_grid(centre, binary_order(radius) - 4), {}, radius);
  }

  /// One disc from here to `next`. It stands for the part of the path between `from` and `to`.
  void step_to(const Gaussian& next, const ComplexBall& from, const ComplexBall& to) {
    const Gaussian centre = (here_ + next) * Gaussian{Rational(1, 2)};
    const ComplexBall c = centre.enclose(geometry_);
    const Bound free = room(c);
    for (const ComplexBall& z : {from, to, next.enclose(geometry_)}) {
      if (!((z - c).magnitude() < free)) throw ResourceError("the path could not be followed");
    }
    if (next != here_) steps_.push_back({Kind::cross, {centre, next}});
    here_ = next;
  }

  /// Refuses at once a path whose steps near `ahead` would be too many.
  void check_length(const ComplexBall& ahead, const Bound& rest) const {
    const Bound stretch = std::min(rest, scaled(room(ahead), reach_ratio));
    const Bound step = scaled(stretch, 1.0 / max_path_steps);
    if (Bound() < step && !fits(ahead, step)) refuse_length();
  }

  [[noreturn]] void refuse_nearness() const {
    throw InputError("the path to " + excerpt(line_.second->text()) +
                     " comes nearer to a singular point than the limit, which is 1e-3600 times the "
                     "size of its ends; move it away with --via, or move the end");
  }

  [[noreturn]] void refuse_length() const {
    throw InputError("the solutions change so fast on the way to " + excerpt(line_.second->text()) +
                     " that the path needs more than " + std::to_string(max_path_steps) +
                     " steps; choose a nearer point");
  }

  const DifferentialEquation& equation_;
  Precision precision_;
  const Job& job_;
  std::vector<PathStep> steps_;
  Gaussian here_;

  std::pair<const PathPoint*, const PathPoint*> line_;
  Precision geometry_ = 0;
  ComplexBall start_;
  ComplexBall finish_;
  ComplexBall direction_;
  Ball length_;
  std::vector<ComplexBall> singular_;
};

}  // namespace

std::vector<PathStep> cover_path(const DifferentialEquation& equation, const Path& path,
                                 Precision precision, const Job& job) {
  PathCover cover(equation, precision, job);
  const std::vector<PathPoint>& vertices = path.vertices;
  for (size_t i = 1; i < vertices.size(); ++i)
    cover.segment(vertices[i - 1], vertices[i], i == 1, i + 1 == vertices.size());
  return std::move(cover).steps();
}

}  // namespace kzero::detail
