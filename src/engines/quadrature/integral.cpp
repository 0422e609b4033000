#include "engines/quadrature/integral.hpp"

#include "engines/quadrature/inside.hpp"
#include "numbers/rounding.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::quadrature {
namespace {

constexpr Precision rough_precision = 24;
/// For the number of stretches, each of which may take the whole tolerance.
constexpr Precision guard_bits = 12;
/// The values of elementary functions that the rough integral may take: a few seconds' worth.
constexpr long most_rough_work = 2'000'000;
/// Beyond those that the rough integral accounts for. More come from a tail that never settles.
constexpr long spare_stretches = 10'000;
constexpr long max_singular_points = 200;

std::string place_of(const Leg& leg) {
  return !leg.is_far ? excerpt(leg.origin.text()) : leg.step == 1 ? "infinity" : "-infinity";
}

std::string text_of(const ComplexBall& z) {
  const auto part = [](const Ball& x) { return round_decimal(x.midpoint(), 8).value.text(); };
  return z.is_real() ? part(z.real()) : part(z.real()) + " + (" + part(z.imag()) + ")*i";
}

std::vector<Leg> legs_of(const BallFunction& f, const RangeEnd& from, const RangeEnd& to) {
  if (from.infinity == 0 && to.infinity == 0) {
    const Constant half = (to.value - from.value) / 2;
    return {{f, from.value, half, half}, {f, to.value, -half, half}};
  }
  const Constant& origin = from.infinity == 0 ? from.value : to.value;
  const long step = from.infinity + to.infinity;
  const long weight = to.infinity - from.infinity;
  return {{f, origin, step, weight}, {f, origin, step, weight, true}};
}

struct LegValue {
  ComplexBall integral;  ///< with the weight
  InsidePart inside;
  Bound error_at_end;
};

LegValue integrate_leg(const Leg& leg, const LegEnd& end, InsideEffort effort, const Job& job) {
  std::optional<long> depth;
  ComplexBall integral;
  if (end.kind != LegEnd::Kind::bounded) {
    const EndPart part =
        integrate_end(leg, end, effort.size * dyadic(-effort.precision), effort.precision, job);
    depth = part.depth;
    integral = part.integral;
  }
  InsidePart inside = integrate_inside(leg, depth, std::move(effort), job);
  inside.mass = inside.mass + integral.magnitude();
  return {(integral + inside.integral) * leg.weight.enclose(inside.integral.precision()), inside,
          radius_of(integral)};
}

}  // namespace

LineIntegral::LineIntegral(const BallFunction& f, const RangeEnd& from, const RangeEnd& to,
                           bool is_principal_value, const Job& job)
    : is_principal_value_(is_principal_value) {
  if (from.infinity == to.infinity && (from.infinity != 0 || vanishes(to.value - from.value)))
    return;
  if (from.infinity != 0 && to.infinity != 0) {
    add_segment(f, from, {0}, job);
    add_segment(f, {0}, to, job);
  } else {
    add_segment(f, from, to, job);
  }
  for (const Part& part : parts_) {
    if (divergence_ || part.end.behaviour.empty()) continue;
    const auto other = std::ranges::find_if(parts_, [&](const Part& x) {
      return &x != &part && x.leg.is_far == part.leg.is_far &&
             (x.leg.is_far || x.leg.origin == part.leg.origin);
    });
    judge_sides(part, other == parts_.end() ? nullptr : &*other);
  }
}

void LineIntegral::add_segment(const BallFunction& f, const RangeEnd& from, const RangeEnd& to,
                               const Job& job) {
  if (divergence_) return;
  std::vector<Part> parts;
  std::exception_ptr refusal;
  for (const Leg& leg : legs_of(f, from, to)) {
    try {
      const LegEnd& end = parts.emplace_back(Part{leg, examine_end(leg, place_of(leg), job)}).end;
      if (end.kind == LegEnd::Kind::divergent && !is_principal_value_ && !divergence_)
        divergence_ = {place_of(leg), end.behaviour};
    } catch (const InputError&) {
      if (!refusal) refusal = std::current_exception();
    }
  }
  if (divergence_) return;
  if (refusal) std::rethrow_exception(refusal);
  const std::pair before(rough_, mass_);
  try {
    Bound size;
    for (const auto& [leg, end] : parts) size = std::max(size, sampled_size(leg, end.near.depth));
    for (const Part& part : parts) explore(part, size, job);
    parts_.insert(parts_.end(), parts.begin(), parts.end());
  } catch (const SingularPoint& point) {
    if (++cuts_ > max_singular_points)
      throw InputError("the range may hold at most " + std::to_string(max_singular_points) +
                       " singular points; cut it");
    std::tie(rough_, mass_) = before;
    add_segment(f, from, {point.t}, job);
    add_segment(f, {point.t}, to, job);
  }
}

