#include "jobs/relations/decimals.hpp"

#include "numbers/precision.hpp"
#include "numbers/rounding.hpp"

namespace kzero::detail {
namespace {

/// Chance gives so many final zeros to one number in a million.
constexpr long least_decimal_padding = 6;
constexpr long least_binary_padding = 8;  // in decimal digits too
/// As least_inexact_digits, and a little below the 24 of single precision.
constexpr long least_inexact_bits = 22;

/// The length in bits of a binary number that x spells out, if it is well short of x's own.
std::optional<long> binary_length(const WrittenReal& x) {
  if (x.digits() <= least_binary_padding) return {};
  const Precision precision = bits_for_digits(x.digits()) + bound_precision;
  Ball ball = to_ball(x.value, precision);
  Ball shorter;
  arf_set_round(arb_midref(shorter.raw()), arb_midref(ball.raw()),
                bits_for_digits(x.digits() - least_binary_padding), ARF_RND_NEAR);
  ball.widen(to_ball(x.unit(), bound_precision).magnitude());
  return ball.contains(shorter) ? std::optional(arb_bits(shorter.raw())) : std::nullopt;
}

/// The digits of x that are not padding.
long unpadded_digits(const WrittenReal& x) {
  const auto before_zeros = static_cast<long>(x.value.digits.find_last_not_of('0') + 1);
  const bool whole = x.last_place < 0 && before_zeros <= x.value.exponent + 1;
  if (whole || before_zeros < least_inexact_digits) return x.digits();
  if (const auto bits = binary_length(x)) {
    // Arithmetic spoils the last few bits.
    const auto digits = static_cast<long>(static_cast<double>(*bits) * std::log10(2.0)) - 1;
    return *bits < least_inexact_bits ? x.digits() : digits;
  }
  return x.digits() - before_zeros >= least_decimal_padding ? before_zeros : x.digits();
}

bool cut_padding(WrittenReal& x) {
  if (x.kind != WrittenReal::Kind::digits || !x.radius.is_zero() || x.value.is_zero() ||
      std::abs(x.value.exponent) > max_relation_exponent) {
    return false;
  }
  const long digits = unpadded_digits(x);
  if (digits >= x.digits()) return false;
  x.value = round_decimal(to_rational(x.value), digits).value;
  x.last_place = x.value.last_place();
  return true;
}

bool is_doubtful(const WrittenReal& x) {
  return x.kind == WrittenReal::Kind::digits || (x.kind == WrittenReal::Kind::enclosure &&
                                                 !x.radius.is_zero() && x.radius != x.half_unit());
}

}  // namespace

std::vector<size_t> remove_padding(std::vector<Quantity>& quantities) {
  std::vector<size_t> places;
  for (size_t i = 0; i < quantities.size(); ++i) {
    auto* number = std::get_if<WrittenNumber>(&quantities[i]);
    if (number == nullptr) continue;
    const bool real = cut_padding(number->real);
    if (cut_padding(number->imag) || real) places.push_back(i);
  }
  return places;
}

std::optional<long> doubtful_digits(const Quantity& quantity) {
  if (const auto* number = std::get_if<WrittenNumber>(&quantity)) {
    const bool doubtful = is_doubtful(number->real) || is_doubtful(number->imag);
    return doubtful && number->digits() > 0 ? std::optional(number->digits()) : std::nullopt;
  }
  return shortest_long_decimal(std::get<std::string>(quantity));
}

bool passes_for_decimal(const Quantity& quantity, long digits) {
  return std::holds_alternative<std::string>(quantity) &&
         doubtful_digits(quantity).value_or(0) >= digits;
}

std::optional<long> doubtful_digits(const RelationRequest& request, const std::vector<Integer>& m) {
  std::optional<long> least;
  for (size_t i = 0; i < m.size(); ++i) {
    const auto digits = m[i].is_zero() ? std::nullopt : doubtful_digits(request.quantities[i]);
    if (digits) least = std::min(*digits, least.value_or(*digits));
  }
  return least;
}

}  // namespace kzero::detail
