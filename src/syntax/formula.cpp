#include "syntax/formula.hpp"

#include <algorithm>

#include "functions/function.hpp"
#include "syntax/binders.hpp"
#include "syntax/parser.hpp"

namespace kzero::detail {

struct Formula::Parsed {
  std::string text;
  Vocabulary vocabulary;
  Syntax root = {};
  size_t begin = 0;
  size_t end = 0;
};

Formula::Formula(std::string_view text, const Vocabulary& vocabulary) {
  const auto parsed = std::make_shared<Parsed>(Parsed{one_line_expression(text), vocabulary});
  parsed_ = parsed;
  Parser parser(parsed->text, vocabulary);
  parsed->begin = parser.peek().begin;
  parsed->root = parser.whole();
  parsed->end = parser.consumed();
  // Only now is it known which names are bound, and so that t(1-t) is a product.
  Vocabulary wider = vocabulary;
  wider.variables.merge(bound_names(*this));
  if (wider.variables != vocabulary.variables) parsed->root = Parser(parsed->text, wider).whole();
}

const std::string& Formula::text() const { return parsed_->text; }
const Vocabulary& Formula::vocabulary() const { return parsed_->vocabulary; }
const Syntax& Formula::root() const { return parsed_->root; }

std::string_view Formula::body() const {
  return std::string_view(text()).substr(parsed_->begin, parsed_->end - parsed_->begin);
}

std::string_view Formula::text_of(const Syntax& node) const {
  return std::string_view(text()).substr(node.begin, node.end - node.begin);
}

void Formula::reject(const Syntax& node, const std::string& problem) const {
  reject_at(text(), node.begin, problem);
}

Names Formula::free_names() const {
  Names names;
  for_each_unbound(*this, root(), [&](const Syntax& node) {
    // The name of a short hand, such as psi, is a likely name for a variable too.
    const Function* function = find_function(node.name);
    const bool is_free =
        function == nullptr || function->is_short_hand() || is_likely_variable(node.name);
    if (is_free && !names_infinity(node.name)) names.insert(node.name);
  });
  return names;
}

bool Formula::mentions(const std::string& name) const {
  bool found = false;
  for_each_unbound(*this, root(), [&](const Syntax& node) { found = found || node.name == name; });
  return found;
}

std::optional<std::string> Formula::as_name() const {
  if (root().kind != Syntax::Kind::name || names_infinity(root().name)) return {};
  return root().name;
}

bool Formula::is_integral() const {
  const std::optional<Binder> binder = binder_of(*this, root());
  return binder && Binding{binder->kind}.is_integral();
}

bool Formula::is_atom() const {
  const Syntax& node = root();
  return node.kind == Syntax::Kind::name ||
         (node.kind == Syntax::Kind::number && node.exponent == 0) ||
         (node.kind == Syntax::Kind::call && body().starts_with(node.name + "("));
}

bool Formula::is_arithmetic() const {
  bool result = true;
  for_each_node(root(), [&](const Syntax& node) {
    result = result && node.kind != Syntax::Kind::call &&
             (node.kind != Syntax::Kind::name || vocabulary().is_variable(node.name));
  });
  return result;
}

std::vector<long> Formula::decimal_lengths() const {
  std::vector<long> lengths;
  for_each_node(root(), [&](const Syntax& node) {
    if (node.kind == Syntax::Kind::number && text_of(node).find('.') != std::string_view::npos)
      lengths.push_back(std::ssize(node.significand.text()));
  });
  return lengths;
}

}  // namespace kzero::detail
