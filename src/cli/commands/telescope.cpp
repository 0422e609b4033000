// kzero telescope: the recurrence or the differential equation of an integral with a parameter.
#include "cli/telescope_run.hpp"
#include "io/writing/recurrence_writer.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

ExitStatus run_telescope_command(const Invocation& invocation) {
  if (invocation.operands().empty() || !invocation.has("--in"))
    invocation.refuse("an integrand and its parameter are needed");
  return run_telescope(invocation, {.integrand = invocation.operands().front(),
                                    .parameter = invocation.text("--in"),
                                    .ode = invocation.given("--ode"),
                                    .wants_certificate = invocation.has("--certificate")});
}

Command telescope_command() {
  std::vector<Option> options{{"--in", "NAME", "the parameter"}};
  append(options, integration_range_options());
  options.insert(
      options.end(),
      {{"--ode", "OPERATOR", "the differential equation of a factor y(t)"},
       {"--certificate", "", "print G, whose derivative is the operator applied to the integrand"},
       {"--expanded", "", "do not factor the coefficients"}});
  return {.name = "telescope",
          .summary = "Derive the recurrence or the equation of an integral with a parameter",
          .operands = {"INTEGRAND", "", "in t and the parameter, such as 't^k*K0(t)*K1(2*t)'"},
          .options = options,
          .formats = symbolic_formats(),
          .examples = {"kzero telescope 't*I0(x*t)*K0(t)^3' --in x",
                       "kzero telescope 'exp(t)*legendre(k,t)' --in k --from -1 --to 1",
                       "kzero telescope 't^k*y(t)^2' --in k --ode 'D^2 - t' --certificate"},
          .run = run_telescope_command};
}

const Registration telescope_registration(telescope_command);

}  // namespace
}  // namespace kzero::detail
