#pragma once

#include <optional>
#include <string>

namespace kzero::detail {

/// A path that results may be written to. It leads to one of `descriptor`, `device` and `file`.
struct Destination {
  /// Standard output if `path` is empty or "-". Throws an Error if it cannot be written, or if
  /// the file could not be replaced once the work is done.
  explicit Destination(const std::string& path);

  /// Throws for the `errno` of a failure to create something beside the file.
  [[noreturn]] void refuse() const;
  /// Gives the file's successor its owner, group and permissions, as far as that is allowed.
  void pass_on_access(int successor) const;

  struct Access {
    unsigned owner, group, mode;
  };

  std::string name = "standard output";  ///< for messages
  std::optional<int> descriptor;         ///< one that the caller opened, to be written as it stands
  std::string device;                    ///< a device, a pipe or another process's descriptor
  std::string file;                      ///< a regular file, past any symbolic links
  std::optional<Access> existing;        ///< if that file exists
};

/// Whether two outputs would go to one file or pipe, by whatever links.
bool is_same_output(const std::string& a, const std::string& b);

/// Throws an InputError if the output is the ordinary file that is read. "-" is a standard stream.
void refuse_to_replace(const std::string& input, const std::string& output);

/// The path in quotes, for messages.
std::string quoted_path(const std::string& path);

/// Throws a ResourceError for the `errno` of a failed write.
[[noreturn]] void fail_to_write(const std::string& name);

}  // namespace kzero::detail
