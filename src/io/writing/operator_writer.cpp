#include "io/writing/operator_writer.hpp"

#include "io/writing/polynomial_text.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Sends spell(0), …, spell(count − 1) to the sink in order, spelling them in parallel.
void spell_in_order(long count, const std::function<std::string(long)>& spell, const TextSink& sink,
                    const Job& job) {
  parallel_in_order(count, [&](long i) -> std::function<void()> {
    job.poll();
    return [&sink, text = spell(i)] { sink(text); };
  });
}

void write_polynomial_list(const Polynomials& list, const TextSink& sink, const Job& job) {
  const auto spell = [&](long i) {
    return (i == 0 ? "[" : ", ") + polynomial_text(list[i], "", Format::json);
  };
  spell_in_order(std::ssize(list), spell, sink, job);
  sink("]");
}

/// What comes before and after a value to give it a name.
std::pair<std::string, std::string> assignment_to(const std::string& name, Format format) {
  if (format == Format::maple) return {name + " := ", ":\n"};
  if (format == Format::latex) return {"\\[ " + name + " = ", " \\]\n"};
  return {name + " = ", "\n"};
}

}  // namespace

std::string exportable_variable(const std::string& name, Format format) {
  const bool small_letter = name.size() == 1 && 'a' <= name[0] && name[0] <= 'z';
  return format == Format::text || (small_letter && name != "y") ? name : "t";
}

OperatorWriter::OperatorWriter(const std::string& variable, Format format, Layout layout,
                               std::string right)
    : format_(format),
      style_{exportable_variable(variable, format), format, layout},
      right_(std::move(right)) {}

std::string OperatorWriter::derivative(Derivation derivation, long order) const {
  const std::string& t = style_.variable;
  if (derivation == Derivation::theta) {
    // GP has a function called theta.
    const auto* name = format_ == Format::latex ? "\\theta"
                       : format_ == Format::gp  ? "Theta"
                                                : "theta";
    return power_text(name, order, format_);
  }
  const std::string count = std::to_string(order);
  if (format_ == Format::mathematica) {
    return (order == 0 ? "y" : "Derivative[" + count + "][y]") + "[" + t + "]";
  }
  if (format_ == Format::maple) {
    return order == 0 ? "y(" + t + ")" : "diff(y(" + t + ")," + t + "$" + count + ")";
  }
  return power_text("D", order, format_);
}

void OperatorWriter::write_sum(const Polynomials& coefficients, Derivation derivation,
                               const TextSink& sink, const Job& job) const {
  const long order = std::ssize(coefficients) - 1;
  const auto spell = [&](long i) {
    const Polynomial& p = coefficients[order - i];
    return p.is_zero() ? "" : term_text(p, derivative(derivation, order - i), i == 0, style_);
  };
  spell_in_order(order + 1, spell, sink, job);
}

void OperatorWriter::write_step(long k, const Operator& step, const TextSink& sink,
                                const Job& job) const {
  const bool latex = format_ == Format::latex;
  const std::string index = std::to_string(k);
  const auto [before, after] = assignment_to(latex ? "L_{" + index + "}" : "L" + index, format_);
  const bool monic = step.coefficients.back() == Polynomial({1});
  sink(before);
  if (!monic) {
    const std::string divisor = polynomial_text(step.coefficients.back(), style_.variable, format_);
    sink(latex ? "\\frac{1}{" + divisor + "} (" : "1/(" + divisor + ")*(");
  }
  write_sum(step.coefficients, Derivation::theta, sink, job);
  sink(monic ? after : ")" + after);
}

void OperatorWriter::write_json(const Polynomials& coefficients, const std::vector<Operator>& steps,
                                const TextSink& sink, const Job& job) const {
  sink("{\"format\": 1, \"operator\": ");
  write_polynomial_list(coefficients, sink, job);
  for (size_t k = 0; k < steps.size(); ++k) {
    sink(k == 0 ? ",\n\"steps\": [\n" : ",\n");
    write_polynomial_list(steps[k].coefficients, sink, job);
  }
  sink(steps.empty() ? "}\n" : "\n]}\n");
}

void OperatorWriter::write(const Polynomials& coefficients, Derivation derivation,
                           const std::vector<Operator>& steps, const TextSink& sink,
                           const Job& job) const {
  if (format_ == Format::json) return write_json(coefficients, steps, sink, job);
  const bool equation = derivation == Derivation::d_dt &&
                        (format_ == Format::mathematica || format_ == Format::maple);
  if (format_ != Format::text && !equation) {
    const std::string& t = style_.variable;
    const std::string meaning = derivation == Derivation::theta ? t + " d/d" + t : "d/d" + t;
    sink(comment_line(derivative(derivation, 1) + " is " + meaning +
                          ", and stands to the right of its coefficient",
                      format_));
  }
  for (long k = 0; k < std::ssize(steps); ++k) write_step(k, steps[k], sink, job);
  // Text is the bare operator, which can be read back.
  const auto [before, after] = assignment_to(equation ? "ode" : "L", format_);
  if (format_ != Format::text) sink(before);
  write_sum(coefficients, derivation, sink, job);
  if (equation) sink((format_ == Format::maple ? " = " : " == ") + right_);
  sink(after);
}

}  // namespace kzero::detail
