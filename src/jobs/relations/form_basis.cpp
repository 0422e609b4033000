#include "jobs/relations/form_basis.hpp"

#include <cmath>

#include "evaluate/evaluator.hpp"
#include "jobs/relations/decimals.hpp"
#include "jobs/relations/evidence.hpp"
#include "numbers/rounding.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long least_form_digits = 100;
constexpr long most_form_rounds = 4;

/// The coefficients that the first digits should reveal. A large basis makes digits costly.
Integer sought_norm(const RelationRequest& basis) {
  const size_t count = basis.quantities.size();
  return std::max(basis.norm, pow(Integer(10), count <= 30 ? 12 : count <= 100 ? 6 : 3));
}

/// A decimal whose uncertainty covers the ball. It is as doubtful as the one that it came from.
WrittenReal written_around(const Ball& x, long digits, bool doubtful) {
  if (x.is_zero()) return {};
  const long bits = std::clamp(x.accurate_bits(), -4L, 4 * digits);
  const Rounded rounded = round_decimal(x, std::min(bits * 3 / 10 + 2, digits));
  const bool has_digits = doubtful && !rounded.value.is_zero();
  return {has_digits ? WrittenReal::Kind::digits : WrittenReal::Kind::enclosure, rounded.value,
          rounded.value.last_place(), rounded.radius};
}

/// The places, other than the first, of numbers that the relations give in terms of the rest.
/// Later ones are preferred, and come first.
std::vector<size_t> dependent_places(const std::vector<Relation>& relations) {
  std::vector<std::vector<Rational>> rows;
  rows.reserve(relations.size());
  for (const Relation& relation : relations)
    rows.emplace_back(relation.coefficients.begin(), relation.coefficients.end());
  std::vector<size_t> places;
  const size_t count = rows.empty() ? 0 : rows.front().size();
  for (size_t step = 0; step < count; ++step) {
    const size_t column = (count - step) % count;
    const auto found =
        std::ranges::find_if(rows, [&](auto& row) { return !row[column].is_zero(); });
    if (found == rows.end()) continue;
    const std::vector<Rational> pivot = std::move(*found);
    rows.erase(found);
    for (std::vector<Rational>& row : rows) {
      const Rational multiple = row[column] / pivot[column];
      for (size_t j = 0; j < count && !multiple.is_zero(); ++j) row[j] -= multiple * pivot[j];
    }
    if (column > 0) places.push_back(column);
  }
  return places;
}

/// The digits of the shortest decimal within the expressions that is long enough to bear out a
/// relation, or 0. With more digits than that, a rounded constant would be found to be a fraction.
long inner_decimal_digits(const RelationRequest& basis) {
  long least = 0;
  for (const Quantity& x : basis.quantities) {
    const long digits = std::holds_alternative<std::string>(x) ? doubtful_digits(x).value_or(0) : 0;
    if (digits > std::lround(least_evidence) && (least == 0 || digits < least)) least = digits;
  }
  return std::min(least, max_relation_digits);
}

/// The user did not type them, and an exclusion means nothing without them.
std::string basis_remark(const std::vector<std::string>& names) {
  constexpr size_t most_shown = 12;
  std::vector<std::string> shown;
  for (size_t i = 0; i < names.size(); ++i) {
    const bool skipped = i + 1 >= most_shown && i + 1 < names.size();
    if (!skipped) shown.push_back(excerpt(names[i]));
    if (skipped && i + 1 == most_shown) shown.emplace_back("...");
  }
  return "the numbers are " + join(shown, ", ");
}

}  // namespace

GivenNumber::GivenNumber(const RelationRequest& request, size_t place) : method_(request.method) {
  if (place >= request.quantities.size()) throw InputError("a search needs a number");
  std::vector<Quantity> alone{request.quantities[place]};
  remove_padding(alone);
  quantity_ = std::move(alone.front());
  if (const auto* number = std::get_if<WrittenNumber>(&quantity_); number && number->is_exact()) {
    quantity_ =
        Constant(Gaussian{to_rational(number->real.value), to_rational(number->imag.value)}).text();
  }
  const auto* text = std::get_if<std::string>(&quantity_);
  text_ = text != nullptr ? std::string(Formula(*text).body()) : one_line(request.names.at(place));
  if (text != nullptr) quantity_ = text_;
}

std::string GivenNumber::as_base() const {
  const auto is_in_word = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
  if (std::holds_alternative<std::string>(quantity_) || is_expression(text_))
    return detail::as_base(text_);
  return std::ranges::all_of(text_, is_in_word) ? text_ : "(" + text_ + ")";
}

