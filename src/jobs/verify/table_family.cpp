#include "jobs/verify/table_family.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr size_t sample_rows = 8;
constexpr long sample_digits = 6;

/// The first few digits of a value, with room for whatever followed them.
Quantity leading_part(Quantity value) {
  auto* number = std::get_if<WrittenNumber>(&value);
  if (number == nullptr) return value;
  for (WrittenReal* part : {&number->real, &number->imag}) {
    if (part->digits() <= sample_digits) continue;
    part->value.digits.resize(sample_digits);
    part->last_place = part->value.last_place();
    part->kind = WrittenReal::Kind::enclosure;
    part->radius = {.digits = "2", .exponent = part->last_place};
  }
  return value;
}

struct FamilyFit {
  long rows = 0;    ///< that agree
  long digits = 0;  ///< that the other rows get right

  bool operator<(const FamilyFit& other) const {
    return std::pair(rows, digits) < std::pair(other.rows, other.digits);
  }
};

FamilyFit fit_of(const Family& family, const std::vector<Claim>& sample) {
  std::vector<Claim> claims;
  for (const Claim& row : sample) {
    std::string subject = family.signature().name + row.subject;
    if (is_expression(subject)) claims.push_back({std::move(subject), leading_part(row.value)});
  }
  FamilyFit fit;
  for (const Verdict& verdict : verify(claims, {.digits = sample_digits})) {
    fit.rows += verdict.right() ? 1 : 0;
    fit.digits += verdict.wrong_digit;
  }
  return fit;
}

}  // namespace

FamilyChoice likeliest_family(const std::vector<const Family*>& candidates,
                              const std::vector<Claim>& rows) {
  if (candidates.size() == 1) return {candidates.front()};
  std::vector<Claim> sample(std::min(rows.size(), sample_rows));
  for (size_t i = 0; i < sample.size(); ++i) sample[i] = rows[i * rows.size() / sample.size()];
  std::vector<FamilyFit> fits;
  std::vector<std::string> counts;
  for (const Family* family : candidates) {
    fits.push_back(fit_of(*family, sample));
    counts.push_back(family->signature().name + " fits " + std::to_string(fits.back().rows));
  }
  const auto best = std::max_element(fits.begin(), fits.end());
  const Family* family = candidates[best - fits.begin()];
  return {family, best->rows == std::ssize(sample),
          "the table does not name its family, and was taken for " + family->signature().name +
              ": in a sample of " + std::to_string(sample.size()) + ", " + join(counts, " and ") +
              "; --family overrides this"};
}

}  // namespace kzero::detail
