#include "engines/path/path.hpp"

#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Points may have at most so many bits before the binary point.
constexpr long max_point_bits = 4096;

/// Whether s is proved to lie off the segment from a to b.
bool lies_off(const Algebraic& s, const PathPoint& a, const PathPoint& b) {
  for (Precision precision = first_geometry_precision; precision <= max_geometry_precision;
       precision *= 4) {
    const ComplexBall start = a.enclose(precision);
    const ComplexBall offset = s.enclose(precision) - start;
    const ComplexBall side = b.enclose(precision) - start;
    if (side.magnitude() < make<Bound>(acb_get_mag_lower, offset)) return true;
    const ComplexBall w = offset / side;
    if (!w.is_finite()) continue;
    if (!w.imag().contains_zero() || w.real().is_negative() || (w.real() - 1).is_positive())
      return true;
    if (w.is_real() && w.real().is_positive() && (w.real() - 1).is_negative()) return false;
  }
  return false;
}

/// A short point beside the segment, through which a path from a to b is open.
std::optional<PathPoint> detour(const DifferentialEquation& equation, const PathPoint& a,
                                const PathPoint& b) {
  const ComplexBall start = a.enclose(max_geometry_precision);
  const ComplexBall side = b.enclose(max_geometry_precision) - start;
  for (long k = 1; k <= 8 && !side.contains_zero(); ++k) {
    const ComplexBall turn = Gaussian{Rational(1, 2), pow(Rational(2), -k)}.enclose(0);
    const PathPoint via = round_to_grid(start + side * turn, binary_order(side.magnitude()) - k);
    if (!equation.singular_index(via) && !singular_point_between(equation, a, via) &&
        !singular_point_between(equation, via, b)) {
      return via;
    }
  }
  return {};
}

Ball angle_of(const ComplexBall& z) { return Ball::of(acb_arg, bound_precision, z); }

/// The angle from a to b as seen from s. Empty unless it is proved to be below `most` in size.
std::optional<Ball> angle_seen_from(const ComplexBall& s, const ComplexBall& a,
                                    const ComplexBall& b, const Ball& most) {
  const ComplexBall ratio = (b - s) / (a - s);
  if (!ratio.is_finite() || ratio.contains_zero()) return {};
  Ball angle = angle_of(ratio);
  if (!(most - abs(angle)).is_positive()) return {};
  return angle;
}

/// Whether the path may go straight from vertex i − 1 to vertex i + 1.
bool can_cut_corner(const DifferentialEquation& equation, const std::vector<PathPoint>& vertices,
                    long i, Shortcuts shortcuts) {
  constexpr Precision precision = first_geometry_precision;
  const auto first = equation.singular_index(vertices[i - 1]);
  const auto last = equation.singular_index(vertices[i + 1]);
  if (first && first == last) return false;
  const ComplexBall a = vertices[i - 1].enclose(precision);
  const ComplexBall b = vertices[i].enclose(precision);
  const ComplexBall c = vertices[i + 1].enclose(precision);
  const Ball pi = Ball::pi(bound_precision);
  const Ball widest = shortcuts == Shortcuts::roomy ? Ball(3, bound_precision) : pi;
  for (long j = 0; j < std::ssize(equation.singular_points()); ++j) {
    const ComplexBall s = equation.singular_points()[j].place.enclose(precision);
    if (j == first || j == last) {
      if (!angle_seen_from(s, b, j == first ? c : a, pi)) return false;
      continue;
    }
    const auto ab = angle_seen_from(s, a, b, pi);
    const auto bc = angle_seen_from(s, b, c, pi);
    const auto ca = angle_seen_from(s, c, a, widest);
    if (ab && bc && ca && (pi - abs(*ab + *bc + *ca)).is_positive()) continue;
    if (shortcuts != Shortcuts::past_apparent || !equation.is_single_valued(j)) return false;
  }
  return true;
}

/// Keeps log x continuous as the segment at the end c swings from `from` to `to`.
void swing(const PathPoint& c, const PathPoint& from, const PathPoint& to, LocalBranch& branch) {
  constexpr Precision precision = first_geometry_precision;
  const ComplexBall centre = c.enclose(precision);
  const Ball swept =
      angle_of((to.enclose(precision) - centre) / (from.enclose(precision) - centre));
  const Ball jump = local_logarithm(c, from, branch, precision).imag() + swept -
                    local_logarithm(c, to, branch, precision).imag();
  Integer turns;
  if (arb_get_unique_fmpz(turns.raw(), (jump / (2 * Ball::pi(precision))).raw()) == 0)
    throw ResourceError("the branch at " + excerpt(c.text()) + " could not be followed");
  branch.turns += turns.to_long();
}

}  // namespace

Path& Path::extend(const PathPoint& z) {
  if (vertices.empty() || !vertices.back().is(z)) vertices.push_back(z);
  return *this;
}

