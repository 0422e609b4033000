#include "functions/function.hpp"
#include "syntax/latex_writer.hpp"

namespace kzero::detail {
namespace {

const Function* function_named_by(const Syntax& node) {
  return find_function(node.name, std::ssize(node.operands));
}

bool calls(const Syntax& node, Primitive primitive) {
  return function_named_by(node) == &function_of(primitive);
}

}  // namespace

std::string LatexWriter::name(const Syntax& node) const {
  const std::string& typed = node.name;
  const bool bare = node.operands.empty();
  if (typed == "gamma" && bare) return "\\gamma";
  if (typed == "IsingC") return "C";
  if (names_infinity(typed)) return "\\infty";
  if (typed == "Delta" || typed == "Δ") return "\\Delta";
  const Function* function = function_named_by(node);
  if (function == nullptr || (bare && function->arity() > 0) ||
      (function->is_short_hand() && function->latex.empty()))
    return typed.size() == 1 && typed != "_" ? typed : quote_(typed);
  const std::string_view symbol = function->latex;
  if (!symbol.empty() && symbol.find('#') == symbol.npos) return std::string(symbol);
  return "\\operatorname{" + std::string(function->name()) + "}";
}

std::optional<std::string> LatexWriter::special_call(const Syntax& node) const {
  const std::vector<Syntax>& x = node.operands;
  const Function* function = function_named_by(node);
  if (function == nullptr || function->arity() != std::ssize(x)) return {};
  const auto items = [&](const Syntax& list, const char* separator) {
    if (list.kind != Syntax::Kind::list) return write(list);
    std::vector<std::string> texts;
    for (const Syntax& item : list.operands) texts.push_back(write(item));
    return texts.empty() ? "-" : join(texts, separator);
  };
  if (function->primitive == Primitive::hypergeometric) {
    const auto count = [](const Syntax& list) {
      return std::to_string(list.kind == Syntax::Kind::list ? list.operands.size() : 1);
    };
    return "{}_{" + count(x[0]) + "}F_{" + count(x[1]) + "}\\left(" + items(x[0], ",") + ";" +
           items(x[1], ",") + ";" + write(x[2]) + "\\right)";
  }
  if (function->primitive == Primitive::determinant) {
    if (x[0].kind != Syntax::Kind::list) return "\\det" + write(x[0]);
    std::vector<std::string> rows;
    for (const Syntax& row : x[0].operands) rows.push_back(items(row, " & "));
    return R"(\det\begin{pmatrix})" + join(rows, R"( \\ )") + R"(\end{pmatrix})";
  }
  const std::string_view pattern = function->latex;
  if (pattern.find('#') == pattern.npos) return {};
  std::string text;
  for (auto c = pattern.begin(); c != pattern.end(); ++c) {
    text += *c == '#' ? write(x[*++c - '1']) : std::string(1, *c);
  }
  return text;
}

std::string LatexWriter::bound(const Binder& binder) const {
  const auto from = [&](const BoundIndex& index) {
    return index.from != nullptr ? write(*index.from) : "1";
  };
  if (binder.kind == Binding::Kind::matrix) {
    std::vector<std::string> ranges;
    for (const BoundIndex& index : binder.indices)
      ranges.push_back(from(index) + " \\le " + write(*index.name) + " \\le " + write(*index.to));
    return bracketed(*binder.body, true) + "_{" + join(ranges, ",\\ ") + "}";
  }
  const Syntax::Kind kind = binder.body->kind;
  const std::string body =
      bracketed(*binder.body, kind == Syntax::Kind::sum || kind == Syntax::Kind::negation);
  if (Binding{binder.kind}.is_integral()) {
    const BoundIndex& range = binder.indices.front();
    return std::string(binder.kind == Binding::Kind::integral          ? ""
                       : binder.kind == Binding::Kind::principal_value ? "\\operatorname{p.v.}"
                                                                       : "\\operatorname{f.p.}") +
           "\\int_{" + write(*range.from) + "}^{" + write(*range.to) + "} " + body + "\\,d" +
           write(*range.name);
  }
  std::string signs;
  for (const BoundIndex& index : binder.indices) {
    signs += (binder.kind == Binding::Kind::sum ? "\\sum_{" : "\\prod_{") + write(*index.name) +
             "=" + from(index) + "}^{" + write(*index.to) + "} ";
  }
  return signs + body;
}

bool LatexWriter::is_open_ended(const Syntax& node) {
  return node.kind == Syntax::Kind::call &&
         (names_binder(node.name) || calls(node, Primitive::determinant));
}

std::string LatexWriter::call(const Syntax& node) const {
  if (const auto binder = binder_of(formula_, node)) return bound(*binder);
  if (auto special = special_call(node)) return *std::move(special);
  const long subscripts = node.name == "Log" && node.operands.size() == 2 ? 1 : node.subscripts;
  std::vector<std::string> below;
  std::vector<std::string> beside;
  for (const Syntax& operand : node.operands) {
    (std::ssize(below) < subscripts ? below : beside).push_back(write(operand));
  }
  return name(node) + (below.empty() ? "" : "_{" + join(below, ",") + "}") +
         (beside.empty() ? "" : "(" + join(beside, ",") + ")");
}

}  // namespace kzero::detail
