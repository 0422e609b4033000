// The job of `kzero telescope`: a recurrence or a differential equation for an integral with a
// parameter, with its right side. See docs/telescope.md.
#pragma once

#include <optional>
#include <string>

#include "algebra/polynomials.hpp"

namespace kzero::detail {

inline constexpr long max_telescoper_order = 100;
inline constexpr long max_telescoped_degree = 100;  ///< of a rational factor, in the variable
inline constexpr long max_shifted_degree = 500;     ///< the same, once the parameter is shifted

/// All as it was typed.
struct TelescopeRequest {
  /// An integrand, or a whole integral as kzero, Mathematica, Pari or Maple writes it.
  std::string integrand;
  std::string parameter;
  std::optional<std::string> from = {};  ///< 0 by default
  std::optional<std::string> to = {};    ///< inf by default
  std::optional<std::string> ode = {};   ///< the equation of a factor y
  bool wants_certificate = false;
};

/// With a(p) the integral: Σ coefficients[i](p)·a(p + i) = right, or the same with the i-th
/// derivative of a. Texts are in the expression language.
struct Telescoper {
  enum class Kind { shift, derivative };

  Kind kind = Kind::shift;
  std::string parameter;
  std::string variable;
  std::string integrand;
  std::string from;
  std::string to;

  /// Coprime. The first of a recurrence, or the last of an operator, leads with a positive term.
  /// Empty if they have symbols other than the parameter.
  Polynomials coefficients;
  /// The same, factored, whatever their symbols are. Empty if `coefficients` is not.
  std::vector<std::string> symbolic_coefficients;

  /// "0" only if that is proved. Nothing if the certificate's term at the ends was not evaluated.
  std::optional<std::string> right;
  /// The right side is proved for all real values of the names that meet these, such as "k > -1".
  std::vector<std::string> conditions;
  /// Why there is no right side.
  std::string obstacle;

  /// G, where the operator applied to the integrand is ∂G/∂t; that has been checked exactly. It is
  /// given if it was wanted, or if there is no right side.
  std::optional<std::string> certificate;
};

/// Throws an InputError for what is malformed, outside the class or past a limit.
Telescoper find_telescoper(const TelescopeRequest& request, const Job& job = {});

}  // namespace kzero::detail
