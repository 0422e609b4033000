#pragma once

#include "jobs/relations/search.hpp"
#include "numbers/rounding.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

using namespace kzero;
using namespace kzero::detail;

/// A random fraction from 0.1 to 1 that has `digits` digits.
inline Rational random_fraction(Random& random, long digits) {
  std::string text(digits, '0');
  for (char& c : text) c = static_cast<char>('0' + random.between(&c == text.data() ? 1 : 0, 9));
  return to_rational({.digits = text, .exponent = -1});
}

/// x as someone would write it, rounded to `digits` digits.
inline WrittenNumber written(const Rational& x, long digits) {
  const Decimal value = round_decimal(x, digits).value;
  return {{WrittenReal::Kind::digits, value, value.last_place()}, {}};
}

using Status = RelationResult::Status;

inline RelationRequest request_for(const std::vector<Quantity>& quantities, long digits = 0) {
  RelationRequest request{.quantities = quantities, .digits = digits};
  for (const Quantity& quantity : quantities) {
    const auto* text = std::get_if<std::string>(&quantity);
    request.names.push_back(text != nullptr ? *text
                                            : "x" + std::to_string(request.names.size() + 1));
  }
  return request;
}

inline RelationResult search(const std::vector<Quantity>& quantities, long digits = 0) {
  return find_relations(request_for(quantities, digits));
}
