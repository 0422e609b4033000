#include "jobs/telescope/rational_function.hpp"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_vec.h>

#include <array>
#include <cmath>
#include <memory>

#include "kzero/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::telescope {
namespace {

struct FactorListTraits {
  using Struct = fmpz_mpoly_factor_struct;
  static void init(Struct* x) { fmpz_mpoly_factor_init(x, ring()); }
  static void clear(Struct* x) { fmpz_mpoly_factor_clear(x, ring()); }
};

using Exponents = std::array<ulong, max_symbols>;

/// Of p without its content and sign.
std::vector<std::string> factor_texts(const Poly& p, const std::vector<std::string>& names) {
  constexpr long longest_factored = 200;
  const Poly primitive = p / Poly(p.content() * p.sign());
  std::vector<std::string> texts;
  for (const auto& [base, exponent] :
       p.size() <= longest_factored ? primitive.factors() : std::vector{std::pair{primitive, 1L}}) {
    texts.push_back((base.size() > 1 ? "(" + base.text(names) + ")" : base.text(names)) +
                    (exponent > 1 ? "^" + std::to_string(exponent) : ""));
  }
  const auto rank = [](const std::string& text) {
    return std::tuple(text.front() == '(', text.size(), text);
  };
  std::sort(texts.begin(), texts.end(),
            [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
  return texts;
}

}  // namespace

const fmpz_mpoly_ctx_struct* ring() {
  // A context over ℤ owns no memory.
  static const fmpz_mpoly_ctx_struct context = [] {
    fmpz_mpoly_ctx_struct result;
    fmpz_mpoly_ctx_init(&result, max_symbols, ORD_LEX);
    return result;
  }();
  return &context;
}

Poly::Poly(const Polynomial& p, long symbol) {
  fmpz_mpoly_set_fmpz_poly(raw(), p.raw(), symbol, ring());
}

std::vector<long> Poly::symbols() const {
  std::array<long, max_symbols> degrees{};
  fmpz_mpoly_degrees_si(degrees.data(), raw(), ring());
  std::vector<long> result;
  for (long i = 0; i < max_symbols; ++i) {
    if (degrees.at(i) > 0) result.push_back(i);
  }
  return result;
}

Integer Poly::content() const { return make<Integer>(_fmpz_vec_content, raw()->coeffs, size()); }

Integer Poly::constant_term() const {
  const Exponents none{};
  return make<Integer>(fmpz_mpoly_get_coeff_fmpz_ui, *this, none.data(), ring());
}

std::map<long, Poly> Poly::coefficients(long symbol) const {
  std::map<long, Poly> result;
  Exponents exponents{};
  for (long i = 0; i < size(); ++i) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), raw(), i, ring());
    Poly& coefficient = result[static_cast<long>(std::exchange(exponents.at(symbol), 0))];
    fmpz_mpoly_push_term_fmpz_ui(coefficient.raw(), raw()->coeffs + i, exponents.data(), ring());
  }
  return result;
}

std::optional<Polynomial> Poly::univariate(long symbol) const {
  if (!is_number() && symbols() != std::vector{symbol}) return {};
  return make<Polynomial>(fmpz_mpoly_get_fmpz_poly, *this, symbol, ring());
}

std::vector<std::pair<Poly, long>> Poly::factors() const {
  if (is_number()) return {};
  Owned<FactorListTraits> list;
  // Before FLINT 3.2, Wang's and Zippel's methods take a leading coefficient to be divisible where
  // it need not be, and may then abort. Zassenhaus's method has no such step.
  constexpr auto factor =
      __FLINT_RELEASE < 30200 ? fmpz_mpoly_factor_zassenhaus : fmpz_mpoly_factor;
  if (factor(list.raw(), raw(), ring()) == 0)
    throw std::logic_error("a polynomial could not be factored");
  std::vector<std::pair<Poly, long>> result;
  for (long i = 0; i < list.raw()->num; ++i) {
    const auto base = make<Poly>(fmpz_mpoly_set, list.raw()->poly + i, ring());
    result.emplace_back(base.sign() < 0 ? -base : base, fmpz_get_si(list.raw()->exp + i));
  }
  return result;
}

