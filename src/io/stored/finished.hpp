// What a later run can tell of an output: whether it is finished, and where its shard was cut.
#pragma once

#include "io/stored/journal.hpp"
#include "io/stored/run_plan.hpp"

namespace kzero::detail {

/// Notes the request and the checksum in an extended attribute, if the file system has those.
void mark_finished(const StoredFile& output, const RunPlan& plan, const Written& written);

/// Whether that note, or a part's own seal, proves that the file is all that `plan` would write.
bool is_finished(const StoredFile& output, const RunPlan& plan);

/// The rows of a shard that is to be resumed at `path`. Another release may have cut the table
/// elsewhere, so they are those of this shard's journal or finished part, if there is one.
RowSpan span_to_resume(const std::string& path, const RunPlan& plan);

}  // namespace kzero::detail
