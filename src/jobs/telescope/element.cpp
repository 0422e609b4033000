#include "jobs/telescope/element.hpp"

#include <algorithm>

#include "kzero/errors.hpp"

namespace kzero::detail::telescope {
namespace {

Monomial merged(Monomial a, const Monomial& b) {
  for (const AtomPower& power : b) {
    const auto place =
        std::ranges::find_if(a, [&](const AtomPower& x) { return x.atom->id >= power.atom->id; });
    if (place != a.end() && place->atom == power.atom) {
      place->exponent += power.exponent;
    } else {
      a.insert(place, power);
    }
  }
  return a;
}

}  // namespace

bool operator<(const AtomPower& a, const AtomPower& b) {
  return a.atom != b.atom ? a.atom->id < b.atom->id : a.exponent > b.exponent;
}

Element::Element(RationalFunction coefficient, Monomial monomial) {
  for (auto& [atom, exponent] : monomial) {
    if (atom->is_sign && exponent.is_integer()) exponent -= 2 * floor(exponent / 2);
    if (!atom->is_root()) continue;
    const Integer whole = floor(exponent);
    if (whole.bits() > 30) throw InputError("an exponent in the integrand is too large");
    if (!whole.is_zero()) coefficient = coefficient * atom->base.power(whole.to_long());
    exponent -= whole;
  }
  std::erase_if(monomial, [](const AtomPower& power) { return power.exponent.is_zero(); });
  if (!coefficient.is_zero()) terms_.emplace(std::move(monomial), std::move(coefficient));
}

std::optional<RationalFunction> Element::fraction() const {
  if (is_zero()) return RationalFunction();
  if (terms_.size() > 1 || !terms_.begin()->first.empty()) return {};
  return terms_.begin()->second;
}

bool Element::is_algebraic() const {
  return std::ranges::all_of(terms_, [](const auto& term) {
    return std::ranges::all_of(term.first, [](const AtomPower& x) { return x.atom->is_root(); });
  });
}

bool Element::has(long symbol) const {
  return std::ranges::any_of(terms_, [&](const auto& term) {
    return term.second.has(symbol) ||
           std::ranges::any_of(term.first, [&](const AtomPower& x) { return x.atom->has(symbol); });
  });
}

Poly Element::denominator() const {
  Poly result(1);
  for (const auto& [monomial, coefficient] : terms_)
    result = lcm(result, coefficient.denominator());
  return result;
}

Element& Element::operator+=(const Element& x) {
  for (const auto& [monomial, coefficient] : x.terms_) {
    const auto [place, is_new] = terms_.try_emplace(monomial, coefficient);
    if (is_new) continue;
    place->second = place->second + coefficient;
    if (place->second.is_zero()) terms_.erase(place);
  }
  return *this;
}

Element operator*(const Element& x, const Element& y) {
  constexpr size_t most_pairs = 100'000;
  constexpr long most_products = 20'000'000;
  const auto size = [](const Element& z) {
    long count = 0;
    for (const auto& [monomial, c] : z.terms_)
      count += c.raw()->num.length + c.raw()->den.length - 1;
    return count;
  };
  if (x.terms_.size() * y.terms_.size() > most_pairs ||
      (x.terms_.size() > 1 && y.terms_.size() > 1 && size(x) * size(y) > most_products))
    throw InputError("the integrand has too many terms, once it is multiplied out");
  Element product;
  for (const auto& [a, c] : x.terms_) {
    for (const auto& [b, d] : y.terms_) product += Element(c * d, merged(a, b));
  }
  return product;
}

bool Atom::has(long symbol) const {
  return base.has(symbol) || unit.has(symbol) || call.z.has(symbol) ||
         std::ranges::any_of(call.orders,
                             [&](const RationalFunction& order) { return order.has(symbol); });
}

}  // namespace kzero::detail::telescope
