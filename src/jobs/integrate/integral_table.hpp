// The job of `kzero integrate`: one integral, or a table of them over ranges of parameters.
#pragma once

#include <memory>

#include "evaluate/integrals.hpp"

namespace kzero::detail {

/// All as it was typed.
struct IntegralRequest {
  /// An integrand, or a whole integral as kzero, Mathematica, Pari or Maple writes it.
  std::string integrand;
  std::optional<std::string> from = {};  ///< 0 by default
  std::optional<std::string> to = {};    ///< inf by default
  /// Each name with a range; the last varies fastest. A name that comes again adds to its range.
  std::vector<std::pair<std::string, std::string>> parameters = {};
  bool continued = false;
  bool principal_value = false;

  /// The equation of the integrand's y(t). The next four are as in OdeValueRequest, and need it.
  std::optional<std::string> ode = {};
  std::optional<std::string> initial = {};
  std::optional<std::string> local = {};
  std::optional<std::string> origin = {};  ///< 0 by default
  std::optional<std::string> via = {};     ///< the corners of the path from there into the range
  /// To which terms of `initial` or `local` beyond the free ones are checked.
  long checked_digits = 30;
};

struct IntegralTable {
  /// Reads and checks every row. Throws an InputError for what is malformed, outside the class or
  /// past a limit; a divergent row is refused when the family checks it.
  explicit IntegralTable(const IntegralRequest& request, const Job& job = {});

  /// The values of the parameters in a row.
  std::vector<Constant> arguments(long row) const;

  std::vector<std::string> names;  ///< of the parameters
  std::vector<Axis> axes;
  std::shared_ptr<IntegralFamily> family;
  std::string title;     ///< the integral, with its parameters
  std::string identity;  ///< one line, with all that the rows and their names depend on
};

}  // namespace kzero::detail
