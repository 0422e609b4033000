// The functions of constants. Each keeps to the normal form where a simple rule allows it.
#include "kzero/errors.hpp"
#include "numbers/calcium.hpp"
#include "numbers/constant.hpp"
#include "numbers/factor_lists.hpp"

namespace kzero::detail {
namespace {

/// One function, in Arb and in Calcium.
template <auto Enclose, auto Decide>
Constant atom_of(const std::string& name, const Constant& x) {
  const auto enclose = [x](Precision precision) {
    return ComplexBall::of(Enclose, precision, x.enclose(precision + bound_precision));
  };
  return Constant::call(name, {x}, enclose, &in_calcium<Decide>);
}

bool is_positive_atom(const Constant::Atom& atom) {
  const ComplexBall ball = atom.enclose(bound_precision);
  return ball.is_real() && ball.real().is_positive();
}

/// The one summand of x, if it is a rational times powers of positive atoms.
std::optional<Constant::Summand> real_product(const Constant& x) {
  if (x.size() != 1) return {};
  const Constant::Summand only =
      x.is_exact() ? Constant::Summand{x.exact(), {}} : x.rest().begin()->second;
  const auto is_positive = [](const auto& factor) { return is_positive_atom(*factor.first); };
  if (!only.coefficient.imag.is_zero() || !std::ranges::all_of(only.monomial, is_positive))
    return {};
  return only;
}

/// Of |x|: its small primes and what is left, with negative exponents for the denominator's.
std::vector<std::pair<Integer, long>> rational_factors(const Rational& x) {
  std::vector<std::pair<Integer, long>> factors = small_prime_factors(abs(x.numerator()));
  for (auto& [prime, exponent] : small_prime_factors(x.denominator()))
    factors.emplace_back(std::move(prime), -exponent);
  return factors;
}

Constant whole_power(const Constant& base, const Rational& exponent) {
  constexpr long most_expanded = 16;
  if (base.is_exact() || base.size() > 1) {
    if (base.is_exact() || exponent.sign() < 0 || exponent > most_expanded)
      return Constant::root(base, exponent);
    return exponent == 1 ? base : base * whole_power(base, exponent - 1);
  }
  auto [coefficient, monomial] = base.rest().begin()->second;
  for (auto& [atom, power] : monomial) power *= exponent;
  return whole_power(coefficient, exponent) * Constant::of({1}, std::move(monomial));
}

/// cos(πx), reduced to an angle of the first quadrant.
Constant cos_of_fraction(Rational x) {
  x -= 2 * floor(x / 2);
  if (x > 1) x = 2 - x;
  if (2 * x > 1) return -cos_of_fraction(1 - x);
  // At these angles 4 cos² is a whole number.
  const std::array<Rational, 5> angles{Rational(1, 2), Rational(1, 3), Rational(1, 4),
                                       Rational(1, 6), 0};
  const auto* known = std::find(angles.begin(), angles.end(), x);
  if (known != angles.end()) return sqrt(Constant(known - angles.begin())) / 2;
  return atom_of<acb_cos, ca_cos>("cos", Constant::pi() * x);
}

}  // namespace

Constant pow(const Constant& base, const Constant& exponent) {
  if (exponent == 0 || base == 1) return 1;
  if (base == 0) {
    if (!exponent.enclose(bound_precision).real().is_positive())
      throw InputError("division by zero");
    return 0;
  }
  if (!exponent.is_rational()) return exp(exponent * log(base));
  const Rational& power = exponent.exact().real;
  if (power.is_integer()) return whole_power(base, power);
  auto product = real_product(base);
  if (!product) return Constant::root(base, power);
  for (auto& [atom, own] : product->monomial) own *= power;
  Constant result = Constant::of({1}, std::move(product->monomial));
  for (const auto& [prime, multiplicity] : rational_factors(product->coefficient.real))
    result *= Constant::root(prime, power * multiplicity);
  return product->coefficient.real.sign() < 0 ? result * half_turns(power) : result;
}

Constant exp(const Constant& x) { return x == 0 ? 1 : atom_of<acb_exp, ca_exp>("exp", x); }

Constant log(const Constant& x) {
  if (x == 0) throw InputError("the logarithm is infinite at 0");
  const auto product = real_product(x);
  if (!product) return atom_of<acb_log, ca_log>("log", x);
  Constant sum = product->coefficient.real.sign() < 0 ? Constant::pi() * Constant::i() : 0;
  for (const auto& [prime, multiplicity] : rational_factors(product->coefficient.real))
    sum += atom_of<acb_log, ca_log>("log", prime) * multiplicity;
  for (const auto& [atom, exponent] : product->monomial) {
    const bool is_exp = atom->function() == "exp" && atom->operands().front().is_real();
    sum += (is_exp ? atom->operands().front()
                   : atom_of<acb_log, ca_log>("log", Constant::of({1}, {{atom, 1}}))) *
           exponent;
  }
  return sum;
}

Constant cos(const Constant& x) {
  const Constant turns = x / Constant::pi();
  return turns.is_rational() ? cos_of_fraction(turns.exact().real)
                             : atom_of<acb_cos, ca_cos>("cos", x);
}

Constant sin(const Constant& x) {
  const Constant turns = x / Constant::pi();
  return turns.is_rational() ? cos_of_fraction(Rational(1, 2) - turns.exact().real)
                             : atom_of<acb_sin, ca_sin>("sin", x);
}

Constant gamma(const Constant& x) {
  constexpr long farthest_shift = 5000;
  if (!x.is_rational() || abs(x.exact().real) > farthest_shift)
    return atom_of<acb_gamma, ca_gamma>("gamma", x);
  Rational base = x.exact().real;
  Rational factor = 1;
  for (; base > 1; factor *= base) base -= 1;
  for (; base.sign() <= 0; base += 1) factor /= base;
  if (base == 1) return factor;
  return (2 * base == 1 ? sqrt(Constant::pi()) : atom_of<acb_gamma, ca_gamma>("gamma", base)) *
         factor;
}

Constant real_part(const Constant& x) {
  Constant sum = x.exact().real;
  for (const auto& [key, summand] : x.rest()) {
    const Constant unit = Constant::of({1}, summand.monomial);
    const auto part = [](const Constant& z) {
      return Constant::call(
          "re", {z}, [z](Precision precision) { return z.enclose(precision).real(); },
          &in_calcium<ca_re>);
    };
    if (unit.is_real()) {
      sum += unit * summand.coefficient.real;
    } else {
      sum += part(unit) * summand.coefficient.real +
             part(unit * Constant::i()) * summand.coefficient.imag;
    }
  }
  return sum;
}

}  // namespace kzero::detail
