#include "engines/weighted/piece.hpp"

#include "engines/products/integral.hpp"
#include "engines/weighted/cover.hpp"
#include "engines/weighted/moments.hpp"
#include "numbers/decisions.hpp"
#include "numbers/estimate.hpp"
#include "numbers/rounding.hpp"

namespace kzero::detail::weighted {
namespace {

constexpr long max_weight_exponent = 10'000;
/// Moments share a descent within a band of so many powers. The binomial sums grow as its square.
constexpr double shared_band = 512;
constexpr Batching weighted_batching{.rank = 1, .guards_spread = true};

Rational common_power(const WeightedIntegrand& integrand) {
  Rational h = 0;
  int sign = 0;
  for (const auto& [key, group] : integrand.groups()) {
    for (const auto& [name, weight] : group.weights) {
      for (const Integrand* side : {&weight.argument.numerator, &weight.argument.denominator}) {
        for (const auto& [text, term] : side->terms())
          h = make<Rational>(fmpq_gcd, h, term.k.exact().real);
      }
    }
    for (const auto& [name, term] : group.cofactor.terms()) {
      for (const Factor& f : term.all_factors()) h = make<Rational>(fmpq_gcd, h, f.power);
    }
    sign = integral::sign_of_powers(group.cofactor, sign);
  }
  return h.is_zero() ? 1 : sign < 0 ? -h : h;
}

PolynomialWeight in_polynomials(const Weight& weight, const Rational& h) {
  const auto& [numerator, denominator] = weight.argument;
  Rational least = denominator.terms().begin()->second.k.exact().real / h;
  for (const Integrand* side : {&numerator, &denominator}) {
    for (const auto& [key, term] : side->terms()) least = std::min(least, term.k.exact().real / h);
  }
  const auto polynomial = [&](const Integrand& side) {
    ExactPolynomial p;
    for (const auto& [key, term] : side.terms()) {
      const long degree = integral::checked_degree(term.k.exact().real / h - least, max_degree);
      p.resize(std::max(std::ssize(p), degree + 1));
      p[degree] = term.coefficient;
    }
    p = difference(p, {});
    if (p.empty())
      throw InputError("a numerator or a denominator in the integrand is zero; simplify it");
    return p;
  };
  PolynomialWeight result{weight.kind, polynomial(numerator), polynomial(denominator),
                          weight.exponent};
  if (result.is_elliptic() && result.complement().empty())
    throw InputError("the argument of an elliptic integral is 1 everywhere; simplify it");
  return result;
}

void check_limits(const Shape& shape) {
  const auto is_moderate = [](const Constant& x) {
    return std::abs(approximate(x)) <= max_weight_exponent;
  };
  if (!is_moderate(shape.k) || !std::ranges::all_of(shape.weights, [&](const PolynomialWeight& w) {
        return is_moderate(w.exponent);
      })) {
    throw InputError("with rational functions or elliptic integrals, an exponent may be at most " +
                     std::to_string(max_weight_exponent) +
                     " in size, in units of the arguments' power");
  }
  if (shape.dimension() > integral::max_dimension) {
    throw InputError(
        "a term has too many different factors: its system's dimension may be at most " +
        std::to_string(integral::max_dimension));
  }
}

WeightedTerm term_of(IntegrandTerm rest, std::vector<PolynomialWeight> weights, const Rational& h) {
  if (const long logs = std::exchange(rest.logs, 0); logs > 0) {
    weights.push_back({WeightKind::log, {0, 1}, {1}, logs});
    rest.coefficient *= pow(h, -logs);
  }
  Shape shape{
      (rest.k + 1) / h - 1, std::move(weights), {integral::factors_in(rest.all_factors(), h)}};
  check_limits(shape);
  return {rest.coefficient / abs(h), std::move(shape), rest};
}

/// The moments in a band are indexed by the whole part of k.
MomentTerm moment_term(const Constant& coefficient, MomentRequest band) {
  const long whole = std::lround(std::floor(approximate(band.shape.k).real()));
  band.shape.k += -whole;
  std::string key = band.shape.key() + band.shape.k.text() + " " +
                    std::to_string(std::floor((whole + 16) / shared_band)) + key_of(band.points) +
                    (band.is_infinite ? "inf" : "");
  auto plan = [own = std::move(band)](const std::vector<Constant>& wholes, Precision accuracy,
                                      const Job& /*job*/) {
    MomentRequest request = own;
    request.shape.k += wholes.front();
    for (const Constant& n : wholes)
      request.powers.push_back((n - wholes.front()).exact().real.numerator().to_long());
    return plan_moments(request, accuracy);
  };
  return {coefficient, whole, {weighted_batching, std::move(key), std::move(plan)}};
}

}  // namespace

WeightedPiece::WeightedPiece(const WeightedIntegrand& integrand, const Constant& from,
                             const std::optional<Constant>& to, std::string own_variable,
                             bool mirrored)
    : h(common_power(integrand)), variable(std::move(own_variable)), is_mirrored(mirrored) {
  if (abs(h) > max_weight_exponent || abs(h) * max_weight_exponent < 1) {
    throw InputError("the powers of t in the arguments must be multiples of one from 1/" +
                     std::to_string(max_weight_exponent) + " to " +
                     std::to_string(max_weight_exponent));
  }
  is_infinite = h.sign() > 0 ? !to : from == 0;
  for (const auto& [key, group] : integrand.groups())
    integral::check_limits({{{group.cofactor, from, to}}});
  // No expansion could show that terms which grow exponentially cancel altogether.
  const WeightedIntegrand kept = integrand.without_cancelling([&](const IntegrandTerm& term) {
    return is_infinite && term_of(term, {}, h).shape.named.growth_sign() > 0;
  });
  for (const auto& [key, group] : kept.groups()) {
    std::vector<PolynomialWeight> weights;
    for (const auto& [name, weight] : group.weights) weights.push_back(in_polynomials(weight, h));
    for (const auto& [name, term] : group.cofactor.terms())
      terms.push_back(term_of(term, weights, h));
  }
  const auto image = [&](const Constant& t) {
    if (!(std::abs(std::log10(approximate(t).real()) * h.approximate()) <= 200))
      throw InputError(
          "the arguments' power of an end must be 0, infinite, or from 1e-200 to 1e200 in size");
    return pow(t, h);
  };
  if (from != 0) points.push_back(image(from));
  if (to) points.push_back(image(*to));
  if (h.sign() < 0) std::reverse(points.begin(), points.end());
  if (h.sign() > 0 ? from == 0 : !to) points.insert(points.begin(), 0);
  add_singular_points();
}

void WeightedPiece::add_singular_points() {
  std::map<std::string, PolynomialWeight> distinct;
  for (const WeightedTerm& term : terms) {
    for (const PolynomialWeight& w : term.shape.weights)
      distinct.emplace(Shape{0, {w}, {}}.key(), w);
  }
  Shape all;
  for (const auto& [key, weight] : distinct) all.weights.push_back(weight);
  const std::vector<Form> forms = Equations(all, 0).forms();
  double farthest = approximate(points.back()).real();
  for (const Form& form : forms) {
    const double size = approximate_log(root_size_bound(form.p));
    if (size > 460)
      throw InputError("the zeros and poles of a rational function must be at most 1e200 in size");
    farthest = std::max(farthest, std::exp(size));
    for (const Constant& root : plain_positive_roots(form.p)) {
      const auto above =
          std::ranges::find_if(points, [&](const Constant& x) { return real_sign(x - root) >= 0; });
      if (above == points.end() ? is_infinite : above != points.begin() && !is_zero(*above - root))
        points.insert(above, root);
    }
  }
  // A cover that gets through shows that no other singular point is there.
  for (size_t i = 0; i + (is_infinite ? 0 : 1) < points.size(); ++i) {
    const Constant next = i + 1 < points.size() ? points[i + 1] : short_number(2 * farthest + 1);
    const Cover cover = cover_range(forms, points[i], next, [](double /*u*/) { return HUGE_VAL; });
    if (!cover.obstacle) continue;
    const Ball place = place_of(*cover.obstacle).enclose(2 * bound_precision).real().midpoint();
    throw InputError("a factor of the integrand has a zero, a pole or a branch point at or near " +
                     variable + " = " + round_decimal(place, 15).value.text() +
                     ", in the range or too near it to be passed; choose a range away from it");
  }
}

bool WeightedPiece::is_real() const {
  std::vector<Constant> samples;
  for (size_t i = 0; i + 1 < points.size(); ++i) samples.push_back((points[i] + points[i + 1]) / 2);
  if (is_infinite) samples.push_back(2 * points.back() + 1);
  const auto is_real_weight = [&](const PolynomialWeight& w) {
    const auto real = std::mem_fn(&Constant::is_real);
    return std::ranges::all_of(w.numerator, real) && std::ranges::all_of(w.denominator, real) &&
           std::ranges::all_of(samples, [&](const Constant& u) { return w.is_real_at(u); });
  };
  return std::ranges::all_of(terms, [&](const WeightedTerm& term) {
    const Shape& shape = term.shape;
    return term.coefficient.is_real() && shape.k.is_real() && shape.named.is_real() &&
           std::ranges::all_of(shape.weights, is_real_weight);
  });
}

void add_moments(SumOfMoments& sum, const WeightedPiece& piece) {
  sum.is_real = sum.is_real && piece.is_real();
  sum.key += "[" + key_of(piece.points) + (piece.is_infinite ? "inf" : "");
  for (const auto& [coefficient, shape, rest] : piece.terms) {
    sum.key += "(" + coefficient.text() + ") u^(" + shape.k.text() + ") " + shape.key() + "; ";
    MomentRequest range{shape, {}, piece.points, piece.is_infinite};
    if (piece.is_infinite && shape.named.factors.empty()) {
      // Without named functions ∞ is a regular singular point, like any other.
      const Constant cut = short_number(std::max(2 * approximate(piece.points.back()).real(), 1.0));
      sum.terms.push_back(moment_term(coefficient, {shape.inverted(), {}, {0, 1 / cut}}));
      range.points.push_back(cut);
      range.is_infinite = false;
    }
    sum.terms.push_back(moment_term(coefficient, std::move(range)));
  }
  sum.key += "]";
}

}  // namespace kzero::detail::weighted
