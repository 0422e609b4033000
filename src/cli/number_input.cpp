#include "cli/number_input.hpp"

#include <cstdio>
#include <filesystem>
#include <set>

#include "evaluate/evaluator.hpp"
#include "io/reading/number_file.hpp"
#include "io/writing/destination.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail {
namespace {

/// A missing file counts, by its extension, so that the message is about the file.
bool names_a_file(const std::string& text) {
  static const std::set<std::string> extensions{".txt", ".csv", ".tsv", ".json", ".dat", ".gp"};
  std::error_code ignored;
  return std::filesystem::exists(text, ignored) ||
         extensions.contains(std::filesystem::path(text).extension().string());
}

}  // namespace

std::vector<InputOperand> input_operands(const Invocation& invocation) {
  std::vector<InputOperand> operands;
  for (const std::string& text : invocation.operands())
    operands.push_back({text, text == "-" || (names_a_file(text) && !is_expression(text))});
  for (const std::string& path : invocation.all("--file")) operands.push_back({path, true});
  return operands;
}

reading::Input open_input(const std::string& path, const Invocation& invocation) {
  refuse_to_replace(path, invocation.output_path());
  return reading::Input::open(path);
}

std::vector<std::string> read_expressions(const Invocation& invocation) {
  std::vector<std::string> expressions;
  for (const auto& [text, is_file] : input_operands(invocation)) {
    append(expressions,
           is_file ? read_expression_lines(open_input(text, invocation)) : std::vector{text});
  }
  return expressions;
}

}  // namespace kzero::detail
