#pragma once

#include "families/table.hpp"
#include "io/writing/value_writer.hpp"

namespace kzero::detail {

/// The request as a command line that has all that the table's bytes depend on, and no more.
/// `command` is what comes before the ranges, as "table c".
std::string table_identity(const std::string& command, const TableRequest& request, Format format);

/// Whether a value is a finite part, and the format has no place for that label.
bool hides_finite_part(const TableRequest& request, Format format);

/// Writes a table block by block. The blocks' texts, in order, are the whole output.
class TableWriter {
 public:
  TableWriter(const TableRequest& request, Format format);

  /// The block's rows, after the header if they begin the table and before the footer if they end
  /// it.
  std::string text(const TableBlock& block) const;

 private:
  const Family* family_;
  long rows_;
  long opening_;  ///< the first row that the table includes, which no separator precedes
  ValueWriter writer_;
};

}  // namespace kzero::detail
