// What may follow a name: subscripts, primes, a power and arguments.
#include <utility>

#include "families/family.hpp"
#include "functions/function.hpp"
#include "syntax/parser.hpp"

namespace kzero::detail {
namespace {

/// The functions that are printed without brackets, as in log 2.
bool is_written_bare(std::string_view name) {
  static const Names names{"log",  "ln",   "exp",  "sin",    "cos",    "tan",   "cot",
                           "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan"};
  return names.contains(name);
}

/// As c_{4,1}, after which a bracket is a factor.
bool is_whole_moment(const Syntax& call) {
  const Family* family = call.subscripts > 0 ? find_family(call.name) : nullptr;
  return family != nullptr && std::ssize(family->signature().parameters) == call.subscripts;
}

}  // namespace

Syntax Parser::named() {
  if (peek().name.starts_with('\\')) return tex_command(take());
  Syntax result = name_node(take());
  const size_t begin = result.begin;
  if (result.name == "Derivative" && at('[')) return mathematica_derivative(begin);
  if (result.name == "D" && at('(') && at(Token::Kind::name, 1) && at(')', 2) && at('(', 3) &&
      at(Token::Kind::name, 4) && at(')', 5)) {
    return maple_derivative(begin);
  }
  subscripts(result);
  const long order = primes();
  if (order == 0 && result.subscripts == 0 && stands_alone(result.name)) return result;
  std::optional<Syntax> exponent = power_of_function(result.name);
  if (exponent) subscripts(result);
  if (!is_whole_moment(result)) arguments(result);
  if (has_bracketed_index(result)) {
    result.subscripts = std::ssize(result.operands);
    arguments(result);
  }
  if (!result.operands.empty()) {
    result.kind = Kind::call;
    result.end = consumed();
    follow_conventions(result, previous().symbol == ']');
  }
  differentiate(result, order, begin);
  if (exponent) result = node(Kind::power, begin, std::move(result), *std::move(exponent));
  return result;
}

/// Whether a bracket after this name is a factor. E(m) and pi(100) may be functions that kzero does
/// not have, so they stay calls, and are refused as such.
bool Parser::stands_alone(const std::string& name) {
  if (vocabulary().is_variable(name)) return !at('[');
  if (!vocabulary().is_constant(name)) return false;
  if ((!at('(') && !at('[')) || peek().spaced) return true;
  return (name == "i" || find_function(name) == find_function("pi")) && bracket_holds_sum();
}

bool Parser::bracket_holds_sum() {
  long depth = 1;
  for (size_t i = 1; depth > 0 && !at(Token::Kind::end, i); ++i) {
    if (depth == 1 && (at('+', i) || at('-', i))) return true;
    if (at('(', i) || at('[', i) || at('{', i)) ++depth;
    if (at(')', i) || at(']', i) || at('}', i)) --depth;
  }
  return false;
}

/// As K_0, c_{4,1}, J_(1/3), J_ν or c₄,₁.
void Parser::subscripts(Syntax& call) {
  if (!call.operands.empty()) return;
  if (at(Token::Kind::subscript)) {
    do {
      call.operands.push_back(number(take()));
    } while (at(',') && at(Token::Kind::subscript, 1) && take(','));
  } else if (take('_')) {
    if (at('{') || at('(')) {
      call.operands = items(take().symbol == '{' ? '}' : ')');
    } else if (at(Token::Kind::number)) {
      call.operands.push_back(number(take()));
    } else {
      call.operands.push_back(tex_argument());
    }
  }
  call.subscripts = std::ssize(call.operands);
}

/// The 2 of f^2(x), f²(x) or f^{2}(x). A negative power could mean the inverse, and gamma^2(x)
/// could be a product with Euler's constant.
std::optional<Syntax> Parser::power_of_function(const std::string& name) {
  const bool raised = at(Token::Kind::superscript) && peek().significand.sign() > 0;
  const bool braced = at('^') && at('{', 1) && at_whole(2) && at('}', 3);
  if ((!raised && !braced && !(at('^') && at_whole(1))) || name == "gamma") return {};
  const size_t length = raised ? 1 : braced ? 4 : 2;
  const bool called = at('(', length) || at('[', length) || at('_', length) ||
                      (at('{', length) && at('(', length + 1)) || at_bare_argument(name, length);
  if (!called) return {};
  if (!raised) expect('^');
  return braced ? tex_argument() : number(take());
}

bool Parser::at_bare_argument(const std::string& name, size_t ahead) {
  return is_written_bare(name) && !vocabulary().is_variable(name) &&
         (at_whole(ahead) || at(Token::Kind::name, ahead) || at('{', ahead));
}

void Parser::arguments(Syntax& call) {
  // SymPy prints f{\left(x\right)}.
  const bool wrapped = at('{') && (at('(', 1) || vocabulary().is_function(call.name));
  if (wrapped || at('(') || at('[')) {
    const char opener = take().symbol;
    std::vector<Syntax> list = items(opener == '(' ? ')' : opener == '[' ? ']' : '}');
    if (wrapped && list.size() == 1 && list[0].kind == Kind::list) {
      list = std::exchange(list[0].operands, {});
    }
    for (Syntax& item : list) call.operands.push_back(std::move(item));
  } else if (call.name == "√") {
    call.operands.push_back(signed_power());
  } else if (at_bare_argument(call.name, 0)) {
    bare_argument(call);
  }
}

/// Whether what was taken is Maple's log[2] or psi[1], with the argument still to come. In
/// Mathematica's Log[2](8) the second bracket is a factor.
bool Parser::has_bracketed_index(const Syntax& call) {
  if (call.subscripts > 0 || previous().symbol != ']' || !at('(')) return false;
  const std::string& name = call.name;
  if (vocabulary().is_variable(name) || vocabulary().functions.contains(name)) return false;
  const long count = std::ssize(call.operands);
  const auto taking = [&](long arguments) {
    const Function* function = find_function(name, arguments);
    return function != nullptr && function->arity() == arguments ? function : nullptr;
  };
  const Function* whole = taking(count);
  const Function* longer = taking(count + 1);
  if (whole != nullptr && 'A' <= name[0] && name[0] <= 'Z' && name != "Psi") return false;
  if (whole == &function_of(Primitive::log) || (longer != nullptr && longer->indexed)) return true;
  if (whole == nullptr) return false;
  const std::string inner = shown(call.operands.front().begin, previous().begin);
  fail_between(
      call.begin, name + "(" + inner + ")*(...)",
      longer != nullptr ? name + "(" + inner + ",...)" : "the name of the indexed function");
}

/// Nobody agrees where the argument of log 2π or log 2/3 ends, but log 2 log 3 is plain.
void Parser::bare_argument(Syntax& call) {
  const size_t begin = peek().begin;
  call.operands.push_back(signed_power());
  const bool divided = at('/');
  if (!divided && (!at_adjacent_factor() || is_written_bare(peek().name))) return;
  const std::string head = call.name + "(" + shown(begin, consumed());
  take('/');
  const size_t next = peek().begin;
  signed_power();
  const std::string tail = (divided ? "/" : "*") + shown(next, consumed());
  fail_between(call.begin, head + ")" + tail, head + tail + ")");
}

}  // namespace kzero::detail
