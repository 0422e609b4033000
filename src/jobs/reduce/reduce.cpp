#include "jobs/reduce/reduce.hpp"

#include <algorithm>

#include "evaluate/simplifier.hpp"
#include "families/bessel/moment_sum.hpp"
#include "jobs/telescope/moments.hpp"
#include "runtime/text.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

/// The initial moments that the expression language can write in closed form, or else nothing.
/// From Bailey, Borwein, Broadhurst and Glasser, "Elliptic integral evaluations of Bessel moments".
std::vector<Reduction::Part> closed_form(long n, long k) {
  const std::string elliptic = "gamma(1/3)^6/(2^(2/3)*pi)";
  if (n == 1 && k == 0) return {{Rational(1, 2), "pi"}};
  if (n == 2 && k == 0) return {{Rational(1, 4), "pi^2"}};
  if (n == 3 && k == 0) return {{Rational(3, 32), elliptic}};
  if (n == 3 && k == 1) return {{Rational(3, 4), "L(-3,2)"}};
  if (n == 3 && k == 2) {
    return {{Rational(1, 96), elliptic}, {Rational(-4, 9), "pi^5*2^(2/3)/gamma(1/3)^6"}};
  }
  const std::string series = "pi^4*hyper([1/2,1/2,1/2,1/2],[1,1,1],1)";
  if (n == 4 && k == 0) return {{Rational(1, 4), series}};
  if (n == 4 && k == 1) return {{Rational(7, 8), "zeta(3)"}};
  if (n == 4 && k == 2) {
    return {{Rational(1, 16), series},
            {Rational(-3, 64), "pi^4*hyper([1/2,1/2,1/2,1/2],[1,1,2],1)"},
            {Rational(-3, 16), "pi^2"}};
  }
  return {};
}

/// c(n,k)/C(n,k) = n! k!/2ⁿ, for k ≥ 0.
Rational normalising_factor(long n, long k) {
  return {factorial(n) * factorial(k), Integer(1) << n};
}

struct WeightedIntegral {
  Rational weight;
  BoundIntegral integral;
  std::string head = {};  ///< as "IKM(1,4,", if the moments of its product have such names
};

/// Reads an expression as a rational combination of moments.
class LinearReader {
 public:
  explicit LinearReader(std::string_view text) { add(Simplifier().constant(Formula(text)), 1); }

  const MomentSum& sum() const { return sum_; }
  const std::vector<WeightedIntegral>& integrals() const { return integrals_; }
  bool all_normalised() const { return all_normalised_; }

 private:
  void add(const Expr& term, const Rational& weight) {
    if (const std::optional<Rational> value = term.rational()) {
      sum_.constant += weight * *value;
    } else if (term.is(Expr::Kind::computed)) {
      add_moment(term, weight);
    } else if (term.is(Expr::Kind::sum)) {
      for (const Expr& operand : term.operands()) add(operand, weight);
    } else if (term.is(Primitive::negation)) {
      add(term[0], -weight);
    } else if (term.is(Expr::Kind::product) && term.operands().size() == 2 && term[1].rational()) {
      add(term[0], weight * term[1].value().real);
    } else {
      term.reject(
          "only rational multiples of moments and integrals, and their sums, can be reduced");
    }
  }

