#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <cstdio>
#include <filesystem>
#include <set>

#include "cli/near_miss.hpp"
#include "io/writing/destination.hpp"
#include "io/writing/output.hpp"
#include "kzero/version.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

struct OptionWord {
  Option option;
  std::optional<std::string> value;  ///< if it came in the same word
};

/// Whether `rest`, run together with a short option, is plainly its value: -d50, -fcsv, -oc.csv.
/// In "-factorial(3)" it is not.
bool is_attached_value(const Option& option, const std::string& rest) {
  if (option.value.empty()) return false;
  if (option.takes_files) return format_for_file(rest).has_value();
  if (!option.choices.empty()) return is_among(rest, option.choices);
  return is_digit(rest.front()) && rest.find_first_not_of("0123456789e^") == std::string::npos;
}

/// The options in one word. None if it is an operand.
std::vector<OptionWord> options_in(const Command& command, const std::string& word) {
  if (!word.starts_with('-')) return {};
  const std::string name = word.substr(0, word.find('='));
  if (auto option = command.find_option(name)) {
    return {{*std::move(option),
             name == word ? std::nullopt : std::optional(word.substr(name.size() + 1))}};
  }
  if (word.starts_with("--")) refuse_option(command, name);
  if (command.find_option("-" + name))
    throw InputError("write " + name + " with two dashes, as -" + name);

  const auto first = word.size() > 2 ? command.find_option(word.substr(0, 2)) : std::nullopt;
  if (!first) return {};
  const std::string rest = word.substr(2);
  if (is_attached_value(*first, rest)) return {{*first, rest}};
  if (!first->value.empty() || rest.starts_with('-') || rest.starts_with(word[1])) return {};
  std::vector<OptionWord> bundle = options_in(command, "-" + rest);  // as in -qj4
  if (!bundle.empty()) bundle.insert(bundle.begin(), {*first, {}});
  return bundle;
}

void record_option(const OptionWord& given, Invocation::Values& values) {
  const Option& option = given.option;
  const std::string value = given.value.value_or("");
  if (option.value.empty() && given.value)
    throw InputError(option.name + " takes no value; give it alone");
  if (!option.value.empty() && value.empty())
    throw InputError(option.name + " needs a value: " + option.help);
  std::vector<std::string>& list = values[option.name];
  if (list.empty() || option.repeats || option.value.empty()) {
    list.push_back(value);
  } else if (option.is_range()) {
    list.back().append(",").append(value);
  } else if (list.back() != value) {
    throw InputError(option.name + " is given twice, as '" + excerpt(list.back()) + "' and '" +
                     excerpt(value) + "'; keep one");
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const size_t most = command.operands.name.empty() ? 0 : 1;
  if (command.operands.repeats || operands.size() <= most) return;
  throw InputError("unexpected argument '" + excerpt(operands[most]) + "'; " + command.name +
                   " takes " +
                   (most == 0 ? "only options"
                              : "one " + command.operands.name + ", in quotes if it has spaces") +
                   ", as in: " + command.examples.front());
}

/// All results are text, which a name such as a.xlsx would belie. Those who name a format know
/// that.
void check_output_name(const Invocation& invocation) {
  const std::string path = invocation.output_path();
  const auto advice =
      advice_on_foreign_file(path, invocation.command().find_option("--plot").has_value());
  if (!advice) return;
  const std::string fault =
      quoted_path(path) + " is named as a kind of file that --output does not write";
  const bool is_chosen = invocation.has("--format") || invocation.has("--export");
  // A script may well keep kzero's text under the name of another kind of text.
  static const std::set<std::filesystem::path> texts{".tsv",  ".html", ".htm", ".xml",
                                                     ".yaml", ".yml",  ".toml"};
  if (!is_chosen && !texts.contains(std::filesystem::path(path).extension()))
    throw InputError(fault + "; " + *advice);
  invocation.remark(fault + "; it gets " +
                    (is_chosen ? "the text that was asked for" : "the format text"));
}

/// Sorts the words after a command's name into options and operands. Throws an InputError for a
/// malformed line. General parsers do not serve: they take "-pi" for options, and split "[1,2]".
Invocation read_arguments(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> operands;
  Invocation::Values values;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "--") {
      operands.insert(operands.end(), word + 1, words.end());
      break;
    }
    std::vector<OptionWord> options = options_in(command, *word);
    if (options.empty()) operands.push_back(*word);
    for (OptionWord& given : options) {
      const bool value_follows = word + 1 != words.end() && !word[1].starts_with("--");
      if (!given.option.value.empty() && !given.value && value_follows) given.value = *++word;
      record_option(given, values);
    }
  }
  check_operands(command, operands);
  Invocation invocation(command, std::move(operands), std::move(values));
  if (invocation.has("--plot") &&
      is_same_output(invocation.text("--plot"), invocation.output_path())) {
    throw InputError(std::string("--plot and ") +
                     (invocation.has("--output") ? "--output" : "standard output") +
                     " name the same file; give each its own");
  }
  check_output_name(invocation);
  return invocation;
}

constexpr const char* overview =
    "Bessel moments c(n,k) = integral of t^k K0(t)^n over t > 0, and the integrals of other\n"
    "products of D-finite functions, with every digit proved.";

std::string examples_text(const std::vector<std::string>& examples) {
  return "Examples:\n  " + join(examples, "\n  ");
}

std::string help_on_program() {
  CLI::App app(overview, "kzero");
  app.add_flag("--version")->description("Print the versions of kzero and its libraries");
  std::vector<std::string> examples;
  for (const Command& command : commands()) {
    app.add_subcommand(command.name, command.summary);
    examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples) + "\n\nkzero COMMAND --help has each command's options.");
  return app.help();
}

std::string help_on(const Command& command) {
  CLI::App app(command.summary, "kzero " + command.name);
  app.footer(examples_text(command.examples));
  if (!command.operands.name.empty()) {
    app.add_option(command.operands.name, command.operands.help)
        ->expected(command.operands.repeats ? -1 : 1);
  }
  for (const Option& option : command.all_options()) {
    const std::string names =
        option.short_name().empty() ? option.name : option.short_name() + "," + option.name;
    if (option.value.empty()) {
      app.add_flag(names)->description(option.help);
    } else {
      app.add_option(names, option.help)->type_name(option.value);
    }
  }
  return app.help();
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

const Command& require_command(const std::string& word) {
  if (const Command* command = find_command(word)) return *command;
  refuse_command(word);
}

std::nullopt_t print(const std::string& text) {
  Output output("");
  output.write(text);
  output.commit();
  return std::nullopt;
}

}  // namespace

std::optional<Invocation> parse_command_line(const std::vector<std::string>& words) {
  const std::string first = words.empty() ? "" : words.front();
  if (first == "--version") return print("kzero " + version() + "\n" + library_versions() + "\n");
  if (first == "help" || asks_for_help(first)) {
    const bool has_topic = words.size() > 1 && words[1] != "help" && !words[1].starts_with('-');
    return print(has_topic ? help_on(require_command(words[1])) : help_on_program());
  }
  const Command& command = require_command(first);
  if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asks_for_help))
    return print(help_on(command));
  return read_arguments(command, {words.begin() + 1, words.end()});
}

}  // namespace kzero::detail
