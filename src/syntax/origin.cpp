// How a node is named in messages and tables, with the values of its variables put in.
#include "syntax/origin.hpp"

#include "syntax/binders.hpp"

namespace kzero::detail {
namespace {

class TypedNode : public Origin {
 public:
  TypedNode(Formula formula, const Syntax& node) : formula_(std::move(formula)), node_(node) {}

  std::string_view typed() const override { return formula_.text_of(node_); }

  std::string spelled(const Bindings& values) const override {
    std::map<const Syntax*, Syntax> replacements;
    for_each_unbound(formula_, node_, [&](const Syntax& name) {
      if (const auto value = values.find(name.name); value != values.end())
        replacements[&name] = syntax_of(value->second);
    });
    return canonical_text(replacements.empty() ? node_ : replaced(node_, replacements));
  }

  std::string standing_alone(const Bindings& values) const override {
    std::string canonical = spelled(values);
    try {
      const Formula alone(typed());
      return canonical_text(alone.root()) == canonical ? alone.text() : canonical;
    } catch (const InputError&) {
      return canonical;
    }
  }

  [[noreturn]] void reject(const std::string& problem) const override {
    formula_.reject(node_, problem);
  }

 private:
  using Kind = Syntax::Kind;

  static Syntax negated(Syntax x) { return {.kind = Kind::negation, .operands = {std::move(x)}}; }

  /// As -p/q*i, without the parts that are not needed.
  static Syntax multiple(const Rational& x, bool is_imaginary) {
    std::vector<Syntax> factors;
    if (!is_imaginary || abs(x) != 1) factors.push_back({.significand = abs(x.numerator())});
    if (!x.is_integer())
      factors.push_back({.kind = Kind::reciprocal, .operands = {{.significand = x.denominator()}}});
    if (is_imaginary) factors.push_back({.kind = Kind::name, .name = "i"});
    if (x.sign() < 0) factors[0] = negated(factors[0]);
    return factors.size() == 1 ? factors[0] : Syntax{.kind = Kind::product, .operands = factors};
  }

  /// Of a number, a variable, the negation of one, or else what was typed.
  static Syntax syntax_of(const Expr& value) {
    if (value.is(Expr::Kind::variable)) return {.kind = Kind::name, .name = value.name()};
    if (!value.is(Expr::Kind::number)) {
      return value.origin() ? dynamic_cast<const TypedNode&>(*value.origin()).node_
                            : negated(syntax_of(value[0]));
    }
    const auto& [real, imag] = value.value();
    if (imag.is_zero() || real.is_zero()) return multiple(real + imag, !imag.is_zero());
    const Syntax second = multiple(abs(imag), true);
    return {.kind = Kind::sum,
            .operands = {multiple(real, false), imag.sign() < 0 ? negated(second) : second}};
  }

  static Syntax replaced(const Syntax& node, const std::map<const Syntax*, Syntax>& replacements) {
    if (const auto found = replacements.find(&node); found != replacements.end())
      return found->second;
    Syntax copy{node.kind,     {},          node.name,       node.significand,
                node.exponent, node.primes, node.subscripts, node.is_tuple};
    for (const Syntax& operand : node.operands)
      copy.operands.push_back(replaced(operand, replacements));
    return copy;
  }

  Formula formula_;
  const Syntax& node_;
};

}  // namespace

Expr::Place origin_of(const Formula& formula, const Syntax& node) {
  return std::make_shared<const TypedNode>(formula, node);
}

}  // namespace kzero::detail
