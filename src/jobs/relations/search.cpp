#include "jobs/relations/search.hpp"

#include <cmath>

#include "jobs/relations/decimals.hpp"
#include "jobs/relations/evidence.hpp"
#include "jobs/relations/examiner.hpp"
#include "jobs/relations/lattice.hpp"
#include "jobs/relations/lll.hpp"
#include "jobs/relations/remarks.hpp"
#include "runtime/lists.hpp"
#include "runtime/memory.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// x > 0, rounded down to three digits.
Decimal leading_digits(const Integer& x) {
  const std::string text = x.text();
  return {.digits = text.substr(0, 3), .exponent = std::ssize(text) - 1};
}

void check_relation_request(const RelationRequest& request) {
  const long n = std::ssize(request.quantities);
  if (n < 2 || n > max_constants) {
    throw InputError("a search takes from 2 to " + std::to_string(max_constants) +
                     " numbers, not " + std::to_string(n));
  }
  if (request.norm < 1) throw InputError("the norm to exclude must be at least 1");
  if (request.digits < 0 || request.working_digits() > max_relation_digits) {
    throw InputError("a search uses at most " + std::to_string(max_relation_digits) +
                     " digits; ask for fewer");
  }
}

Embedding checked_embedding(const std::vector<ComplexBall>& x, long scale) {
  // A few copies of the lattice, whose weights may be as long as its last column.
  const auto n = static_cast<double>(x.size());
  require_memory(n * n * 400 + n * std::abs(scale), "ask for fewer digits or numbers");
  return {x, scale};
}

IntegerMatrix matrix_of(const std::vector<Relation>& relations, long n) {
  IntegerMatrix matrix(std::ssize(relations), n);
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < n; ++j) matrix.set(i, j, relations[i].coefficients[j]);
  }
  return matrix;
}

/// The lattice's rounding errors and weights mix the relations. This reduces them by themselves.
void simplify(std::vector<Relation>& relations, long n, Examiner& examiner) {
  if (relations.size() < 2) return;
  IntegerMatrix matrix = matrix_of(relations, n);
  reduce_at_once(matrix);
  Findings simpler = examiner.examine(matrix);
  if (simpler.relations.size() == relations.size()) relations = std::move(simpler.relations);
}

/// The more accurate numbers may be related among themselves, and weights let the search go on
/// with them. The weights would ruin the exclusion bound, so the findings keep their basis.
void search_finer_scales(const std::vector<ComplexBall>& x, Embedding embedding, Examiner& examiner,
                         Findings& findings, const Job& job) {
  IntegerMatrix basis = findings.basis;
  Span found;
  for (const Relation& relation : findings.relations) found.add(relation.coefficients);
  const std::vector<long> scales = finer_scales(x);
  for (const long scale : scales) {
    const Embedding earlier = std::exchange(embedding, checked_embedding(x, scale));
    basis = reduce_basis(embedding, basis, earlier, job.part(1.0 / scales.size()),
                         examiner.watcher(embedding));
    Findings more = examiner.examine(basis);
    for (Relation& relation : more.relations) {
      if (found.add(relation.coefficients)) findings.relations.push_back(std::move(relation));
    }
    if (!findings.candidate) findings.candidate = std::move(more.candidate);
  }
  // A candidate at one scale may be a combination of what was found at another.
  if (findings.candidate && found.contains(findings.candidate->coefficients))
    findings.candidate.reset();
}

/// Whether a near miss is better explained by wrong last digits than by a near identity.
bool suggests_noise(const RelationRequest& request, const Relation& miss) {
  const std::optional<long> given = doubtful_digits(request, miss.coefficients);
  return given && 4 * miss.digits_held.value_or(0) >= std::min(*given, request.working_digits());
}

long digits_to_settle(const RelationRequest& request, const std::vector<ComplexBall>& x,
                      const RelationResult& result, long digits_known) {
  // A sum holds to a digit or so fewer than its terms have.
  constexpr double lost_in_sum = 2;
  const std::vector<Integer> sought =
      result.candidate ? result.candidate->coefficients : std::vector(x.size(), request.norm);
  double needed = digits_to_convince(digits_used(sought)) + lost_in_sum;
  if (!result.candidate) needed = std::max(needed, digits_to_exclude(request.norm, x));
  const long whole = std::lround(std::ceil(needed));
  return whole > digits_known && !result.near_miss ? whole : std::max(whole, 2 * digits_known);
}

}  // namespace

