#include "cli/near_miss.hpp"

#include <filesystem>

#include "evaluate/evaluator.hpp"
#include "runtime/lists.hpp"
#include "runtime/spelling.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// For each of kzero's names, what other programs call it.
using OtherNames = std::map<std::string, std::vector<std::string>>;

OtherNames other_command_names() {
  return {{"relation", {"pslq", "lindep", "algdep", "lll", "identify", "findpoly", "findrelation"}},
          {"eval", {"calc", "compute", "evalf", "value", "N"}},
          {"verify", {"check", "test", "validate"}},
          {"cf", {"contfrac", "cfrac", "fraction", "continued-fraction", "study"}},
          {"merge", {"join", "cat", "combine"}},
          {"integrate", {"quad", "intnum", "integral"}},
          {"ode", {"dsolve", "diffeq", "deq"}},
          {"reduce", {"simplify"}},
          {"table", {"moment", "moments", "list"}},
          {"--version", {"version", "-v", "-V"}},
          {"--help", {"help", "man", "usage", "-?"}}};
}

OtherNames other_option_names() {
  return {{"--digits",
           {"--prec", "--precision", "--dps", "--decimals", "--places", "--bits", "--accuracy"}},
          {"--threads", {"--jobs", "--cores", "--cpus", "--nproc", "--parallel", "--workers"}},
          {"--output", {"--out", "--outfile", "--save", "--write"}},
          {"--format", {"--fmt", "--type"}},
          {"--quiet", {"--silent", "--no-progress"}},
          {"--explain", {"--verbose", "--debug"}},
          {"--method", {"--engine", "--algorithm"}},
          {"--resume", {"--continue", "--restart"}},
          {"--file", {"--input", "--read"}}};
}

/// The one of `names` that `word` stands for: by another name, as its start, or misspelt.
std::optional<std::string> meant_name(const std::string& word,
                                      const std::vector<std::string>& names,
                                      const OtherNames& other_names) {
  for (const std::string& name : names) {
    const auto others = other_names.find(name);
    if (others != other_names.end() && is_among(word, others->second)) return name;
  }
  // The dashes must not count as letters that agree.
  const auto bare = [](const std::string& text) {
    return text.substr(text.starts_with("--") ? 2 : 0);
  };
  const auto bare_names = mapped(names, bare);
  auto found =
      std::find(bare_names.begin(), bare_names.end(), nearest_name(bare(word), bare_names));
  if (found == bare_names.end() && bare(word).size() >= 2) {
    found = std::ranges::find_if(bare_names, [&](const std::string& name) {
      return name.starts_with(bare(word)) || (name.size() >= 4 && bare(word).starts_with(name));
    });
  }
  if (found == bare_names.end()) return {};
  return names[found - bare_names.begin()];
}

std::vector<std::string> commands_with_option(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    if (command.find_option(name)) names.push_back(command.name);
  }
  return names;
}

std::string pointer_for_command(const std::string& word) {
  std::vector<std::string> names = mapped(commands(), &Command::name);
  std::string list = "choose from " + join(names, ", ") + ", or see kzero --help";
  names.insert(names.end(), {"--version", "--help"});
  std::error_code ignored;
  if (!commands_with_option(word.substr(0, word.find('='))).empty())
    return "the command comes before its options; " + list;
  if (find_family(word) != nullptr) return "it is a family, so try kzero table " + word;
  if (const auto name = meant_name(word, names, other_command_names()))
    return "did you mean kzero " + *name + "?";
  if (std::filesystem::is_regular_file(word, ignored))
    return "to check that file, try " + command_text("verify", word);
  if (word.find('=') != std::string::npos && !word.starts_with("--"))
    return "try " + command_text(word.find('\'') == std::string::npos ? "verify" : "ode", word);
  if (word.find_first_of("([^*") != std::string::npos || is_expression(word))
    return "for its value, try " + command_text("eval", word);
  return list;
}

std::string pointer_for_option(const Command& command, const std::string& word) {
  std::vector<std::string> names{"--help"};
  for (const Option& option : command.all_options()) {
    if (is_among(word.substr(2), option.choices))
      return "did you mean " + option.name + " " + word.substr(2) + "?";
    names.push_back(option.name);
  }
  const std::string help = "see kzero " + command.name + " --help";
  if (word == "--version") return "try kzero --version";
  if (word.size() == 3 && command.find_option("--for"))
    return "for a parameter, try --for " + word.substr(2) + "=1..3";
  if (word == "--for" && command.find_option("--in")) return "did you mean --in?";
  if (const auto owners = commands_with_option(word); !owners.empty())
    return "it belongs to " + join(owners, ", ") + "; " + help;
  const auto name = meant_name(word, names, other_option_names());
  return name ? "did you mean " + *name + "?" : help;
}

}  // namespace

void refuse_command(const std::string& word) {
  throw InputError(
      (word.empty() ? "a command is needed" : "'" + excerpt(word) + "' is not a command") + "; " +
      pointer_for_command(word));
}

void refuse_option(const Command& command, const std::string& name) {
  throw InputError(command.name + " has no option " + excerpt(name) + "; " +
                   pointer_for_option(command, name));
}

std::string command_text(const std::string& command, const std::string& operand) {
  return "kzero " + command + " '" + join(split(excerpt(operand), '\''), "'\\''") + "'";
}

}  // namespace kzero::detail
