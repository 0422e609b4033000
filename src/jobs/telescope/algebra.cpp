// Symbols, constants, powers and exponentials.
#include "jobs/telescope/algebra.hpp"

#include <algorithm>

#include "kzero/errors.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::telescope {
namespace {

/// x as a sum of numbers times fractions without content: monomials, if its denominator is one.
std::vector<std::pair<Rational, RationalFunction>> split_terms(const RationalFunction& x) {
  std::vector<std::pair<Rational, RationalFunction>> parts;
  const Poly above = x.numerator();
  const bool splits = x.denominator().size() == 1;
  for (long i = 0; i < (splits ? above.size() : 1); ++i) {
    const RationalFunction part = splits ? RationalFunction(above.term(i)) / x.denominator() : x;
    parts.emplace_back(part.content(), part / part.content());
  }
  return parts;
}

}  // namespace

Algebra::Algebra(const std::string& variable_name, const std::string& parameter_name)
    : names_{variable_name, parameter_name, "pi"}, values_{{2, Constant::pi()}} {}

RationalFunction Algebra::name(const std::string& text) {
  auto place = std::find(names_.begin(), names_.end(), text);
  if (place == names_.end()) {
    if (std::ssize(names_) == max_symbols)
      throw InputError(
          "an integrand may have at most " + std::to_string(max_symbols - 3) +
          " other names and transcendental constants; give some of them rational values");
    place = names_.insert(place, text);
  }
  return RationalFunction::symbol(place - names_.begin());
}

RationalFunction Algebra::symbol_for(const Constant& value) {
  if (value.is_rational()) return value.exact().real;
  if (const Constant turns = value / Constant::pi(); turns.is_rational())
    return pi() * turns.exact().real;
  const std::string text = value.text();
  const bool is_word = value.size() == 1 && value.rest().size() == 1 &&
                       value.rest().begin()->second.monomial.begin()->first->text() == text;
  RationalFunction symbol = name(is_word ? text : "(" + text + ")");
  values_.emplace(symbol.numerator().symbols().front(), value);
  return symbol;
}

bool Algebra::has_unknown(const Element& x) const {
  for (long i = 0; i < std::ssize(names_); ++i) {
    if (is_unknown(i) && x.has(i)) return true;
  }
  return false;
}

bool Algebra::is_whole(const RationalFunction& x) const {
  const std::vector<long> symbols = x.numerator().symbols();
  return x.denominator() == Poly(1) &&
         std::ranges::all_of(symbols, [&](long s) { return whole_symbols.contains(s); });
}

Element Algebra::constant(const Constant& value, bool as_symbols) {
  const auto gaussian = [&](const Gaussian& z) {
    return z.imag.is_zero() ? Element(z.real) : z.real + z.imag * i();
  };
  Element sum = gaussian(value.exact());
  for (const auto& [key, summand] : value.rest()) {
    Element product = gaussian(summand.coefficient);
    for (const auto& [part, exponent] : summand.monomial) {
      const Constant alone = Constant::of({1}, {{part, 1}});
      const bool is_known = is_among(part->text(), names_);
      if (part->function().empty() && part->operands().front().is_rational()) {
        product = product * atom({.kind = Atom::Kind::power,
                                  .base = part->operands().front().exact().real,
                                  .unit = 1},
                                 exponent);
      } else if ((as_symbols || is_known) && alone.is_real()) {
        product = product * fraction_power(symbol_for(alone), exponent);
      } else {
        product =
            product *
            atom({.kind = Atom::Kind::constant, .text = part->text(), .value = alone}, exponent);
      }
    }
    sum += product;
  }
  return sum;
}

Element Algebra::atom(Atom made, const Rational& exponent) {
  made.id = std::ssize(atoms_);
  const std::string key = made.text.empty() ? power_text({&made, 1}) + "'" : made.text;
  return {1, {{&atoms_.try_emplace(key, std::move(made)).first->second, exponent}}};
}

Element Algebra::inverse(const Element& x) {
  if (x.is_zero()) throw InputError("division by zero");
  Monomial monomial = x.terms().begin()->first;
  const RationalFunction& coefficient = x.terms().begin()->second;
  const auto is_function = [](const AtomPower& power) {
    return power.atom->kind == Atom::Kind::function;
  };
  if (x.terms().size() > 1 || std::ranges::any_of(monomial, is_function))
    throw InputError("a divisor must be a product of polynomials, powers and exponentials");
  if (!coefficient.has(variable) && !coefficient.number()) nonzero.push_back(coefficient);
  for (AtomPower& power : monomial) power.exponent = -power.exponent;
  return {coefficient.inverse(), monomial};
}

