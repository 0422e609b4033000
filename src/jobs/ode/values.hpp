// The whole of `kzero ode --at`: text in, rounded values out. docs/ode.md describes it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "numbers/decimal.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// The most values of one request, and the most points in its `via`.
inline constexpr long max_ode_values = 1'000'000;
inline constexpr long max_ode_vias = 1000;

/// The fields are the command's options. Exactly one of initial, local and transition is given.
struct OdeValueRequest {
  std::string equation;
  std::string at;
  std::string origin = "0";
  std::string via = {};
  std::optional<std::string> initial = {};
  std::optional<std::string> local = {};
  bool transition = false;
  long digits = 30;
  /// Unless it is 0, the most digits to work with before an enclosure is given.
  long working_digits = 0;
};

struct OdeValue {
  std::string name;                    ///< "y(1/2)", or "M(1,2)"
  std::vector<std::string> arguments;  ///< one for each parameter
  RoundedValue value;
  /// Whether the limit is finite only if coefficients that are enclosed near zero are zero.
  bool finite_part = false;
  /// The point's real part, roughly, for a picture. Not finite at infinity.
  double abscissa = 0;
};

struct OdeValues {
  std::vector<std::string> definitions;
  std::vector<std::string> parameters;
  std::vector<OdeValue> rows;  ///< by point; a matrix row by row
};

/// Throws an InputError that names the option at fault.
OdeValues ode_values(const OdeValueRequest& request, const Job& job = {});

}  // namespace kzero::detail
