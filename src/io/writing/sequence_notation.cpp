#include "io/writing/sequence_notation.hpp"

#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

/// The variable's name in a comment, where x, y and k are taken.
std::string comment_variable(const std::string& name) {
  return name == "x" || name == "y" || name == "k" || name == "j" ? "t" : name;
}

}  // namespace

SequenceNotation notation_of(const RecurrenceFamily& family) {
  SequenceNotation notation{family.name, mapped(family.parameters, &Parameter::name),
                            family.variable, family.variable_first};
  if (const Family* values = find_family(family.name)) {
    notation.comments.push_back(values->signature().definition);
  }
  return notation;
}

SequenceNotation mellin_notation(const Operator& op, const std::string& t) {
  const std::string v = comment_variable(t);
  return {.comments = {"x(k) = integral of " + v + "^k y(" + v + ") d" + v + " along a path",
                       "assumes that the boundary terms " + v +
                           "^(k+1+j) theta^i y vanish, for i < " + std::to_string(op.order()) +
                           " and 0 <= j <= " + std::to_string(op.degree()) +
                           ", where theta = " + v + " d/d" + v}};
}

SequenceNotation taylor_notation(const std::string& t) {
  return {.comments = {"y = sum of x(k) " + comment_variable(t) + "^k"}};
}

SequenceNotation chebyshev_notation(const std::string& t) {
  return {.comments = {"y = x(0)/2 + sum of x(k) T_k(" + comment_variable(t) +
                       ") over k >= 1, for y analytic on [-1, 1]"}};
}

}  // namespace kzero::detail