Path extend_to_infinity(const DifferentialEquation& equation, Path path, bool negative) {
  const PathPoint last = path.vertices.back();
  Bound extent = Bound::power_of_two(-2) + last.enclose(bound_precision).magnitude();
  for (const auto& singular : equation.singular_points())
    extent = std::max(extent, singular.place.enclose(bound_precision).magnitude());
  // From here on the path stays outside every singular point, so it may turn away from 0.
  const Rational far = pow(Rational(2), binary_order(extent) + 3);
  path.extend(last + Gaussian{negative ? -far : far});
  path.end = {.mirrored = negative};
  path.to_infinity = true;
  return path;
}

std::optional<long> singular_point_between(const DifferentialEquation& equation, const PathPoint& a,
                                           const PathPoint& b) {
  const auto first = equation.singular_index(a);
  const auto last = equation.singular_index(b);
  for (long i = 0; i < std::ssize(equation.singular_points()); ++i) {
    if (i != first && i != last && !lies_off(equation.singular_points()[i].place, a, b)) return i;
  }
  return {};
}

void check_path(const DifferentialEquation& equation, const Path& path) {
  const std::vector<PathPoint>& vertices = path.vertices;
  for (const PathPoint& z : vertices) {
    const ComplexBall ball = z.enclose(first_geometry_precision);
    const Bound size = ball.magnitude();
    if (!(size < Bound::power_of_two(max_point_bits)) ||
        (size < Bound::power_of_two(-max_point_bits) && acb_is_zero(ball.raw()) == 0)) {
      throw InputError("the point '" + excerpt(z.text()) +
                       "' must be 0, or lie between 1e-1200 and 1e1200 in size");
    }
  }
  start_basis(equation, path);
  for (long i = 1; i < std::ssize(vertices); ++i) {
    const PathPoint& a = vertices[i - 1];
    const PathPoint& b = vertices[i];
    if (i > 1 && equation.singular_index(a)) {
      throw InputError("the path passes through the singular point " + excerpt(a.text()) +
                       "; move that --via to one side of it");
    }
    const auto blocked = singular_point_between(equation, a, b);
    if (!blocked) continue;
    const Algebraic& place = equation.singular_points()[*blocked].place;
    for (const PathPoint* end : {&a, &b}) {
      if (!end->enclose(max_geometry_precision).overlaps(place.enclose(max_geometry_precision)))
        continue;
      throw InputError(
          "the point " + excerpt(end->text()) + " is nearer to the singular point " +
          excerpt(PathPoint(place).text()) +
          " than the limit, which is 1e-3600 times its size; move it away, or onto it");
    }
    const auto via = detour(equation, a, b);
    throw InputError(
        "the path from " + excerpt(a.text()) + " to " +
        (path.to_infinity && i + 1 == std::ssize(vertices) ? "infinity" : excerpt(b.text())) +
        " passes through the singular point " + excerpt(PathPoint(place).text()) +
        "; choose a side with --via" + (via ? ", as in --via " + excerpt(via->text()) : ""));
  }
  end_basis(equation, path);
}

const LocalBasis& start_basis(const DifferentialEquation& equation, const Path& path) {
  return equation.basis_at(path.vertices.front());
}

const LocalBasis& end_basis(const DifferentialEquation& equation, const Path& path) {
  return path.to_infinity ? equation.inverted().basis_at(Gaussian{0})
                          : equation.basis_at(path.vertices.back());
}

ComplexBall local_logarithm(const PathPoint& c, const PathPoint& z, const LocalBranch& branch,
                            Precision precision) {
  const PathPoint difference = z - c;
  for (Precision extra = bound_precision; extra <= 2 * max_geometry_precision; extra *= 4) {
    const ComplexBall x = difference.enclose(precision + extra) * (branch.mirrored ? -1 : 1);
    const bool sided = x.is_real() || x.real().is_positive() || !x.imag().contains_zero();
    if (!sided || x.accurate_bits() < precision) continue;
    if (branch.turns == 0) return log(x);
    return log(x) + ComplexBall(Ball(), 2 * Ball::pi(precision) * branch.turns);
  }
  throw InputError("'" + excerpt(z.text()) + "' cannot be told from the branch cut at " +
                   excerpt(c.text()) + "; choose a side with --via");
}

Path straightened(const DifferentialEquation& equation, Path path, Shortcuts shortcuts) {
  std::vector<PathPoint>& vertices = path.vertices;
  for (long i = 1; i + 1 < std::ssize(vertices);) {
    if (!can_cut_corner(equation, vertices, i, shortcuts)) {
      ++i;
      continue;
    }
    const PathPoint& before = vertices[i - 1];
    const PathPoint& after = vertices[i + 1];
    if (i == 1 && equation.singular_index(before)) swing(before, vertices[i], after, path.start);
    if (i + 2 == std::ssize(vertices) && equation.singular_index(after))
      swing(after, vertices[i], before, path.end);
    vertices.erase(vertices.begin() + i, vertices.begin() + i + (before.is(after) ? 2 : 1));
    i = std::max(i - 1, 1L);
  }
  return path;
}

}  // namespace kzero::detail
