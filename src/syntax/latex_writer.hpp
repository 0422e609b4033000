// The walk behind Formula::latex(). Names and calls are in latex_calls.cpp.
#pragma once

#include "syntax/binders.hpp"

namespace kzero::detail {

class LatexWriter {
 public:
  using Quote = std::function<std::string(const std::string&)>;

  LatexWriter(const Formula& formula, const Quote& quote) : formula_(formula), quote_(quote) {}

  std::string write(const Syntax& node) const;

 private:
  std::string bracketed(const Syntax& node, bool needed) const;
  /// What can take an exponent or a factorial sign as it stands.
  std::string atom(const Syntax& node) const;
  std::string factors(std::vector<const Syntax*> list) const;
  std::string product(const Syntax& node) const;

  /// A name, or the head of a call.
  std::string name(const Syntax& node) const;
  std::string call(const Syntax& node) const;
  /// For a function with a notation of its own.
  std::optional<std::string> special_call(const Syntax& node) const;
  std::string bound(const Binder& binder) const;
  /// Whether it starts with a big sign, whose reach has no end.
  static bool is_open_ended(const Syntax& node);

  const Formula& formula_;
  const Quote& quote_;
};

}  // namespace kzero::detail
