// Searches for a closed form of X, the first of a request's numbers. Each builds its own basis, and
// chooses the digits unless the request or its decimals fix them. They throw as find_relations
// does.
#pragma once

#include "jobs/relations/search.hpp"

namespace kzero::detail {

inline constexpr long max_weight = 1000;

struct FormResult {
  RelationRequest basis;  ///< the numbers of the last search
  RelationResult search;  ///< if found, it has one relation, and that involves X
  /// If found: X in the expression language. Nothing for a root that is not written in radicals.
  std::optional<std::string> solution;
  /// If found: "X = solution", or else the polynomial's equation.
  std::string equation;
  /// From find_polynomial: irreducible, with the constant term first.
  std::vector<Integer> polynomial;
};

/// A polynomial of at most this degree that vanishes at X, the only number.
FormResult find_polynomial(const RelationRequest& request, long degree, const Job& job = {});

/// X as a product of rational powers of the other numbers, times a root of unity.
FormResult find_power_product(const RelationRequest& request, const Job& job = {});

struct WeightedConstant {
  std::string expression;
  long weight = 1;                            ///< one of weight 0 is a factor at most once
  std::optional<WrittenNumber> decimal = {};  ///< if the text is one, and so only so accurate
};

/// From "pi,log(2),zeta(3):3".
std::vector<WeightedConstant> read_weighted_constants(std::string_view text);

/// X as a rational combination of the constants' products up to this weight, and of the request's
/// other numbers.
FormResult find_combination(const RelationRequest& request,
                            const std::vector<WeightedConstant>& constants, long weight,
                            const Job& job = {});

}  // namespace kzero::detail
