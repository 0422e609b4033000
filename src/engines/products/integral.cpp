#include "engines/products/integral.hpp"

#include <cmath>

#include "engines/products/moments.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::integral {
namespace {

/// The terms of a sum are likely to cancel a little.
constexpr Batching product_batching{
    .rank = 0, .guards_spread = true, .sum_guard = 16, .skips_cancelled = true};

std::string range_key(const Constant& from, const std::optional<Constant>& to) {
  return "from " + from.text() + " to " + (to ? to->text() : "inf");
}

/// The plans are made in doubles.
void require_moderate(const Constant& x, const std::string& what) {
  const double size = std::abs(approximate(x));
  if (x != 0 && !(1e-100 <= size && size <= 1e100))
    throw InputError(what + " must be from 1e-100 to 1e100 in size");
}

void check_sizes(const IntegrandTerm& term) {
  if (!(std::abs(approximate(term.k)) <= 2 * max_power_of_t))
    throw InputError("the power of the variable may be at most " + std::to_string(max_power_of_t) +
                     " in size");
  for (const Factor& f : term.all_factors()) {
    if (abs(f.power) > max_argument_power || abs(f.power) * max_argument_power < 1) {
      throw InputError("the power of the variable in an argument must be from 1/" +
                       std::to_string(max_argument_power) + " to " +
                       std::to_string(max_argument_power) + " in size");
    }
    for (const Branch& branch : f.function->branches.front())
      require_moderate(branch.rate, "a function's scale");
  }
}

/// Calls visit(product, s, weight) for each term, which is weight times the product's moment at s.
/// The substitution u = tʰ makes the arguments' powers whole and coprime.
void for_each_moment(const ProductPiece& given,
                     const std::function<void(Product, const Constant&, const Constant&)>& visit) {
  const ProductPiece piece = given.has_negative_powers() ? given.inverted() : given;
  for (const auto& [key, term] : piece.integrand.terms()) {
    const std::vector<Factor> factors = term.all_factors();
    Rational h = factors.empty() ? 1 : 0;
    for (const Factor& f : factors) h = make<Rational>(fmpq_gcd, h, f.power);
    Product product{factors_in(factors, h), term.logs, pow(piece.from, h), {}};
    if (piece.to) product.to = pow(*piece.to, h);
    Constant weight = term.coefficient * pow(h, -term.logs - 1);
    if (factors.empty() && !piece.to) {
      // Over (0, ∞) the continuation of a bare power is zero.
      product.to = std::exchange(product.from, 0);
      weight *= piece.from == 0 ? 0 : -1;
    }
    visit(std::move(product), (term.k + 1) / h, weight);
  }
}

void check_moment(const Product& product, const Constant& s, const Constant& /*weight*/) {
  const std::complex<double> power = approximate(s - 1);
  if (!(std::abs(power.real()) <= max_power_of_t &&
        std::abs(power.imag()) <= max_imaginary_power)) {
    throw InputError("the power of the variable may be at most " + std::to_string(max_power_of_t) +
                     " in its real part and " + std::to_string(max_imaginary_power) +
                     " in its imaginary part, in units of the arguments' power");
  }
  for (const Constant& end : {product.from, product.to.value_or(0)})
    require_moderate(end, "an end, raised to the arguments' power,");
  if (product.dimension() > max_dimension) {
    throw InputError(
        "a term has too many different factors: its system's dimension may be at most " +
        std::to_string(max_dimension) + ", as for 12 different Bessel functions");
  }
}

}  // namespace

int sign_of_powers(const Integrand& integrand, int others) {
  std::set<int> signs;
  if (others != 0) signs.insert(others);
  for (const auto& [key, term] : integrand.terms()) {
    for (const auto& [power, rate] : term.rates) signs.insert(power.sign());
    for (const auto& [name, factor] : term.factors) signs.insert(factor.power.sign());
  }
  if (signs.size() > 1)
    throw InputError(
        "the arguments have both positive and negative powers of the variable; all must have one "
        "sign");
  return signs.empty() ? 0 : *signs.begin();
}

long checked_degree(const Rational& degree, long limit) {
  if (degree > limit) {
    throw InputError("the powers of t in the arguments must be whole multiples, up to " +
                     std::to_string(limit) + ", of one power");
  }
  return degree.numerator().to_long();
}

std::vector<Power> factors_in(const std::vector<Factor>& factors, const Rational& h) {
  return mapped(factors, [&](const Factor& f) {
    return Power{f.function, checked_degree(f.power / h, max_power_ratio), f.exponent};
  });
}

ProductPiece ProductPiece::inverted() const {
  ProductPiece result{{}, to ? 1 / *to : 0, {}, is_mirrored};
  if (from != 0) result.to = 1 / from;
  for (const auto& [key, term] : integrand.terms()) {
    Integrand image = IntegrandTerm{term.logs % 2 == 0 ? term.coefficient : -term.coefficient,
                                    -term.k - 2, term.logs};
    for (const auto& [power, rate] : term.rates)
      image = image * Integrand::exponential(rate, -power);
    for (const auto& [name, f] : term.factors)
      image = image * pow(Integrand::of(f.function, -f.power), f.exponent);
    result.integrand += image;
  }
  return result;
}

void check_limits(const Integral& integral) {
  for (const ProductPiece& piece : integral.pieces) {
    for (const auto& [key, term] : piece.integrand.terms()) check_sizes(term);
  }
  for (const ProductPiece& piece : integral.pieces) for_each_moment(piece, check_moment);
}

void add_moments(SumOfMoments& sum, const ProductPiece& piece) {
  sum.key += "[" + piece.integrand.key() + range_key(piece.from, piece.to) + "]";
  for_each_moment(piece, [&](Product product, const Constant& s, const Constant& weight) {
    sum.is_real = sum.is_real && product.is_real() && s.is_real() && weight.is_real();
    if (weight == 0) return;
    std::string key = product.name() + std::to_string(product.logs) + " logs " +
                      range_key(product.from, product.to);
    auto plan = [own = std::move(product)](const std::vector<Constant>& all_s, Precision accuracy,
                                           const Job& /*job*/) {
      return plan_moments(own, all_s, accuracy);
    };
    sum.terms.push_back({weight, s, {product_batching, std::move(key), std::move(plan)}});
  });
}

}  // namespace kzero::detail::integral
