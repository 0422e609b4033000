// How the resolver lists each moment once: by its meaning, however it was typed.
#include <algorithm>

#include "expression/evaluate.hpp"
#include "expression/integral_reader.hpp"
#include "expression/tokens.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// Each level evaluates the one within it several times.
constexpr long max_moment_depth = 3;

long integral_depth(const Expression& expression, const Syntax& node) {
  long depth = 0;
  for (const Syntax& operand : node.operands)
    depth = std::max(depth, integral_depth(expression, operand));
  return depth + (integral_parts(expression, node) ? 1 : 0);
}

/// As it was typed, if that means the same by itself.
std::string text_of_part(const Expression& expression, const Syntax& node) {
  std::string canonical = canonical_text(node);
  try {
    const Expression alone(expression.text_of(node));
    return canonical_text(alone.root()) == canonical ? alone.text() : canonical;
  } catch (const InputError&) {
    return canonical;
  }
}

}  // namespace

Term Resolver::moment(const Expression& expression, const Syntax& node, const Family& family) {
  if (++moment_depth_ > max_moment_depth) {
    expression.reject(node, "moments nest at most " + std::to_string(max_moment_depth) + " deep");
  }
  std::vector<Argument> arguments;
  std::vector<std::string> keys;
  for (const Syntax& operand : node.operands) {
    const Term term = resolve(expression, operand);
    keys.push_back(canonical_text(term));
    arguments.push_back(term.kind == Term::Kind::exact
                            ? Argument(term.value.real, term.value.imag)
                            : parse_argument(text_of_part(expression, operand)));
  }
  --moment_depth_;
  try {
    return listed(family.signature().name + "(" + join(keys, ",") + ")",
                  {&family, family.row(arguments)}, node);
  } catch (const InputError& error) {
    expression.reject(node, error.what());
  }
}

Term Resolver::integral(const Expression& expression, const Syntax& node,
                        const IntegralParts& parts) {
  // The constants within an integral have resolvers of their own.
  if (integral_depth(expression, node) > max_moment_depth)
    expression.reject(node, "integrals nest at most " + std::to_string(max_moment_depth) + " deep");
  try {
    IntegralRow row = IntegralReader(expression, parts).read();
    if (!row.undefined.empty()) throw InputError(row.undefined);
    if (names_finite_part(row.note)) FinitePartWatch::report(row.name);
    const std::string key = "integral(" + row.integral.key() + ")";
    if (!integrals_) integrals_ = std::make_shared<IntegralFamily>("");
    return listed(key, {integrals_.get(), integrals_->add(std::move(row))}, node);
  } catch (const ExpressionError&) {
    throw;
  } catch (const InputError& error) {
    expression.reject(node, error.what());
  }
}

Term Resolver::listed(const std::string& key, Moment found, const Syntax& node) {
  const auto [entry, added] = indices_.emplace(key, std::ssize(moments_));
  if (added) {
    moments_.push_back(std::move(found));
    keys_.push_back(key);
  }
  return {.kind = Term::Kind::moment, .moment = entry->second, .begin = node.begin};
}

std::string Resolver::canonical_text(const Term& term) const {
  if (term.kind == Term::Kind::exact) return Argument(term.value.real, term.value.imag).text();
  if (term.kind == Term::Kind::moment) return keys_[term.moment];
  std::vector<std::string> parts;
  parts.reserve(term.operands.size());
  for (const Term& operand : term.operands) parts.push_back(canonical_text(operand));
  if (term.kind != Term::Kind::function) {
    std::sort(parts.begin(), parts.end());
    return term.kind == Term::Kind::sum ? join(parts, "+") : "(" + join(parts, ")*(") + ")";
  }
  return term.function->text(parts);
}

}  // namespace kzero::detail
