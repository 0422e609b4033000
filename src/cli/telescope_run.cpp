#include "cli/telescope_run.hpp"

#include "cli/progress_bar.hpp"
#include "io/writing/output.hpp"
#include "io/writing/telescope_writer.hpp"

namespace kzero::detail {

std::vector<Option> integration_range_options() {
  return {{"--from", "A", "the lower end of the integral: an expression, inf or -inf (default: 0)"},
          {"--to", "B", "the upper end (default: inf)"}};
}

ExitStatus run_telescope(const Invocation& invocation, TelescopeRequest request) {
  request.from = invocation.given("--from");
  request.to = invocation.given("--to");
  const Format format = invocation.format();
  Output output(invocation.output_path());
  const Telescoper found = find_telescoper(request, ProgressBar(invocation).job());
  output.write(telescoper_text(found, format, invocation.has("--expanded")));
  output.commit();
  // JSON has no comments.
  if (format == Format::json) invocation.remark(validity_text(found));
  return ExitStatus::done;
}

}  // namespace kzero::detail
