// Integer relations: found as numerical evidence, excluded by a proof, or left open.
#pragma once

#include "evaluate/quantity.hpp"
#include "numbers/integer_matrix.hpp"

namespace kzero::detail {

inline constexpr long max_constants = 1000;
inline constexpr long max_relation_digits = 1'000'000;
/// The limit on each number's decimal exponent, either way.
inline constexpr long max_relation_exponent = 100'000;

struct RelationRequest {
  std::vector<std::string> names;  ///< one for each quantity
  std::vector<Quantity> quantities;
  long digits = 0;     ///< 0 for as many as the longest decimal has, and at least 30
  Integer norm = 100;  ///< the bound that counts as an exclusion
  Method method = Method::automatic;

  long working_digits() const;
};

struct Relation {
  std::vector<Integer> coefficients;  ///< the first that is not zero is positive
  std::optional<long> digits_held;    ///< in the search; nothing if it holds exactly
  long digits_used = 0;
  std::optional<long> digits_confirmed;  ///< if twice the precision gave more
};

struct RelationResult {
  enum class Status { found, excluded, inconclusive };

  Status status = Status::inconclusive;
  long digits = 0;                  ///< of the most accurate number if found, and else of the least
  std::vector<Relation> relations;  ///< independent ones
  /// Proved: every relation that is no combination of `relations` has at least this Euclidean
  /// norm. Nothing if there is no room for another.
  std::optional<Decimal> norm_bound;
  std::optional<Relation> candidate;  ///< one that fits, on too little evidence
  std::optional<Relation> near_miss;  ///< one that holds too well for chance, and then fails
  long digits_needed = 0;             ///< if inconclusive
  std::vector<std::string> notes;     ///< on zeros, repeats, doubtful decimals and near misses
  bool finite_part = false;           ///< whether a number is taken as one, which a note then says
};

/// Throws an InputError for a bad expression or past a limit.
RelationResult find_relations(const RelationRequest& given, const Job& job = {});

/// The numbers that find_relations() searches, within its limits.
std::vector<RoundedValue> relation_values(const RelationRequest& request, const Job& job = {});

/// The lattice that it reduces, with a row for each number.
IntegerMatrix relation_lattice(const RelationRequest& request, const Job& job = {});

}  // namespace kzero::detail
