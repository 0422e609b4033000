#include "io/writing/reduction_writer.hpp"

#include <array>

#include "kzero/errors.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// A constant of the closed forms, as kzero, GP, Mathematica and Maple spell it.
constexpr std::array<std::array<std::string_view, 4>, 6> constant_spellings{
    {{"pi", "Pi", "Pi", "Pi"},
     {"gamma(1/3)", "gamma(1/3)", "Gamma[1/3]", "GAMMA(1/3)"},
     {"hyper([1/2,1/2,1/2,1/2],[1,1,1],1)", "hypergeom([1/2,1/2,1/2,1/2],[1,1,1],1)",
      "HypergeometricPFQ[{1/2,1/2,1/2,1/2},{1,1,1},1]", "hypergeom([1/2,1/2,1/2,1/2],[1,1,1],1)"},
     {"hyper([1/2,1/2,1/2,1/2],[1,1,2],1)", "hypergeom([1/2,1/2,1/2,1/2],[1,1,2],1)",
      "HypergeometricPFQ[{1/2,1/2,1/2,1/2},{1,1,2},1]", "hypergeom([1/2,1/2,1/2,1/2],[1,1,2],1)"},
     {"zeta(3)", "zeta(3)", "Zeta[3]", "Zeta(3)"},
     {"L(-3,2)", "lfun(-3,2)", "DirichletL[3,2,2]", "((Psi(1,1/3)-Psi(1,2/3))/9)"}}};

/// GP has no undefined functions, so there a moment is a variable. Mathematica protects C.
std::string algebra_moment(const std::string& moment, Format format) {
  const std::string family = moment.substr(0, moment.find('('));
  const std::string arguments = moment.substr(family.size() + 1, moment.size() - family.size() - 2);
  if (format == Format::gp) return "'" + family + "_" + join(split(arguments, ','), "_");
  if (format == Format::maple) return moment;
  return (family == "C" ? "IsingC" : family) + "[" + arguments + "]";
}

std::string algebra_basis(std::string basis, Format format) {
  const bool is_whole_mixed = basis.starts_with("IKM(") && basis.find('/') == std::string::npos;
  if (basis.starts_with("c(") || basis.starts_with("C(") || is_whole_mixed)
    return algebra_moment(basis, format);
  std::string unknown = basis;
  const size_t column = format == Format::gp ? 1 : format == Format::mathematica ? 2 : 3;
  for (const auto& spellings : constant_spellings) {
    const size_t at = basis.find(spellings[0]);
    if (at == std::string::npos) continue;
    basis.replace(at, spellings[0].size(), spellings.at(column));
    unknown.erase(unknown.find(spellings[0]), spellings[0].size());
  }
  if (unknown.find_first_not_of("0123456789*/^()-") != std::string::npos)
    throw InputError("'" + excerpt(basis) + "' cannot be written for " + format_name(format) +
                     "; give --format as text, plain, csv, json or latex");
  return basis;
}

std::string algebra_reduction(Reduction reduction, Format format) {
  for (Reduction::Part& part : reduction.parts) part.basis = algebra_basis(part.basis, format);
  return algebra_list({quote(reduction.name, format), reduction.text()}, format);
}

std::string reduction_entry(const Reduction& reduction, Format format) {
  const std::string name = quote(reduction.name, format);
  std::vector<std::string> parts;
  switch (format) {
    case Format::plain:
      return reduction.text() + "\n";
    case Format::latex:
      return latex_expression(reduction.name) + " &= " + latex_expression(reduction.text());
    case Format::csv:
      for (const auto& [coefficient, basis] : reduction.parts) {
        parts.push_back(join({name, quote(basis, format), coefficient.numerator().text(),
                              coefficient.denominator().text()},
                             ",") +
                        "\n");
      }
      return parts.empty() ? name + ",1,0,1\n" : join(parts, "");
    case Format::json:
      for (const auto& [coefficient, basis] : reduction.parts) {
        parts.push_back("{\"basis\": " + quote(basis, format) + ", \"coefficient\": \"" +
                        coefficient.text() + "\"}");
      }
      return "{\"name\": " + name + ", \"terms\": [" + join(parts, ", ") + "]}";
    case Format::text:
      return name + " = " + reduction.text() + "\n";
    default:
      return algebra_reduction(reduction, format);
  }
}

}  // namespace

std::string reductions_text(const std::vector<Reduction>& reductions, Format format) {
  const auto entries =
      mapped(reductions, [&](const Reduction& x) { return reduction_entry(x, format); });
  switch (format) {
    case Format::csv:
      return "name,basis,numerator,denominator\n" + join(entries, "");
    case Format::json:
      return "{\"format\": 1, \"reductions\": [\n" + join(entries, ",\n") + "\n]}\n";
    case Format::latex:
      return "\\begin{align*}\n" + join(entries, " \\\\\n") + "\n\\end{align*}\n";
    case Format::text:
    case Format::plain:
      return join(entries, "");
    default:
      return comment_line("each row: what was reduced, and its exact value", format) +
             comment_line(algebra_moment("c(n,k)", format) +
                              " is the integral of t^k K0(t)^n over t > 0, and " +
                              algebra_moment("C(n,k)", format) + " is 2^n/(n! k!) times that",
                          format) +
             algebra_assignment("reductions", entries, format);
  }
}

}  // namespace kzero::detail
