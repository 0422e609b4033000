#include "io/reading/regular_input.hpp"

#include <algorithm>
#include <array>

#include "families/finite_part.hpp"
#include "io/reading/number_scanner.hpp"

namespace kzero::detail {
namespace {

bool is_marked_inexact(const WrittenReal& x, std::string_view text) {
  constexpr std::array marks{"...", "…", "⋯", "dots", "`"};
  return x.kind == WrittenReal::Kind::enclosure ||
         std::ranges::any_of(marks, [&](const char* mark) { return text.find(mark) != text.npos; });
}

}  // namespace

RegularFraction read_regular_fraction(std::string_view text, long terms, Method method,
                                      const Job& job) {
  const reading::Source source("", text);
  const std::string_view plain = trim(source.text());
  const auto number =
      plain.empty() ? std::nullopt : reading::whole_text_number(source, plain, {.alone = true});
  if (number && !number->imag.value.is_zero())
    throw InputError("'" + excerpt(text) + "' is not a real number");
  if (number && is_marked_inexact(number->real, plain))
    return rough_decimal_fraction(number->real, terms);
  if (number && plain.find_first_of(".,") != plain.npos)
    return exact_decimal_fraction(number->real, terms);
  RegularFraction fraction = regular_fraction(text, terms, method, job);
  fraction.inner_decimal = shortest_long_decimal(text).has_value();
  fraction.finite_part = rests_on_finite_part(std::string(text));
  if (fraction.finite_part) job.warn(finite_part_remark);
  return fraction;
}

}  // namespace kzero::detail
