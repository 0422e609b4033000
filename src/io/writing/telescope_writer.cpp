#include "io/writing/telescope_writer.hpp"

#include "io/writing/operator_writer.hpp"
#include "io/writing/polynomial_text.hpp"
#include "runtime/text.hpp"
#include "syntax/formula.hpp"

namespace kzero::detail {
namespace {

class TelescoperText {
 public:
  TelescoperText(const Telescoper& found, Format format)
      : found_(found), format_(format), parameter_(exportable_variable(found.parameter, format)) {
    const Formula integrand(found.integrand, {{found.parameter, found.variable}, {"y"}});
    const bool is_operator = found.kind == Telescoper::Kind::derivative;
    const auto is_taken = [&](const std::string& name) {
      return integrand.mentions(name) || name == parameter_;
    };
    name_ = is_operator && (format == Format::mathematica || format == Format::maple) ? "y"
            : is_taken("a")                                                           ? "A"
                                                                                      : "a";
    const std::string range = " from " + found.variable + " = " + found.from + " to " + found.to;
    comments_.push_back(name_ + "(" + found.parameter + ") = integral of " + found.integrand +
                        range);
    if (parameter_ != found.parameter)
      comments_.push_back(found.parameter + " is written as " + parameter_ + " below");
    if (found.certificate) comments_.push_back("certificate: G = " + *found.certificate);
    right_ = found.right.value_or("[G]" + range);
    if (is_operator)
      comments_.push_back("L " + name_ + " = " + right_ +
                          ", where L is the operator below and D = d/d" + found.parameter);
    if (format != Format::text) export_right(is_operator);
    comments_.push_back(validity_text(found));
  }

  std::string recurrence(bool expanded, const Job& job) const {
    if (found_.coefficients.empty())
      return comment_lines() + symbolic_sum() + " = " + right_ + "\n";
    SequenceNotation notation{
        name_, {}, format_ == Format::json ? found_.parameter : parameter_, false, comments_};
    notation.right = format_ == Format::gp ? "right" : right_;
    const RecurrenceWriter writer(notation, format_, expanded);
    std::string text =
        writer.header() +
        join(writer.entry(0, {}, Recurrence::normalized(found_.coefficients), job), "");
    writer.finish({}, [&](std::string_view piece) { text += piece; });
    return with_right(text);
  }

  std::string equation(bool expanded, const Job& job) const {
    if (found_.coefficients.empty()) return comment_lines() + symbolic_sum() + "\n";
    std::string text = comment_lines();
    OperatorWriter(found_.parameter, format_, expanded ? Layout::expanded : Layout::factored,
                   right_)
        .write(
            found_.coefficients, Derivation::d_dt, {},
            [&](std::string_view piece) { text += piece; }, job);
    return with_right(text);
  }

 private:
  /// Another system gets a name for what it may spell otherwise.
  void export_right(bool is_explained) {
    if (found_.right && parameter_ == found_.parameter) {
      if (format_ == Format::latex) return static_cast<void>(right_ = latex_expression(right_));
      if (Formula(right_, {{parameter_}}).is_arithmetic()) return;
    }
    if (found_.right == "0") return;
    comments_.push_back(is_explained ? "R is that right side" : "R = " + right_);
    right_ = "R";
  }

  std::string comment_lines() const {
    std::string text;
    for (const std::string& comment : comments_) text += comment_line(comment, format_);
    return text;
  }

  std::string with_right(std::string text) const {
    if (format_ == Format::gp) return text + "right = " + right_ + "\n";
    if (format_ != Format::json) return text;
    std::string fields = ", \"right\": " + (found_.right ? quote(*found_.right, format_) : "null");
    if (found_.certificate) fields += ", \"certificate\": " + quote(*found_.certificate, format_);
    return text.insert(text.rfind('}'), fields);
  }

  std::string symbolic_sum() const {
    if (format_ != Format::text)
      throw InputError(
          "the result has symbols other than " + found_.parameter +
          " in its coefficients, which only --format text can show; give them rational values");
    const bool is_shift = found_.kind == Telescoper::Kind::shift;
    const long order = std::ssize(found_.symbolic_coefficients) - 1;
    std::string sum;
    for (long j = 0; j <= order; ++j) {
      const long i = is_shift ? j : order - j;
      const std::string& c = found_.symbolic_coefficients[i];
      if (c == "0") continue;
      const std::string symbol =
          is_shift ? name_ + "(" + parameter_ + (i > 0 ? "+" + std::to_string(i) : "") + ")"
                   : power_text("D", i, format_);
      std::string term = c.substr(c.starts_with('-') ? 1 : 0);
      if (term == "1" && !symbol.empty()) term.clear();
      append_factor(term, symbol, format_);
      sum.append(sum.empty() ? "" : c.starts_with('-') ? " - " : " + ").append(term);
    }
    return sum;
  }

  const Telescoper& found_;
  Format format_;
  std::string parameter_;
  std::string name_;
  std::string right_;
  std::vector<std::string> comments_;
};

}  // namespace

std::string validity_text(const Telescoper& found) {
  if (!found.right) return "the boundary term was not evaluated: " + found.obstacle;
  return "proved for " +
         (found.conditions.empty() ? "all real " + found.parameter : join(found.conditions, ", "));
}

std::string telescoper_text(const Telescoper& found, Format format, bool expanded, const Job& job) {
  const TelescoperText text(found, format);
  return found.kind == Telescoper::Kind::shift ? text.recurrence(expanded, job)
                                               : text.equation(expanded, job);
}

}  // namespace kzero::detail
