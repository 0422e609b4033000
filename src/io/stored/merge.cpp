#include "io/stored/merge.hpp"

#include <fcntl.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <map>
#include <set>

#include "io/stored/work_folder.hpp"
#include "io/writing/value_writer.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

using TablePart = PartSet::Part;
using Faults = std::vector<std::string>;

StoredFile open_part(const std::string& path) {
  if (auto file = StoredFile::open(path, O_RDONLY)) return *std::move(file);
  const int cause = errno;
  std::error_code ignored;
  if (path.ends_with(WorkFolder::suffix) ||
      std::filesystem::exists(path + std::string(WorkFolder::suffix), ignored)) {
    throw UntrustedFile(quoted_path(path) + " is unfinished; wait for its run, or --resume it");
  }
  throw UntrustedFile("cannot read " + quoted_path(path) + ": " +
                      (cause == ESPIPE ? "a part is read twice, so it must be an ordinary file"
                                       : std::strerror(cause)));
}

TablePart read_table_part(const std::string& path) {
  Sealed frame = read_sealed(open_part(path), "part");
  auto plan = RunPlan::of_part(frame.heading);
  if (!plan) throw UntrustedFile(damage_text(path, "its heading is broken"));
  return {path, *std::move(plan), std::move(frame)};
}

/// What the parts of one table have in common.
std::string table_of(const TablePart& part) {
  return part.plan.request + " --shard I/" + std::to_string(part.plan.shard.value().count);
}

/// Keeps the parts of the table that has the most different ones. The first given breaks a tie.
void remove_foreign(std::vector<TablePart>& parts, Faults& faults) {
  std::map<std::string, std::set<long>> votes;
  for (const TablePart& part : parts) votes[table_of(part)].insert(part.plan.shard.value().index);
  const TablePart leader =
      *std::max_element(parts.begin(), parts.end(), [&](const TablePart& a, const TablePart& b) {
        return votes[table_of(a)].size() < votes[table_of(b)].size();
      });
  std::erase_if(parts, [&](const TablePart& part) {
    if (table_of(part) == table_of(leader)) return false;
    faults.push_back(quoted_path(part.path) + " is foreign: it is from " +
                     request_excerpt(table_of(part)) + ", while " + quoted_path(leader.path) +
                     " is from " + request_excerpt(table_of(leader)));
    return true;
  });
}

/// Parts first … last of `count`, if there are any, are missing.
void note_missing(long first, long last, long count, Faults& faults) {
  const auto name = [&](long i) { return std::to_string(i) + "/" + std::to_string(count); };
  if (last - first >= 4) {
    faults.push_back("parts " + name(first) + " to " + name(last) + " are missing");
    return;
  }
  for (long i = first; i <= last; ++i) faults.push_back("part " + name(i) + " is missing");
}

/// The parts are in order, and of one table.
void check_sequence(const std::vector<TablePart>& parts, Faults& faults) {
  const long count = parts.front().plan.shard.value().count;
  const TablePart* previous = nullptr;
  long last = 0;
  for (const TablePart& part : parts) {
    const RunPlan& plan = part.plan;
    const long index = plan.shard.value().index;
    const std::string after = previous == nullptr ? "the start" : quoted_path(previous->path);
    note_missing(last + 1, index - 1, count, faults);
    if (index == last) {
      faults.push_back("part " + std::to_string(index) + "/" + std::to_string(count) +
                       " is repeated: " + after + " and " + quoted_path(part.path));
    } else if (index == last + 1 &&
               plan.span.first != (previous == nullptr ? 0 : previous->plan.span.end())) {
      faults.push_back("the rows of " + quoted_path(part.path) + " do not follow on from " + after +
                       "; releases of kzero cut a table differently, so remove the parts that "
                       "the older one made or began, and run those shards again");
    } else if (index == count && plan.span.end() != plan.total) {
      faults.push_back("the rows of " + quoted_path(part.path) + " do not end the table");
    }
    previous = &part;
    last = index;
  }
  note_missing(last + 1, count, count, faults);
}

}  // namespace

PartSet::PartSet(const std::vector<std::string>& paths) {
  if (paths.empty())
    throw InputError("parts are needed; for example: kzero merge part1.csv part2.csv part3.csv");
  Faults faults;
  for (const std::string& path : paths) {
    try {
      parts_.push_back(read_table_part(path));
    } catch (const UntrustedFile& error) {
      faults.emplace_back(error.what());
    }
  }
  if (parts_.empty()) {
    faults.emplace_back("a part is what kzero table writes with --shard I/N");
  } else {
    remove_foreign(parts_, faults);
    std::stable_sort(parts_.begin(), parts_.end(), [](const Part& a, const Part& b) {
      return a.plan.shard.value().index < b.plan.shard.value().index;
    });
    check_sequence(parts_, faults);
  }
  if (!faults.empty()) throw InputError("cannot merge:\n  " + join(faults, "\n  "));
}

std::string PartSet::format() const {
  const std::string& request = parts_.front().plan.request;
  return request.substr(request.rfind(' ') + 1);
}

void PartSet::write(const std::string& path, const Job& job) const {
  for (const Part& part : parts_) refuse_to_replace(part.path, path);
  Output output(path);
  for (const Part& part : parts_) {
    const StoredFile file = open_part(part.path);
    const Sealed& frame = part.frame;
    Checksum checksum = Checksum().add(frame.heading.text());
    file.scan(frame.body_first, frame.body_size, [&](std::string_view piece) {
      checksum.add(piece);
      output.write(piece);
    });
    const std::string seal = seal_text(checksum);
    if (file.read(frame.body_first + frame.body_size, std::ssize(seal)) != seal)
      throw ResourceError(quoted_path(part.path) + " changed during the merge; merge again");
  }
  output.commit();
  if (std::ranges::any_of(parts_, [](const Part& part) { return part.plan.hides_finite_part; }))
    job.warn(plain_finite_part_warning);
}

}  // namespace kzero::detail
