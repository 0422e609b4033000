#include "io/writing/b_file.hpp"

#include "families/finite_part.hpp"
#include "io/writing/format.hpp"

namespace kzero::detail {

std::string b_file_text(std::string_view name, const Decimal& digits, bool finite_part) {
  std::string text = comment_line(
      "Decimal expansion of " + std::string(name) + (digits.negative ? ", negated" : ""),
      Format::bfile);
  text += comment_line("truncated, not rounded; every digit is proved", Format::bfile);
  if (finite_part) text += comment_line(finite_part_remark, Format::bfile);
  long index = digits.exponent + 1;
  for (const char digit : digits.digits)
    text.append(std::to_string(index++)).append({' ', digit, '\n'});
  return text;
}

}  // namespace kzero::detail
