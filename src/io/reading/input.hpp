// A file's bytes, which can be read more than once and need not fit in memory.
#pragma once

#include <cstdio>
#include <memory>

#include "io/reading/encoding.hpp"

namespace kzero::detail::reading {

inline constexpr size_t max_file_bytes = size_t{1} << 30;

class Input {
 public:
  /// `name` is for messages.
  Input(std::string name, std::string bytes)
      : name_(std::move(name)), size_(bytes.size()), bytes_(std::move(bytes)) {}

  /// Standard input if `path` is "-". A long pipe is copied to a temporary file. Throws an
  /// InputError if the file cannot be read, or is too large.
  static Input open(const std::string& path);

  const std::string& name() const { return name_; }
  size_t size() const { return size_; }

  /// The next bytes from `offset` on; empty at the end.
  std::string block(size_t offset) const;

 private:
  void copy_from(std::FILE* stream);

  std::string name_;
  size_t size_ = 0;
  // The bytes are in one of these.
  std::string bytes_;
  std::string path_;
  std::shared_ptr<std::FILE> copy_;
};

/// The lines of an Input, which may end in LF, CRLF or CR. UTF-16 and UTF-32 become UTF-8.
class Lines {
 public:
  explicit Lines(Input input);

  const Input& input() const { return input_; }
  bool at_end() const { return start_ == text_.size() && ended_; }
  /// The share of the input that has been taken.
  double fraction() const;

  /// The next line without its end, valid until the next call.
  std::string_view take();

 private:
  void refill();

  Input input_;
  size_t offset_ = 0;
  bool ended_ = false;
  Units units_;
  std::string undecoded_;
  std::string text_;
  size_t start_ = 0;  ///< of the next line in text_
};

}  // namespace kzero::detail::reading
