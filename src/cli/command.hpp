// What a subcommand declares, and what it is given when it runs. Each file in commands/ holds one.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "families/family.hpp"
#include "io/writing/format.hpp"

namespace kzero::detail {

enum class ExitStatus { done = 0, wrong_value = 1, bad_input = 2, unfinished = 3 };

struct Option {
  std::string name;   ///< with its dashes
  std::string value;  ///< how the help shows the value, such as "FILE"; empty for a flag
  std::string help;
  bool repeats = false;
  // What a shell can offer for the value.
  std::vector<std::string> choices = {};
  bool takes_files = false;

  /// As "-d"; empty for most options.
  std::string short_name() const;
  /// A range may be given in pieces, which the Invocation has joined.
  bool is_range() const { return value == "RANGE"; }
};

/// An option whose value is one of `choices`. Its help lists them after `purpose`.
Option choice_option(std::string name, std::string value, const std::string& purpose,
                     std::vector<std::string> choices);
Option file_option(std::string name, std::string value, std::string help, bool repeats = false);

class Invocation;

/// Every command also takes --format, --output, --threads and --quiet.
struct Command {
  std::string name;
  std::string summary;
  Option operands;  ///< the positional arguments, named without dashes; unnamed if there are none
  std::vector<Option> options;
  std::vector<Format> formats;        ///< the first is the default
  std::vector<std::string> examples;  ///< whole command lines
  std::function<ExitStatus(const Invocation&)> run;

  /// The command's own options and the common ones.
  std::vector<Option> all_options() const;
  /// By either of its names.
  std::optional<Option> find_option(std::string_view word) const;
};

/// --digits, --method, --explain and --cross-check, for the commands that compute values.
Option digits_option();
Option method_option();
Option explain_option();
Option cross_check_option();

/// A command as the user gave it. The accessors throw an InputError for a bad value.
class Invocation {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  Invocation(const Command& command, std::vector<std::string> operands, Values options)
      : command_(&command), operands_(std::move(operands)), options_(std::move(options)) {}

  const Command& command() const { return *command_; }
  const std::vector<std::string>& operands() const { return operands_; }
  bool has(const std::string& option) const { return options_.contains(option); }
  /// Every value of an option that repeats.
  std::vector<std::string> all(const std::string& option) const;
  /// The value of an option that must be given.
  const std::string& text(const std::string& option) const;
  std::optional<std::string> given(const std::string& option) const {
    return has(option) ? std::optional(text(option)) : std::nullopt;
  }
  long whole(const std::string& option, long least, long most, long otherwise) const;
  /// The index of the option's value among its choices; 0 if it was not given.
  size_t choice(const std::string& option) const;

  /// The ranges of the options that are named after the parameters.
  Grid grid(const std::vector<Parameter>& parameters) const;

  long digits() const;
  /// From --max-digits; 0 if there is no such limit.
  long working_digits() const;
  Method method() const;
  /// From --format, or else from the extension of --output.
  Format format() const;
  /// Empty for standard output.
  std::string output_path() const;
  long threads() const;
  bool quiet() const { return has("--quiet"); }
  /// Prints a line on standard error, unless it is empty or --quiet was given.
  void remark(const std::string& line) const;
  /// Throws an InputError that gives an example after `problem`.
  [[noreturn]] void refuse(const std::string& problem) const;

 private:
  const Command* command_;
  std::vector<std::string> operands_;
  Values options_;
};

/// A static Registration adds a command to commands().
struct Registration {
  explicit Registration(Command (*describe)()) noexcept;
};

/// In order of name.
const std::vector<Command>& commands();
/// Null if there is none of that name.
const Command* find_command(std::string_view name);

}  // namespace kzero::detail
