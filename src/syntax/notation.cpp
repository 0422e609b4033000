#include "syntax/notation.hpp"

#include "functions/function.hpp"

namespace kzero::detail {
namespace {

/// Both readings of a call that has two, or else nothing.
std::string readings_of(const Syntax& node) {
  const auto x = [&](size_t i) { return excerpt(canonical_text(node.operands[i])); };
  const size_t count = node.operands.size();
  if (node.name == "C" && count == 2 && node.subscripts == 1)
    return "C(" + x(0) + "," + x(1) + ") or C(" + x(0) + ",1)*(" + x(1) + ")";
  // Mathematica's Log has the base first, and Python's log has it last.
  if (count == 2 && find_function(node.name) == &function_of(Primitive::log) &&
      node.subscripts != 1 && node.name != "Log")
    return "log(" + x(0) + ")/log(" + x(1) + ") or log(" + x(1) + ")/log(" + x(0) + ")";
  if (count != 1 || node.subscripts > 0 || (node.name != "K" && node.name != "E")) return "";
  const std::string own = node.name == "K" ? "ellipk" : "ellipe";
  return own + "(" + x(0) + ") for the parameter or " + own + "((" + x(0) + ")^2) for the modulus" +
         (node.name == "E" ? "; if E is a constant, put * before the bracket" : "");
}

}  // namespace

UsualCall in_usual_notation(const Formula& formula, const Syntax& node) {
  if (const std::string readings = readings_of(node); !readings.empty())
    formula.reject(node, "this is ambiguous; write " + readings);
  const std::string& name = node.name;
  const size_t count = node.operands.size();
  if (name == "Δ") return {"Delta"};
  if (name == "C" || name == "IsingC") return count == 1 ? UsualCall{"C", {}, 1} : UsualCall{"C"};
  if (count == 2 && find_function(name) == &function_of(Primitive::log)) return {"logbase"};
  // A subscript leaves no doubt which argument is the order.
  if (node.subscripts == 1 && find_function(name, 2) == find_function("psi", 2))
    return {"polygamma"};
  if (count == 1 && name.size() == 3 && in_lower_case(name).starts_with("cl") && is_digit(name[2]))
    return {"clausen", name[2] - '0'};
  if (count == 0 && name == "gamma") return {"euler"};
  const char before = node.begin > 0 ? formula.text()[node.begin - 1] : ' ';
  return {count == 0 && name == "j" && (is_digit(before) || before == '.') ? "i" : name};
}

bool is_derivative_call(const Syntax& node) {
  return node.kind == Syntax::Kind::call &&
         (node.name == "diff" || node.name == "Diff" || node.name == "Derivative" ||
          (node.name == "D" && node.operands.size() > 1));
}

}  // namespace kzero::detail
