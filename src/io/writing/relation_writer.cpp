#include "io/writing/relation_writer.hpp"

#include <array>
#include <functional>

#include "io/writing/value_writer.hpp"
#include "jobs/relations/remarks.hpp"
#include "numbers/rounding.hpp"
#include "runtime/lists.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

using SearchStatus = RelationResult::Status;

std::string status_word(SearchStatus status) {
  return std::array{"found", "excluded", "inconclusive"}.at(static_cast<size_t>(status));
}

std::string evidence_text(const RelationRequest& request, const Relation& relation) {
  std::string text = "  " + equation(request.names, relation.coefficients) + "\n    holds ";
  if (!relation.digits_held) return text + "exactly\n";
  text += "to " + std::to_string(*relation.digits_held) +
          " digits, of which its coefficients use up " + std::to_string(relation.digits_used);
  if (relation.digits_confirmed)
    text += "; confirmed to " + std::to_string(*relation.digits_confirmed);
  return text + "\n";
}

std::string search_text(const RelationRequest& request, const RelationResult& result) {
  const std::string among = " among " + std::to_string(request.names.size()) + " numbers" +
                            (result.finite_part ? ", taken as finite parts," : "");
  const std::string scope = among + " at " + counted(result.digits, "digit");
  // A bound of 1 says nothing, unless it is all that was asked for.
  const bool telling = result.norm_bound && (result.norm_bound->text() != "1" ||
                                             result.status == SearchStatus::excluded);
  const std::string bound =
      telling ? "has Euclidean norm at least " + result.norm_bound->text() + " (proved)\n" : "";
  std::string text = status_word(result.status) + ": ";
  if (result.status == SearchStatus::found) {
    const size_t count = result.relations.size();
    text += (count == 1 ? "1 relation" : std::to_string(count) + " independent relations") + scope +
            " (numerical evidence, not a proof)\n";
    for (const Relation& relation : result.relations) text += evidence_text(request, relation);
    if (telling)
      text +=
          (count == 1 ? "any relation independent of it " : "any relation independent of them ") +
          bound;
  } else if (result.status == SearchStatus::excluded) {
    text += "any relation" + among + " " + bound;
  } else {
    text += "a search" + scope + " settles nothing; about " + std::to_string(result.digits_needed) +
            " digits of each are needed\n";
    if (telling) text += "any relation " + bound;
  }
  if (result.candidate)
    text += "a candidate, on too little evidence:\n" + evidence_text(request, *result.candidate);
  for (const std::string& note : result.notes) text += "note: " + one_line(note) + "\n";
  return text;
}

std::string json_strings(std::vector<std::string> texts) {
  for (std::string& text : texts) text = quote(text, Format::json);
  return "[" + join(texts, ", ") + "]";
}

std::string json_coefficients(const std::vector<Integer>& m) {
  return json_strings(mapped(m, &Integer::text));
}

std::string evidence_json(const RelationRequest& request, const Relation& relation) {
  std::string object =
      "{\"coefficients\": " + json_coefficients(relation.coefficients) +
      ", \"equation\": " + quote(equation(request.names, relation.coefficients), Format::json);
  object += relation.digits_held ? ", \"digits_held\": " + std::to_string(*relation.digits_held)
                                 : ", \"exact\": true";
  object += ", \"digits_used\": " + std::to_string(relation.digits_used);
  if (relation.digits_confirmed)
    object += ", \"digits_confirmed\": " + std::to_string(*relation.digits_confirmed);
  return object + "}";
}

/// `more` holds further fields.
std::string search_json(const RelationRequest& request, const RelationResult& result,
                        const std::vector<std::pair<std::string, std::string>>& more = {}) {
  std::string text = "{\"format\": 1, \"status\": \"" + status_word(result.status) +
                     "\", \"digits\": " + std::to_string(result.digits);
  const auto add = [&](const std::string& key, const std::string& value) {
    text += ",\n\"" + key + "\": " + value;
  };
  add("names", json_strings(request.names));
  const bool found = result.status == SearchStatus::found;
  if (found) {
    add("relation", json_coefficients(result.relations.front().coefficients));
    const auto objects =
        mapped(result.relations, std::bind_front(evidence_json, std::cref(request)));
    add("relations", "[\n" + join(objects, ",\n") + "]");
  }
  if (result.norm_bound)
    add(found ? "further_norm_bound" : "norm_bound",
        quote(result.norm_bound->text(), Format::json));
  if (result.candidate) add("candidate", evidence_json(request, *result.candidate));
  if (result.near_miss) add("near_miss", evidence_json(request, *result.near_miss));
  if (result.status == SearchStatus::inconclusive)
    add("digits_needed", std::to_string(result.digits_needed));
  for (const auto& [key, value] : more) add(key, value);
  add("notes", json_strings(result.notes));
  return text + "}\n";
}

