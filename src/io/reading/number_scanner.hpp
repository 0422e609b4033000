// One number, in any of the ways that programs and papers print it. docs/number-files.md lists
// them.
#pragma once

#include <optional>

#include "evaluate/quantity.hpp"
#include "io/reading/source.hpp"

namespace kzero::detail::reading {

/// What the surroundings say about a number.
struct NumberStyle {
  /// Whether the number has a name or a column to itself, so that nothing follows it.
  bool alone = false;
  /// Whether the file is known to write 3,14 for 3.14.
  bool decimal_comma = false;
};

/// Removes a real or complex number from the front of `text`, a view of the source, if one is
/// there. Fails on one that is ambiguous.
std::optional<WrittenNumber> take_number(const Source& source, std::string_view& text,
                                         NumberStyle style);

/// The number, if the text holds nothing else.
std::optional<WrittenNumber> whole_text_number(const Source& source, std::string_view text,
                                               NumberStyle style);

}  // namespace kzero::detail::reading
