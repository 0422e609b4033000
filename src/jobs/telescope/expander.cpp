#include "jobs/telescope/expander.hpp"

#include "jobs/telescope/local.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail::telescope {

Wave Expander::of_polynomial(const Poly& p, long depth) {
  const RationalFunction s = RationalFunction::symbol(variable);
  const RationalFunction moved =
      RationalFunction(p).at(approach_.point.value_or(0) + s * approach_.side);
  const std::map<long, Poly> coefficients = moved.numerator().coefficients(variable);
  const long first = approach_.point ? coefficients.begin()->first : -coefficients.rbegin()->first;
  Wave wave{first, depth};
  for (const auto& [power, c] : coefficients)
    wave.add({(approach_.point ? power : -power) - first},
             RationalFunction(c) / moved.denominator());
  return wave;
}

Wave Expander::of_fraction(const RationalFunction& x, long depth) {
  const Poly fixed = fixed_part(x.denominator());
  return of_polynomial(x.numerator(), depth) *
         wave_power(algebra_, of_polynomial(x.denominator() / fixed, depth), -1) *
         RationalFunction(fixed).inverse();
}

Wave Expander::of_argument(const Element& z) {
  return expand(z, argument_depth()).front().normalized();
}

Expansion Expander::expand(const Element& x, long depth) {
  Expansion sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    Expansion product{{0, depth, {{{0}, 1}}}};
    for (const AtomPower& power : monomial) product = product_of(product, of_power(power), job_);
    for (const Wave& wave : product_of(product, {of_fraction(coefficient, depth)}, job_))
      add_to(sum, wave);
  }
  return sum;
}

const Expansion& Expander::of_power(const AtomPower& power) {
  if (const auto known = powers_.find(power); known != powers_.end()) return known->second;
  const auto& [atom, exponent] = power;
  Expansion result;
  if (!atom->has(variable)) {
    result = {{0, argument_depth(), {{{0}, Element(1, {power})}}}};
  } else if (atom->kind == Atom::Kind::power) {
    result = {
        wave_power(algebra_, of_fraction(atom->base, argument_depth()), atom->unit * exponent)};
  } else if (atom->kind == Atom::Kind::exponential) {
    result = {wave_exp(algebra_, of_argument(atom->call.z * exponent))};
  } else {
    result = exponent == 1 ? of_call(atom->call)
                           : product_of(of_power({atom, exponent - 1}), of_power({atom, 1}), job_);
  }
  return powers_.emplace(power, std::move(result)).first->second;
}

Constant Expander::direction_of(const Element& lead) {
  if (lead.terms().size() != 1)
    throw InputError("the scale of an argument is not plainly real or imaginary");
  const auto& [monomial, c] = *lead.terms().begin();
  // With several terms, the scale is taken to be positive as it was written.
  const long sign = !algebra_.has_unknown(c)    ? real_sign(algebra_.value(c))
                    : c.numerator().size() == 1 ? c.content().sign()
                                                : 1;
  domain_.require_positive(c * sign);
  Constant direction = sign;
  for (const auto& [root, exponent] : monomial) {
    if (!root->is_root() || (root->base == -1 && 2 * exponent != 1))
      throw InputError("the scale of an argument is not plainly real or imaginary");
    root->base == -1 ? static_cast<void>(direction *= Constant::i())
                     : domain_.require_positive(root->base);
  }
  return direction;
}

Element Expander::log_of_positive(const Element& x) {
  const auto log_of = [&](const RationalFunction& y) {
    const Rational size = abs(y.content());
    return algebra_.call({&function_of(Primitive::log), {}, size}) +
           algebra_.call({&function_of(Primitive::log), {}, y / size});
  };
  const auto& [monomial, c] = *x.terms().begin();
  Element sum = log_of(c);
  for (const auto& [root, exponent] : monomial) sum += log_of(root->base) * exponent;
  return sum;
}

/// f(inner), where `inner` is normalized and tends to 0. Unless f is a power series, it is
/// positive.
Expansion Expander::composed(const Expansion& f, const Wave& inner) {
  const Rational gap = inner.exponent.constant_term();
  Expansion sum;
  for (const Wave& wave : f) {
    Expansion series{{0, wave.known * gap}};
    for (const auto& [place, c] : wave.terms) {
      Wave term = wave_power(algebra_, inner, place.offset) * c;
      for (long j = 0; j < place.logs; ++j)
        term = term * wave_log(algebra_, inner, log_of_positive(leading_coefficient(inner)));
      add_to(series, term);
    }
    Wave product = series.front() * wave_power(algebra_, inner, wave.exponent);
    for (const auto& [power, rate] : wave.rates)
      product = product * wave_exp(algebra_, wave_power(algebra_, inner, -power) * rate);
    add_to(sum, product);
  }
  return sum;
}

Expansion Expander::of_call(const Call& call) {
  Wave z = of_argument(call.z);
  const Element lead = leading_coefficient(z);
  const int place = z.exponent.constant_term().sign();
  const auto depth_for = [&](const Wave& inner) {
    return -floor(-depth_ / inner.exponent.constant_term()).to_long();
  };
  if (place < 0 || (place > 0 && has_series_at_zero(call))) {
    const bool is_plain = call.function->polynomial || (place > 0 && is_entire(call));
    const Constant direction = is_plain ? 1 : direction_of(lead);
    z = z * algebra_.constant(1 / direction);
    if (place < 0) z = wave_power(algebra_, z, -1);
    return composed(function_at_end(algebra_, call, direction, place < 0, depth_for(z)), z);
  }
  const Element centre = place == 0 ? lead : 0;
  if (place == 0) z.terms.erase(z.terms.begin());
  z = z.normalized();
  if (is_elliptic(call) && centre == 1) {
    z = z * -1;
    if (direction_of(leading_coefficient(z)) != 1)
      throw InputError("an elliptic integral is expanded only below the parameter 1");
  } else if (place == 0 && !is_entire(call) && !is_solution(call)) {
    domain_.require_nonzero(is_elliptic(call) ? 1 - centre : centre);
  }
  if (z.terms.empty()) throw TooShallow();
  return composed(function_near(algebra_, call, centre, depth_for(z)), z);
}

}  // namespace kzero::detail::telescope
