// Files of numbers, claims and expressions. Each command takes them in the same ways: as an operand
// that names a file, as - for standard input, and after --file.
#pragma once

#include "cli/command.hpp"
#include "io/reading/input.hpp"

namespace kzero::detail {

struct InputOperand {
  std::string text;
  bool is_file = false;
};

/// The operands in order, and then each --file. An expression is not taken for a file's name.
std::vector<InputOperand> input_operands(const Invocation& invocation);

/// Refuses to open the file that --output would replace.
reading::Input open_input(const std::string& path, const Invocation& invocation);

/// The input operands, with each file replaced by its lines.
std::vector<std::string> read_expressions(const Invocation& invocation);

}  // namespace kzero::detail