const Element& Algebra::as_divisor(const Element& x) {
  if (x.terms().size() != 1) return x;
  const auto record = [&](const RationalFunction& factor) {
    if (const Poly fixed = fixed_part(factor.numerator()); !fixed.is_number())
      nonzero.emplace_back(fixed);
  };
  const auto& [monomial, coefficient] = *x.terms().begin();
  record(coefficient);
  for (const AtomPower& power : monomial) {
    if (power.atom->kind == Atom::Kind::power) record(power.atom->base);
  }
  return x;
}

Element Algebra::fraction_power(const RationalFunction& base, const RationalFunction& exponent) {
  const auto rational = exponent.number();
  if (base.is_zero() && rational && rational->sign() > 0) return {};
  if (base.is_zero()) throw InputError("zero has no such power");
  if (base == 1) return 1;
  if (const Rational size = abs(base.content()); size != 1) {
    constexpr long most_bits = 16;
    if (rational && floor(abs(*rational)).bits() > most_bits)
      throw InputError("an exponent in the integrand is too large");
    if (!(base == size))
      return fraction_power(size, exponent) * fraction_power(base / size, exponent);
    if (rational) return constant(pow(Constant(size), Constant(*rational)));
  }
  if (!base.has(variable) && !base.number()) nonzero.push_back(base);
  Element product = 1;
  for (const auto& [multiple, unit] : split_terms(exponent)) {
    const bool is_sign = base == -1 && !unit.number() && is_whole(unit);
    product =
        product *
        atom({.kind = Atom::Kind::power, .base = base, .unit = unit, .is_sign = is_sign}, multiple);
  }
  return product;
}

Element Algebra::power(const Element& base, const RationalFunction& exponent) {
  if (const auto n = exponent.whole()) {
    if (*n < 0) return power(inverse(base), -*n);
    if (const auto plain = base.fraction()) return plain->power(*n);
    return *n == 0 ? 1 : power_by_squaring(base, *n);
  }
  if (base.is_zero()) return fraction_power(0, exponent);
  if (base.terms().size() > 1 || !base.is_algebraic())
    throw InputError(
        "only a rational function, or a root of one, may have an exponent that is not a whole "
        "number");
  // The principal power splits over factors that are positive.
  const auto& [monomial, coefficient] = *base.terms().begin();
  Element product = fraction_power(coefficient, exponent);
  for (const auto& [root, own] : monomial) {
    const bool is_square =
        fmpz_mpoly_is_square((root->base.numerator() * root->base.denominator()).raw(), ring()) !=
        0;
    if (root->base == -1 ||
        (root->base.has(variable) && !is_square && !(root->base == positive_base)))
      throw InputError("write a power of a root as one power");
    if (!root->base.has(variable)) positive.push_back(root->base);
    product = product * fraction_power(root->base, exponent * own);
  }
  return product;
}

Element Algebra::exp(const Element& z) {
  if (!z.is_algebraic())
    throw InputError("the argument of a function must be a rational function or a root of one");
  Element product = 1;
  for (const auto& [monomial, coefficient] : z.terms()) {
    for (const auto& [multiple, unit] : split_terms(coefficient))
      product = product *
                atom({.kind = Atom::Kind::exponential, .call = {.z = {unit, monomial}}}, multiple);
  }
  return product;
}

Element Algebra::gamma(const RationalFunction& x) {
  if (const auto n = x.whole(); n && *n <= 0)
    throw InputError("gamma has a pole at " + std::to_string(*n));
  if (const auto number = x.number()) return constant(detail::gamma(Constant(*number)));
  constexpr long farthest = 500;
  const Integer steps = -floor(-x.constant_term()) - 1;
  if (x.has(variable) || abs(steps) > farthest)
    throw InputError("the argument of gamma must be free of " + names_[variable] +
                     ", with a constant part of at most " + std::to_string(farthest));
  const RationalFunction base = x - Rational(steps);
  Element result = atom({Atom::Kind::gamma, "gamma(" + text(base) + ")", base}, 1);
  for (long j = 0; j < steps.to_long(); ++j) result = result * (base + j);
  for (long j = -1; j >= steps.to_long(); --j) result = result * inverse(base + j);
  return result;
}

}  // namespace kzero::detail::telescope
