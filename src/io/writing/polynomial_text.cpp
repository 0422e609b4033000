#include "io/writing/polynomial_text.hpp"

#include "algebra/factorization.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

std::string coefficient_list(const Polynomial& p) {
  std::string text = "[\"" + p[0].text();
  for (long i = 1; i <= p.degree(); ++i) text.append("\", \"").append(p[i].text());
  return text += "\"]";
}

/// The product that `layout` shows. Its bases need not be irreducible.
Factorization laid_out(const Polynomial& p, Layout layout, const Job& job) {
  if (layout == Layout::factored) return factor(p, job);
  long valuation = 0;
  while (p[valuation].is_zero()) ++valuation;
  const Integer leading = p[p.degree()];
  if (layout == Layout::expanded && valuation < p.degree()) {
    return {leading.sign(), {{leading.sign() < 0 ? -p : p, 1}}};
  }
  auto rest = make<Polynomial>(fmpz_poly_primitive_part, p);
  fmpz_poly_shift_right(rest.raw(), rest.raw(), valuation);
  Factorization result{exact_quotient(leading, rest[rest.degree()]), {}};
  if (valuation > 0) result.factors.push_back({Polynomial({0, 1}), valuation});
  if (rest.degree() > 0) result.factors.push_back({std::move(rest), 1});
  return result;
}

std::string bracketed_text(const Polynomial& p, const TermStyle& style) {
  if (p == Polynomial({0, 1})) return style.variable;
  std::string text = polynomial_text(p, style.variable, style.format);
  std::erase(text, ' ');
  text.insert(text.begin(), '(');
  return text += ')';
}

}  // namespace

std::string power_text(std::string_view base, long exponent, Format format) {
  std::string text(exponent == 0 ? "" : base);
  if (exponent == 0 || exponent == 1) return text;
  const bool latex = format == Format::latex;
  return text.append(latex ? "^{" : "^").append(std::to_string(exponent)).append(latex ? "}" : "");
}

void append_factor(std::string& product, std::string_view factor, Format format) {
  if (!product.empty() && !factor.empty()) product += format == Format::latex ? ' ' : '*';
  product += factor;
}

std::string polynomial_text(const Polynomial& p, std::string_view variable, Format format) {
  if (format == Format::json) return coefficient_list(p);
  if (p.is_zero()) return "0";
  std::string text;
  for (long i = p.degree(); i >= 0; --i) {
    const Integer coefficient = p[i];
    if (coefficient.is_zero()) continue;

    const Integer size = abs(coefficient);
    std::string term = size == 1 && i > 0 ? "" : size.text();
    append_factor(term, power_text(variable, i, format), format);
    append_term(text, coefficient.sign() < 0, term);
  }
  return text;
}

std::string term_text(const Polynomial& p, std::string_view symbol, bool first,
                      const TermStyle& style, const Job& job) {
  const auto [content, factors] = laid_out(p, style.layout, job);
  std::string text = abs(content) == 1 ? "" : abs(content).text();
  for (const auto& [base, exponent] : factors) {
    append_factor(text, power_text(bracketed_text(base, style), exponent, style.format),
                  style.format);
  }
  append_factor(text, symbol, style.format);
  if (text.empty()) text += '1';
  const bool minus = content.sign() < 0;
  const std::string sign = first ? (minus ? "-" : "") : (minus ? " - " : " + ");
  return sign + text;
}

}  // namespace kzero::detail
