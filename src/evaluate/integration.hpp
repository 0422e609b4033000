// What the engines are asked to integrate, and how each answers.
#pragma once

#include "engines/path/solution_range.hpp"
#include "engines/plan.hpp"
#include "engines/weighted/ends.hpp"
#include "functions/expr.hpp"
#include "numbers/range_end.hpp"

namespace kzero::detail {

/// An integral as it was resolved, with values for its other variables.
struct BoundIntegral {
  Expr binder;
  Bindings values = {};

  const std::string& variable() const { return binder.binding().variable; }
  /// The values, but for one that the variable hides.
  Bindings inner_values() const;
  /// In the expression language.
  std::string name() const;
  std::string in_words() const;
};

/// A request to the engines.
struct Integration {
  std::string name;
  Expr integrand;  ///< simplified
  std::string variable;
  RangeEnd from;
  RangeEnd to;
  bool continued = false;
  bool principal = false;  ///< whether a principal value is wanted
};

/// What an engine has made of an integral that it takes.
class TakenIntegral {
 public:
  virtual ~TakenIntegral() = default;

  /// Equal keys mean equal values.
  virtual std::string key() const = 0;
  /// Whether the value is known to be real.
  virtual bool is_real() const = 0;

  weighted::Convergence convergence;
};

/// An engine takes an integral, or gives its reason for declining.
struct Answer {
  std::shared_ptr<const TakenIntegral> taken;
  std::string reason = {};
};

/// Its members may be called from several threads at once.
class IntegralEngine {
 public:
  virtual ~IntegralEngine() = default;

  virtual std::string name() const = 0;
  /// The --method that asks for it, if any does.
  virtual Method method() const = 0;

  /// If not, take() may need a second or two, so it is asked only where that can pay.
  virtual bool answers_quickly() const { return true; }

  /// It may also decline by throwing an InputError, which is then the user's message if no
  /// engine takes the integral. An UndefinedError says that the integrand is infinite everywhere.
  virtual Answer take(const Integration& request, const Job& job) const = 0;
  /// For some integrals that it took, which share their work.
  virtual Plan plan(const std::vector<const TakenIntegral*>& integrals, Precision precision,
                    const Job& job) const = 0;
};

/// tᵃy from low to high, where an empty end is infinite.
using SolutionOn = std::function<std::shared_ptr<const SolutionRange>(
    const std::optional<Constant>& low, const std::optional<Constant>& high, const Rational& a)>;

/// Powers of the y(t) that an equation defines, if `solution_on` is not null. It is called from
/// take(), which is then not safe beside another call.
std::unique_ptr<IntegralEngine> path_engine(SolutionOn solution_on);
/// Products of named functions, with or without weights, by the descent.
std::unique_ptr<IntegralEngine> product_engine();
/// Sums of tᵏK₀(t)ⁿ over t > 0, by the trapezoidal rule.
std::unique_ptr<IntegralEngine> k0_quadrature_engine();
/// Any expression, by Gauss–Legendre quadrature inside the range and enclosures at its ends.
std::unique_ptr<IntegralEngine> quadrature_engine();
/// That engine's quadrature::Unfold.
Expr unfold_record(const Expr& call, std::string_view formula);

}  // namespace kzero::detail
