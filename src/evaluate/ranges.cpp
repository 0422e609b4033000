#include "evaluate/ranges.hpp"

#include "evaluate/evaluator.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// 1000, 1e3 or 10^3. Powers too large for any limit are not computed.
std::optional<Integer> read_whole(std::string_view text) {
  text = trim(text);
  const size_t mark = text.find_first_of("eE^");
  auto head = Integer::parse(text.substr(0, mark));
  if (!head || mark == std::string_view::npos) return head;
  const auto exponent = Integer::parse(text.substr(mark + 1));
  if (!exponent || *exponent < 0 || *exponent > 64 || head->bits() > 64) return {};
  if (text[mark] == '^') return head->sign() * pow(abs(*head), exponent->to_long());
  return *head * pow(Integer(10), exponent->to_long());
}

Constant read_range_number(std::string_view text) {
  if (const auto whole = read_whole(text)) return Rational(*whole);
  if (trim(text).empty())
    throw InputError("a number is missing; write a range as 5, 1..8, 1..21:2 or 3,5,8");
  // 1-8 and 1:8 are far more often meant as ranges than as arithmetic.
  const size_t mark = text.find_first_of("-:", 1);
  if (mark != std::string_view::npos && read_whole(text.substr(0, mark)) &&
      read_whole(text.substr(mark + 1))) {
    throw InputError("'" + excerpt(text) + "' is not a range; write 5, 1..8, 1..21:2 or 3,5,8");
  }
  return parse_argument(text);
}

Axis::Progression read_progression(std::string_view text, const Parameter& parameter) {
  const auto checked = [&](std::string_view number) {
    Constant value = read_range_number(number);
    parameter.check(value);
    return value;
  };
  const size_t dots = text.find("..");
  if (dots == std::string_view::npos) return {checked(text)};
  const std::string range = "the range '" + excerpt(text) + "'";
  if (text.find("...") == dots) throw InputError(range + " has three dots; write two, as in 1..8");
  const size_t colon = std::min(text.find(':', dots), text.size());
  const Constant first = checked(text.substr(0, dots));
  const Constant last = checked(text.substr(dots + 2, colon - dots - 2));
  const Constant step = colon == text.size() ? 1 : read_range_number(text.substr(colon + 1));
  if (!first.is_exact() || !last.is_exact() || first.exact().imag != last.exact().imag) {
    throw InputError(range +
                     " needs rational ends with one imaginary part; list other values with commas");
  }
  if (!step.is_rational() || step.exact().real <= 0 ||
      (parameter.whole && !step.exact().real.is_integer())) {
    throw InputError(range + " needs a step that is a positive " +
                     (parameter.whole ? "whole number" : "rational number"));
  }
  if (last.exact().real < first.exact().real)
    throw InputError(range + " runs backward; write " + last.text() + ".." + first.text());
  const Integer count = floor((last.exact().real - first.exact().real) / step.exact().real) + 1;
  return {first, step.exact().real, std::min(count, Integer(max_rows + 1)).to_long()};
}

}  // namespace

long parse_whole(std::string_view text, const std::string& option, long least, long most) {
  const auto value = read_whole(text);
  if (value && least <= *value && *value <= most) return value->to_long();
  throw InputError(option + " must be a whole number from " + std::to_string(least) + " to " +
                   std::to_string(most) + ", not '" + excerpt(text) + "'");
}

size_t parse_choice(const std::string& text, const std::string& option,
                    const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), text);
  if (found != choices.end()) return found - choices.begin();
  throw InputError(option + " must be one of " + join(choices, ", ") + "; not '" + excerpt(text) +
                   "'");
}

Grid parse_grid(const std::vector<std::string>& ranges, const std::vector<Parameter>& parameters,
                const std::string& prefix) {
  std::vector<std::string> names;
  std::vector<Axis> axes;
  for (const Parameter& parameter : parameters) {
    if (axes.size() < ranges.size())
      axes.push_back(parse_axis(ranges[axes.size()], parameter, prefix));
    names.push_back(parameter.name);
  }
  if (ranges.size() != names.size())
    throw InputError("give one value or range for each of " + join(names, ", "));
  return Grid(std::move(axes));
}

Axis parse_axis(std::string_view text, const Parameter& parameter, const std::string& prefix) {
  try {
    std::vector<Axis::Progression> progressions;
    for (const std::string& part : split_outside_brackets(text))
      progressions.push_back(read_progression(part, parameter));
    return Axis(std::move(progressions));
  } catch (const ParameterError& error) {
    throw InputError(prefix + error.what());
  } catch (const InputError& error) {
    throw InputError(prefix + parameter.name + ": " + error.what());
  }
}

}  // namespace kzero::detail
