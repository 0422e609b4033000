// Lists of recurrences in text, JSON, GP, Mathematica, Maple and LaTeX.
#pragma once

#include <functional>

#include "io/writing/polynomial_text.hpp"
#include "io/writing/sequence_notation.hpp"

namespace kzero::detail {

/// Takes a long text piece by piece, so that it is never copied whole.
using TextSink = std::function<void(std::string_view)>;

/// The formats for exact symbolic results.
std::vector<Format> symbolic_formats();

class RecurrenceWriter {
 public:
  /// Memory for a recurrence and its text, in units of the recurrence.
  static constexpr double copies = 4.5;

  RecurrenceWriter(SequenceNotation notation, Format format, bool expanded);

  std::string header() const;
  /// Entry `index` of the list, in pieces. May be called from several threads at once.
  std::vector<std::string> entry(long index, const std::vector<long>& arguments,
                                 const Recurrence& recurrence, const Job& job) const;
  /// Closes the list, and adds x(0), x(1), … if there are any.
  void finish(const std::vector<Rational>& sequence, const TextSink& sink) const;

 private:
  std::string symbol(const std::vector<long>& arguments, const std::string& moving) const;
  std::string opening(long index, const std::vector<long>& arguments) const;
  std::string term(const std::vector<long>& arguments, const Recurrence::Term& term,
                   const Job& job) const;

  SequenceNotation notation_;
  Format format_;
  TermStyle style_;
};

}  // namespace kzero::detail
