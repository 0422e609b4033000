#include "evaluate/evaluator.hpp"

#include <numeric>

#include "functions/constants.hpp"
#include "numbers/undecided.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long least_spare_digits = 1000;
constexpr long most_expected_digits = 50'000;

/// What each row of a determinant may cost a matrix of moments.
constexpr long most_bits_lost_in_row = 40;
/// A determinant's rows cubed times the bits that long constants may add: about half a minute.
constexpr long most_elimination_bits = 40'000'000'000;

std::vector<long> first_indices(long count) {
  std::vector<long> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

Evaluator::Evaluator(std::vector<Formula> expressions, Method method)
    : expressions_(std::move(expressions)), method_(method) {
  for (const Formula& expression : expressions_) {
    const FinitePartWatch watch;
    values_.push_back(simplifier_.constant(expression));
    finite_parts_.push_back(watch.has_seen());
  }
}

std::vector<ComplexBall> Evaluator::enclose(const std::vector<long>& indices, Precision precision,
                                            const Job& job) const {
  report_remarks(simplifier_.remarks(), job);
  std::vector<Expr> chosen;
  chosen.reserve(indices.size());
  for (const long i : indices) chosen.push_back(values_[i]);
  return enclose_together(chosen, precision, method_, job);
}

std::vector<ComplexBall> Evaluator::enclose(Precision precision, const Job& job) const {
  return enclose(first_indices(size()), precision, job);
}

std::optional<Rational> Evaluator::exact(long i) const {
  const auto value = exact_value(values_[i]);
  return value && value->imag.is_zero() ? std::optional(value->real) : std::nullopt;
}

Effort Evaluator::effort(long i, long digits) const {
  // A constant of b bits can cancel about b bits, and C(n,1) is within about 2⁻ⁿ of its limit.
  long expected = 0;
  values_[i].for_each_node([&](const Expr& node) {
    if (node.is(Expr::Kind::number)) expected = std::max(expected, node.value().bits());
    if (!node.is(Expr::Kind::computed)) return;
    for (const long n : moment_of(node).row.leading) expected = std::max(expected, 2 * n);
  });
  if (const long rows = largest_matrix(values_[i]); rows > 0) {
    expected = std::max(most_bits_lost_in_row * rows,
                        std::min(expected, most_elimination_bits / (rows * rows * rows)));
  }
  const Effort usual = Effort::for_digits(digits);
  return {usual.first, usual.last + bits_for_digits(least_spare_digits) +
                           std::min(expected, bits_for_digits(most_expected_digits))};
}

std::vector<RoundedValue> Evaluator::round(long digits, const Job& job, long working_digits) const {
  Effort overall = Effort::for_digits(digits);
  overall.last = std::max(overall.first, bits_for_digits(working_digits));
  std::vector<Precision> last(size(), overall.last);
  for (long i = 0; i < size() && working_digits == 0; ++i) {
    last[i] = effort(i, digits).last;
    overall.last = std::max(overall.last, last[i]);
  }

  std::vector<RoundedValue> values(size());
  std::vector<long> pending = first_indices(size());
  refine(overall, [&](Precision precision) {
    const bool first = precision == overall.first;
    const std::vector<ComplexBall> balls = enclose(pending, precision, job.part(first ? 1 : 0));
    std::vector<long> undecided;
    for (size_t j = 0; j < pending.size(); ++j) {
      job.poll();
      const long i = pending[j];
      const bool finite = balls[j].is_finite();
      if (finite && (values[i] = round_decimal(balls[j], digits)).decided()) continue;
      if (const auto value = first ? exact_value(values_[i]) : std::nullopt) {
        values[i] = {round_decimal(value->real, digits), {}};
        if (!value->imag.is_zero()) values[i].imag = round_decimal(value->imag, digits);
      } else if (precision < last[i]) {
        undecided.push_back(i);
      } else if (!finite) {
        throw ResourceError("no finite enclosure of '" + excerpt(expressions_[i].text()) +
                            "' was found; it may divide by zero or lie at a pole");
      } else if (working_digits == 0) {  // whoever sets the effort gets all that it reached
        values[i] = standard_enclosure(balls[j], digits, last[i], [&](Precision more) {
          return enclose({i}, more, job.part(0)).front();
        });
      }
    }
    pending = std::move(undecided);
    return pending.empty();
  });
  return values;
}

std::vector<std::string> Evaluator::definitions() const {
  const auto& moments = simplifier_.moments();
  std::vector<std::string> result;
  for (const Family* family : families()) {
    if (std::any_of(moments.begin(), moments.end(), [&](auto& m) { return m->family == family; })) {
      result.push_back(family->signature().definition);
    }
  }
  return result;
}

std::string Evaluator::note(long i) const {
  std::vector<std::string> notes;
  for (const Moment* moment : moments_in({&values_[i], 1})) {
    const std::string note = moment->family->note(moment->row);
    if (note.empty()) continue;
    notes.push_back(values_[i].is(Expr::Kind::computed) ? note : moment->name() + ": " + note);
  }
  return finite_parts_[i] ? with_finite_part(join(notes, "; ")) : join(notes, "; ");
}

bool is_expression(std::string_view text) {
  try {
    return Evaluator(text).size() == 1;
  } catch (const InputError&) {
    return false;
  }
}

Constant parse_argument(std::string_view text) {
  const Formula formula(text);
  return as_argument(Simplifier().constant(formula), std::string(formula.body()));
}

}  // namespace kzero::detail
