#include "jobs/verify/verdict.hpp"

#include <algorithm>

#include "numbers/precision.hpp"
#include "numbers/rounding.hpp"

namespace kzero::detail {
namespace {

// Where a wrong claim goes wrong. This only describes a fault that is already proved.

Decimal centre_to(const Ball& x, long digits) { return round_decimal(x.midpoint(), digits).value; }

long shared_digits(const Decimal& x, const Decimal& y) {
  if (x.negative != y.negative || x.exponent != y.exponent) return 0;
  return std::mismatch(x.digits.begin(), x.digits.end(), y.digits.begin(), y.digits.end()).first -
         x.digits.begin();
}

/// The first digit at which `claimed` leaves both the expansion of x and its rounding. A carry is
/// not held against it: 0.2000 for 0.1997 is wrong from the third digit, not the first.
long first_wrong_digit(const Ball& x, const Decimal& claimed) {
  if (x.contains_zero() || claimed.is_zero()) return 1;
  const long length = std::ssize(claimed.digits);
  const Decimal expansion = centre_to(x, length + 8);
  const Decimal error = centre_to(x - to_ball(claimed, x.precision()), 3);
  const long shared =
      std::max(shared_digits(claimed, expansion), shared_digits(claimed, centre_to(x, length)));
  const long by_size = error.is_zero() ? length : expansion.exponent - error.exponent;
  return std::min(std::max(shared + 1, by_size), length);
}

/// Digits enough to show that x and y differ, and at least `digits`.
long digits_to_differ(const Ball& x, const Ball& y, long digits) {
  const Decimal gap = centre_to(x - y, 1);
  if (gap.is_zero() || x.contains_zero()) return digits;
  return std::max(digits, centre_to(x, 1).exponent - gap.exponent + 3);
}

using Outcome = Verdict::Kind;

/// One part of a computed number.
struct ComputedPart {
  Ball ball;
  std::optional<Rational> exact;
};

ComputedPart part_of(const Computed& x, bool imaginary) {
  ComputedPart part{imaginary ? x.ball.imag() : x.ball.real(), {}};
  if (x.exact) part.exact = imaginary ? x.exact->imag : x.exact->real;
  if (part.ball.is_zero()) part.exact = 0;
  return part;
}

bool has_short_exponent(const Decimal& x) { return std::abs(x.exponent) < 1'000'000; }

/// (x − value)/unit. An exact x gives an exact ball at ±1/2 and ±1, where the verdict changes.
Ball offset_in_units(const ComputedPart& x, const Decimal& value, const Decimal& unit) {
  const Precision precision = x.ball.precision();
  if (x.exact && has_short_exponent(value) && has_short_exponent(unit)) {
    return {(*x.exact - to_rational(value)) / to_rational(unit), precision};
  }
  return (x.ball - to_ball(value, precision)) / to_ball(unit, precision);
}

// Each of these is proved for every point of the ball.
bool at_most_one(const Ball& x) { return arb_is_nonpositive((abs(x) - 1).raw()) != 0; }
bool more_than_one(const Ball& x) { return (abs(x) - 1).is_positive(); }

/// `yes` if x is within `radius` of `value`, and wrong if it is not.
Outcome within(const ComputedPart& x, const Decimal& value, const Decimal& radius, Outcome yes) {
  const Ball offset = offset_in_units(x, value, radius);
  return at_most_one(offset) ? yes : more_than_one(offset) ? Outcome::wrong : Outcome::undecided;
}

Outcome as_truncation(const ComputedPart& x, const WrittenReal& claim) {
  const Ball offset = offset_in_units(x, claim.value, claim.unit());
  const Ball dropped = claim.value.is_zero()  ? abs(offset)
                       : claim.value.negative ? -offset
                                              : offset;
  if (dropped.is_negative() || arb_is_nonnegative((dropped - 1).raw()) != 0) return Outcome::wrong;
  return dropped.is_positive() && (dropped - 1).is_negative() ? Outcome::truncated
                                                              : Outcome::undecided;
}

/// Rounding to significant digits, with ties to even, as kzero's tables promise.
Outcome as_correct_rounding(const ComputedPart& x, const WrittenReal& claim) {
  if (within(x, claim.value, claim.half_unit(), Outcome::rounded) == Outcome::wrong)
    return Outcome::wrong;
  const Rounded rounded =
      x.exact ? round_decimal(*x.exact, claim.digits()) : round_decimal(x.ball, claim.digits());
  if (!rounded.decided) return Outcome::undecided;
  return rounded.value == claim.value ? Outcome::rounded : Outcome::wrong;
}

Outcome as_decimal(const ComputedPart& x, const WrittenReal& claim, bool last) {
  using Kind = WrittenReal::Kind;
  if (claim.kind == Kind::rounded && !claim.value.is_zero()) return as_correct_rounding(x, claim);
  std::vector<Outcome> readings;  // the most favourable first
  if (claim.kind != Kind::enclosure)
    readings.push_back(within(x, claim.value, claim.half_unit(), Outcome::rounded));
  if (claim.kind == Kind::digits) readings.push_back(as_truncation(x, claim));
  if (!claim.radius.is_zero())
    readings.push_back(within(x, claim.value, claim.radius, Outcome::enclosed));
  Outcome result = Outcome::wrong;
  for (const Outcome reading : readings) {
    if (reading < Outcome::undecided) return result == Outcome::wrong || last ? reading : result;
    result = std::min(result, reading);
  }
  return result;
}

/// The significant digits that a right decimal shows of x. It has fewer than it seems if its radius
/// is wide, or if it was rounded up to a power of ten: 1.00 for 0.996 has two.
long digits_shown(const ComputedPart& x, const WrittenReal& claim, Outcome reading) {
  if (claim.value.is_zero()) return 0;
  if (claim.kind == WrittenReal::Kind::enclosure)
    return std::clamp(claim.value.exponent - claim.radius.exponent, 0L, claim.digits());
  const bool power_of_ten =
      claim.value.digits.front() == '1' && claim.value.digits.find_last_not_of('0') == 0;
  if (reading != Outcome::rounded || !power_of_ten) return claim.digits();
  return claim.digits() - (as_correct_rounding(x, claim) == Outcome::wrong ? 1 : 0);
}

/// `whole` is the number of which x is a part.
Outcome as_identity(const ComputedPart& x, const ComputedPart& y, const ComplexBall& whole,
                    long digits, bool last) {
  if (x.exact && y.exact) return *x.exact == *y.exact ? Outcome::exact : Outcome::wrong;
  const Ball difference = x.ball - y.ball;
  if (difference.is_zero()) return Outcome::exact;
  const long bits = bits_for_digits(digits);
  const Bound scale = Bound::power_of_two(bits + identity_guard_bits);
  const Bound least_size = make<Bound>(arb_get_mag_lower, x.ball);
  if (difference.magnitude() * scale < least_size) return Outcome::agrees;
  if (x.ball.magnitude() < make<Bound>(arb_get_mag_lower, difference) * scale)
    return Outcome::wrong;
  // Parts that both look like zero may only have cancelled, so they get the whole effort.
  if (!last) return Outcome::undecided;
  if (!difference.contains_zero()) return Outcome::wrong;
  const Bound gap = difference.magnitude() * Bound::power_of_two(bits);
  if (gap < least_size) return Outcome::agrees;
  const bool small = gap < Bound::power_of_two(0) || gap < make<Bound>(acb_get_mag_lower, whole);
  return x.ball.contains_zero() && small ? Outcome::vanishes : Outcome::undecided;
}

/// Disjoint balls for two numbers that are proved to differ, which rationals may be at any
/// precision.
std::pair<Ball, Ball> told_apart(const ComputedPart& x, const ComputedPart& y) {
  if (!x.exact || !y.exact) return {x.ball, y.ball};
  Precision precision = x.ball.precision();
  for (const Rational& q : {*x.exact, *y.exact})
    precision += q.numerator().bits() + q.denominator().bits();
  return {Ball(*x.exact, precision), Ball(*y.exact, precision)};
}

/// The verdict on one part, which the claim gives as a decimal or else as `other`.
Verdict judge_part(const Computed& whole, bool imaginary, const WrittenReal* decimal,
                   const ComputedPart& other, long digits, bool last) {
  const ComputedPart x = part_of(whole, imaginary);
  Verdict verdict{.digits = decimal != nullptr ? decimal->digits() : digits,
                  .imaginary = imaginary};
  verdict.kind = decimal != nullptr ? as_decimal(x, *decimal, last)
                                    : as_identity(x, other, whole.ball, digits, last);
  if (decimal != nullptr && verdict.right())
    verdict.digits = digits_shown(x, *decimal, verdict.kind);
  if (verdict.kind != Outcome::wrong) return verdict;
  if (decimal != nullptr) {
    verdict.wrong_digit = first_wrong_digit(x.ball, decimal->value);
  } else {
    const auto [left, right] = told_apart(x, other);
    verdict.digits = digits_to_differ(left, right, digits);
    verdict.wrong_digit =
        first_wrong_digit(left, round_decimal(right.midpoint(), verdict.digits).value);
  }
  return verdict;
}

/// What two right parts support together. An exact part takes nothing away, and one that only looks
/// like zero makes evidence of a proof.
Verdict weaker_of(Verdict a, Verdict b) {
  if (b.kind < a.kind) std::swap(a, b);
  if (a.kind == Outcome::exact || a.kind == Outcome::vanishes) return b;
  return {.kind = std::min(b.kind, Outcome::agrees), .digits = std::min(a.digits, b.digits)};
}

/// The verdict on both parts, with the true value where it is wanted.
std::optional<Verdict> combine(const Computed& x, const Verdict& real, const Verdict& imag,
                               long digits, bool last) {
  if (real.right() && imag.right()) return weaker_of(real, imag);
  // Which part is blamed must not depend on which was settled first.
  if (real.kind == Outcome::undecided && !last) return {};
  Verdict verdict = imag.kind > real.kind ? imag : real;
  const long shown = verdict.digits > 0 ? verdict.digits : digits;
  verdict.value = x.exact ? RoundedValue{round_decimal(x.exact->real, shown), {}}
                          : round_decimal(x.ball, shown);
  if (x.exact && !x.exact->imag.is_zero())
    verdict.value->imag = round_decimal(x.exact->imag, shown);
  if (last || (verdict.kind == Outcome::wrong && verdict.value->decided())) return verdict;
  return {};
}

}  // namespace

std::optional<Verdict> judge(const Computed& x, const WrittenNumber& claim, long digits,
                             bool last) {
  const auto part = [&](const WrittenReal& written, const WrittenReal& beside, bool imaginary) {
    if (written.uncertainty().is_zero()) {
      ComputedPart other{to_ball(written.value, x.ball.precision()), {}};
      if (written.kind == WrittenReal::Kind::exact || has_short_exponent(written.value))
        other.exact = to_rational(written.value);
      return judge_part(x, imaginary, nullptr, other, digits, last);
    }
    Verdict verdict = judge_part(x, imaginary, &written, {}, digits, last);
    // A zero has no significant digits, so its places are counted from the other part's first.
    if (verdict.right() && written.value.is_zero() && !beside.value.is_zero()) {
      verdict.digits = std::clamp(beside.value.exponent + 1 - written.uncertainty().exponent, 0L,
                                  beside.digits());
    }
    return verdict;
  };
  return combine(x, part(claim.real, claim.imag, false), part(claim.imag, claim.real, true), digits,
                 last);
}

std::optional<Verdict> judge(const Computed& x, const Computed& claim, long digits, bool last) {
  const auto part = [&](bool imaginary) {
    return judge_part(x, imaginary, nullptr, part_of(claim, imaginary), digits, last);
  };
  return combine(x, part(false), part(true), digits, last);
}

}  // namespace kzero::detail
