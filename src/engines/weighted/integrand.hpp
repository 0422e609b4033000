// Integrands with weights: powers, logarithms and elliptic integrals of rational functions.
#pragma once

#include "special/integrand.hpp"

namespace kzero::detail::weighted {

/// A quotient of sums of rational powers of t > 0.
struct Quotient {
  Integrand numerator;
  Integrand denominator = Constant(1);

  bool is_real() const;
};

/// `solution` is the y(t) of an equation, which has an engine of its own.
enum class WeightKind { power, log, ellipk, ellipe, solution };

/// kind(argument)^exponent. The exponent is whole and positive, but for a power. The argument has
/// real coefficients, but for a whole power. Values are principal.
struct Weight {
  WeightKind kind;
  Quotient argument;
  Constant exponent = 1;
};

/// Σ cofactor · Π weights. The operations throw an InputError past a limit.
class WeightedIntegrand {
 public:
  struct Group {
    std::map<std::string, Weight> weights;  ///< by kind and argument
    Integrand cofactor;
  };

  WeightedIntegrand() = default;
  WeightedIntegrand(Group group);
  WeightedIntegrand(Integrand plain) : WeightedIntegrand(Group{{}, std::move(plain)}) {}
  WeightedIntegrand(const Constant& value) : WeightedIntegrand(Integrand(value)) {}
  WeightedIntegrand(const Weight& weight);

  /// By their weights. No cofactor is plainly zero.
  const std::map<std::string, Group>& groups() const { return groups_; }
  /// The same function, if it has no weights.
  std::optional<Integrand> plain() const;
  /// The same function, if it has that form.
  std::optional<Quotient> quotient() const;

  /// Without each set of terms that `matters` picks, that differ only by rational functions, and
  /// whose sum is zero.
  WeightedIntegrand without_cancelling(
      const std::function<bool(const IntegrandTerm&)>& matters) const;

  WeightedIntegrand& operator+=(const WeightedIntegrand& other);
  friend WeightedIntegrand operator*(const WeightedIntegrand& a, const WeightedIntegrand& b);

 private:
  std::map<std::string, Group> groups_;
};

/// Requires exponent ≥ 0. A rational function's power that is too long to multiply out is a weight.
WeightedIntegrand whole_power(const WeightedIntegrand& base, const Integer& exponent);

}  // namespace kzero::detail::weighted