std::string fplll_lattice(const IntegerMatrix& lattice) {
  std::string text = "[";
  for (long i = 0; i < lattice.rows(); ++i) {
    for (long j = 0; j < lattice.columns(); ++j)
      text.append(j == 0 ? "[" : " ").append(lattice(i, j).text());
    text += "]\n";
  }
  return text + "]\n";
}

std::string exported_number(RoundedValue value, const std::string& name, ExportTarget target) {
  const bool python = target == ExportTarget::mpmath;
  if (python && (value.imag || value.real.value.is_zero())) {
    throw InputError("mpmath's pslq takes only real numbers other than zero, and " + excerpt(name) +
                     " is not one");
  }
  if (!python && !value.imag && value.real.radius.is_zero())
    return to_rational(value.real.value).text();
  // The other programs have no balls, so they get the centres.
  value.real.decided = true;
  if (value.imag) value.imag->decided = true;
  if (python) return "mpf(\"" + value.real.value.text() + "\")";
  return spell(value, target == ExportTarget::gp ? Format::gp : Format::mathematica);
}

/// The lines before the list, for numbers of which the least accurate has `digits` digits.
std::string mpmath_preamble(const std::vector<RoundedValue>& values, long digits) {
  constexpr long least_dps = 15;         // pslq refuses fewer
  constexpr size_t longest_int = 4'290;  // Python reads no more, leading zeros included
  // Its default tolerance is three quarters of the working digits.
  const std::string tolerance =
      digits < least_dps ? "tol=1e-" + std::to_string(std::max(3 * digits / 4, 1L)) + ", " : "";
  const bool lengthy = std::ranges::any_of(
      values, [](const RoundedValue& x) { return x.real.value.digits.size() > longest_int; });
  return comment_line("pslq(v, " + tolerance + "maxcoeff=10**6, maxsteps=10**6)", Format::text) +
         "from mpmath import mp, mpf, pslq\n" +
         (lengthy ? "import sys\ngetattr(sys, \"set_int_max_str_digits\", int)(0)\n" : "") +
         "mp.dps = " + std::to_string(std::max(digits, least_dps)) + "\n";
}

}  // namespace

std::string relation_report(const RelationRequest& request, const RelationResult& result,
                            Format format) {
  return format == Format::json ? search_json(request, result) : search_text(request, result);
}

std::string form_report(const FormResult& result, Format format) {
  const bool found = result.search.status == SearchStatus::found;
  if (format != Format::json) {
    return search_text(result.basis, result.search) + (found ? result.equation + "\n" : "");
  }
  std::vector<std::pair<std::string, std::string>> fields;
  if (found) fields.emplace_back("equation", quote(result.equation, format));
  if (result.solution) fields.emplace_back("solution", quote(*result.solution, format));
  if (!result.polynomial.empty())
    fields.emplace_back("polynomial", json_coefficients(result.polynomial));
  return search_json(result.basis, result.search, fields);
}

std::string export_vector(const RelationRequest& request, ExportTarget target, const Job& job) {
  for (const std::string& remark : finite_part_remarks(request)) job.warn(remark);
  if (target == ExportTarget::fplll) return fplll_lattice(relation_lattice(request, job));
  const std::vector<RoundedValue> values = relation_values(request, job);
  const Format style = target == ExportTarget::gp            ? Format::gp
                       : target == ExportTarget::mathematica ? Format::mathematica
                                                             : Format::text;
  std::string rows;
  for (size_t i = 0; i < values.size(); ++i) {
    rows += exported_number(values[i], request.names[i], target) +
            (i + 1 < values.size() ? ",  " : "  ") + comment_line(request.names[i], style);
  }
  const long digits = known_digits(values, request.working_digits()).least;
  if (target == ExportTarget::mathematica)
    return comment_line("FindIntegerNullVector[Get[FILE]]", style) + "{\n" + rows + "}\n";
  if (target == ExportTarget::gp)
    return comment_line("lindep(read(FILE), " + std::to_string(digits) + ")", style) + "{[\n" +
           rows + "]}\n";
  return mpmath_preamble(values, digits) + "v = [\n" + rows + "]\n";
}

}  // namespace kzero::detail
