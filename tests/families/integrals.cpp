#include "families/table.hpp"
#include "jobs/integrate/integral_table.hpp"
#include "support/catch.hpp"

namespace kzero::detail {

TEST_CASE("the planning of a table of integrals can be stopped") {
  const char* integrand = GENERATE("J0(x*t)*K0(t)", "K0(t)/(x+t)");
  const IntegralTable table({.integrand = integrand, .parameters = {{"x", "1..3"}}});
  const TableRequest request{table.family.get(), table.family->grid(), 30};
  Monitor monitor;
  CHECK_NOTHROW(TablePlan(request, Job(monitor)));
  monitor.cancelled = true;
  CHECK_THROWS_AS(TablePlan(request, Job(monitor)), Cancelled);
}

}  // namespace kzero::detail
