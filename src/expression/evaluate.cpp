#include "expression/evaluate.hpp"

#include <numeric>
#include <set>

#include "expression/ball_walk.hpp"
#include "families/runs.hpp"
#include "numbers/undecided.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long least_spare_digits = 1000;
constexpr long most_expected_digits = 50'000;

/// What each row of a determinant is likely to cost a matrix of moments, and what it may.
constexpr long likely_bits_lost_in_row = 6;
constexpr long most_bits_lost_in_row = 40;

template <class Visit>
void for_each_term(const Term& term, const Visit& visit) {
  visit(term);
  for (const Term& operand : term.operands) for_each_term(operand, visit);
}

void collect_moments(const Term& root, std::set<long>& found) {
  for_each_term(root, [&](const Term& term) {
    if (term.kind == Term::Kind::moment) found.insert(term.moment);
  });
}

/// The rows of the largest determinant, or 0.
long largest_matrix(const Term& root) {
  const Function* determinant = find_function("det");
  size_t entries = 0;
  for_each_term(root, [&](const Term& term) {
    if (term.function == determinant) entries = std::max(entries, term.operands.size());
  });
  return std::lround(std::sqrt(entries));
}

std::vector<long> first_indices(long count) {
  std::vector<long> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

Evaluator::Evaluator(std::vector<Expression> expressions, Method method)
    : expressions_(std::move(expressions)), method_(method) {
  for (const Expression& expression : expressions_) {
    const FinitePartWatch watch;
    terms_.push_back(resolver_.resolve(expression, expression.root()));
    finite_parts_.push_back(watch.has_seen());
  }
}

std::vector<ComplexBall> Evaluator::enclose_moments(const std::vector<long>& indices,
                                                    Precision precision, const Job& job) const {
  std::set<long> needed;
  for (const long i : indices) collect_moments(terms_[i], needed);
  std::vector<FamilyRun> runs;
  std::vector<std::vector<long>> members;  // the moments of each run
  std::map<std::pair<const Family*, std::vector<long>>, size_t> places;
  for (const long index : needed) {
    const auto& [family, row] = resolver_.moments()[index];
    const auto [place, added] = places.emplace(std::pair(family, row.leading), runs.size());
    if (added) runs.push_back({family, {row.leading, {}}});
    members.resize(runs.size());
    runs[place->second].run.last.push_back(row.last);
    members[place->second].push_back(index);
  }

  constexpr double scratch_balls = 100;  // what Arb's functions take while they work
  auto values = enclose_runs(runs, precision, method_,
                             (scratch_balls + needed.size() + indices.size()) * precision / 8, job);
  std::vector<ComplexBall> balls(resolver_.moments().size());
  for (size_t r = 0; r < runs.size(); ++r) {
    for (size_t i = 0; i < members[r].size(); ++i) balls[members[r][i]] = std::move(values[r][i]);
  }
  return balls;
}

std::vector<ComplexBall> Evaluator::enclose(const std::vector<long>& indices, Precision precision,
                                            const Job& job) const {
  // A few more bits are much cheaper than a second pass over the moments.
  long rows = 0;
  for (const long i : indices) rows = std::max(rows, largest_matrix(terms_[i]));
  precision += likely_bits_lost_in_row * rows;
  const BallWalk walk(resolver_, enclose_moments(indices, precision, job), precision);
  std::vector<ComplexBall> balls(indices.size());
  parallel_for(std::ssize(indices), [&](long j) {
    balls[j] = walk.enclose(expressions_[indices[j]], terms_[indices[j]], job);
  });
  return balls;
}

std::vector<ComplexBall> Evaluator::enclose(Precision precision, const Job& job) const {
  return enclose(first_indices(size()), precision, job);
}

std::optional<Rational> Evaluator::exact(long i) const {
  const auto value = resolver_.exact_value(terms_[i]);
  return value && value->imag.is_zero() ? std::optional(value->real) : std::nullopt;
}

Effort Evaluator::effort(long i, long digits) const {
  // A constant of b bits can cancel about b bits, and C(n,1) is within about 2⁻ⁿ of its limit.
  long expected = most_bits_lost_in_row * largest_matrix(terms_[i]);
  for_each_term(terms_[i], [&](const Term& term) {
    expected = std::max(expected, term.value.bits());
    if (term.kind != Term::Kind::moment) return;
    for (const long n : resolver_.moments()[term.moment].row.leading)
      expected = std::max(expected, 2 * n);
  });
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
      if (const auto value = first ? resolver_.exact_value(terms_[i]) : std::nullopt) {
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
  const std::vector<Moment>& moments = resolver_.moments();
  std::vector<std::string> result;
  for (const Family* family : families()) {
    if (std::any_of(moments.begin(), moments.end(), [&](auto& m) { return m.family == family; })) {
      result.push_back(family->signature().definition);
    }
  }
  return result;
}

std::string Evaluator::note(long i) const {
  std::set<long> used;
  collect_moments(terms_[i], used);
  std::vector<std::string> notes;
  for (const long index : used) {
    const Moment& moment = resolver_.moments()[index];
    const std::string note = moment.family->note(moment.row);
    if (note.empty()) continue;
    notes.push_back(terms_[i].kind == Term::Kind::moment ? note : moment.name() + ": " + note);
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

Argument parse_argument(std::string_view text) {
  const Expression expression(text);
  const Term term = Resolver().resolve(expression, expression.root());
  if (term.kind == Term::Kind::exact) return {term.value.real, term.value.imag};
  const auto evaluator = std::make_shared<const Evaluator>(std::vector{expression});
  return {std::string(expression.body()), [evaluator](Precision precision) {
            // An argument such as exp(1e-50) − 1 should not starve the moment of precision.
            ComplexBall ball;
            refine({precision + 16, 2 * precision + 1024}, [&](Precision working) {
              ball = evaluator->enclose(working).front();
              return ball.accurate_bits() >= precision;
            });
            return ball.at(precision);
          }};
}

}  // namespace kzero::detail
