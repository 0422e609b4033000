// What the files of the module share: how arguments are read, and how a job becomes a Task.
#pragma once

#include "python/casters.hpp"
#include "python/task.hpp"

#include <map>

#include "evaluate/ranges.hpp"
#include "kzero/method.hpp"

namespace kzero::detail {

namespace py = pybind11;
using Text = std::string;
using Texts = std::vector<std::string>;

/// The threads, whether to keep the plans, and whether to cross-check.
using Settings = std::tuple<Text, bool, bool>;

/// The keywords that were given. A flag that is set has any value.
using Keywords = std::map<Text, Text>;

/// A result is held by the library, by its Writer, by the tuples, and by the objects made of those.
inline constexpr double result_copies = 5;

std::optional<Text> given(const Keywords& keywords, const Text& name);
long read_whole(const Keywords& keywords, const Text& name, long least, long most, long otherwise);
long read_digits(const Keywords& keywords);
/// 0 if there is no such limit.
long read_max_digits(const Keywords& keywords);
Method read_method(const Keywords& keywords);
Format read_format(const Text& text, const std::vector<Format>& formats);

/// Keeps a result, to write it later as the command would have.
struct Writer {
  std::function<Text(const Text& format, bool expanded, const Job&)> write;
};

/// A Writer that refuses any other format than these.
Writer writer_for(std::vector<Format> formats,
                  std::function<Text(Format, bool expanded, const Job&)> write);

Task start(const Settings& settings, Task::Work work);

/// Defines name(settings, arguments…), which starts a Task with copies of the arguments.
template <class Result, class... Arguments>
void define_task(py::module_& module, const char* name,
                 Result (*work)(const Job&, const Arguments&...)) {
  module.def(name, [work](const Settings& settings, const Arguments&... arguments) {
    return start(settings, [=](const Job& job) {
      return Task::Converter([result = work(job, arguments...)] { return py::cast(result); });
    });
  });
}

void define_values(py::module_& module);
void define_equations(py::module_& module);
void define_fractions(py::module_& module);
void define_searches(py::module_& module);

}  // namespace kzero::detail
