// An expression as an integrand. docs/integrals.md says what it takes.
#pragma once

#include <mutex>

#include "engines/weighted/integrand.hpp"
#include "functions/expr.hpp"

namespace kzero::detail {

/// Safe to use from several threads. It remembers the factors that it has read, since the rows of a
/// table have most of them in common.
class IntegrandFold {
 public:
  using Weighted = weighted::WeightedIntegrand;

  /// If `has_solution`, an equation defines y.
  explicit IntegrandFold(bool has_solution) : has_solution_(has_solution) {}

  /// Of a simplified expression whose one variable stands for sign·t, where t > 0. Throws an
  /// InputError that points at the first factor outside the class, and an UndefinedError if a
  /// factor is infinite everywhere.
  Weighted operator()(const Expr& expr, const std::string& variable, long sign) const {
    return Pass{*this, variable, sign}.read(expr);
  }

 private:
  struct Pass {
    Weighted read(const Expr& node) const;
    Weighted read_unguarded(const Expr& node) const;
    /// A whole power is taken of each factor of a product, which keeps the polynomials small.
    Weighted read_power(const Expr& node, const Constant& exponent) const;
    Weighted power(const Expr& node, const Weighted& base, const Constant& exponent) const;
    Weighted logarithm(const Expr& node) const;
    Weighted modulus(const Expr& node) const;
    Weighted elliptic(const Expr& node) const;
    Weighted remembered_call(const Expr& node) const;
    Weighted call(const Expr& node) const;
    Weighted solution(const Expr& node) const;
    Integrand exponential(const Expr& node, const Weighted& exponent) const;
    Integrand named(const Expr& node) const;
    /// The value of the node, which must be a rational function with real coefficients.
    weighted::Quotient real_quotient(const Expr& node, const Weighted& value) const;
    /// The same, for an argument that may have no weights.
    Integrand plain(const Expr& node, const Weighted& value) const;
    Rational argument_power(const Expr& node, const IntegrandTerm& term) const;
    [[noreturn]] static void refuse(const Expr& node, const std::string& problem);

    const IntegrandFold& fold;
    const std::string& variable;
    long sign;
  };

  bool has_solution_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<long, std::string>, Weighted> calls_;
};

}  // namespace kzero::detail
