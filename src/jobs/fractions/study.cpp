#include "jobs/fractions/study.hpp"

#include <set>

#include "evaluate/quantity.hpp"
#include "jobs/fractions/reference.hpp"
#include "numbers/rounding.hpp"
#include "numbers/undecided.hpp"
#include "runtime/memory.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long error_digits = 2;
constexpr long rate_digits = 4;
constexpr Precision measure_precision = 128;
/// An error this accurate leaves about one measure in 10⁹ undecided.
constexpr long error_bits = 56;

Ball common_log(const Ball& x) { return Ball::of(arb_log_base_ui, measure_precision, x, 10); }

std::optional<Decimal> decided_measure(const Ball& x, long digits) {
  if (!x.is_finite()) return {};
  const Rounded rounded = round_decimal(x, digits);
  return rounded.decided ? std::optional(rounded.value) : std::nullopt;
}

/// A number of digits, to two decimal places if it is at least 1.
std::optional<Decimal> digit_count(const Ball& x) {
  const auto rough = x.is_finite() ? round_decimal(x, 12).value : Decimal();
  return decided_measure(x, 3 + std::max(rough.exponent, 0L));
}

struct Distance {
  Ball residual;  ///< the greatest |q x − p|
  Rounded error;
};

/// Reduces the fraction only to settle a tie, since that is slow for long numbers.
Rounded round_quotient(const Integer& p, const Integer& q, long digits) {
  const Rounded value = round_decimal(Ball(p, Effort::for_digits(digits).first) / q, digits);
  return value.decided ? value : round_decimal(Rational(p, q), digits);
}

Distance exact_distance(const Convergent& x, const Convergent& limit) {
  const Integer gap = abs(x.q * limit.p.front() - x.p.front() * limit.q);
  return {Ball(gap, measure_precision) / abs(limit.q),
          round_quotient(gap, abs(limit.q) * x.q, error_digits)};
}

Distance distance(const Convergent& x, Reference& reference, const Job& job) {
  if (reference.exact()) return exact_distance(x, *reference.exact());
  Ball residual;
  refine(reference.effort(x), [&](Precision precision) {
    const std::vector<ComplexBall>& limits = reference.enclose(precision, job);
    residual = Ball();
    for (size_t i = 0; i < limits.size(); ++i) {
      const Ball gap = Ball::of(acb_abs, measure_precision, limits[i] * x.q - x.p[i]);
      residual = Ball::of(arb_max, measure_precision, residual, gap);
    }
    return residual.accurate_bits() >= error_bits;
  });
  return {residual, round_decimal(residual / x.q, error_digits)};
}

/// Measures convergents in order, and remembers what the next rate needs.
class Measurer {
 public:
  Measures operator()(const Convergent& x, Reference& reference, const Job& job) {
    Measures result;
    if (x.q.is_zero()) return result;
    const Ball q_digits = common_log(Ball(x.q, measure_precision));
    result.q_digits = digit_count(q_digits);
    result.q_rate = decided_measure(q_digits / x.index, rate_digits);
    if (!reference.exists()) return result;

    const auto [residual, error] = distance(x, reference, job);
    const Ball digits = -common_log(residual / x.q);
    result.error = error;
    if (!digits.is_finite()) return result;
    result.digits = digit_count(digits);
    result.rate = decided_measure((digits - digits_) / (x.index - index_), rate_digits);
    result.delta = decided_measure(-common_log(residual) / q_digits, rate_digits);
    digits_ = digits;
    index_ = x.index;
    return result;
  }

 private:
  // The first row's rate counts from no digits at index 0.
  Ball digits_;
  long index_ = 0;
};

void check_study(const ContinuedFraction& fraction, const std::set<long>& indices) {
  if (indices.empty() || std::ssize(indices) > max_study_rows || *indices.begin() < 0 ||
      *indices.rbegin() > max_study_index) {
    throw InputError("a study has from 1 to " + std::to_string(max_study_rows) +
                     " convergents, with indices from 0 to " + std::to_string(max_study_index));
  }
  const long depth = *indices.rbegin() * (fraction.limits.empty() ? 2 : 1) + fraction.order();
  double bits_per_step = 1;
  for (long i = 0; i < fraction.order(); ++i) {
    const Polynomial& a = fraction.coefficients[i];
    const double bits = std::abs(fmpz_poly_max_bits(a.raw())) + a.degree() * std::log2(depth);
    bits_per_step = std::max(bits_per_step, bits / (i + 1));
  }
  constexpr double copies = 8;
  require_memory(copies * fraction.order() * fraction.order() * depth * bits_per_step / 8,
                 "ask for earlier convergents");
}

std::vector<RoundedValue> named_limits(const StudyRequest& request, const Job& job) {
  const std::vector<std::string>& texts = request.fraction.limits;
  std::vector<RoundedValue> values =
      Evaluator(std::vector<Formula>(texts.begin(), texts.end()), request.method)
          .round(request.digits, job);
  for (const RoundedValue& value : values) {
    require_aim(texts.front(), value, request.digits);
    if (value.imag && !value.imag->value.is_zero()) {
      throw InputError("the limit '" + excerpt(texts.front()) + "' is not a real number");
    }
  }
  return values;
}

}  // namespace

void study_fraction(const StudyRequest& request, const Job& job,
                    const std::function<void(const StudyHeading&)>& begin,
                    const std::function<void(const StudyRow&)>& deliver) {
  const std::set<long> indices(request.indices.begin(), request.indices.end());
  check_study(request.fraction, indices);
  const long first = *indices.begin();
  const long last = *indices.rbegin();
  job.announce("the rate and the limits");
  StudyHeading heading{.prediction = predict_rate(request.fraction),
                       .limits = named_limits(request, job.part(0))};
  heading.finite_part = std::ranges::any_of(request.fraction.limits, rests_on_finite_part);
  if (heading.finite_part) job.warn(finite_part_remark);
  const std::optional<Ball>& rate = heading.prediction.digits_per_term;
  if (rate) heading.predicted_rate = decided_measure(*rate, rate_digits);

  // The shares of the walk to the first row, and of that to the reference, which is far quicker
  // than the rows that it passes.
  const bool estimated = request.fraction.limits.empty();
  const double lead_in = (estimated ? 0.25 : 0.5) * first / (last + 1);
  const double look_ahead = estimated               ? 0.1 + lead_in
                            : request.fraction.tail ? 0.1 * (last - first) / (last + 1)
                                                    : 0;
  job.announce("the convergents");
  Convergents walker(request.fraction);
  walker.advance_to(first, job.part(lead_in));
  const long expected_digits = rate ? std::lround(rate->approximate() * last) : 0;
  Reference reference(request.fraction, walker, last, bits_for_digits(expected_digits),
                      request.method, job.part(look_ahead));
  heading.stand_in = reference.stand_in();
  if (heading.limits.empty() && reference.exists()) {
    const Convergent& x = reference.exact().value();
    heading.limits = {{round_quotient(x.p.front(), x.q, request.digits), {}}};
  }
  begin(heading);

  Measurer measure;
  double work = 0;  // a row costs about as much as its index
  for (const long index : indices) work += index + 1;
  for (const long index : indices) {
    const Job share = job.part((1 - lead_in - look_ahead) * (index + 1) / work);
    job.announce("the convergents");
    walker.advance_to(index, share.part(0.5));
    StudyRow row{walker.reduced(), {}};
    row.measures = measure(row.convergent, reference, job.part(0));
    deliver(row);
    share.advance(0.5);
  }
}

}  // namespace kzero::detail
