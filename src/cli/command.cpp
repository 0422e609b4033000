#include "cli/command.hpp"

#include <cstdio>

#include "evaluate/ranges.hpp"
#include "numbers/precision.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

constexpr long default_digits = 30;

std::vector<Command (*)()>& registered() {
  static std::vector<Command (*)()> list;
  return list;
}

}  // namespace

std::string Option::short_name() const {
  static const std::map<std::string, std::string> names{{"--digits", "-d"},
                                                        {"--output", "-o"},
                                                        {"--format", "-f"},
                                                        {"--threads", "-j"},
                                                        {"--quiet", "-q"}};
  return names.contains(name) ? names.at(name) : "";
}

std::optional<Option> Command::find_option(std::string_view word) const {
  for (Option& option : all_options()) {
    if (!word.empty() && (word == option.name || word == option.short_name()))
      return std::move(option);
  }
  return {};
}

std::vector<Option> Command::all_options() const {
  std::vector<Option> result = options;
  if (!formats.empty())
    result.push_back(choice_option("--format", "FORMAT", "", format_names(formats)));
  result.push_back(file_option(
      "--output", "FILE",
      formats.empty() ? "write to FILE" : "write to FILE, whose extension suggests the format"));
  result.push_back({"--threads", "N", "use at most N threads (default: every core allowed)"});
  result.push_back({"--quiet", "", "show no progress or remarks"});
  return result;
}

Option choice_option(std::string name, std::string value, const std::string& purpose,
                     std::vector<std::string> choices) {
  std::string help = purpose + join(choices, ", ");
  return {std::move(name), std::move(value), std::move(help), false, std::move(choices)};
}

Option file_option(std::string name, std::string value, std::string help, bool repeats) {
  return {std::move(name), std::move(value), std::move(help), repeats, {}, true};
}

Option digits_option() {
  return {"--digits", "D", "significant digits (default: " + std::to_string(default_digits) + ")"};
}

Option method_option() {
  return choice_option("--method", "METHOD", "", {"auto", "quadrature", "descent"});
}

Option explain_option() {
  return {"--explain", "", "print each plan on standard error, as it is run"};
}

Option cross_check_option() {
  return {"--cross-check", "", "compute each integral twice, in two ways, and say how"};
}

std::vector<std::string> Invocation::all(const std::string& option) const {
  return has(option) ? options_.at(option) : std::vector<std::string>();
}

const std::string& Invocation::text(const std::string& option) const {
  if (!has(option)) refuse(option + " is needed");
  return options_.at(option).back();
}

long Invocation::whole(const std::string& option, long least, long most, long otherwise) const {
  return has(option) ? parse_whole(text(option), option, least, most) : otherwise;
}

size_t Invocation::choice(const std::string& option) const {
  return has(option)
             ? parse_choice(text(option), option, command_->find_option(option).value().choices)
             : 0;
}

Grid Invocation::grid(const std::vector<Parameter>& parameters) const {
  const auto ranges = mapped(parameters, [&](const Parameter& p) { return text("--" + p.name); });
  return parse_grid(ranges, parameters, "--");
}

long Invocation::digits() const { return whole("--digits", 1, max_digits, default_digits); }

long Invocation::working_digits() const {
  return whole("--max-digits", digits(), 2 * max_digits, 0);
}

Method Invocation::method() const { return static_cast<Method>(choice("--method")); }

Format Invocation::format() const {
  const std::vector<Format>& formats = command_->formats;
  const auto suggested = has("--format") ? std::nullopt : format_for_file(output_path());
  if (!suggested) return formats.at(choice("--format"));
  if (is_among(*suggested, formats)) return *suggested;
  throw InputError("--output suggests the format " + format_name(*suggested) + ", which " +
                   command_->name + " does not write; give --format as one of " +
                   join(format_names(formats), ", "));
}

std::string Invocation::output_path() const { return has("--output") ? text("--output") : ""; }

long Invocation::threads() const { return whole("--threads", 1, max_threads, 0); }

void Invocation::remark(const std::string& line) const {
  if (!line.empty() && !quiet()) std::fprintf(stderr, "kzero: %s\n", line.c_str());
}

void Invocation::refuse(const std::string& problem) const {
  throw InputError(problem + "; for example: " + command_->examples.front());
}

Registration::Registration(Command (*describe)()) noexcept { registered().push_back(describe); }

const std::vector<Command>& commands() {
  static const std::vector<Command> list = [] {
    std::vector<Command> result = mapped(registered(), [](auto describe) { return describe(); });
    std::ranges::sort(result, {}, &Command::name);
    return result;
  }();
  return list;
}

const Command* find_command(std::string_view name) {
  for (const Command& command : commands()) {
    if (command.name == name) return &command;
  }
  return nullptr;
}

}  // namespace kzero::detail
