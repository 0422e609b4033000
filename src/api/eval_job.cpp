#include "api/eval_job.hpp"

#include "numbers/rounding.hpp"
#include "numbers/undecided.hpp"
#include "runtime/memory.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The leading digits of the one expression.
Decimal proved_expansion(const Evaluator& evaluator, long digits, long working_digits,
                         const Job& job) {
  const std::string name = "'" + excerpt(evaluator.expression(0).text()) + "'";
  Effort effort = evaluator.effort(0, digits);
  if (working_digits > 0) effort.last = std::max(effort.first, bits_for_digits(working_digits));
  std::optional<Decimal> expansion;
  refine(effort, [&](Precision precision) {
    const bool first = precision == effort.first;
    const ComplexBall ball = evaluator.enclose(precision, job.part(first ? 1 : 0)).front();
    if (!ball.imag().contains_zero())
      throw InputError(name + " is not real; make a b-file of its real or its imaginary part");
    if (ball.is_real()) expansion = truncate_decimal(ball.real(), digits);
    if (const auto exact = first && !expansion ? evaluator.exact(0) : std::nullopt)
      expansion = truncate_decimal(*exact, digits);
    return expansion.has_value();
  });
  if (!expansion) {
    throw ResourceError("the digits of " + name +
                        " could not be proved: it may be a decimal that ends, or not be real; "
                        "write it more simply, or raise --max-digits");
  }
  if (expansion->is_zero()) throw InputError(name + " is 0, which has no digits to list");
  return *std::move(expansion);
}

std::string evaluation_identity(const Evaluator& evaluator, long digits, long working_digits,
                                Format format) {
  std::string result = "eval";
  for (long i = 0; i < evaluator.size(); ++i)
    result.append(" ").append(quote(trim(evaluator.expression(i).text()), Format::json));
  if (working_digits > 0) result += " --max-digits " + std::to_string(working_digits);
  return result + " --digits " + std::to_string(digits) + " --format " + format_name(format);
}

}  // namespace

void LabelledValues::add(ValueLabel label, RoundedValue value) {
  list_.complex |= value.imag.has_value();
  list_.notes |= !label.note.empty();
  list_.wide |= !meets_aim(value, list_.digits);
  rows_.emplace_back(std::move(label), std::move(value));
}

bool LabelledValues::has_finite_part() const {
  return std::ranges::any_of(rows_,
                             [](const auto& row) { return names_finite_part(row.first.note); });
}

std::string LabelledValues::text(Format format, const Job& job) const {
  if (format == Format::plain && has_finite_part()) job.warn(plain_finite_part_warning);
  const ValueWriter writer(format, list_);
  std::string result = writer.header();
  for (long i = 0; i < std::ssize(rows_); ++i) {
    job.poll();
    result += writer.row(i, rows_[i].first, rows_[i].second);
  }
  return result + writer.footer();
}

LabelledValues labelled_solution(OdeValues values, long digits) {
  LabelledValues result({digits, values.definitions, values.parameters});
  for (OdeValue& row : values.rows)
    result.add({row.name, row.arguments, row.finite_part ? finite_part_label : ""},
               std::move(row.value));
  return result;
}

LabelledValues expression_values(const Evaluator& evaluator, long digits, long working_digits,
                                 const Job& job) {
  std::vector<RoundedValue> values = evaluator.round(digits, job, working_digits);
  LabelledValues result({.digits = digits, .definitions = evaluator.definitions()});
  for (long i = 0; i < evaluator.size(); ++i) {
    const std::string name(trim(evaluator.expression(i).text()));
    if (working_digits == 0) require_aim(name, values[i], digits);
    result.add({name, {}, evaluator.note(i)}, std::move(values[i]));
  }
  return result;
}

std::string expression_b_file(const Evaluator& evaluator, long digits, long working_digits,
                              const Job& job) {
  constexpr double bytes_per_line = 12;
  require_memory(2 * bytes_per_line * digits, "ask for fewer digits");
  return b_file_text(trim(evaluator.expression(0).text()),
                     proved_expansion(evaluator, digits, working_digits, job),
                     evaluator.rests_on_finite_part(0));
}

void write_expressions(const RunOutput& output, const Evaluator& evaluator, long digits,
                       long working_digits, const Job& job) {
  const Format format = output.format;
  const long rows = evaluator.size();
  if (format == Format::bfile && rows > 1)
    throw InputError("a b-file holds one constant; give one expression");
  const RunPlan plan{
      evaluation_identity(evaluator, digits, working_digits, format), {0, rows}, rows};
  run_resumably(output, plan, job, [&](RowSpan /*all*/, const AppendRows& append, const Job& own) {
    own.announce("evaluating");
    append(format == Format::bfile
               ? expression_b_file(evaluator, digits, working_digits, own)
               : expression_values(evaluator, digits, working_digits, own).text(format, own),
           rows);
  });
}

}  // namespace kzero::detail
