#include "jobs/fractions/regular.hpp"

#include "evaluate/evaluator.hpp"
#include "numbers/rounding.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A typical quotient takes π²/(6 ln² 2) = 3.42 bits of a number, by Lochs' theorem.
constexpr double bits_per_quotient = 3.5;

RegularFraction rational_quotients(const Rational& x, long terms) {
  static_assert(sizeof(Integer) == sizeof(fmpz), "FLINT fills the vector as an array of its own");
  std::vector<Integer> quotients(std::min<long>(terms, fmpq_cfrac_bound(x.raw())));
  Rational rest;
  quotients.resize(
      fmpq_get_cfrac(quotients.front().raw(), rest.raw(), x.raw(), std::ssize(quotients)));
  return {std::move(quotients),
          rest.is_zero() ? RegularFraction::Ending::ends : RegularFraction::Ending::continues};
}

Rational endpoint(void (*bound)(arf_ptr, arb_srcptr, slong), const Ball& x) {
  return make<Rational>(arf_get_fmpq, make<Dyadic>(bound, x, x.precision()));
}

[[noreturn]] void reject_long_quotient(std::string_view text) {
  throw InputError("'" + excerpt(text) + "' has a partial quotient of more than " +
                   std::to_string(max_digits / 10) + " digits");
}

/// The size of the binary exponent of x, if x is clear of zero; and else 0.
long exponent_size(const Ball& x, std::string_view text) {
  if (x.accurate_bits() < 2 || x.is_zero()) return 0;
  const auto size = abs(make<Integer>(fmpz_set, ARF_EXPREF(arb_midref(x.raw()))));
  if (size > bits_for_digits(max_digits / 10)) reject_long_quotient(text);
  return size.to_long();
}

Rational checked_rational(const Decimal& x) {
  if (std::abs(x.exponent) > max_digits / 10) reject_long_quotient(x.scientific());
  return to_rational(x);
}

void check_terms(long terms) {
  if (terms < 1 || terms > max_regular_terms) {
    throw InputError("the number of quotients must be from 1 to " +
                     std::to_string(max_regular_terms));
  }
}

// The numbers whose fractions begin with given quotients form an interval, so what the endpoints
// share is true of all between.
std::vector<Integer> quotients_between(const Rational& low, const Rational& high, long terms) {
  std::vector<Integer> lower = rational_quotients(low, terms).quotients;
  const std::vector<Integer> upper = rational_quotients(high, terms).quotients;
  lower.erase(std::mismatch(lower.begin(), lower.end(), upper.begin(), upper.end()).first,
              lower.end());
  return lower;
}

}  // namespace

std::vector<Integer> shared_quotients(const Ball& x, long terms) {
  if (x.accurate_bits() < 2) return {};
  return quotients_between(endpoint(arb_get_lbound_arf, x), endpoint(arb_get_ubound_arf, x), terms);
}

RegularFraction rough_decimal_fraction(const WrittenReal& x, long terms) {
  check_terms(terms);
  const Rational centre = checked_rational(x.value);
  const Rational radius = checked_rational(x.uncertainty());
  if (radius.is_zero()) return rational_quotients(centre, terms);
  RegularFraction result{quotients_between(centre - radius, centre + radius, terms)};
  if (std::ssize(result.quotients) < terms) result.ending = RegularFraction::Ending::exhausted;
  return result;
}

RegularFraction exact_decimal_fraction(const WrittenReal& x, long terms) {
  const RegularFraction rough = rough_decimal_fraction(x, terms);
  RegularFraction result = rational_quotients(to_rational(x.value), terms);
  if (rough.quotients.size() < result.quotients.size()) result.shared = std::ssize(rough.quotients);
  return result;
}

RegularFraction regular_fraction(std::string_view text, long terms, Method method, const Job& job) {
  check_terms(terms);
  const Evaluator evaluator(text, method);
  if (const auto exact = evaluator.exact(0)) return rational_quotients(*exact, terms);

  RegularFraction result{{}, RegularFraction::Ending::undecided};
  const Effort effort{std::lround(bits_per_quotient * terms) + 128, bits_for_digits(max_digits)};
  const Precision spare = evaluator.effort(0, 1).last;
  refine(effort, [&](Precision precision) {
    const ComplexBall z =
        evaluator.enclose(precision, job.part(precision == effort.first ? 1 : 0)).front();
    const Ball x = z.real();
    if (!z.imag().contains_zero()) throw InputError("'" + excerpt(text) + "' is not a real number");
    if (!z.is_real() || !z.is_finite()) {
      if (precision < effort.first + spare) return false;
      throw ResourceError("'" + excerpt(text) +
                          "' was not proved to be real and finite; try re(...)");
    }
    long explained = exponent_size(x, text);  // the bits that the quotients so far account for
    if (arb_is_exact(x.raw()) != 0) {
      result = rational_quotients(make<Rational>(arf_get_fmpq, arb_midref(x.raw())), terms);
      return true;
    }
    result.quotients = shared_quotients(x, terms);
    if (std::ssize(result.quotients) == terms) result.ending = RegularFraction::Ending::continues;
    for (const Integer& quotient : result.quotients) explained += 2 * quotient.bits() + 1;
    return result.ending == RegularFraction::Ending::continues || precision > 3 * explained + spare;
  });
  return result;
}

}  // namespace kzero::detail
