#include "functions/expr.hpp"

#include <algorithm>
#include <variant>

namespace kzero::detail {

struct Expr::Node {
  Kind kind;
  std::variant<const Function*, Gaussian, std::shared_ptr<const EngineValue>, std::string, Binding>
      head;
  std::vector<Expr> operands;
  Place origin;
  bool is_constant = false;
};

namespace {

/// Whether a node of this kind is never a number, whatever its operands are.
bool is_symbolic(Expr::Kind kind) {
  using enum Expr::Kind;
  return kind == variable || kind == unknown || kind == derivative || kind == infinity;
}

}  // namespace

Expr::Expr(Node node) {
  const auto shared = std::make_shared<Node>(std::move(node));
  node_ = shared;
  if (is(Kind::binder)) {
    shared->is_constant = free_variables().empty();
  } else {
    shared->is_constant =
        !is_symbolic(kind()) && std::ranges::all_of(operands(), &Expr::is_constant);
  }
}

Expr::Expr(Gaussian value, Place origin)
    : Expr(Node{Kind::number, std::move(value), {}, std::move(origin)}) {}
Expr::Expr(std::shared_ptr<const EngineValue> value, Place origin)
    : Expr(Node{Kind::computed, std::move(value), {}, std::move(origin)}) {}
Expr::Expr(const Function& function, std::vector<Expr> operands, Place origin)
    : Expr(Node{Kind::call, &function, std::move(operands), std::move(origin)}) {}
Expr::Expr(Binding binding, std::vector<Expr> operands, Place origin)
    : Expr(Node{Kind::binder, std::move(binding), std::move(operands), std::move(origin)}) {}
Expr::Expr(Kind kind, std::vector<Expr> operands, Place origin, std::string name)
    : Expr(Node{kind, std::move(name), std::move(operands), std::move(origin)}) {}

Expr Expr::with(std::vector<Expr> operands, Place origin) const {
  return Expr(Node{kind(), node_->head, std::move(operands), std::move(origin)});
}

Expr::Expr(const Expr&) = default;
Expr::Expr(Expr&&) noexcept = default;
Expr& Expr::operator=(const Expr&) = default;
Expr& Expr::operator=(Expr&&) noexcept = default;
Expr::~Expr() = default;

Expr::Kind Expr::kind() const { return node_->kind; }
const std::vector<Expr>& Expr::operands() const { return node_->operands; }
const Gaussian& Expr::value() const { return std::get<Gaussian>(node_->head); }
const Function& Expr::function() const { return *std::get<const Function*>(node_->head); }
const std::string& Expr::name() const { return std::get<std::string>(node_->head); }
const Binding& Expr::binding() const { return std::get<Binding>(node_->head); }
const Expr::Place& Expr::origin() const { return node_->origin; }
bool Expr::is_constant() const { return node_->is_constant; }

const std::shared_ptr<const EngineValue>& Expr::computed() const {
  return std::get<std::shared_ptr<const EngineValue>>(node_->head);
}

Primitive Expr::primitive() const {
  return is(Kind::call) ? function().primitive : Primitive::none;
}

std::optional<Rational> Expr::rational() const {
  if (!is(Kind::number) || !value().imag.is_zero()) return {};
  return value().real;
}

Names Expr::free_variables() const {
  if (is(Kind::variable)) return {name()};
  Names names;
  for (const Expr& operand : operands()) {
    if (!operand.is_constant()) names.merge(operand.free_variables());
    if (is(Kind::binder) && &operand == operands().data()) names.erase(binding().variable);
  }
  return names;
}

void Expr::for_each_node(const std::function<void(const Expr&)>& visit) const {
  visit(*this);
  for (const Expr& operand : operands()) operand.for_each_node(visit);
}

long Expr::size() const {
  long count = 1;
  for (const Expr& operand : operands()) count += operand.size();
  return count;
}

std::string Expr::key() const {
  if (is(Kind::number)) return Constant(value()).text();
  if (is(Kind::computed)) return computed()->key();
  std::vector<std::string> parts;
  parts.reserve(operands().size());
  for (const Expr& operand : operands()) parts.push_back(operand.key());
  if (is(Kind::call)) return function().text(parts);
  if (is(Kind::sum) || is(Kind::product)) {
    std::sort(parts.begin(), parts.end());
    return is(Kind::sum) ? join(parts, "+") : "(" + join(parts, ")*(") + ")";
  }
  // The mark keeps a variable apart from the constant of its name.
  const long mark = is(Kind::binder) ? -1 - static_cast<long>(binding().kind) : long{int(kind())};
  return "#" + std::to_string(mark) + (is(Kind::binder) ? binding().variable : name()) + "(" +
         join(parts, ",") + ")";
}

std::string Expr::excerpt() const {
  return detail::excerpt(origin() ? std::string(origin()->typed()) : key());
}

void Expr::reject(const std::string& problem) const {
  if (origin()) origin()->reject(problem);
  throw InputError(problem);
}

void require_constant(const Expr& expr) {
  using enum Expr::Kind;
  if (expr.is_constant()) return;
  if (expr.is(infinity))
    expr.reject("unknown name '" + expr.excerpt() + "'; infinity is not a number");
  if (expr.is(derivative)) expr.reject("a derivative has no meaning here");
  if (expr.is(unknown)) {
    expr.reject("unknown name '" + excerpt(expr.name()) +
                "'; only an integrand may have a function that an equation defines");
  }
  if (!expr.is(binder)) std::ranges::for_each(expr.operands(), require_constant);
  expr.reject("expected a constant, not '" + expr.excerpt() + "'");
}

}  // namespace kzero::detail
