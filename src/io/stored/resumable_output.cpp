#include "io/stored/resumable_output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/stored/finished.hpp"

namespace kzero::detail {
namespace {

/// More than this is too much to lose to a forgotten --resume.
constexpr long precious_seconds = 600;

/// All zero if there is no such file.
struct stat status_of(const std::string& path) {
  struct stat status {};
  stat(path.c_str(), &status);
  return status;
}

std::string owner_text(const Heading& heading) {
  return request_excerpt(heading.request) +
         (heading.label.starts_with("shard") ? "; " + request_excerpt(heading.label) : "");
}

}  // namespace

ResumableOutput::ResumableOutput(const std::string& path, RunPlan plan, ResumeOptions options)
    : destination_(path), plan_(std::move(plan)), options_(std::move(options)) {
  if (!destination_.file.empty()) {
    folder_.emplace(destination_);
  } else if (options_.resume) {
    throw InputError(
        "--resume needs --output with an ordinary file, since the work is kept beside it");
  }
  if (folder_ && !folder_->is_locked()) {
    (options_.resume ? options_.warn : options_.remark)(
        "the file system of " + destination_.name + " has no locks, so no work is kept to resume");
    folder_.reset();
  }
  if (!folder_) {
    stream_.emplace(path);
    return;
  }
  journal_.emplace(folder_->journal());
  if (!options_.resume) give_up_stored_work();
  const bool has_journal = options_.resume && has_own_journal();
  is_finished_ = options_.resume && output_is_finished(has_journal);
  if (!is_finished_) {
    open_work(has_journal);
    return;
  }
  options_.remark(destination_.name + " is already finished");
  written_.rows = plan_.span.count;
  folder_->let_go();
}

void ResumableOutput::give_up_stored_work() {
  std::vector<std::string> files = folder_->checkpoints();
  files.push_back(folder_->data_path());
  std::optional<Heading> heading;
  try {
    if (folder_->journal().size() > 0) heading = journal_->read_heading();
  } catch (const UnknownVersion&) {
    throw;
  } catch (const UntrustedFile& error) {
    options_.warn(std::string(error.what()) + "; it is not used");
  }
  const auto is_precious = [&](const std::string& file) {
    return status_of(file).st_mtime - journal_->began() > precious_seconds;
  };
  if (heading && std::ranges::any_of(files, is_precious)) {
    throw InputError(quoted_path(folder_->path()) + " holds a long unfinished run (" +
                     owner_text(*heading) + "); repeat that with --resume, or remove the folder");
  }
  if (heading) {
    options_.remark("the unfinished work in " + quoted_path(folder_->path()) +
                    " is dropped, since --resume was not given");
  }
  folder_->let_go();
  for (const std::string& file : files) unlink(file.c_str());
}

bool ResumableOutput::has_own_journal() {
  const StoredFile& file = folder_->journal();
  if (file.size() == 0 && status_of(folder_->data_path()).st_nlink == 0) return false;
  Heading heading;
  try {
    heading = journal_->read_heading();
  } catch (const UnknownVersion&) {
    throw;
  } catch (const UntrustedFile& error) {
    options_.warn(std::string(error.what()) + "; its rows are computed again");
    return false;
  }
  if (heading == plan_.heading("journal")) return true;
  throw InputError(quoted_path(file.path()) + " is from another request (" + owner_text(heading) +
                   "); repeat that request, write elsewhere, or remove the folder");
}

bool ResumableOutput::output_is_finished(bool has_journal) const {
  const auto output = StoredFile::open(destination_.file, O_RDONLY);
  if (!output) return false;
  if (is_finished(*output, plan_)) return true;
  // A run that was killed just after it moved the data into place has left its journal.
  if (!has_journal || plan_.shard || status_of(folder_->data_path()).st_nlink > 0) return false;
  const Written written = Journal(journal_.value()).replay(*output, plan_.span.count).written;
  return written.rows == plan_.span.count && written.bytes == output->size();
}

void ResumableOutput::open_work(bool has_journal) {
  if (!has_journal) {
    unlink(folder_->data_path().c_str());
    journal_->start(plan_.heading("journal"));
  }
  data_ = StoredFile::open(folder_->data_path(), O_RDWR | O_CREAT | O_NOFOLLOW);
  if (!data_) fail_to_write(quoted_path(folder_->data_path()));
  destination_.pass_on_access(data_->descriptor());
  const auto [written, damage] = journal_->replay(*data_, plan_.span.count);
  written_ = written;
  if (!damage.empty()) {
    options_.warn(damage + "; the rows from number " +
                  std::to_string(plan_.span.first + written.rows + 1) + " on are computed again");
  }
  journal_->drop_rest();
  data_->truncate(written.bytes);
  checkpoints_.emplace(*folder_, plan_.request, options_.checkpoint_interval, options_.warn);
  checkpoints_->discard_before(missing().first);

  is_resumed_ = written.rows > 0 || checkpoints_->inherited() > 0;
  if (is_resumed_) {
    folder_->keep();
    options_.remark(
        "resuming from " + quoted_path(folder_->path()) + ": " + std::to_string(written.rows) +
        " of " + std::to_string(plan_.span.count) +
        " rows are finished; checkpoints: " + std::to_string(checkpoints_->inherited()));
    return;
  }
  folder_->let_go();
  if (options_.resume && destination_.existing) {
    options_.remark(
        destination_.name +
        " is not known to be the finished output of this request, so it will be replaced");
  }
}

RowSpan ResumableOutput::missing() const {
  return {plan_.span.first + written_.rows, plan_.span.count - written_.rows};
}

void ResumableOutput::put(std::string_view text) {
  const std::string heading =
      plan_.shard && written_.bytes == 0 ? plan_.heading("part").text() : "";
  for (const std::string_view piece : {std::string_view(heading), text}) {
    if (stream_) stream_->write(piece);
    if (data_) data_->write(written_.bytes, piece);
    if (data_ || plan_.shard) written_.checksum.add(piece);
    written_.bytes += std::ssize(piece);
  }
}

void ResumableOutput::append(std::string_view text, long rows) {
  put(text);
  written_.rows += rows;
  if (stream_) return stream_->flush();
  journal_->append(written_);
  folder_->keep();
  if (seconds_since(synced_) < seconds_between_syncs) return;
  // Checkpoints stay until the rows that they led to are on the disk.
  data_->sync();
  folder_->journal().sync();
  checkpoints_->discard_before(missing().first);
  synced_ = Clock::now();
}

void ResumableOutput::commit() {
  if (is_finished_) return;
  if (plan_.shard) {
    put("");  // the heading of a part with no rows
    put(seal_text(written_.checksum));
  }
  if (stream_) return stream_->commit();
  mark_finished(*data_, plan_, written_);
  data_->sync();  // before the new name, or a crash could leave an empty file
  if (!data_->is_in_place() || data_->size() != written_.bytes) {
    throw ResourceError(quoted_path(data_->path()) +
                        " was changed or removed by another program, so " + destination_.name +
                        " was not written");
  }
  if (std::rename(data_->path().c_str(), destination_.file.c_str()) != 0)
    fail_to_write(destination_.name);
  is_finished_ = true;
  folder_->let_go();
}

void ResumableOutput::abandon() {
  if (folder_ && !is_resumed_) folder_->let_go();
}

}  // namespace kzero::detail
