#include <set>

#include "evaluate/evaluator.hpp"
#include "io/reading/lookalikes.hpp"
#include "numbers/rounding.hpp"

namespace kzero::detail::reading {
namespace {

const WrittenNumber* number_in(const Entry& entry) {
  return std::get_if<WrittenNumber>(&entry.value);
}

/// The entry's value, if that is a whole number below a billion and not negative.
std::optional<long> count_in(const Entry& entry) {
  const WrittenNumber* x = number_in(entry);
  if (x == nullptr || !x->is_exact() || !x->imag.value.is_zero() || x->real.value.negative ||
      x->digits() > 9) {
    return {};
  }
  return to_rational(x->real.value).numerator().to_long();
}

void refuse_digit_list(const Source& source, const std::vector<Entry>& entries) {
  constexpr size_t shortest = 10;
  size_t run = 0;
  for (size_t i = 0; i < entries.size(); ++i) {
    const std::string& name = entries[i].name;
    const bool digit = count_in(entries[i]).value_or(10) < 10 &&
                       (name.starts_with("a(") || has_only(name, "-0123456789"));
    run = digit ? run + 1 : 0;
    if (run < shortest) continue;
    source.fail(entries[i + 1 - run].place,
                "these look like the digits of one constant, as the OEIS lists them; write it as "
                "one decimal, such as 3.14159");
  }
}

/// PSLQ programs read files that start with the number of values, or of digits.
void refuse_count_header(const Source& source, const std::vector<Entry>& entries) {
  const auto first = std::ranges::find_if(
      entries, [](const Entry& entry) { return !entry.bare || !count_in(entry); });
  long digits = 0;
  for (auto entry = first; entry != entries.end(); ++entry) {
    const WrittenNumber* x = number_in(*entry);
    if (x != nullptr && !x->is_exact()) digits = std::max(digits, x->digits());
  }
  for (auto head = entries.begin(); head != first && digits > 0; ++head) {
    const long count = count_in(*head).value_or(0);
    // The vector may itself start with a whole number.
    const bool of_values =
        count > 1 && entries.end() - first <= count && count < entries.end() - head;
    if (!of_values && (count < 10 || std::abs(count - digits) > 2)) continue;
    source.fail(head->place,
                std::string("this could be a header that counts the ") +
                    (of_values ? "values" : "digits") +
                    " below; put # before it, or name it, as in m = " + std::to_string(count));
  }
}

void refuse_total(const Source& source, const std::vector<Entry>& entries) {
  static const std::set<std::string> totals{"total", "totals", "subtotal", "grand total",
                                            "summe", "gesamt", "somme",    "average"};
  for (size_t i = 1; i < entries.size(); ++i) {
    std::string name = in_lower_case(entries[i].name);
    if (name.ends_with(':')) name.pop_back();
    const bool closes = i > 1 && i + 1 == entries.size() && (name == "sum" || name == "mean");
    if (!closes && !totals.contains(name)) continue;
    source.fail(
        entries[i].place,
        "'" + entries[i].name + "' looks like a summary of the rows above; remove or rename it");
  }
}

/// "x(k) - x(k+1) = 0" is no zero with a name.
void refuse_equations(const Source& source, const std::vector<Entry>& entries) {
  for (const Entry& entry : entries) {
    if (count_in(entry) == 0 && entry.name.find_first_of("([+*'") != View::npos &&
        entry.families.empty() && !is_expression(entry.name)) {
      source.fail(entry.place, "this is a recurrence or another equation, and no named number");
    }
  }
}

/// --format plain writes a complex value as its parts, each with the same number of digits.
void refuse_complex_parts(const Source& source, const std::vector<Entry>& entries) {
  if (entries.size() != 2 || !entries[0].bare || !entries[1].bare ||
      source.line_of(entries[0].place) != source.line_of(entries[1].place)) {
    return;
  }
  const WrittenReal& x = number_in(entries[0])->real;
  const WrittenReal& y = number_in(entries[1])->real;
  using Kind = WrittenReal::Kind;
  if (y.kind == Kind::exact || (x.kind == Kind::exact && !x.value.is_zero())) return;
  if (x.digits() != y.digits() && x.kind == Kind::digits && y.kind == Kind::digits) return;
  source.fail(entries[1].place,
              "this could be two numbers, or one complex value as --format plain writes it; write "
              "a, b or else a + b*i");
}

}  // namespace

void refuse_false_entries(const Source& source, const std::vector<Entry>& entries) {
  refuse_digit_list(source, entries);
  refuse_complex_parts(source, entries);
  refuse_count_header(source, entries);
  refuse_total(source, entries);
  refuse_equations(source, entries);
}

}  // namespace kzero::detail::reading
