#include "jobs/relations/remarks.hpp"

#include <map>

#include "jobs/relations/decimals.hpp"
#include "runtime/text.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

/// The name, in brackets unless a coefficient can stand right before it.
std::string as_factor(const std::string& name) {
  long depth = 0;
  for (const char c : name) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth == 0 && (c == '+' || c == '-' || c == ' ')) return "(" + name + ")";
  }
  return name.find("−") == std::string::npos ? name : "(" + name + ")";
}

/// The digits of x that its radius leaves; nothing if x is exact or may be zero.
std::optional<long> significant_digits(const RoundedValue& x) {
  std::optional<long> result;
  for (const Rounded& part : {x.real, x.imag.value_or(Rounded())}) {
    if (part.value.is_zero() || part.radius.is_zero()) continue;
    const long above_radius = part.value.exponent - part.radius.exponent + 1;
    result = std::max(result.value_or(0), std::min(std::ssize(part.value.digits), above_radius));
  }
  return result;
}

std::string numbered(const RelationRequest& request, size_t i) {
  return "number " + std::to_string(i + 1) + ", " + excerpt(request.names.at(i)) + ",";
}

std::optional<std::string> short_decimal_remark(const RelationRequest& request,
                                                const std::vector<RoundedValue>& values) {
  const DigitRange known = known_digits(values, request.working_digits());
  const long wanted = request.digits > 0 ? request.digits : known.most / 2;
  for (size_t i = 0; i < values.size() && known.least < wanted; ++i) {
    if (significant_digits(values[i]) != known.least) continue;
    return numbered(request, i) + " is known to only " + counted(known.least, "digit") +
           (known.least < 5 ? "; if it is exact, write it as a whole number or a fraction" : "");
  }
  return {};
}

}  // namespace

std::string equation(const std::vector<std::string>& names, const std::vector<Integer>& m) {
  const auto is_numeral = [](const std::string& name) { return Integer::parse(name).has_value(); };
  const bool one_numeral = std::ranges::count_if(names, is_numeral) == 1;
  std::string left;
  Integer right;
  for (size_t i = 0; i < m.size(); ++i) {
    if (m[i].is_zero()) continue;
    if (one_numeral && names[i] == "1") {
      right = -m[i];
      continue;
    }
    const std::string size = abs(m[i]) == 1 && !is_numeral(names[i]) ? "" : abs(m[i]).text() + "*";
    append_term(left, m[i] < 0, size + as_factor(one_line(one_line_expression(names[i]))));
  }
  return (left.empty() ? "0" : left) + " = " + right.text();
}

DigitRange known_digits(const std::vector<RoundedValue>& values, long otherwise) {
  std::vector<long> counts;
  for (const RoundedValue& value : values) {
    if (const auto digits = significant_digits(value)) counts.push_back(*digits);
  }
  if (counts.empty()) return {otherwise, otherwise};
  const auto [least, most] = std::minmax_element(counts.begin(), counts.end());
  return {*least, *most};
}

std::vector<std::string> finite_part_remarks(const RelationRequest& request) {
  std::vector<std::string> remarks;
  for (size_t i = 0; i < request.quantities.size(); ++i) {
    if (!rests_on_finite_part(request.quantities[i])) continue;
    remarks.push_back(numbered(request, i) +
                      " is taken as a finite part, since its convergence is not proved");
  }
  return remarks;
}

std::vector<std::string> remarks_on(const RelationRequest& request,
                                    const std::vector<RoundedValue>& values) {
  std::vector<std::string> remarks;
  std::map<std::string, size_t> first_seen;
  for (size_t i = 0; i < values.size(); ++i) {
    const ComplexBall ball = to_ball(values[i]);
    const std::string text = values[i].real.value.scientific() + " " +
                             values[i].imag.value_or(Rounded()).value.scientific();
    if (ball.contains_zero()) {
      remarks.push_back(numbered(request, i) +
                        (acb_is_zero(ball.raw()) != 0 ? " is zero" : " cannot be told from zero"));
    } else if (const auto [first, added] = first_seen.emplace(text, i); !added) {
      remarks.push_back(numbered(request, i) + " repeats the digits of number " +
                        std::to_string(first->second + 1));
    }
  }
  if (auto remark = short_decimal_remark(request, values)) remarks.push_back(std::move(*remark));
  return remarks;
}

std::string padding_remark(const RelationRequest& request, const std::vector<size_t>& places) {
  const auto digits = [&](size_t i) { return doubtful_digits(request.quantities[i]).value_or(0); };
  const size_t shortest = *std::min_element(
      places.begin(), places.end(), [&](size_t i, size_t j) { return digits(i) < digits(j); });
  return numbered(request, shortest) + " looks like a shorter number padded with zeros, decimal " +
         "or binary, so only " + std::to_string(digits(shortest)) + " of its digits are used" +
         (places.size() > 1 ? ", and likewise for " + std::to_string(places.size() - 1) + " more"
                            : "") +
         "; if it is exact, write it as a fraction";
}

std::vector<std::string> exclusion_remarks(const RelationRequest& request,
                                           const std::vector<RoundedValue>& values) {
  std::vector<std::string> remarks;
  std::vector<RoundedValue> decimals;
  for (size_t i = 0; i < values.size(); ++i) {
    const std::optional<long> digits = doubtful_digits(request.quantities[i]);
    if (!digits) continue;
    if (std::holds_alternative<WrittenNumber>(request.quantities[i])) {
      decimals.push_back(values[i]);
    } else {
      remarks.push_back(numbered(request, i) + " holds a decimal of " + std::to_string(*digits) +
                        " digits, which the exclusion takes as exact");
    }
  }
  if (decimals.empty()) return remarks;
  const auto [least, most] = known_digits(decimals, request.working_digits());
  remarks.push_back("the exclusion takes the decimals given to be right in all " +
                    (least < most ? std::to_string(least) + " to " : "") + std::to_string(most) +
                    " digits used; if the last may be wrong, search with fewer");
  return remarks;
}

std::string near_miss_remark(const RelationRequest& request, const Relation& miss) {
  const long held = miss.digits_held.value_or(0);
  const std::string start = equation(request.names, miss.coefficients) + " holds to " +
                            std::to_string(held) + " digits, and ";
  const std::optional<long> given = doubtful_digits(request, miss.coefficients);
  if (!given) return start + "is proved false";
  return start + "then fails; if the last digits given are unreliable, search with " +
         std::to_string(std::min(held - 1, *given)) + " digits";
}

}  // namespace kzero::detail
