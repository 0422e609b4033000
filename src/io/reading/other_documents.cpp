#include "io/reading/lookalikes.hpp"

namespace kzero::detail::reading {
namespace {

View take_filled_line(View& text) {
  View line = text.substr(0, 0);
  while (line.empty() && !text.empty()) line = strip(take_line(text));
  return line;
}

/// The first of a line's two whole numbers.
std::optional<Integer> index_in(View line) {
  const size_t gap = line.find_first_of(" \t");
  if (gap == View::npos || !Integer::parse(strip(line.substr(gap)))) return {};
  return Integer::parse(line.substr(0, gap));
}

bool has_comment(const Source& source, View words) {
  return std::ranges::any_of(source.comments(), [&](const auto& comment) {
    return comment.text.find(words) != View::npos;
  });
}

/// What kzero's output is, by the way that it starts; empty if it is none of these.
View other_output(View line) {
  const auto starts = [&](std::initializer_list<View> openings) {
    return std::ranges::any_of(openings, [&](View opening) { return line.starts_with(opening); });
  };
  const auto has = [&](View words) { return line.find(words) != View::npos; };
  if (starts({"found: ", "excluded: ", "inconclusive: "})) return "a report of kzero relation";
  if (has(": right, ") || has(": right to ") || has(": wrong from ") || has(": undecided"))
    return "a report of kzero verify";
  if (starts({"fraction = ", "u(m) = ", "index,quotient", "index,p"}))
    return "a continued fraction";
  if (has("quotients = ") || has("quotients := ")) return "a continued fraction";
  if (starts({"name,basis,"})) return "the CSV of kzero reduce";
  return starts({"\\begin{", "\\["}) ? "LaTeX" : "";
}

}  // namespace

void refuse_other_documents(const Source& source) {
  if (source.is_json()) return;
  View rest = source.text();
  const View first = take_filled_line(rest);
  const auto index = index_in(first);
  if (index && (has_comment(source, "Decimal expansion of ") ||
                index_in(take_filled_line(rest)) == *index + 1)) {
    source.fail(first,
                "this looks like an OEIS b-file, with an index before each term; write the "
                "constant as one decimal, such as 3.14159");
  }
  const View kind = has_comment(source, " each row: ")
                        ? "a list of lists for Pari, Mathematica or Maple"
                        : other_output(first);
  if (!kind.empty()) {
    source.fail(first, "this is " + std::string(kind) +
                           ", not a flat list of numbers; write values as text, csv or json");
  }
}

}  // namespace kzero::detail::reading