std::string GivenNumber::equated_to(const std::string& solution, long digits,
                                    const Job& job) const {
  const auto* number = std::get_if<WrittenNumber>(&quantity_);
  if (number == nullptr || !number->imag.value.is_zero() || number->real.value.is_zero() ||
      is_expression(text_) || !is_expression(solution)) {
    return text_ + " = " + solution;
  }
  // A search allows a unit in the last place, and verify does not.
  constexpr long doubtful_places = 2;
  const Ball value = to_ball(approximate({solution}, digits + 10, method_, job).front()).real();
  Decimal shown = number->real.value;
  if (number->digits() > digits || round_decimal(value, number->digits()).value != shown) {
    shown = round_decimal(value, std::max(std::min(number->digits(), digits) - doubtful_places, 1L))
                .value;
  }
  return (shown.last_place() < 0 ? shown.text() : shown.scientific()) + " = " + solution;
}

std::optional<long> GivenNumber::digits() const {
  const auto* number = std::get_if<WrittenNumber>(&quantity_);
  return number == nullptr ? std::nullopt : std::optional(std::max(number->digits(), 1L));
}

bool GivenNumber::is_doubtful_decimal() const {
  return digits().has_value() && doubtful_digits(quantity_).has_value();
}

ComplexBall GivenNumber::enclose(long wanted, const Job& job) const {
  return to_ball(approximate({quantity_}, digits().value_or(wanted), method_, job).front());
}

void GivenNumber::add_to(RelationRequest& basis) const {
  basis.names.push_back(text_);
  basis.quantities.push_back(quantity_);
}

void GivenNumber::add_to(RelationRequest& basis, const std::string& text,
                         const std::function<ComplexBall(const ComplexBall&)>& function) const {
  const std::optional<long> known = digits();
  if (!known) return add_expression(basis, text);
  const ComplexBall value = function(enclose(0, {}));
  if (!value.is_finite())
    throw InputError("too little is known of " + excerpt(text_) + " to take " + excerpt(text));
  add_decimal(basis, text, value, *known, is_doubtful_decimal());
}

void add_decimal(RelationRequest& basis, const std::string& name, const ComplexBall& value,
                 long digits, bool doubtful) {
  basis.names.push_back(name);
  basis.quantities.emplace_back(WrittenNumber{written_around(value.real(), digits, doubtful),
                                              written_around(value.imag(), digits, doubtful)});
}

std::string as_base(std::string_view text) {
  const Formula expression(text);
  const std::string body(expression.body());
  return expression.is_atom() ? body : "(" + body + ")";
}

void add_expression(RelationRequest& basis, const std::string& text) {
  basis.names.push_back(text);
  basis.quantities.emplace_back(text);
}

RelationRequest empty_basis(const RelationRequest& request) {
  return {.digits = request.digits, .norm = request.norm, .method = request.method};
}

bool has_free_digits(const RelationRequest& basis) {
  return basis.digits == 0 && inner_decimal_digits(basis) == 0 &&
         std::ranges::all_of(basis.quantities, [](const Quantity& x) {
           return std::holds_alternative<std::string>(x);
         });
}

FormResult search_with_enough_digits(RelationRequest basis, const Job& job, long least_digits) {
  const bool free = has_free_digits(basis);
  if (basis.digits == 0) basis.digits = inner_decimal_digits(basis);
  if (free) {
    const double needed =
        digits_to_exclude(sought_norm(basis), balls_of(relation_values(basis, job.part(0))));
    basis.digits = std::min(std::max({std::lround(needed), least_digits, least_form_digits}),
                            max_relation_digits);
  }
  RelationResult result = find_relations(basis, job);
  for (long round = 1; free && round < most_form_rounds; ++round) {
    if (result.status != RelationResult::Status::inconclusive ||
        result.digits_needed > max_relation_digits)
      break;
    basis.digits =
        std::max(result.digits_needed, std::min(basis.digits * 3 / 2, max_relation_digits));
    result = find_relations(basis, job.part(0));
  }
  if (result.status != RelationResult::Status::found)
    result.notes.push_back(basis_remark(basis.names));
  return {std::move(basis), std::move(result)};
}

FormResult search_for_first(RelationRequest basis, const Job& job) {
  std::vector<std::string> dropped;
  for (;;) {
    FormResult result = search_with_enough_digits(basis, dropped.empty() ? job : job.part(0));
    const std::vector<size_t> places = dependent_places(result.search.relations);
    if (places.empty()) {
      if (dropped.empty()) return result;
      result.search.notes.push_back(
          "left out, as zero or as combinations of the other constants (numerical evidence): " +
          join(dropped, ", "));
      return result;
    }
    for (const size_t place : places) {
      const Quantity& x = basis.quantities[place];
      const bool is_fraction = std::holds_alternative<std::string>(x) && doubtful_digits(x);
      dropped.insert(
          dropped.begin(),
          excerpt(basis.names[place]) + (is_fraction ? " (with its decimal taken as exact)" : ""));
      basis.names.erase(basis.names.begin() + static_cast<long>(place));
      basis.quantities.erase(basis.quantities.begin() + static_cast<long>(place));
    }
    if (basis.names.size() < 2)
      throw InputError("nothing is left to search with, since " + dropped.front() + " is zero");
  }
}

}  // namespace kzero::detail