void LineIntegral::explore(const Part& part, const Bound& size, const Job& job) {
  const auto& [leg, end] = part;
  if (end.kind == LegEnd::Kind::divergent) return;
  const long most_values = most_rough_work / leg.f.cost() - values_;
  const auto [integral, inside, error] =
      integrate_leg(leg, end, {size, rough_precision, most_values, most_values, true}, job);
  values_ += inside.values;
  const Expr& whole = leg.f.steps().back().expr;
  if (inside.unresolved) {
    const std::string place = "'" + whole.excerpt() + "' could not be " +
                              (inside.integral.is_finite() ? "resolved" : "bounded") + " near " +
                              text_of(leg.t_at(*inside.unresolved));
    whole.reject(place +
                 (inside.integral.is_finite()
                      ? "; it varies too quickly, so cut the range or change the variable"
                      : "; it may be singular there, run along a branch cut, or pass a function's "
                        "limit. If you know a singular point exactly, cut the range there"));
  }
  if (!integral.is_finite())
    whole.reject("'" + whole.excerpt() + "' could not be bounded near " + place_of(leg));
  rough_ += integral;
  mass_ = mass_ + inside.mass * leg.weight.enclose(bound_precision).magnitude();
}

void LineIntegral::judge_sides(const Part& part, const Part* other) {
  const auto& [leg, end] = part;
  divergence_ = {place_of(leg), end.behaviour};
  if (other == nullptr || other->end.behaviour.empty()) return;
  bool adds_up = false;
  if (end.kind == LegEnd::Kind::pole && other->end.kind == LegEnd::Kind::pole) {
    // Each side leaves weight·residue·log(1/ε).
    const Constant sum = leg.weight * end.residue + other->leg.weight * other->end.residue;
    if (vanishes(sum)) {
      divergence_->behaviour += "; for its principal value, use integrate --principal-value";
      if (is_principal_value_) divergence_.reset();
      return;
    }
    adds_up = !sum.enclose(4 * bound_precision).contains_zero();
  } else {
    const ComplexBall own = leg.weight.enclose(bound_precision) * end.direction;
    const ComplexBall axis(own.real().midpoint(), -own.imag().midpoint());
    adds_up = (own * axis).real().is_positive() &&
              (other->leg.weight.enclose(bound_precision) * other->end.direction * axis)
                  .real()
                  .is_positive();
  }
  if (is_principal_value_ && !adds_up) {
    throw InputError("the two sides of " + place_of(leg) +
                     " may cancel, but a principal value is found only at a simple pole "
                     "whose residue is known exactly; subtract the singular part");
  }
}

Pass LineIntegral::forecast(Precision precision) const {
  const auto bits = static_cast<double>(precision);
  const double growth = 1 + bits / (2 * rough_precision);
  const bool oscillates =
      std::ranges::any_of(parts_, [](const Part& part) { return part.end.oscillates; });
  const double values = static_cast<double>(values_ + 100) * growth * (oscillates ? 2 * growth : 1);
  const auto cost = static_cast<double>(parts_.empty() ? 0 : parts_.front().leg.f.cost());
  const double nodes = bits / 4;
  return {.engine = "general quadrature",
          .kernel = "Gauss-Legendre",
          .T = {},
          .steps = std::lround(values),
          .precision = precision + guard_bits,
          .cost = {values * cost * timing::elementary_function(bits) +
                       nodes * nodes * product_seconds(bits),
                   64 * nodes * ball_bytes(bits)},
          .method = Method::quadrature};
}

ComplexBall LineIntegral::enclose(Precision precision, const Job& job) const {
  // A value that the rough one did not tell from 0 is smaller than its radius, perhaps by far.
  Bound size = rough_.magnitude();
  ComplexBall sum;
  for (long pass = 0; pass < 2; ++pass) {
    const Precision cancelled =
        std::clamp(rough_bits(mass_) - rough_bits(size), 0L, 2 * precision + 4 * bound_precision);
    const Precision aim = precision + cancelled + guard_bits;
    std::vector<ComplexBall> values(parts_.size());
    parallel_for(std::ssize(parts_), [&](long i) {
      const auto& [leg, end] = parts_[i];
      const Bound own =
          (ball_of_bound(mass_) / least_modulus(leg.weight.enclose(bound_precision))).magnitude();
      // Nodes grow as the precision. So does the number of stretches at a jump or a singular end.
      const long growth = aim / rough_precision + 1;
      const long most_values =
          (3 * values_ + most_rough_work / leg.f.cost() * growth / 36) * growth +
          values_ * growth * growth / 2;
      const auto [integral, inside, error] =
          integrate_leg(leg, end, {own, aim, most_values, spare_stretches + values_ / 4}, job);
      if (inside.unresolved || own * dyadic(-aim / 2) < error) {
        throw ResourceError(
            "'" + leg.f.steps().back().expr.excerpt() +
            "' could not be resolved to so many digits near " +
            (inside.unresolved ? text_of(leg.t_at(*inside.unresolved)) : place_of(leg)) +
            "; ask for fewer, or change the variable");
      }
      values[i] = integral;
      job.advance(pass == 0 ? 1.0 / static_cast<double>(parts_.size()) : 0);
    });
    sum = {};
    for (const ComplexBall& value : values) sum += value;
    if (sum.accurate_bits() >= precision - guard_bits || sum.contains_zero()) break;
    size = sum.magnitude();
  }
  if (sum.is_finite() && !sum.overlaps(rough_))
    throw std::logic_error("two enclosures of an integral disagree");
  return is_real() && sum.is_finite() ? as_real(sum) : sum;
}

}  // namespace kzero::detail::quadrature
