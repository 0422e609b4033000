// What the searches for closed forms share: numbers made from those given, and rising digits.
#pragma once

#include <functional>

#include "jobs/relations/forms.hpp"

namespace kzero::detail {

/// One of the numbers that a search was given.
class GivenNumber {
 public:
  GivenNumber(const RelationRequest& request, size_t place);

  /// The expression, or the decimal's name.
  const std::string& text() const { return text_; }
  /// The same, in brackets unless it can be raised to a power as it stands.
  std::string as_base() const;
  /// The claim that it equals `solution`, as verify takes it. A decimal keeps only the digits that
  /// a search with `digits` bears out.
  std::string equated_to(const std::string& solution, long digits, const Job& job) const;
  /// Those of a decimal; nothing for an expression.
  std::optional<long> digits() const;
  bool is_doubtful_decimal() const;
  /// To `wanted` digits, or all that a decimal has.
  ComplexBall enclose(long wanted, const Job& job) const;

  void add_to(RelationRequest& basis) const;
  /// Adds a function of it, which `text` and `function` both give.
  void add_to(RelationRequest& basis, const std::string& text,
              const std::function<ComplexBall(const ComplexBall&)>& function) const;

 private:
  Quantity quantity_;
  std::string text_;
  Method method_;
};

/// An expression, in brackets unless it can be raised to a power as it stands.
std::string as_base(std::string_view text);

/// Adds a number that was made from decimals of so many digits. It is as doubtful as they are.
void add_decimal(RelationRequest& basis, const std::string& name, const ComplexBall& value,
                 long digits, bool doubtful);

void add_expression(RelationRequest& basis, const std::string& text);

/// The request's options, with no numbers.
RelationRequest empty_basis(const RelationRequest& request);

/// Whether neither the request nor a decimal fixes the digits.
bool has_free_digits(const RelationRequest& basis);

/// Searches with free digits raised until they settle it, and starts from `least_digits`.
FormResult search_with_enough_digits(RelationRequest basis, const Job& job, long least_digits = 0);

/// The same, leaving out each number that is found to depend on others than the first.
FormResult search_for_first(RelationRequest basis, const Job& job);

}  // namespace kzero::detail
