// Calls of named functions, derivatives, and values at a point.
#include <algorithm>

#include "jobs/telescope/rules.hpp"
#include "kzero/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

/// How many steps of its recurrence lead to an order from the member that serves as an atom.
long steps_to(const Call& call) {
  // A great order keeps atoms near it, because each step deepens a pole at 0.
  constexpr long stretch = 16;
  const RationalFunction& order = call.orders.front();
  const Integer whole = floor(order.constant_term());
  const long most = !order.number()             ? max_order_offset
                    : call.function->polynomial ? max_kernel_degree
                                                : max_bessel_order;
  if (abs(whole) > most)
    throw InputError("an order or a degree may be at most " + std::to_string(most) + " in size" +
                     (order.number() ? "" : ", beside its names and after each shift"));
  return order.number() && !call.function->polynomial ? whole.to_long() % stretch : whole.to_long();
}

}  // namespace

Element Algebra::member(const Call& call) {
  std::vector<std::string> operands;
  std::string head(call.function->name());
  for (const RationalFunction& order : call.orders) operands.push_back(text(order));
  if (is_solution(call)) {
    head.append(call.orders.front().whole().value(), '\'');
    operands.clear();
  }
  operands.push_back(text(call.z));
  return atom(
      {.kind = Atom::Kind::function, .text = head + "(" + join(operands, ",") + ")", .call = call},
      1);
}

std::optional<Element> Algebra::elementary_value(const Call& call) {
  const Primitive primitive = call.function->primitive;
  const auto z = call.z.fraction();
  if (!z) return {};
  if (primitive == Primitive::log && z->number())
    return constant(log(Constant(z->constant_term())));
  if (primitive != Primitive::sin && primitive != Primitive::cos) return {};
  const RationalFunction turns = *z / pi();
  const RationalFunction whole = turns - turns.constant_term();
  if (!is_whole(whole)) return {};
  const Constant angle = Constant::pi() * turns.constant_term();
  return power(-1, whole) * constant(primitive == Primitive::sin ? sin(angle) : cos(angle));
}

Element Algebra::call(const Call& call) {
  if (!call.z.is_algebraic() || (call.z.terms().size() > 1 && !is_entire(call)))
    throw InputError("the argument of a function must be a rational function or a root of one");
  if (auto value = elementary_value(call)) return *std::move(value);
  if (!is_entire(call) && !is_solution(call))
    as_divisor(call.function->primitive == Primitive::ellipk ? call.z * (1 - call.z) : call.z);
  if (!call.function->cylinder && !call.function->polynomial) {
    if (!call.orders.empty() && !call.orders.front().number())
      throw InputError("the order of this function must be a rational number");
    return member(call);
  }
  const long steps = steps_to(call);
  Call at = call;
  RationalFunction& order = at.orders.front();
  order = order - steps;
  const bool is_explicit = call.function->polynomial && order.number();
  if (call.function->polynomial) {
    if (!(order.denominator() == Poly(1)) || (is_explicit && steps < 0))
      throw InputError("a degree must be a whole number that is not negative");
    for (const long symbol : order.numerator().symbols()) whole_symbols.insert(symbol);
    positive.push_back(order + 1);
  }
  Element low = is_explicit ? 1 : member(at);
  if (steps == 0) return low;
  order = order + 1;
  Element high = is_explicit ? first_kernel_member(at) : member(at);
  for (long j = 1; j < steps; ++j, order = order + 1) {
    const Step step = step_of(*this, at);
    low = std::exchange(high, step.same * high + step.lower * low + step.source);
  }
  for (long j = 0; j > steps; --j) {
    order = order - 1;
    const Step step = step_of(*this, at);
    high = std::exchange(low, (high - step.same * low - step.source) * inverse(step.lower));
  }
  return steps > 0 ? high : low;
}

/// The derivative of a function, and the logarithmic derivative of any other atom.
const Element& Algebra::logarithmic_part(const Atom& atom, long symbol) {
  const std::pair key{atom.id, symbol};
  if (const auto known = derivatives_.find(key); known != derivatives_.end()) return known->second;
  const auto moves = [&](const RationalFunction& x) { return x.has(symbol); };
  if (moves(atom.unit) || std::ranges::any_of(atom.call.orders, moves) ||
      (atom.kind == Atom::Kind::gamma && moves(atom.base)))
    throw InputError("no derivative is known with respect to an exponent or an order");
  Element result = atom.kind == Atom::Kind::power
                       ? atom.unit * atom.base.derivative(symbol) / atom.base
                       : derivative(atom.call.z, symbol);
  if (atom.kind == Atom::Kind::function && !result.is_zero())
    result = result * derivative_of(*this, atom.call);
  return derivatives_.emplace(key, std::move(result)).first->second;
}

Element Algebra::derivative(const Element& x, long symbol) {
  Element sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    sum += Element(coefficient.derivative(symbol), monomial);
    for (size_t i = 0; i < monomial.size(); ++i) {
      const auto& [atom, exponent] = monomial[i];
      const Element& part = logarithmic_part(*atom, symbol);
      if (part.is_zero()) continue;
      Monomial rest = monomial;
      if (atom->kind == Atom::Kind::function) rest[i].exponent -= 1;
      sum += Element(exponent, std::move(rest)) * part * coefficient;
    }
  }
  return sum;
}

Element Algebra::at(const Element& x, const Element& value) {
  const auto polynomial = [&](const Poly& p) {
    Element sum;
    for (const auto& [exponent, coefficient] : p.coefficients(variable))
      sum += power(value, exponent) * RationalFunction(coefficient);
    return sum;
  };
  const auto fraction = [&](const RationalFunction& f) {
    return polynomial(f.numerator()) * inverse(polynomial(f.denominator()));
  };
  Element sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    Element product = fraction(coefficient);
    for (const auto& [atom, exponent] : monomial) {
      const Call& own = atom->call;
      product =
          product * (!atom->has(variable) ? Element(1, {{atom, exponent}})
                     : atom->kind == Atom::Kind::power
                         ? power(fraction(atom->base), atom->unit * exponent)
                     : atom->kind == Atom::Kind::exponential
                         ? exp(at(own.z, value) * exponent)
                         : power(call({own.function, own.orders, at(own.z, value)}), exponent));
    }
    sum += product;
  }
  return sum;
}

}  // namespace kzero::detail::telescope
