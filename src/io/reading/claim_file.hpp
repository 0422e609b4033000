// Claims, from the command line and from files of any length.
#pragma once

#include <map>

#include "io/reading/entries.hpp"
#include "jobs/verify/table_family.hpp"

namespace kzero::detail {

/// Every value in a file, as a claim about its name. Only one piece is in memory at a time.
class ClaimFile {
 public:
  using Visitor = std::function<void(std::vector<Claim>)>;

  /// Reads the file through, so that a fault anywhere is refused before the first verdict. A CSV
  /// table gives only its parameters' names, so its family is `family`, or else the likeliest.
  ClaimFile(reading::Input input, const Family* family, const Job& job = {});

  long size() const { return summary_.entries; }
  /// What was assumed, which belongs in the report.
  std::vector<std::string> notes() const;
  /// A message on the lines that were passed over as titles; empty if there were none.
  const std::string& titles_remark() const { return summary_.titles_remark; }

  /// Reads the file again, and hands over the claims of each piece.
  void for_each_piece(const Visitor& visit) const;

 private:
  void scan(const reading::Source& source, const reading::Entries& entries, const Family* family);
  std::string subject_of(const reading::Entry& entry) const;

  reading::Input input_;
  reading::FileSummary summary_;
  std::map<std::vector<const Family*>, FamilyChoice> choices_;
  reading::SpreadsheetTraces traces_;
  long fewest_digits_ = 0;  ///< among the values that a spreadsheet may have shortened
  long most_digits_ = 0;
};

/// The rows that have these candidates for their family, with subjects such as "(5,1)".
std::vector<Claim> rows_of(const reading::Entries& entries,
                           const std::vector<const Family*>& candidates);

/// A claim from the command line, such as "c(5,1) = 2.4966".
Claim read_claim(std::string_view text);

}  // namespace kzero::detail
