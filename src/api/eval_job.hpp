// The jobs of `kzero eval`: a list of values, or one constant's b-file.
#pragma once

#include "api/long_run.hpp"
#include "evaluate/evaluator.hpp"
#include "io/writing/value_writer.hpp"
#include "jobs/ode/values.hpp"

namespace kzero::detail {

/// Values that are all known before any is written, so that the header suits them.
class LabelledValues {
 public:
  explicit LabelledValues(ValueList list) : list_(std::move(list)) {}

  void add(ValueLabel label, RoundedValue value);

  const ValueList& list() const { return list_; }
  const std::vector<std::pair<ValueLabel, RoundedValue>>& rows() const { return rows_; }
  bool has_finite_part() const;
  /// The job is warned of a finite part that the format cannot label.
  std::string text(Format format, const Job& job = {}) const;

 private:
  ValueList list_;
  std::vector<std::pair<ValueLabel, RoundedValue>> rows_;
};

/// Those of `kzero ode --at`.
LabelledValues labelled_solution(OdeValues values, long digits);

/// Unless `working_digits` is 0, it is the most digits to work with before an enclosure is given.
LabelledValues expression_values(const Evaluator& evaluator, long digits, long working_digits,
                                 const Job& job);

/// The proved leading digits of the one expression. Throws an InputError if it is 0 or not real.
std::string expression_b_file(const Evaluator& evaluator, long digits, long working_digits,
                              const Job& job);

/// Writes the one or the other, as the output's format asks.
void write_expressions(const RunOutput& output, const Evaluator& evaluator, long digits,
                       long working_digits, const Job& job);

}  // namespace kzero::detail
