#include "evaluate/operator_reader.hpp"

#include "evaluate/operator_fold.hpp"
#include "runtime/text.hpp"
#include "syntax/derivative_notation.hpp"
#include "syntax/operator_text.hpp"

namespace kzero::detail {
namespace {

/// The operator, or the two sides of "… = …" or "… == …".
std::vector<Formula> equation_sides(std::string_view text, const OperatorNames& names) {
  const Vocabulary vocabulary = names.vocabulary();
  const size_t sign = text.find('=');
  if (sign == std::string_view::npos) return {Formula(text, vocabulary)};
  const std::string_view left = trim(text.substr(0, sign));
  const std::string_view right =
      trim(text.substr(sign + (text.substr(sign).starts_with("==") ? 2 : 1)));
  if (left.empty() || right.empty() || right.find('=') != std::string_view::npos) {
    throw InputError("an equation has one = and terms on both sides, as in y'' + y = 0");
  }
  return {Formula(left, vocabulary), Formula(right, vocabulary)};
}

}  // namespace

Operator OperatorReader::read(std::string_view text, const Job& job) {
  if (looks_like_recurrence(text)) {
    throw InputError(
        "this is a recurrence, and a differential equation such as t*y'' + y' = t*y is needed");
  }
  // The first reading finds the names, and with them the second tells products from calls.
  const std::string plain = with_plain_derivatives(bare_operator(text));
  const OperatorNames names = find_operator_names(equation_sides(plain, {}));
  const std::vector<Formula> sides = equation_sides(plain, names);
  if (const std::string stated = stated_variable(text);
      !stated.empty() && !names.variable.empty() && names.variable != stated) {
    throw InputError("the variable is " + excerpt(stated) + ", so " + excerpt(names.variable) +
                     " cannot be one too; replace a parameter by a number");
  }
  if (variable_.empty()) variable_ = names.variable;
  if (!names.variable.empty() && names.variable != variable_) {
    throw InputError("the operators are in " + excerpt(variable_) + " and in " +
                     excerpt(names.variable) + "; write them in one variable");
  }
  const RationalOperator op = operator_of_sides(sides, names, job);
  if (op.order() < 1) {
    throw InputError("'" + excerpt(text) + "' " +
                     (op.order() < 0 ? "is the zero operator, which every function solves"
                                     : "has no derivative, so only 0 solves it") +
                     "; give an operator such as t*D^2 + D - t");
  }
  return from_derivatives(clear_denominators(op.coefficients(), job), job.part(0));
}

std::vector<Rational> read_rational_list(std::string_view text, const Job& job) {
  const std::string_view list = trim(text);
  if (list.size() > 2 && ((list.front() == '[' && list.back() == ']') ||
                          (list.front() == '{' && list.back() == '}'))) {
    text = list.substr(1, list.size() - 2);
  }
  std::vector<Rational> numbers;
  for (const std::string& part : split(text, ',')) {
    numbers.push_back(rational_of(Formula(part), job));
  }
  return numbers;
}

}  // namespace kzero::detail
