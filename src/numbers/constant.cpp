#include "numbers/constant.hpp"

#include "numbers/precision.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A product with more summands than this is not multiplied out.
constexpr long most_summands = 4096;

std::string gaussian_text(const Gaussian& z) {
  if (z.imag.is_zero()) return z.real.text();
  const std::string imag = abs(z.imag) == 1 ? "i" : abs(z.imag).text() + "*i";
  if (z.real.is_zero()) return z.imag.sign() < 0 ? "-" + imag : imag;
  return z.real.text() + (z.imag.sign() < 0 ? "-" : "+") + imag;
}

std::string monomial_text(const Constant::Monomial& monomial) {
  std::vector<std::string> factors;
  for (const auto& [atom, exponent] : monomial) {
    const bool is_plain = exponent.is_integer() && exponent.sign() > 0;
    factors.push_back(atom->text() + (exponent == 1 ? ""
                                      : is_plain    ? "^" + exponent.text()
                                                    : "^(" + exponent.text() + ")"));
  }
  return join(factors, "*");
}

ComplexBall power_of(const Constant::Atom& atom, const Rational& exponent, Precision precision) {
  const ComplexBall base = atom.enclose(precision + exponent.numerator().bits());
  if (exponent.is_integer())
    return ComplexBall::of(acb_pow_fmpz, base.precision(), base, exponent.numerator());
  if (base.is_real() && base.real().is_positive())
    return Ball::of(arb_pow_fmpq, base.precision(), base.real(), exponent);
  return pow(base, ComplexBall(Ball(exponent, base.precision())));
}

void add_summand(Constant::Summands& sum, const std::string& key,
                 const Constant::Summand& summand) {
  const auto [place, is_new] = sum.try_emplace(key, summand);
  if (is_new) return;
  place->second.coefficient = place->second.coefficient + summand.coefficient;
  if (place->second.coefficient.is_zero()) sum.erase(place);
}

}  // namespace

bool Constant::ByText::operator()(const std::shared_ptr<const Atom>& x,
                                  const std::shared_ptr<const Atom>& y) const {
  return x->text() < y->text();
}

ComplexBall Constant::Atom::enclose(Precision precision) const {
  {
    const std::lock_guard lock(mutex_);
    if (known_precision_ >= precision) return known_.at(precision);
  }
  ComplexBall ball = encloser_(precision);
  const std::lock_guard lock(mutex_);
  if (precision > known_precision_) {
    known_precision_ = precision;
    known_ = ball;
  }
  return ball;
}

Constant::Constant(const Integer& value) : exact_{value} {}
Constant::Constant(Rational value) : exact_{std::move(value)} {}
Constant::Constant(Gaussian value) : exact_(std::move(value)) {}
Constant::Constant() = default;
Constant::Constant(const Constant& other) = default;
Constant::Constant(Constant&& other) noexcept = default;
Constant& Constant::operator=(const Constant& other) = default;
Constant& Constant::operator=(Constant&& other) noexcept = default;
Constant::~Constant() = default;

Constant::Constant(Gaussian exact, Summands rest)
    : exact_(std::move(exact)),
      rest_(rest.empty() ? nullptr : std::make_shared<const Summands>(std::move(rest))) {}

const Constant::Summands& Constant::rest() const {
  static const Summands none;
  return rest_ ? *rest_ : none;
}

Constant Constant::pi() { return call("pi", {}, Ball::pi); }

Constant Constant::euler() { return call("euler", {}, Ball::euler); }

Constant Constant::call(const std::string& function, std::vector<Constant> operands,
                        Encloser encloser, const CalciumFunction* calcium) {
  const auto texts = mapped(operands, &Constant::text);
  std::string text = operands.empty() ? function : function + "(" + join(texts, ",") + ")";
  return of({1}, {{std::make_shared<const Atom>(std::move(text), function, std::move(operands),
                                                std::move(encloser), calcium),
                   1}});
}

Constant Constant::named(const std::string& text, Encloser encloser, std::any source) {
  const auto atom = std::make_shared<const Atom>("(" + text + ")", text, std::vector<Constant>{},
                                                 std::move(encloser), nullptr, std::move(source));
  Constant result({}, {{atom->text(), {{1}, {{atom, 1}}}}});
  result.named_ = atom.get();
  return result;
}

Constant Constant::root(const Constant& base, const Rational& exponent) {
  const bool is_word = base.exact().is_integer() && base.is_exact() && base.exact().real.sign() > 0;
  const auto atom = std::make_shared<const Atom>(
      is_word ? base.text() : "(" + base.text() + ")", "", std::vector{base},
      [base](Precision precision) { return base.enclose(precision); });
  return of({1}, {{atom, exponent}});
}

