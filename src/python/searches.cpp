// The jobs that take users' own numbers: relation and verify.
#include "api/claim_list.hpp"
#include "api/form_job.hpp"
#include "families/finite_part.hpp"
#include "io/reading/number_file.hpp"
#include "io/writing/relation_writer.hpp"
#include "io/writing/verdict_writer.hpp"
#include "python/binding.hpp"
#include "runtime/lists.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail {
namespace {

/// A name, or nothing for the usual one; a text; and whether that is the path of a file.
using Operands = std::vector<std::tuple<Text, Text, bool>>;

/// Adds the readers' remarks to `notes`.
RelationRequest read_numbers(const Operands& numbers, const Keywords& keywords, Texts& notes,
                             const Job& job) {
  RelationRequest request{.digits = read_whole(keywords, "digits", 1, max_relation_digits, 0),
                          .method = read_method(keywords)};
  for (const auto& [name, text, is_file] : numbers) {
    job.poll();
    if (is_file) {
      const Text remark = add_file(reading::Input::open(text), request, likeliest_family);
      if (!remark.empty()) notes.push_back(remark);
      continue;
    }
    add_argument(text, request);
    if (!name.empty()) request.names.back() = name;
  }
  return request;
}

auto relation_search(const Job& job, const Operands& numbers, const Integer& norm,
                     const Keywords& keywords) {
  if (norm < 1) throw InputError("norm must be a positive whole number");
  const FormChoice choice{given(keywords, "degree"), keywords.contains("logs"),
                          given(keywords, "products"), given(keywords, "weight")};
  const bool is_form = choice.is_made();
  Texts notes;
  RelationRequest request = read_numbers(numbers, keywords, notes, job);
  request.norm = norm;
  const auto found = std::make_shared<const FormResult>(
      is_form ? find_form(choice, request, job)
              : FormResult{request, find_relations(request, job)});
  const RelationResult& result = found->search;

  append(notes, result.notes);
  const auto write = [found, is_form](Format format, bool /*expanded*/, const Job& /*job*/) {
    return is_form ? form_report(*found, format)
                   : relation_report(found->basis, found->search, format);
  };
  return std::tuple(
      static_cast<int>(result.status), mapped(result.relations, &Relation::coefficients),
      result.norm_bound,
      result.candidate ? std::optional(result.candidate->coefficients) : std::nullopt,
      result.digits, result.digits_needed, std::move(notes),
      std::tuple(found->basis.names, found->equation, found->solution, found->polynomial),
      writer_for({Format::text, Format::json}, write));
}

Text exported_numbers(const Job& job, const Operands& numbers, const Text& program,
                      const Keywords& keywords) {
  const size_t target = parse_choice(program, "program", {"gp", "mpmath", "mathematica", "fplll"});
  Texts notes;
  return export_vector(read_numbers(numbers, keywords, notes, job),
                       static_cast<ExportTarget>(target), job);
}

ClaimList read_claims(const Operands& operands, const Keywords& keywords, const Job& job) {
  const Family* family =
      keywords.contains("family") ? &require_family(keywords.at("family")) : nullptr;
  ClaimList claims;
  for (const auto& [name, text, is_file] : operands) {
    job.poll();
    if (is_file || names_claim_file(text)) {
      claims.add(ClaimFile(reading::Input::open(text), family, job),
                 operands.size() > 1 ? text + ": " : "");
    } else {
      claims.add(text);
    }
  }
  return claims;
}

auto verdict_rows(const Job& job, const Operands& operands, const Keywords& keywords) {
  const VerifyOptions options{read_digits(keywords), read_method(keywords),
                              job.cross_check() != nullptr};
  if (options.cross_check && options.method != Method::automatic)
    throw InputError("cross_check uses both engines; leave out method");
  const ClaimList claims = read_claims(operands, keywords, job.part(0));
  // Both reports are written as the verdicts come, since they are far smaller than the claims.
  VerdictWriter text_writer(Format::text, options.cross_check);
  VerdictWriter json_writer(Format::json, options.cross_check);
  Text text;
  Text json;
  std::vector<
      std::tuple<Text, long, int, long, long, bool, std::optional<RoundedValue>, bool, Text, Text>>
      rows;
  claims.check(
      options, job, [&](const std::vector<Claim>& some, const std::vector<Verdict>& found) {
        json += json_writer.rows(some, found);
        for (size_t i = 0; i < some.size(); ++i) {
          const Verdict& v = found[i];
          const Text line = text_writer.rows({some[i]}, {v});
          text += line;
          rows.emplace_back(some[i].subject, some[i].line, static_cast<int>(v.kind), v.digits,
                            v.wrong_digit, v.imaginary, v.value, v.both_engines || v.two_passes,
                            line, v.finite_part ? finite_part_label : "");
        }
        require_memory(result_copies * (text.size() + json.size()), "use the kzero command");
      });
  text += text_writer.footer(claims.notes());
  json += json_writer.footer(claims.notes());
  const auto write = [text, json](Format format, bool /*expanded*/, const Job& /*job*/) {
    return format == Format::json ? json : text;
  };
  return std::tuple(std::move(rows), claims.notes(),
                    writer_for({Format::text, Format::json}, write));
}

}  // namespace

void define_searches(py::module_& module) {
  define_task(module, "relation", relation_search);
  define_task(module, "export_numbers", exported_numbers);
  define_task(module, "verify", verdict_rows);
}

}  // namespace kzero::detail
