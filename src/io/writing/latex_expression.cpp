#include "io/writing/latex_expression.hpp"

#include "io/writing/format.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {

std::string latex_expression(std::string_view text) {
  return Formula(text).latex([](const std::string& name) { return quote(name, Format::latex); });
}

}  // namespace kzero::detail
