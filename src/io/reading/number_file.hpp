// Files of numbers and of expressions. docs/number-files.md says what is accepted. Whatever is
// broken or ambiguous gets an InputError with its line and column.
#pragma once

#include "io/reading/input.hpp"
#include "jobs/relations/search.hpp"
#include "jobs/verify/table_family.hpp"

namespace kzero::detail {

using FamilyChooser = decltype(&likeliest_family);

/// Adds every value in the file to a search. Those without names are x1, x2, … by their place in
/// it. A table that does not name its family gets the one from `choose`, if that fits.
/// Returns a message on the lines that were passed over as titles; empty if there were none.
std::string add_file(const reading::Input& input, RelationRequest& request,
                     FamilyChooser choose = nullptr);

/// Adds a command-line argument to a search: an expression, or a decimal known to its last place.
void add_argument(std::string_view text, RelationRequest& request);

/// A file with one expression on each line that is not blank or a comment.
std::vector<std::string> read_expression_lines(const reading::Input& input);

}  // namespace kzero::detail
