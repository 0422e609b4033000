#include "python/binding.hpp"

#include "api/long_run.hpp"
#include "numbers/precision.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {

std::optional<Text> given(const Keywords& keywords, const Text& name) {
  return keywords.contains(name) ? std::optional(keywords.at(name)) : std::nullopt;
}

long read_whole(const Keywords& keywords, const Text& name, long least, long most, long otherwise) {
  return keywords.contains(name) ? parse_whole(keywords.at(name), name, least, most) : otherwise;
}

long read_digits(const Keywords& keywords) {
  return parse_whole(keywords.at("digits"), "digits", 1, max_digits);
}

long read_max_digits(const Keywords& keywords) {
  return read_whole(keywords, "max_digits", read_digits(keywords), 2 * max_digits, 0);
}

Method read_method(const Keywords& keywords) {
  return static_cast<Method>(parse_choice(given(keywords, "method").value_or("auto"), "method",
                                          {"auto", "quadrature", "descent"}));
}

Format read_format(const Text& text, const std::vector<Format>& formats) {
  return formats[parse_choice(text, "format", format_names(formats))];
}

Writer writer_for(std::vector<Format> formats,
                  std::function<Text(Format, bool expanded, const Job&)> write) {
  return {[formats = std::move(formats), write = std::move(write)](const Text& format,
                                                                   bool expanded, const Job& job) {
    return write(read_format(format, formats), expanded, job);
  }};
}

Task start(const Settings& settings, Task::Work work) {
  return {parse_whole(std::get<0>(settings), "threads", 0, max_threads), std::get<1>(settings),
          [checks = std::get<2>(settings), work = std::move(work)](const Job& job) {
            Task::Converter result;
            run_checked(checks, job, [&](const Job& own) { result = work(own); });
            return result;
          }};
}

}  // namespace kzero::detail
