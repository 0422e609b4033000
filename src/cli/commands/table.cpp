// kzero table: the values of one family over ranges of its arguments.
#include "cli/family_options.hpp"
#include "cli/long_run.hpp"
#include "cli/near_miss.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

FamilyOptions table_options() {
  FamilyOptions options;
  for (const Family* family : families())
    options.add(family->signature().name, family->signature().parameters);
  return options;
}

ExitStatus run_family_table(const Invocation& invocation) {
  const std::string name = invocation.operands().empty() ? "" : invocation.operands().front();
  if (name.find_first_of("([") != std::string::npos) {
    throw InputError(
        "table takes a family and ranges, as in kzero table c --n 5 --k 1..9; for one value, use " +
        command_text("eval", name));
  }
  const Family* family = &require_family(name);
  table_options().refuse_foreign(invocation, name);
  run_table(invocation, "table " + name,
            {family, invocation.grid(family->signature().parameters), invocation.digits(),
             invocation.method()});
  return ExitStatus::done;
}

Command table_command() {
  std::vector<Option> options = table_options().options("5, 1..8, 1..21:2 or 3,5,8");
  options.push_back(digits_option());
  options.push_back(method_option());
  append(options, table_run_options());
  return {.name = "table",
          .summary = "Print a table of correctly rounded values",
          .operands = choice_option("FAMILY", "", "", family_names()),
          .options = options,
          .formats = all_formats(),
          .examples = {"kzero table c --n 1..8 --k 0..20 --digits 50",
                       "kzero table c --n 1..8 --k 0..200 --digits 1000 --output moments.csv",
                       "kzero table C --n 4,16,64,256 --k 1 --method quadrature --format gp",
                       "kzero table c --n 1..8 --k 0..200 --shard 2/3 --output part2.csv --resume"},
          .run = run_family_table};
}

const Registration table_registration(table_command);

}  // namespace
}  // namespace kzero::detail
