#include "jobs/telescope/expander.hpp"

#include "numbers/decisions.hpp"

namespace kzero::detail::telescope {

ElementSeries Expander::of_polynomial(const Poly& p, long depth) {
  const RationalFunction s = RationalFunction::symbol(variable);
  const RationalFunction moved =
      RationalFunction(p).at(approach_.point.value_or(0) + s * approach_.side);
  const std::map<long, Poly> coefficients = moved.numerator().coefficients(variable);
  const long first = approach_.point ? coefficients.begin()->first : -coefficients.rbegin()->first;
  ElementSeries series(first, depth);
  for (const auto& [power, c] : coefficients)
    series.add({(approach_.point ? power : -power) - first},
               RationalFunction(c) / moved.denominator());
  return series;
}

ElementSeries Expander::of_fraction(const RationalFunction& x, long depth) {
  const Poly fixed = fixed_part(x.denominator());
  return of_polynomial(x.numerator(), depth) *
         pow(of_polynomial(x.denominator() / fixed, depth), -1, algebra_) *
         RationalFunction(fixed).inverse();
}

ElementSeries Expander::of_argument(const Element& z) {
  return expand(z, argument_depth()).begin()->normalized();
}

ElementSum Expander::expand(const Element& x, long depth) {
  ElementSum sum;
  for (const auto& [monomial, coefficient] : x.terms()) {
    ElementSum product = ElementSeries(0, depth, 1);
    for (const AtomPower& power : monomial) product = product.times(of_power(power), job_);
    sum += product.times(of_fraction(coefficient, depth), job_);
  }
  return sum;
}

const ElementSum& Expander::of_power(const AtomPower& power) {
  if (const auto known = powers_.find(power); known != powers_.end()) return known->second;
  const auto& [atom, exponent] = power;
  ElementSum result;
  if (!atom->has(variable)) {
    result = ElementSeries(0, argument_depth(), Element(1, {power}));
  } else if (atom->kind == Atom::Kind::power) {
    result = pow(of_fraction(atom->base, argument_depth()), atom->unit * exponent, algebra_);
  } else if (atom->kind == Atom::Kind::exponential) {
    result = exp(of_argument(atom->call.z * exponent), algebra_);
  } else if (exponent == 1) {
    result = of_call(atom->call);
  } else {
    const ElementSum& single = of_power({atom, 1});
    result = of_power({atom, exponent - 1}).times(single, job_);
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

ElementSum Expander::composed(const ElementSum& f, const ElementSeries& z) {
  const auto log_z = [&] { return log(z, log_of_positive(z.leading_coefficient()), algebra_); };
  ElementSum sum;
  for (const ElementSeries& series : f) sum += series.composed(z, log_z, algebra_);
  return sum;
}

ElementSum Expander::of_call(const Call& call) {
  ElementSeries z = of_argument(call.z);
  const Element lead = z.leading_coefficient();
  const int place = z.exponent().constant_term().sign();
  const auto depth_for = [&](const ElementSeries& inner) {
    return -floor(-depth_ / inner.exponent().constant_term()).to_long();
  };
  if (place < 0 || (place > 0 && has_series_at_zero(call))) {
    const bool is_plain = call.function->polynomial || (place > 0 && is_entire(call));
    const Constant direction = is_plain ? 1 : direction_of(lead);
    z = z * algebra_.constant(1 / direction);
    if (place < 0) z = pow(z, -1, algebra_);
    return composed(function_at_end(algebra_, call, direction, place < 0, depth_for(z)), z);
  }
  const Element centre = place == 0 ? lead : 0;
  z.add({0}, -centre);
  z = z.normalized();
  if (is_elliptic(call) && centre == 1) {
    z = z * -1;
    if (direction_of(z.leading_coefficient()) != 1)
      throw InputError("an elliptic integral is expanded only below the parameter 1");
  } else if (place == 0 && !is_entire(call) && !is_solution(call)) {
    domain_.require_nonzero(is_elliptic(call) ? 1 - centre : centre);
  }
  if (z.terms().empty()) throw TooFewTerms();
  return composed(function_near(algebra_, call, centre, depth_for(z)), z);
}

}  // namespace kzero::detail::telescope
