#include "jobs/telescope/domain.hpp"

#include <algorithm>

#include "algebra/algebraic.hpp"
#include "kzero/errors.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail::telescope {

std::optional<Domain::Line> Domain::line_of(const Element& x) const {
  for (long symbol = parameter; symbol < std::ssize(algebra_.names()); ++symbol) {
    if (!algebra_.is_unknown(symbol) || !x.has(symbol)) continue;
    const RationalFunction u = RationalFunction::symbol(symbol);
    if (const auto plain = x.fraction()) {
      const auto slope = plain->derivative(symbol).number();
      const auto level = slope ? (*plain - u * *slope).number() : std::nullopt;
      if (level) return Line{symbol, false, *slope, -*level / *slope};
      return {};
    }
    const auto& [monomial, slope] = *x.terms().rbegin();
    const auto level = (x - Element(slope, monomial)).fraction();
    if (monomial.size() == 1 && monomial[0].atom->is_root() && monomial[0].atom->base == u &&
        2 * monomial[0].exponent == 1 && slope.number() && level && level->number())
      return Line{symbol, true, slope.constant_term(),
                  -level->constant_term() / slope.constant_term()};
  }
  return {};
}

void Domain::bound(long symbol, const Rational& value, bool from_below) {
  std::optional<Rational>& own = from_below ? intervals_[symbol].above : intervals_[symbol].below;
  if (!own || (*own < value) == from_below) own = value;
}

void Domain::require_positive(const Element& x) {
  if (!algebra_.has_unknown(x)) {
    if (real_sign(algebra_.value(x)) <= 0)
      throw InputError("the proof needs " + algebra_.text(x) + " > 0");
    return;
  }
  if (const auto line = line_of(x)) {
    const bool rises = line->slope.sign() > 0;
    if (!line->is_square_root) return bound(line->symbol, line->root, rises);
    bound(line->symbol, 0, true);
    return bound(line->symbol, line->root.sign() > 0 ? line->root * line->root : 0, rises);
  }
  // A product of names is taken to be positive because each is.
  const auto& [monomial, c] = *x.terms().begin();
  if (x.terms().size() == 1 && x.is_algebraic() && c.numerator().size() == 1 &&
      c.denominator().size() == 1 && c.content().sign() > 0) {
    for (const long symbol : (c.numerator() * c.denominator()).symbols())
      require_positive(RationalFunction::symbol(symbol));
    for (const AtomPower& root : monomial) require_positive(root.atom->base);
    return;
  }
  others_.insert(algebra_.text(x) + " > 0");
}

void Domain::require_nonzero(const Element& x) {
  if (!algebra_.has_unknown(x)) {
    if (is_zero(algebra_.value(x))) throw InputError("a denominator vanishes");
    return;
  }
  if (const auto line = line_of(x)) {
    if (!line->is_square_root || line->root.sign() >= 0)
      intervals_[line->symbol].excluded.insert(line->is_square_root ? line->root * line->root
                                                                    : line->root);
    return;
  }
  const auto plain = x.fraction();
  const auto factors = plain ? (plain->numerator() * plain->denominator()).factors()
                             : std::vector<std::pair<Poly, long>>();
  if (plain && (factors.size() > 1 || !(*plain == factors.front().first))) {
    for (const auto& [factor, exponent] : factors) require_nonzero(RationalFunction(factor));
    return;
  }
  if (const std::vector<long> symbols = plain ? plain->numerator().symbols() : std::vector<long>();
      symbols.size() == 1) {
    if (algebra_.whole_symbols.contains(symbols[0])) return;
    const auto roots = Algebraic::roots(plain->numerator().univariate(symbols[0]).value());
    if (std::ranges::none_of(roots, &Algebraic::is_real)) return;
  }
  others_.insert(algebra_.text(x * x.terms().begin()->second.content().sign()) + " != 0");
}

void Domain::require_assumptions() {
  for (const RationalFunction& x : std::vector(algebra_.nonzero)) require_nonzero(x);
  for (const RationalFunction& x : std::vector(algebra_.positive)) require_positive(x);
  for (const long symbol : algebra_.whole_symbols) intervals_[symbol];
  // Last, since the bounds are now known. The poles of Γ(x + 1) are among those of Γ(x).
  const auto& arguments = algebra_.gamma_arguments;
  for (const RationalFunction& x : arguments) {
    if (std::ranges::none_of(
            arguments, [&](const RationalFunction& y) { return (x - y).whole().value_or(0) > 0; }))
      avoid_gamma_poles(x);
  }
}

void Domain::avoid_gamma_poles(const RationalFunction& x) {
  constexpr long most_listed = 10;
  if (!algebra_.has_unknown(x) || others_.contains(algebra_.text(x) + " > 0")) return;
  if (!x.constant_term().is_integer() && algebra_.is_whole(x - x.constant_term())) return;
  if (const auto line = line_of(x)) {
    Interval& range = intervals_[line->symbol];
    const std::optional<Rational>& end = line->slope.sign() > 0 ? range.above : range.below;
    // Within the range, x is more than −depth.
    if (const Rational depth = end ? (line->root - *end) * line->slope : Rational(most_listed + 1);
        depth <= most_listed) {
      for (long n = 0; n < depth; ++n) range.excluded.insert(line->root - n / line->slope);
      return;
    }
  }
  others_.insert(algebra_.text(x) + " not in {0, -1, -2, ...}");
}

Domain::Interval Domain::tightened(long symbol) const {
  Interval range = intervals_.at(symbol);
  if (algebra_.whole_symbols.contains(symbol)) {
    std::erase_if(range.excluded, [](const Rational& x) { return !x.is_integer(); });
    if (range.above) range.above = floor(*range.above);
    if (range.below) range.below = -floor(-*range.below);
    while (range.above && range.excluded.contains(*range.above + 1)) *range.above += 1;
  }
  std::erase_if(range.excluded, [&](const Rational& x) {
    return (range.above && x <= *range.above) || (range.below && x >= *range.below);
  });
  return range;
}

bool Domain::is_empty() const {
  return std::ranges::any_of(intervals_, [&](const auto& entry) {
    const Interval range = tightened(entry.first);
    return range.above && range.below &&
           *range.below - *range.above <= (algebra_.whole_symbols.contains(entry.first) ? 1 : 0);
  });
}

std::vector<std::string> Domain::texts() const {
  std::vector<std::string> result;
  for (const auto& [symbol, given] : intervals_) {
    const auto [above, below, excluded] = tightened(symbol);
    const std::string& name = algebra_.names()[symbol];
    const bool is_whole = algebra_.whole_symbols.contains(symbol);
    const long step = is_whole ? 1 : 0;
    const std::string less = is_whole ? " <= " : " < ";
    std::string text = is_whole ? "whole " : "";
    if (above && below) text.append((*above + step).text()).append(less);
    text += name;
    if (below) text.append(less).append((*below - step).text());
    if (above && !below) text.append(is_whole ? " >= " : " > ").append((*above + step).text());
    if (text != name) result.push_back(text);
    for (const Rational& x : excluded) result.push_back(name + " != " + x.text());
  }
  result.insert(result.end(), others_.begin(), others_.end());
  return result;
}

}  // namespace kzero::detail::telescope
