#include "io/stored/finished.hpp"

#include <fcntl.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "io/stored/work_folder.hpp"

namespace kzero::detail {
namespace {

#ifdef __linux__
constexpr const char* finished_attribute = "user.kzero";

void set_finished_note(const StoredFile& file, const std::string& note) {
  fsetxattr(file.descriptor(), finished_attribute, note.data(), note.size(), 0);
}

std::string get_finished_note(const StoredFile& file) {
  std::string note(1 << 16, '\0');
  const ssize_t size = fgetxattr(file.descriptor(), finished_attribute, note.data(), note.size());
  note.resize(std::max<ssize_t>(size, 0));
  return note;
}
#else
void set_finished_note(const StoredFile& /*file*/, const std::string& /*note*/) {}
std::string get_finished_note(const StoredFile& /*file*/) { return {}; }
#endif

std::string finished_note(const RunPlan& plan, long bytes, const Checksum& checksum) {
  return std::to_string(stored_version) + " " + std::to_string(bytes) + " " + checksum.text() +
         " " + plan.request;
}

/// The span in a file's heading, if it is the same shard of the same table.
std::optional<RowSpan> span_in(const std::string& path, const std::string& kind, RunPlan plan) {
  const auto file = StoredFile::open(path, O_RDONLY);
  if (!file) return {};
  try {
    const Heading heading =
        kind == "journal" ? Journal(*file).read_heading() : read_sealed(*file, kind).heading;
    const std::optional<RunPlan> stored = RunPlan::of_part(heading);
    if (!stored || stored->span.end() > plan.total) return {};
    plan.span = stored->span;
    return plan.heading(kind) == heading ? std::optional(plan.span) : std::nullopt;
  } catch (const UntrustedFile&) {
    return {};  // the output says so when it opens the file
  }
}

}  // namespace

void mark_finished(const StoredFile& output, const RunPlan& plan, const Written& written) {
  if (!plan.shard) set_finished_note(output, finished_note(plan, written.bytes, written.checksum));
}

bool is_finished(const StoredFile& output, const RunPlan& plan) {
  if (!plan.shard) {
    const std::string note = get_finished_note(output);
    const long size = output.size();
    return note.ends_with(plan.request) &&
           note == finished_note(plan, size, Checksum().add(output, 0, size));
  }
  try {
    return read_sealed(output, "part").heading == plan.heading("part");
  } catch (const UntrustedFile&) {
    return false;
  }
}

RowSpan span_to_resume(const std::string& path, const RunPlan& plan) {
  const std::string file = Destination(path).file;
  if (!plan.shard || file.empty()) return plan.span;
  if (const auto span = span_in(WorkFolder::journal_path(file), "journal", plan)) return *span;
  return span_in(file, "part", plan).value_or(plan.span);
}

}  // namespace kzero::detail
