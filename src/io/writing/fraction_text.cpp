#include "families/finite_part.hpp"
#include "io/writing/polynomial_text.hpp"
#include "io/writing/study_writer.hpp"
#include "io/writing/value_writer.hpp"
#include "numbers/rounding.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"
#include "syntax/tokens.hpp"

namespace kzero::detail {
namespace {

std::string coefficient_name(const ContinuedFraction& fraction, long i, Format format) {
  if (fraction.order() == 2) return i == 0 ? "a(m)" : "b(m)";
  const std::string number = std::to_string(i + 1);
  return format == Format::latex ? "a_{" + number + "}(m)" : "a" + number + "(m)";
}

/// p, which is a whole multiple of the product of these primitive pieces.
std::string pieces_text(const Polynomial& p, const std::vector<Polynomial>& pieces, Format format) {
  Integer content = p[p.degree()];
  std::string factors;
  for (const Polynomial& piece : pieces) {
    content = exact_quotient(content, piece[piece.degree()]);
    if (piece.degree() > 0)
      append_factor(factors, term_text(piece, "", true, {"m", format, Layout::factored}), format);
  }
  return term_text(Polynomial({content}), factors, true, {"m", format, Layout::expanded});
}

/// The recurrence's coefficients are products. A user's own could take long to factor.
std::string coefficient_text(const ContinuedFraction& fraction, long i, Format format) {
  const Polynomial& p = fraction.coefficients[i];
  if (!fraction.pieces.empty()) return pieces_text(p, fraction.pieces[i], format);
  const std::string product =
      fraction.tail ? term_text(p, "", true, {"m", format, Layout::factored}) : "";
  const bool irreducible = product.rfind('(') == 0 && product.ends_with(')');
  return product.empty() || irreducible ? polynomial_text(p, "m", format) : product;
}

/// As 2 - 16/(36 - 1024/(160 - ...)), from level m on.
std::string first_levels(const ContinuedFraction& fraction, long m, Format format) {
  constexpr long levels = 3;
  const bool latex = format == Format::latex;
  std::string a = fraction.a(m).text();
  const Rational b = fraction.b(m + 1);
  if (b.is_zero()) return a;
  const std::string head = a + (b.sign() < 0 ? " - " : " + ");
  if (m == levels) return head + (latex ? "\\cdots" : "...");
  const std::string rest = first_levels(fraction, m + 1, format);
  const std::string top = abs(b).text();
  if (latex) return head + "\\cfrac{" + top + "}{" + rest + "}";
  return head + (b.is_integer() ? top : "(" + top + ")") + "/(" + rest + ")";
}

using Equation = std::vector<std::string>;

std::vector<Equation> fraction_equations(const ContinuedFraction& fraction,
                                         const StudyHeading& heading, Format format) {
  const bool latex = format == Format::latex;
  const auto words = [&](const std::string& text) { return latex ? "\\text{" + text + "}" : text; };
  const auto formula = [&](const std::string& text) {
    return latex ? latex_expression(text) : one_line_expression(trim(text));
  };
  std::vector<Equation> equations;
  if (fraction.order() == 2) {
    equations.push_back({words("fraction"), first_levels(fraction, 0, format)});
  } else {
    std::vector<std::string> terms;
    for (long i = 0; i < fraction.order(); ++i) {
      terms.push_back(coefficient_name(fraction, i, format));
      append_factor(terms.back(), "u(m-" + std::to_string(i + 1) + ")", format);
    }
    equations.push_back({"u(m)", join(terms, " + ")});
  }
  for (long i = 0; i < fraction.order(); ++i) {
    equations.push_back(
        {coefficient_name(fraction, i, format), coefficient_text(fraction, i, format)});
  }
  if (fraction.opening) {
    equations.push_back({words("but a(0)"), fraction.a(0).text()});
    equations.push_back({words("and b(1)"), fraction.b(1).text()});
  }
  for (size_t i = 0; i < heading.limits.size(); ++i) {
    Equation& limit = equations.emplace_back();
    limit.push_back(words(heading.stand_in ? "convergent " + std::to_string(*heading.stand_in)
                          : fraction.order() == 2 ? "limit"
                                                  : "limit " + std::to_string(i + 1)));
    if (!fraction.limits.empty()) limit.push_back(formula(fraction.limits[i]));
    if (!fraction.other_limit.empty()) limit.push_back(formula(fraction.other_limit));
    limit.push_back(spell(heading.limits[i], format));
  }
  return equations;
}

/// To four digits, without final zeros.
std::string slow_rate_text(const Prediction& prediction) {
  Decimal rate = round_decimal(prediction.slow_rate.value_or(Ball()).midpoint(), 4).value;
  while (rate.digits.ends_with('0') && rate.last_place() < 0) rate.digits.pop_back();
  return rate.text();
}

std::string prediction_remark(const StudyHeading& heading) {
  const Prediction& prediction = heading.prediction;
  const std::string slowly = "the leading terms predict slow convergence, with ";
  switch (prediction.kind) {
    case Prediction::Kind::root:
      return slowly + "about " + slow_rate_text(prediction) + "*sqrt(m) digits";
    case Prediction::Kind::power:
      return slowly + "errors like 1/m^" + slow_rate_text(prediction);
    case Prediction::Kind::logarithmic:
      return slowly + "errors like 1/log(m)";
    case Prediction::Kind::diverges:
      return "the leading terms show that the fraction diverges";
    case Prediction::Kind::ends:
      return "the fraction ends, since some b(m) is zero";
    case Prediction::Kind::none:
      return "the characteristic roots predict no steady gain of digits";
    default:
      break;
  }
  const std::string rate = heading.predicted_rate ? heading.predicted_rate->text() : "ever more";
  return "the roots of " + polynomial_text(prediction.characteristic, "x") + " predict " + rate +
         " digits a term";
}

std::string error_remark(const ContinuedFraction& fraction, const StudyHeading& heading) {
  if (heading.limits.empty()) return "the fraction ends with a zero denominator, and has no value";
  if (heading.stand_in) {
    return "errors are estimates, measured from convergent " + std::to_string(*heading.stand_in) +
           "; a known limit would certify them";
  }
  if (heading.finite_part)
    return "errors are measured from a finite part, whose convergence is not proved";
  return fraction.order() == 2 ? "errors are certified"
                               : "errors are certified, and the greatest of each row";
}

std::string fraction_fields(const ContinuedFraction& fraction, const StudyHeading& heading) {
  const auto field = [](const std::string& key, const std::string& value) {
    return "\"" + key + "\": " + value + ",\n";
  };
  const auto polynomials = mapped(fraction.coefficients, [](const Polynomial& a) {
    return polynomial_text(a, "m", Format::json);
  });
  std::vector<std::string> limits;
  for (size_t i = 0; i < heading.limits.size() && !heading.stand_in; ++i) {
    const std::string name = fraction.limits.empty() ? "limit" : fraction.limits[i];
    // As kzero eval writes it, less the line break that leads a row.
    limits.push_back(
        ValueWriter(Format::json, {})
            .row(0, {name, {}, heading.finite_part ? finite_part_label : ""}, heading.limits[i])
            .substr(1));
  }
  const bool simple = fraction.order() == 2;
  return (simple ? field("a", polynomials[0]) + field("b", polynomials[1]) +
                       field("limit", limits.empty() ? "null" : limits.front())
                 : field("coefficients", "[" + join(polynomials, ", ") + "]") +
                       field("limits", "[" + join(limits, ", ") + "]")) +
         (fraction.opening ? field("a0", quote(fraction.a(0).text(), Format::json)) +
                                 field("b1", quote(fraction.b(1).text(), Format::json))
                           : "") +
         field("predicted_rate", heading.predicted_rate ? heading.predicted_rate->text() : "null") +
         field("errors", heading.stand_in ? "\"estimated\"" : "\"certified\"");
}

std::string fraction_statements(const ContinuedFraction& fraction, const StudyHeading& heading,
                                Format format) {
  std::vector<std::string> polynomials;
  for (const Polynomial& a : fraction.coefficients)
    polynomials.push_back(polynomial_text(a, format == Format::gp ? "'m" : "m", format));
  std::vector<std::string> limits;
  size_t digits = 10;  // Maple's default
  for (size_t i = 0; i < heading.limits.size() && !heading.stand_in; ++i) {
    limits.push_back(spell(heading.limits[i], format));
    digits = std::max(digits, heading.limits[i].real.value.digits.size());
  }
  std::string text = format == Format::maple ? "Digits := " + std::to_string(digits) + ":\n" : "";
  text += algebra_assignment("coefficients", polynomials, format);
  if (fraction.order() == 2) {
    text += comment_line("a(0) and b(1)", format) +
            algebra_assignment("opening", {fraction.a(0).text(), fraction.b(1).text()}, format);
  }
  return text + algebra_assignment("limits", limits, format);
}

}  // namespace

std::string fraction_text(const ContinuedFraction& fraction, const StudyHeading& heading,
                          Format format) {
  if (format == Format::json) return fraction_fields(fraction, heading);
  const bool latex = format == Format::latex;
  std::vector<std::string> lines;
  for (Equation& equation : fraction_equations(fraction, heading, latex ? format : Format::text)) {
    if (latex) equation.front() += " &{}";
    lines.push_back(join(equation, " = "));
  }
  const std::string remarks = comment_line(prediction_remark(heading), format) +
                              comment_line(error_remark(fraction, heading), format);
  if (latex) return "\\begin{align*}\n" + join(lines, " \\\\\n") + "\n\\end{align*}\n" + remarks;
  if (format == Format::text) return join(lines, "\n") + "\n" + remarks;
  for (std::string& line : lines) line = comment_line(line, format);
  return join(lines, "") + remarks + fraction_statements(fraction, heading, format);
}

}  // namespace kzero::detail