Constant Constant::of(Gaussian coefficient, Monomial monomial) {
  // The whole part of a root's exponent comes out: of an exact base always, and of a sum if it
  // is 1.
  Constant outside = 1;
  for (auto& [atom, exponent] : monomial) {
    if (!atom->function().empty()) continue;
    const Constant& base = atom->operands().front();
    const Integer whole = floor(exponent);
    if (base.is_exact() && whole.fits_long()) {
      const auto power = exact_power(base.exact(), {whole}, 1L << 20);
      if (!power) continue;
      coefficient = coefficient * *power;
      exponent -= whole;
    } else if (exponent == 1 && base.size() <= most_summands / 64) {
      outside *= base;
      exponent = 0;
    }
  }
  std::erase_if(monomial, [](const auto& factor) { return factor.second.is_zero(); });
  if (monomial.empty() || coefficient.is_zero()) return outside * coefficient;
  Summands one;
  std::string key = monomial_text(monomial);
  one.emplace(std::move(key), Summand{std::move(coefficient), std::move(monomial)});
  return outside * Constant({}, std::move(one));
}

Constant operator+(const Constant& x, const Constant& y) {
  if (x.is_exact() || y.is_exact()) {
    Constant sum = y.is_exact() ? x : y;
    sum.exact_ = x.exact_ + y.exact_;
    sum.named_ = nullptr;
    return sum;
  }
  Constant::Summands sum = x.rest();
  for (const auto& [key, summand] : y.rest()) add_summand(sum, key, summand);
  return {x.exact_ + y.exact_, std::move(sum)};
}

Constant operator*(const Constant& x, const Constant& y) {
  if (x.is_exact() && y.is_exact()) return x.exact_ * y.exact_;
  if (x.is_exact()) return y * x;
  if (y.is_exact()) {
    if (y.exact_.is_zero()) return 0;
    if (y.exact_ == Gaussian{1}) return x;
    Constant::Summands scaled = x.rest();
    for (auto& [key, summand] : scaled) summand.coefficient = summand.coefficient * y.exact_;
    return {x.exact_ * y.exact_, std::move(scaled)};
  }
  if (x.size() * y.size() > most_summands) {
    return Constant::call("times", {x, y}, [x, y](Precision precision) {
      return x.enclose(precision) * y.enclose(precision);
    });
  }
  Gaussian exact;
  Constant::Summands sum;
  const auto add = [&](const Constant& part) {
    exact = exact + part.exact_;
    for (const auto& [key, summand] : part.rest()) add_summand(sum, key, summand);
  };
  add(x * y.exact_);
  add((y - y.exact_) * x.exact_);
  for (const auto& [x_key, a] : x.rest()) {
    for (const auto& [y_key, b] : y.rest()) {
      Constant::Monomial monomial = a.monomial;
      for (const auto& [atom, exponent] : b.monomial) monomial[atom] += exponent;
      add(Constant::of(a.coefficient * b.coefficient, std::move(monomial)));
    }
  }
  return {std::move(exact), std::move(sum)};
}

Constant operator/(const Constant& x, const Constant& y) { return x * pow(y, -1); }

ComplexBall Constant::enclose(Precision precision) const {
  if (is_exact()) return exact_.enclose(precision);
  if (named_ != nullptr) return named_->encloser_(precision);
  ComplexBall sum;
  refine({precision + 16, 4 * precision + 4096}, [&](Precision working) {
    sum = exact_.enclose(working);
    for (const auto& [key, summand] : rest()) {
      ComplexBall term = summand.coefficient.enclose(working);
      for (const auto& [atom, exponent] : summand.monomial)
        term *= power_of(*atom, exponent, working);
      sum += term;
    }
    return sum.accurate_bits() >= precision;
  });
  return sum.at(precision);
}

std::string Constant::text() const {
  if (named_ != nullptr) return named_->function();
  std::string result = exact_.is_zero() && rest_ ? "" : gaussian_text(exact_);
  for (const auto& [key, summand] : rest()) {
    const Gaussian& c = summand.coefficient;
    const std::string factor = c == Gaussian{1}    ? ""
                               : c == Gaussian{-1} ? "-"
                               : c.imag.is_zero()  ? c.real.text() + "*"
                                                   : "(" + gaussian_text(c) + ")*";
    result.append(result.empty() || factor.starts_with('-') ? "" : "+").append(factor).append(key);
  }
  return result;
}

}  // namespace kzero::detail
