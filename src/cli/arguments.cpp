#include "cli/arguments.hpp"

#include <cstdio>
#include <filesystem>
#include <set>

#include "cli/near_miss.hpp"
#include "io/writing/destination.hpp"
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
  if (!option.choices.empty())
    return std::count(option.choices.begin(), option.choices.end(), rest) > 0;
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
  if (!invocation.quiet())
    std::fprintf(stderr, "kzero: %s; it gets %s\n", fault.c_str(),
                 is_chosen ? "the text that was asked for" : "the format text");
}

}  // namespace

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

}  // namespace kzero::detail
