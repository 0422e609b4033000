#include "io/writing/recurrence_writer.hpp"

#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

struct ListPunctuation {
  std::string open;
  std::string between;
  std::string close;
};

/// How a format spells a list called `name`, with an item on each line.
ListPunctuation list_punctuation(const std::string& name, Format format) {
  if (is_algebra_system(format))
    return {algebra_opening(name, format) + "\n", ",\n", algebra_closing(format)};
  if (format == Format::json) return {quote(name, format) + ": [\n", ",\n", "\n]"};
  if (format == Format::latex) return {"\\begin{align*}\n", " \\\\\n", "\n\\end{align*}\n"};
  return {"", "\n", "\n"};
}

std::string recurrence_closing(const std::string& right, Format format) {
  if (format == Format::json) return "]}";
  if (format == Format::gp) return "]]";
  return (format == Format::mathematica ? " == " : " = ") + right;
}

std::string latex_fraction(const Rational& x) {
  if (x.is_integer()) return x.text();
  return std::string(x.sign() < 0 ? "-" : "") + "\\frac{" + abs(x.numerator()).text() + "}{" +
         x.denominator().text() + "}";
}

}  // namespace

std::vector<Format> symbolic_formats() {
  return {Format::text,        Format::json,  Format::gp,
          Format::mathematica, Format::maple, Format::latex};
}

RecurrenceWriter::RecurrenceWriter(SequenceNotation notation, Format format, bool expanded)
    : notation_(std::move(notation)),
      format_(format),
      style_{notation_.variable, format, expanded ? Layout::expanded : Layout::factored} {
  if (format == Format::mathematica && notation_.name == "C") {
    notation_.name = "IsingC";
    notation_.comments.emplace_back("IsingC is C, a name that Mathematica protects");
  }
}

std::string RecurrenceWriter::header() const {
  std::string text = format_ == Format::json ? "{\"format\": 1, " : "";
  for (const std::string& comment : notation_.comments) text += comment_line(comment, format_);
  if (format_ == Format::gp) {
    std::vector<std::string> fields = notation_.parameters;
    fields.push_back("the pairs [j, p] such that the sum of p times the value at " +
                     notation_.variable + "+j is " + notation_.right);
    text += comment_line("each row: " + join(fields, ", "), format_);
  }
  return text + list_punctuation("recurrences", format_).open;
}

std::string RecurrenceWriter::symbol(const std::vector<long>& arguments,
                                     const std::string& moving) const {
  auto fields = mapped(arguments, [](long argument) { return std::to_string(argument); });
  fields.insert(notation_.variable_first ? fields.begin() : fields.end(), moving);
  const std::string& name = notation_.name;
  const std::string list = join(fields, ",");
  if (format_ == Format::mathematica) return name + "[" + list + "]";
  if (format_ != Format::latex || notation_.variable_first) return name + "(" + list + ")";
  // As in the paper: c_{4,k}, but B_4(s).
  const std::string letter = name == "Delta"   ? "\\Delta"
                             : name.size() > 1 ? "\\mathrm{" + name + "}"
                                               : name;
  if (notation_.variable == "k") return letter + "_{" + list + "}";
  if (arguments.empty()) return letter + "(" + moving + ")";
  return letter + "_{" + fields.front() + "}(" + moving + ")";
}

std::string RecurrenceWriter::opening(long index, const std::vector<long>& arguments) const {
  std::string text = index == 0 ? "" : list_punctuation("", format_).between;
  if (format_ == Format::json) {
    text +=
        "{\"name\": " + quote(symbol(arguments, notation_.variable), format_) + ", \"terms\": [";
  } else if (format_ == Format::gp) {
    text += '[';
    for (const long argument : arguments) text.append(std::to_string(argument)).append(", ");
    text += '[';
  }
  return text;
}

std::string RecurrenceWriter::term(const std::vector<long>& arguments, const Recurrence::Term& term,
                                   const Job& job) const {
  const bool first = term.shift == 0;
  const std::string shift = std::to_string(term.shift);
  if (format_ == Format::json) {
    return (first ? "\n {\"shift\": " : ",\n {\"shift\": ") + shift +
           ", \"polynomial\": " + polynomial_text(term.polynomial, "", format_) + "}";
  }
  if (format_ == Format::gp) {
    return (first ? "[" : ", [") + shift + ", " +
           term_text(term.polynomial, "", true, style_, job) + "]";
  }
  const std::string moving = first ? notation_.variable : notation_.variable + "+" + shift;
  std::string text = term_text(term.polynomial, symbol(arguments, moving), first, style_, job);
  if (format_ != Format::latex) return text;
  return (first ? "& " : " \\\\\n& \\quad") + text;
}

std::vector<std::string> RecurrenceWriter::entry(long index, const std::vector<long>& arguments,
                                                 const Recurrence& recurrence,
                                                 const Job& job) const {
  const long count = std::ssize(recurrence.terms);
  std::vector<std::string> pieces(count + 2);
  pieces.front() = opening(index, arguments);
  parallel_for(count, [&](long i) {
    pieces[i + 1] = term(arguments, recurrence.terms[i], job);
    pieces[i + 1].shrink_to_fit();
    job.advance(1 / static_cast<double>(count));
  });
  pieces.back() = recurrence_closing(notation_.right, format_);
  return pieces;
}

void RecurrenceWriter::finish(const std::vector<Rational>& sequence, const TextSink& sink) const {
  const ListPunctuation list = list_punctuation("sequence", format_);
  const bool json = format_ == Format::json;
  sink(list.close);
  for (size_t i = 0; i < sequence.size(); ++i) {
    sink(i > 0 ? list.between : json ? ", " + list.open : list.open);
    if (format_ == Format::latex) {
      sink(symbol({}, std::to_string(i)) + " &= " + latex_fraction(sequence[i]));
    } else if (format_ == Format::text) {
      sink(symbol({}, std::to_string(i)) + " = " + sequence[i].text());
    } else {
      sink(json ? quote(sequence[i].text(), format_) : sequence[i].text());
    }
  }
  if (!sequence.empty()) sink(list.close);
  if (json) sink("}\n");
}

}  // namespace kzero::detail
