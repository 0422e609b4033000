#include "evaluate/evaluator.hpp"
#include "io/reading/lookalikes.hpp"

namespace kzero::detail::reading {
namespace {

/// Where a family is named with a number for each argument, as in c(5,1) and not in c(5,k).
size_t find_moment(View line) {
  for (size_t at = line.find_first_of("([_"); at != View::npos;
       at = line.find_first_of("([_", at + 1)) {
    const View before = line.substr(0, line.substr(0, at).find_last_not_of(' ') + 1);
    size_t start = before.size();
    while (start > 0 && is_letter(line[start - 1])) --start;
    if (before.ends_with("Δ")) start -= View("Δ").size();
    const Family* family = find_family(before.ends_with("Δ") ? "Delta" : before.substr(start));
    if (family == nullptr) continue;
    const View arguments =
        line.substr(at + 1, find_outside(line.substr(at + 1), line[at] == '_' ? " " : ")]"));
    const auto& parameters = family->signature().parameters;
    const bool general = std::ranges::any_of(
        parameters, [&](const auto& p) { return !find_words(arguments, p.name).empty(); });
    if (!general && arguments.find_first_of("0123456789") != View::npos) return start;
  }
  return View::npos;
}

/// Where an expression has a decimal after it. A bare name such as pi counts only as the first
/// word.
size_t find_stated_value(View line) {
  for (View rest = line; find_long_fraction(rest, ".", 1) != View::npos;) {
    const View word = rest.substr(0, find_outside(rest, " :"));
    const bool named = !word.empty() && !is_digit(word.front()) &&
                       (rest == line || word.find('(', 1) != View::npos);
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (named && find_long_fraction(rest, ".", 1) != View::npos && is_expression(word))
      return word.data() - line.data();
  }
  return View::npos;
}

}  // namespace

void refuse_claims_in_titles(const Source& source, const std::vector<View>& titles) {
  for (const View title : titles) {
    const size_t at = std::min(find_moment(title), find_stated_value(title));
    if (at == View::npos) continue;
    source.fail(title.substr(at),
                "this line names a value, but is no claim that can be checked; write it as "
                "c(5,1) = 2.4966, or put # before it");
  }
}

}  // namespace kzero::detail::reading