  void add_moment(const Expr& term, const Rational& weight) {
    const Moment& moment = moment_of(term);
    const Row& row = moment.row;
    const std::string& name = moment.family->signature().name;
    if (moment.integral) return integrals_.push_back({weight, *moment.integral});
    if (name == "IKM") return integrals_.push_back(mixed_moment(term, row, weight));
    if (name != "c" && name != "C" && name != "V")
      term.reject("only c, C, V, IKM and integrals can be reduced");
    const auto last = row.last.whole();
    if (!last) term.reject("only a moment with a whole k can be reduced");
    const bool vacuum = name == "V";
    const long n = vacuum ? row.leading[1] + *last : row.leading[0];
    const long k = vacuum ? 2 * row.leading[0] + 1 : *last;
    if (n > max_reduced_n || std::abs(k) > max_reduced_k) {
      term.reject("a reduction allows at most " + std::to_string(max_reduced_n) +
                  " Bessel factors and a power of at most " + std::to_string(max_reduced_k));
    }
    if (k < 0 && k % 2 != 0) term.reject("c(n,k) has a pole there, so there is nothing to reduce");
    all_normalised_ &= name == "C";
    if (vacuum) {
      sum_.add_vacuum(row.leading[0], row.leading[1], *last, weight);
    } else if (name == "c") {
      sum_.weights[n][k] += weight;
    } else if (k >= 0) {  // else 1/k! = 0
      sum_.weights[n][k] += weight / normalising_factor(n, k);
    }
  }

  static WeightedIntegral mixed_moment(const Expr& term, const Row& row, const Rational& weight) {
    if (!row.last.is_rational()) term.reject("only IKM with a rational k can be reduced");
    const long a = row.leading[0];
    const long b = row.leading[1];
    return {weight,
            {formula_in("a,b,k", "integral(t^k*I0(t)^a*K0(t)^b, t, 0, inf)"),
             {{"a", Gaussian{a}}, {"b", Gaussian{b}}, {"k", row.last.exact()}}},
            "IKM(" + std::to_string(a) + "," + std::to_string(b) + ","};
  }

  MomentSum sum_;
  std::vector<WeightedIntegral> integrals_;
  bool all_normalised_ = true;
};

void add_part(std::vector<Reduction::Part>& parts, const Rational& coefficient,
              const std::string& basis) {
  const auto same =
      std::ranges::find_if(parts, [&](const auto& part) { return part.basis == basis; });
  (same == parts.end() ? parts.emplace_back(Reduction::Part{0, basis}) : *same).coefficient +=
      coefficient;
}

}  // namespace

std::string Reduction::text() const {
  std::string result;
  for (const auto& [coefficient, basis] : parts) {
    const Integer numerator = abs(coefficient.numerator());
    const std::string factor = numerator == 1 ? "" : numerator.text() + "*";
    append_term(result, coefficient.sign() < 0, basis == "1" ? numerator.text() : factor + basis);
    if (!coefficient.is_integer()) result.append("/").append(coefficient.denominator().text());
  }
  return result.empty() ? "0" : result;
}

Reduction reduce_moments(std::string_view text, bool constants, const Job& job) {
  const LinearReader reader(text);
  job.announce("the recurrence");
  const MomentSum sum = to_initial_moments(reader.sum(), job);
  Reduction result{one_line_expression(trim(text)), {}};
  for (const auto& [n, weights] : sum.weights) {
    for (const auto& [k, weight] : weights) {
      job.poll();
      const std::string arguments = "(" + std::to_string(n) + "," + std::to_string(k) + ")";
      if (const auto known = closed_form(n, k); constants && !known.empty()) {
        for (const auto& part : known)
          add_part(result.parts, weight * part.coefficient, part.basis);
      } else if (reader.all_normalised()) {
        result.parts.push_back({weight * normalising_factor(n, k), "C" + arguments});
      } else {
        result.parts.push_back({weight, "c" + arguments});
      }
    }
  }
  std::vector<Reduction::Part> constants_left;
  for (const auto& [weight, integral, head] : reader.integrals()) {
    const ReducedIntegral reduced = reduce_integral(integral, job);
    for (const auto& [coefficient, k, name] : reduced.moments)
      add_part(result.parts, weight * coefficient, head.empty() ? name : head + k.text() + ")");
    for (const auto& [coefficient, name] : reduced.constants)
      add_part(constants_left, weight * coefficient, name);
  }
  add_part(constants_left, sum.constant, "1");
  for (const auto& [coefficient, basis] : constants_left)
    add_part(result.parts, coefficient, basis);
  std::erase_if(result.parts, [](const auto& part) { return part.coefficient.is_zero(); });
  return result;
}

}  // namespace kzero::detail