long RelationRequest::working_digits() const {
  if (digits > 0) return digits;
  long longest = 30;
  for (const Quantity& quantity : quantities) {
    if (const auto* number = std::get_if<WrittenNumber>(&quantity))
      longest = std::max(longest, number->digits());
  }
  return longest;
}

std::vector<RoundedValue> relation_values(const RelationRequest& request, const Job& job) {
  check_relation_request(request);
  auto values = approximate(request.quantities, request.working_digits(), request.method, job);
  // Two units in the last place, as a shortened decimal has.
  const auto widen = [](Rounded& x) {
    if (x.decided && !x.radius.is_zero())
      x.radius = {.digits = "2", .exponent = x.value.last_place()};
  };
  for (size_t i = 0; i < values.size(); ++i) {
    if (!passes_for_decimal(request.quantities[i], request.working_digits())) continue;
    widen(values[i].real);
    if (std::optional<Rounded>& imag = values[i].imag) widen(*imag);
  }
  // A zero's radius may lie as far down as the evaluator went.
  const auto within_reach = [&](const Decimal& radius) {
    return radius.exponent <= max_relation_exponent &&
           -radius.exponent <= 2 * (max_relation_exponent + request.working_digits());
  };
  for (size_t i = 0; i < values.size(); ++i) {
    for (const Rounded& part : {values[i].real, values[i].imag.value_or(Rounded())}) {
      if (std::abs(part.value.exponent) <= max_relation_exponent && within_reach(part.radius))
        continue;
      throw InputError(excerpt(request.names.at(i)) + " has a decimal exponent beyond +/-" +
                       std::to_string(max_relation_exponent) + "; rescale it");
    }
  }
  return values;
}

IntegerMatrix relation_lattice(const RelationRequest& request, const Job& job) {
  const std::vector<ComplexBall> x = balls_of(relation_values(request, job));
  return checked_embedding(x, common_scale(x, request.working_digits())).rows;
}

RelationResult find_relations(const RelationRequest& given, const Job& job) {
  check_relation_request(given);
  RelationRequest request = given;
  const std::vector<size_t> padded = remove_padding(request.quantities);
  const std::vector<RoundedValue> values = relation_values(request, job.part(0.2));
  const std::vector<ComplexBall> x = balls_of(values);
  const long digits = request.working_digits();
  Examiner examiner(request, x, job.part(0.2));

  const Embedding embedding = checked_embedding(x, common_scale(x, digits));
  job.announce("lattice reduction");
  Findings findings =
      examiner.examine(reduce_basis(embedding, job.part(0.55), examiner.watcher(embedding)));
  const long leading = std::ssize(findings.relations);
  search_finer_scales(x, embedding, examiner, findings, job.part(0.05));
  simplify(findings.relations, std::ssize(x), examiner);

  const DigitRange known = known_digits(values, digits);
  RelationResult result{.digits = findings.relations.empty() ? known.least : known.most,
                        .relations = findings.relations,
                        .candidate = findings.candidate,
                        .near_miss = examiner.near_miss()};
  const long found = std::ssize(findings.relations);
  const bool zeros_only = std::ranges::all_of(x, [](auto& z) { return z.contains_zero(); });
  Integer bound;
  if (found < std::ssize(x) - (zeros_only ? 0 : 1)) {
    bound = exclusion_bound(embedding, findings.basis, leading);
    result.norm_bound = leading_digits(bound);
  }
  const bool suspect = result.near_miss && suggests_noise(request, *result.near_miss);
  if (found > 0) {
    result.status = RelationResult::Status::found;
  } else if (bound >= request.norm && !findings.candidate && !suspect) {
    result.status = RelationResult::Status::excluded;
  } else {
    result.digits_needed = digits_to_settle(request, x, result, known.least);
  }
  result.notes = finite_part_remarks(request);
  result.finite_part = !result.notes.empty();
  append(result.notes, remarks_on(request, values));
  if (!padded.empty()) result.notes.push_back(padding_remark(request, padded));
  if (result.near_miss) result.notes.push_back(near_miss_remark(request, *result.near_miss));
  if (result.status == RelationResult::Status::excluded)
    append(result.notes, exclusion_remarks(request, values));
  return result;
}

}  // namespace kzero::detail