std::string Poly::text(const std::vector<std::string>& names) const {
  std::array<const char*, max_symbols> pointers{};
  for (size_t i = 0; i < pointers.size(); ++i)
    pointers.at(i) = i < names.size() ? names[i].c_str() : "";
  const std::unique_ptr<char, void (*)(void*)> text(
      fmpz_mpoly_get_str_pretty(raw(), pointers.data(), ring()), flint_free);
  return text.get();
}

Poly fixed_part(const Poly& p) {
  Poly content;
  for (const auto& [power, coefficient] : p.coefficients(variable))
    content = gcd(content, coefficient);
  return content;
}

std::optional<Rational> RationalFunction::number() const {
  if (fmpz_mpoly_q_is_fmpq(raw(), ring()) == 0) return {};
  return constant_term();
}

std::optional<long> RationalFunction::whole() const {
  const auto value = number();
  if (!value || !value->is_integer() || value->numerator().bits() > 60) return {};
  return value->numerator().to_long();
}

bool RationalFunction::has(long symbol) const {
  return fmpz_mpoly_degree_si(&raw()->num, symbol, ring()) > 0 ||
         fmpz_mpoly_degree_si(&raw()->den, symbol, ring()) > 0;
}

Rational RationalFunction::content() const {
  return is_zero() ? Rational(0)
                   : Rational(numerator().content() * numerator().sign(), denominator().content());
}

Rational RationalFunction::constant_term() const {
  return denominator().is_number()
             ? Rational(numerator().constant_term(), denominator().constant_term())
             : Rational(0);
}

RationalFunction RationalFunction::derivative(long symbol) const {
  const auto slope = [&](const Poly& p) {
    return make<Poly>(fmpz_mpoly_derivative, p, symbol, ring());
  };
  const RationalFunction below = denominator();
  return (slope(numerator()) - *this * slope(denominator())) / below;
}

RationalFunction RationalFunction::at(const RationalFunction& value) const {
  const auto evaluate = [&](const Poly& p) {
    RationalFunction sum;
    for (const auto& [exponent, coefficient] : p.coefficients(variable))
      sum = sum + value.power(exponent) * coefficient;
    return sum;
  };
  return evaluate(numerator()) / evaluate(denominator());
}

RationalFunction RationalFunction::inverse() const {
  if (is_zero()) throw InputError("division by zero");
  return make<RationalFunction>(fmpz_mpoly_q_inv, *this, ring());
}

RationalFunction RationalFunction::power(long exponent) const {
  if (exponent < 0) return inverse().power(-exponent);
  constexpr double most_bits = 1e8;
  constexpr double most_degree = 1e4;
  RationalFunction result;
  const auto raise = [&](fmpz_mpoly_struct* out, const Poly& p) {
    const auto n = static_cast<double>(exponent);
    double terms = 1;
    bool is_high = false;
    for (const long symbol : p.symbols()) {
      is_high = is_high || n * p.degree(symbol) > most_degree;
      if (p.size() > 1) terms *= n * p.degree(symbol) + 1;
    }
    if (exponent > 1 && (is_high || terms * n * (p.bits() + std::log2(p.size() + 1)) > most_bits))
      throw InputError("a power in the integrand is too large to multiply out");
    fmpz_mpoly_pow_ui(out, p.raw(), exponent, ring());
  };
  raise(&result.raw()->num, numerator());
  raise(&result.raw()->den, denominator());
  return result;
}

std::string RationalFunction::text(const std::vector<std::string>& names) const {
  if (is_zero()) return "0";
  const Rational scale = content();
  std::vector<std::string> above = factor_texts(numerator(), names);
  std::vector<std::string> below = factor_texts(denominator(), names);
  if (above.empty() || abs(scale.numerator()) != 1)
    above.insert(above.begin(), abs(scale.numerator()).text());
  if (!scale.is_integer()) below.insert(below.begin(), scale.denominator().text());
  const std::string top = (scale.sign() < 0 ? "-" : "") + join(above, "*");
  return below.empty()       ? top
         : below.size() == 1 ? top + "/" + below.front()
                             : top + "/(" + join(below, "*") + ")";
}

}  // namespace kzero::detail::telescope
