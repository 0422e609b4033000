#include "io/writing/destination.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>

#include "kzero/errors.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_output(const std::string& name, const std::string& reason) {
  throw InputError("cannot write " + name + ": " + reason);
}

/// With no links in it. Empty if there is no such folder.
fs::path real_folder_of(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path.has_parent_path() ? path.parent_path() : ".", ignored);
}

/// Such a path looks like a link to a file, but stands for an open stream with its own position.
bool names_a_descriptor(const fs::path& path) {
  const fs::path folder = real_folder_of(path);
  return folder == "/dev/fd" ||
         (folder.string().starts_with("/proc/") && folder.filename() == "fd");
}

/// Where a chain of symbolic links ends, whether or not that file exists yet.
fs::path follow_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int i = 0; i < max_links && fs::is_symlink(path, error) && !names_a_descriptor(path); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

std::optional<int> own_descriptor(const fs::path& path) {
  const std::string folder = real_folder_of(path).string();
  const std::string own = real_folder_of("/proc/self/fd").string() + "/";
  if (!names_a_descriptor(path) || (folder != "/dev/fd" && !folder.starts_with(own))) return {};
  const std::string number = path.filename().string();
  int descriptor = -1;
  const char* end = number.data() + number.size();
  return std::from_chars(number.data(), end, descriptor).ptr == end ? descriptor : -1;
}

bool names_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

/// Nothing if there is no such file yet.
std::optional<struct stat> output_status(const std::string& path) {
  struct stat status {};
  const int failure =
      names_standard_output(path) ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status);
  return failure == 0 ? std::optional(status) : std::nullopt;
}

bool is_open_for_writing(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

/// Why a rename onto `file` would fail although a new file can be made beside it; or null.
const char* obstacle_to_rename(const std::string& file, const struct stat* old) {
  const fs::path folder = real_folder_of(file);
  if (struct stat status{}; old != nullptr && stat(folder.c_str(), &status) == 0) {
    const uid_t user = geteuid();
    if ((status.st_mode & S_ISVTX) != 0 && user != 0 && user != old->st_uid &&
        user != status.st_uid)
      return "it is another user's, and its folder lets only owners replace files";
  }
#ifdef STATX_ATTR_MOUNT_ROOT
  const auto attributes = [](const char* path) {
    struct statx status {};
    return statx(AT_FDCWD, path, 0, 0, &status) == 0 ? status.stx_attributes : 0;
  };
  const auto own = attributes(file.c_str());
  if ((own & STATX_ATTR_MOUNT_ROOT) != 0) return "it is a mount point, which cannot be replaced";
  if (((own | attributes(folder.c_str())) & STATX_ATTR_APPEND) != 0)
    return "it or its folder is append-only";
#endif
  return nullptr;
}

/// The access list, where there is one, holds the group's rights. Without one, the successor must
/// not keep the list that it got from its folder.
void copy_access_list([[maybe_unused]] const std::string& file, [[maybe_unused]] int successor) {
#ifdef __linux__
  constexpr const char* attribute = "system.posix_acl_access";
  std::string list(1 << 16, '\0');
  const ssize_t size = getxattr(file.c_str(), attribute, list.data(), list.size());
  if (size <= 0 || fsetxattr(successor, attribute, list.data(), size, 0) != 0)
    fremovexattr(successor, attribute);
#endif
}

}  // namespace

std::string quoted_path(const std::string& path) { return '\'' + one_line(path) + '\''; }

bool is_same_output(const std::string& a, const std::string& b) {
  const auto x = output_status(a);
  const auto y = output_status(b);
  if (x && y) return x->st_dev == y->st_dev && x->st_ino == y->st_ino && !S_ISCHR(x->st_mode);
  const auto place = [](const fs::path& end) { return real_folder_of(end) / end.filename(); };
  return !x && !y && place(follow_links(a)) == place(follow_links(b));
}

void refuse_to_replace(const std::string& input, const std::string& output) {
  const std::string file = input == "-" ? "/dev/stdin" : input;
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored) || !is_same_output(file, output)) return;
  throw InputError((names_standard_output(output)
                        ? "standard output goes to " + quoted_path(file)
                        : "--output would replace " + quoted_path(output)) +
                   ", which is being read; choose another name");
}

void fail_to_write(const std::string& name) {
  const int cause = errno;
  const char* remedy = cause == ENOSPC || cause == EDQUOT ? "free some space or "
                       : cause == EFBIG ? "raise the limit on a file's size (ulimit -f) or "
                                        : "";
  throw ResourceError("cannot write " + name + ": " + std::strerror(cause) + "; " + remedy +
                      "write elsewhere");
}

Destination::Destination(const std::string& path) {
  if (names_standard_output(path)) {
    descriptor = STDOUT_FILENO;
    if (is_open_for_writing(STDOUT_FILENO)) return;
    throw ResourceError(
        "cannot write standard output: it is closed; open it, or give --output a file");
  }
  name = quoted_path(path);
  const fs::path end = follow_links(path);
  descriptor = own_descriptor(end);
  if (descriptor) {
    // What closes on exec did not come from the caller: it is one of kzero's own files.
    if (is_open_for_writing(*descriptor) && (fcntl(*descriptor, F_GETFD) & FD_CLOEXEC) == 0) return;
    refuse_output(name, "that descriptor is not open for writing; redirect it, or name a file");
  }

  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) refuse_output(name, std::strerror(errno));
  if (exists && S_ISDIR(old.st_mode)) refuse_output(name, "it is a folder; name a file in it");
  if (exists && access(path.c_str(), W_OK) != 0) refuse_output(name, std::strerror(errno));
  if (names_a_descriptor(end) || (exists && !S_ISREG(old.st_mode))) {
    device = path;
    return;
  }
  file = end.string();
  if (const char* obstacle = obstacle_to_rename(file, exists ? &old : nullptr))
    refuse_output(name,
                  std::string(obstacle) + "; write elsewhere, or redirect standard output to it");
  if (exists) existing = {old.st_uid, old.st_gid, old.st_mode & 0777};
}

void Destination::refuse() const {
  const int cause = errno;
  if (cause == ENOSPC || cause == EDQUOT) fail_to_write(name);
  const fs::path path(file);
  const std::string folder =
      "the folder " + quoted_path(path.has_parent_path() ? path.parent_path().string() : ".");
  if (!file.empty() && cause == ENOENT)
    refuse_output(name, folder + " does not exist; create it first");
  if (!file.empty() && (cause == EACCES || cause == EPERM)) {
    refuse_output(name, folder + " takes no new files (" + std::strerror(cause) +
                            "); write elsewhere" +
                            (existing ? ", or redirect standard output to it" : ""));
  }
  refuse_output(name, std::strerror(cause));
}

void Destination::pass_on_access(int successor) const {
  if (!existing) return;
  const auto [owner, group, mode] = *existing;
  // Only root may give a file away, and only a member may give it to a group.
  const bool keeps_group =
      fchown(successor, owner, group) == 0 || fchown(successor, static_cast<uid_t>(-1), group) == 0;
  copy_access_list(file, successor);
  // Another group gets no rights that were not everyone's.
  fchmod(successor, keeps_group ? mode : mode & (0707 | (mode & 07) << 3));
}

}  // namespace kzero::detail
