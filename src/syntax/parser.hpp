// Recursive descent over
//   sum      = product {("+" | "-") product}
//   product  = signed {("*" | "/") signed | power}        a factor may simply follow, as in 2 pi
//   signed   = {"+" | "-"} power
//   power    = primary {"'"} ["!"] ["^" signed | superscript]
//   primary  = number | named | "(" items ")" | "[" items "]" | "{" items "}"
//   named    = name [subscripts] {"'"} ["^" whole] [arguments] | "√" signed | \frac{…}{…} | …
//   argument = sum ["$" sum] | name "=" sum [".." sum]
// Each group of private members below has a file of its own.
#pragma once

#include <optional>

#include "syntax/token_stream.hpp"
#include "syntax/tree.hpp"

namespace kzero::detail {

class Parser : public TokenStream {
 public:
  using TokenStream::TokenStream;

  Syntax whole();

 private:
  using Kind = Syntax::Kind;

  Syntax sum();
  Syntax product();
  bool at_adjacent_factor();
  void refuse_adjacent(const std::vector<Syntax>& factors, size_t begin, size_t last);
  Syntax signed_power();
  Syntax power();
  Syntax primary();
  Syntax bracketed();
  std::vector<Syntax> items(char closer);
  Syntax argument();
  long primes();
  void expect(char symbol);

  Syntax named();
  bool stands_alone(const std::string& name);
  bool bracket_holds_sum();
  void subscripts(Syntax& call);
  std::optional<Syntax> power_of_function(const std::string& name);
  bool at_bare_argument(const std::string& name, size_t ahead);
  void arguments(Syntax& call);
  bool has_bracketed_index(const Syntax& call);
  void bare_argument(Syntax& call);

  void follow_conventions(Syntax& call, bool square);
  void follow_elliptic_convention(Syntax& call, bool square);
  bool borrows_from_mathematica() const;
  void group_parameters(Syntax& call, long p, long q);
  std::optional<Syntax> printed_series();

  Syntax tex_argument();
  Syntax tex_command(const Token& command);
  Syntax mathematica_derivative(size_t begin);
  Syntax maple_derivative(size_t begin);

  Syntax number(const Token& token) const;
  static Syntax name_node(const Token& token);
  /// A node that runs from `begin` to the last token taken.
  Syntax node(Kind kind, size_t begin, Syntax operand) const;
  Syntax node(Kind kind, size_t begin, Syntax first, Syntax second) const;
  Syntax quotient(size_t begin, Syntax above, Syntax below) const;
  Syntax chain(Kind kind, size_t begin, std::vector<Syntax> operands) const;
  void differentiate(Syntax& operand, long order, size_t begin) const;

  long depth_ = 0;
  std::optional<bool> is_mathematica_;
};

}  // namespace kzero::detail
