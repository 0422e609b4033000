#include "io/reading/claim_file.hpp"

#include "io/reading/lookalikes.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {

ClaimFile::ClaimFile(reading::Input input, const Family* family, const Job& job)
    : input_(std::move(input)) {
  double done = 0;
  summary_ = reading::read_entries(input_, [&](const reading::Source& source, auto& entries) {
    scan(source, entries, family);
    job.advance(source.fraction() - done);
    done = source.fraction();
  });
}

void ClaimFile::scan(const reading::Source& source, const reading::Entries& entries,
                     const Family* family) {
  reading::refuse_claims_in_titles(source, entries.titles);
  traces_ = entries.traces;
  for (const reading::Entry& entry : entries.list) {
    if (entry.name.empty()) {
      source.fail(entry.place,
                  "this value has no name to check it against; write it as c(5,1) = 2.4966, or "
                  "make the table with --format text or json");
    }
    const std::vector<const Family*>& candidates = entry.families;
    if (!candidates.empty() && !choices_.contains(candidates)) {
      if (family != nullptr && !is_among(family, candidates)) {
        source.fail(entry.place,
                    "this table's columns do not fit the family " + family->signature().name);
      }
      choices_[candidates] = family != nullptr
                                 ? FamilyChoice{family}
                                 : likeliest_family(candidates, rows_of(entries, candidates));
    }
    source.check_expression(subject_of(entry), entry.place);
    const auto* number = std::get_if<WrittenNumber>(&entry.value);
    if (number == nullptr || number->real.kind != WrittenReal::Kind::digits) continue;
    const long digits = entry.promised > 0 ? 0 : number->real.digits();
    if (digits > 0) fewest_digits_ = most_digits_ == 0 ? digits : std::min(fewest_digits_, digits);
    most_digits_ = std::max(most_digits_, digits);
  }
}

std::string ClaimFile::subject_of(const reading::Entry& entry) const {
  if (entry.families.empty()) return entry.name;
  const auto choice = choices_.find(entry.families);
  if (choice == choices_.end())
    throw InputError("'" + one_line(input_.name()) + "' changed while it was being read");
  return choice->second.family->signature().name + entry.name;
}

std::vector<std::string> ClaimFile::notes() const {
  std::vector<std::string> notes;
  for (const auto& [candidates, choice] : choices_) {
    if (!choice.note.empty()) notes.push_back(choice.note);
  }
  if (traces_.padded) {
    notes.emplace_back(
        "the values have only zeros after 15 digits, as a spreadsheet leaves them; they are "
        "checked to those 15 digits");
  } else if (traces_.shortened && most_digits_ > 0) {
    notes.push_back(
        "the values have fewer digits than their radii promise, as after a spreadsheet; each is "
        "checked to the digits that are left: " +
        std::string(fewest_digits_ == most_digits_ ? "" : "at most ") +
        std::to_string(most_digits_));
  }
  return notes;
}

void ClaimFile::for_each_piece(const Visitor& visit) const {
  reading::read_entries(input_, [&](const reading::Source& source, reading::Entries& entries) {
    std::vector<Claim> claims;
    claims.reserve(entries.list.size());
    for (reading::Entry& entry : entries.list) {
      claims.push_back(
          {subject_of(entry), std::move(entry.value), source.line_of(entry.place), entry.promised});
    }
    visit(std::move(claims));
  });
}

std::vector<Claim> rows_of(const reading::Entries& entries,
                           const std::vector<const Family*>& candidates) {
  std::vector<Claim> rows;
  for (const reading::Entry& entry : entries.list) {
    if (entry.families == candidates) rows.push_back({entry.name, entry.value});
  }
  return rows;
}

Claim read_claim(std::string_view text) {
  const reading::Source source("", text);
  const std::string_view line = reading::strip(source.text());
  size_t equals = reading::find_outside(line, "=");
  if (equals == line.npos) equals = line.find('=');  // for the message on an unclosed bracket
  if (equals == line.npos) source.fail(line, "a claim needs '=', as in c(5,1) = 2.4966");
  reading::Entry entry = reading::read_equation(source, line, equals, {.alone = true});
  source.check_expression(entry.name, entry.place);
  return {std::move(entry.name), std::move(entry.value)};
}

}  // namespace kzero::detail
