#include "io/writing/verdict_writer.hpp"

#include <array>

#include "families/finite_part.hpp"
#include "io/writing/value_writer.hpp"
#include "runtime/text.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

std::string verdict_word(const Verdict& verdict) {
  return verdict.right() ? "right" : verdict.kind == Verdict::Kind::wrong ? "wrong" : "undecided";
}

std::string verdict_phrase(const Verdict& verdict) {
  using Kind = Verdict::Kind;
  const std::string digits = verdict.digits > 0 ? " to " + counted(verdict.digits, "digit") : "";
  std::string value = verdict.value ? "; the value is " + spell(*verdict.value, Format::text) : "";
  if (verdict.fits_finite_part) value = "; it holds" + digits;
  if (verdict.finite_part)
    value += (value.empty() ? "; it is taken" : "") +
             std::string(" as a finite part, but convergence is not proved");
  switch (verdict.kind) {
    case Kind::exact:
      return "right, exactly";
    case Kind::rounded:
      return "right, rounded" + digits;
    case Kind::truncated:
      return "right, truncated" + digits;
    case Kind::enclosed:
      return "right, within its error bound";
    case Kind::agrees:
      return "right" + digits + " (numerical evidence)";
    case Kind::vanishes:
      return "right to " + counted(verdict.digits, "decimal place") + " (numerical evidence)";
    case Kind::wrong:
      return "wrong from digit " + std::to_string(verdict.wrong_digit) +
             (verdict.imaginary ? " of the imaginary part" : "") + value;
    default:
      return "undecided" + value;
  }
}

/// An identity is shown whole; a long decimal would only bury its verdict.
std::string claim_heading(const Claim& claim) {
  std::string heading = one_line_expression(claim.subject);
  if (const auto* text = std::get_if<std::string>(&claim.value))
    return heading + " = " + one_line_expression(*text);
  const WrittenNumber& number = std::get<WrittenNumber>(claim.value);
  return number.is_exact() && number.imag.value.is_zero()
             ? heading + " = " + excerpt(number.real.value.text())
             : heading;
}

std::string verdict_line(const Claim& claim, const Verdict& verdict, bool cross_check) {
  const std::string place =
      claim.line > 0 && !verdict.right() ? "line " + std::to_string(claim.line) + ": " : "";
  const char* engines = !cross_check           ? ""
                        : verdict.both_engines ? " [both engines]"
                        : verdict.two_passes   ? " [two passes]"
                                               : " [not cross-checked]";
  const std::string shortfall =
      claim.promised == 0
          ? ""
          : "; the table promises " + counted(claim.promised, "digit") + ", and this row has fewer";
  return place + claim_heading(claim) + ": " + verdict_phrase(verdict) + shortfall + engines + "\n";
}

std::string verdict_object(const Claim& claim, const Verdict& verdict, bool cross_check) {
  constexpr std::array readings{"exact", "rounded", "truncated", "enclosed", "agrees", "vanishes"};
  std::string object = "{\"name\": " + quote(claim_heading(claim), Format::json);
  const auto add = [&](const std::string& key, const std::string& value) {
    object += ", \"" + key + "\": " + value;
  };
  const auto add_text = [&](const std::string& key, const std::string& value) {
    add(key, quote(value, Format::json));
  };
  if (claim.line > 0) add("line", std::to_string(claim.line));
  add_text("status", verdict_word(verdict));
  if (verdict.right()) add_text("as", readings.at(static_cast<size_t>(verdict.kind)));
  add("digits", std::to_string(verdict.digits));
  if (claim.promised > 0) add("promised_digits", std::to_string(claim.promised));
  if (verdict.kind == Verdict::Kind::wrong)
    add(verdict.imaginary ? "wrong_imag_digit" : "wrong_digit",
        std::to_string(verdict.wrong_digit));
  if (verdict.value) {
    add_text("value", verdict.value->real.value.text());
    add_text("radius", verdict.value->real.radius.scientific());
  }
  if (verdict.value && verdict.value->imag) {
    add_text("imag", verdict.value->imag->value.text());
    add_text("imag_radius", verdict.value->imag->radius.scientific());
  }
  if (verdict.finite_part) add_text("note", finite_part_label);
  if (verdict.fits_finite_part) add("holds_as_finite_part", "true");
  if (cross_check) add("both_engines", verdict.both_engines ? "true" : "false");
  if (verdict.two_passes) add("two_passes", "true");
  return object + "}";
}

}  // namespace

std::string VerdictWriter::rows(const std::vector<Claim>& claims,
                                const std::vector<Verdict>& verdicts) {
  const bool json = format_ == Format::json;
  std::string text;
  for (size_t i = 0; i < claims.size(); ++i, ++written_) {
    if (json) text += written_ == 0 ? "{\"format\": 1, \"claims\": [\n" : ",\n";
    text += (json ? verdict_object : verdict_line)(claims[i], verdicts[i], cross_check_);
    ++tally_[verdict_word(verdicts[i])];
  }
  return text;
}

std::string VerdictWriter::footer(std::vector<std::string> notes) const {
  const bool json = format_ == Format::json;
  for (std::string& note : notes)
    note = json ? quote(note, format_) : "note: " + one_line(note) + "\n";
  if (json) return "\n], \"notes\": [" + join(notes, ", ") + "]}\n";
  if (written_ == 1) return join(notes, "");
  std::vector<std::string> counts;
  for (const std::string word : {"right", "wrong", "undecided"}) {
    if (tally_.contains(word)) counts.push_back(std::to_string(tally_.at(word)) + " " + word);
  }
  return join(notes, "") + counted(written_, "claim") + ": " + join(counts, ", ") + "\n";
}

}  // namespace kzero::detail
