// Lists of certified values, in every format. docs/formats.md describes the results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/writing/format.hpp"
#include "numbers/decimal.hpp"

namespace kzero::detail {

/// One value as the format writes it. CSV and JSON, which have several fields, get plain text.
std::string spell(const RoundedValue& value, Format format);

struct ValueList {
  long digits = 0;
  std::vector<std::string> definitions;  ///< of the families that appear
  std::vector<std::string> parameters;   ///< a table's; empty for a list of expressions
  bool complex = false;                  ///< whether any value may have an imaginary part
  bool notes = false;                    ///< whether any value may have a note
  bool names = false;                    ///< whether a table in CSV ends each row with its name
  bool skips_undefined = false;          ///< whether rows of a table's grid may be absent
  bool wide = false;                     ///< whether any value is an enclosure that misses its aim
};

inline constexpr const char* plain_finite_part_warning =
    "among the values is a finite part, which every format but plain labels";

struct ValueLabel {
  std::string name;                    ///< "c(5,1)", or the expression
  std::vector<std::string> arguments;  ///< one for each parameter
  std::string note;
};

/// The output is header(), the rows, then footer(). A row's bytes depend only on the row and
/// whether its index is 0, so a list can be written in pieces.
class ValueWriter {
 public:
  ValueWriter(Format format, ValueList list);

  std::string header() const;
  std::string row(long index, const ValueLabel& label, const RoundedValue& value) const;
  std::string footer() const;

 private:
  std::string comments() const;
  std::string csv_row(const ValueLabel& label, const RoundedValue& value) const;
  std::string json_row(const ValueLabel& label, const RoundedValue& value) const;
  std::string algebra_row(const ValueLabel& label, const RoundedValue& value) const;

  Format format_;
  ValueList list_;
};

/// The digits of one constant, as the OEIS keeps them: comments, then "index digit" on each line.
/// The first index is the number of digits before the point, or minus that of zeros after it.
std::string b_file_text(std::string_view name, const Decimal& digits, bool finite_part = false);

}  // namespace kzero::detail
