// The jobs of `kzero cf`: convergents, studies and partial quotients.
#include "api/fraction_job.hpp"
#include "families/finite_part.hpp"
#include "io/reading/regular_input.hpp"
#include "io/writing/study_plot.hpp"
#include "io/writing/study_writer.hpp"
#include "python/binding.hpp"
#include "runtime/memory.hpp"

namespace kzero::detail {
namespace {

/// Counts the memory of convergents as they come.
class ConvergentBudget {
 public:
  explicit ConvergentBudget(long count) : left_(count) {}

  /// Each p/q in its own lowest terms, unless q is 0.
  std::vector<std::pair<Integer, Integer>> take(const Convergent& x) {
    std::vector<std::pair<Integer, Integer>> ratios;
    double bytes = 0;
    for (const Integer& p : x.p) {
      const Integer common = x.p.size() == 1 || x.q.is_zero() ? Integer(1) : gcd(p, x.q);
      ratios.emplace_back(exact_quotient(p, common), exact_quotient(x.q, common));
      bytes += (p.bits() + x.q.bits()) / 8.0;
    }
    // The later ones are hardly smaller, so a hopeless request is refused early.
    require_memory(result_copies * (held_ + bytes * left_--), "ask for fewer terms");
    held_ += bytes;
    return ratios;
  }

 private:
  long left_;
  double held_ = 0;
};

auto first_convergents(const Job& job, const Keywords& keywords) {
  const FractionOptions options(keywords, "");
  const std::vector<long> indices = options.indices();
  const ContinuedFraction fraction = options.fraction(job.part(0));
  ConvergentBudget budget(std::ssize(indices));
  Convergents walker(fraction);
  std::vector<std::vector<std::pair<Integer, Integer>>> convergents;
  for (const long index : indices) {
    walker.advance_to(index, job.part(0));
    convergents.push_back(budget.take(walker.reduced()));
    job.advance(1.0 / indices.size());
  }
  return std::tuple(fraction.coefficients, fraction.limits, std::move(convergents));
}

struct KeptStudy {
  StudyRequest request;
  StudyHeading heading;
  std::vector<StudyRow> rows;

  Text text(Format format, const Job& job) const {
    StudyWriter writer(format);
    Text result = writer.header(request.fraction, heading);
    for (const StudyRow& row : rows) {
      job.poll();
      result += writer.row(row);
    }
    return result + writer.footer();
  }

  Text picture(const Text& file) const {
    StudyPlot plot(request.fraction, heading);
    for (const StudyRow& row : rows) plot.add(row);
    return plot.draw(image_format_for_file(file));
  }
};

auto study_rows(const Job& job, const Keywords& keywords) {
  const FractionOptions options(keywords, "");
  const auto study = std::make_shared<KeptStudy>();
  study->request = {{}, options.indices(), read_digits(keywords), read_method(keywords)};
  const ContinuedFraction& fraction = study->request.fraction = options.fraction(job.part(0));
  ConvergentBudget budget(std::ssize(study->request.indices));
  using Measure = std::optional<Decimal>;
  std::vector<std::tuple<long, std::vector<std::pair<Integer, Integer>>, std::array<Measure, 6>>>
      rows;
  const auto keep = [&](const StudyRow& row) {
    const Measures& m = row.measures;
    const Measure error = m.error && m.error->decided ? Measure(m.error->value) : std::nullopt;
    rows.emplace_back(row.convergent.index, budget.take(row.convergent),
                      std::array{error, m.digits, m.rate, m.q_digits, m.q_rate, m.delta});
    study->rows.push_back(row);
  };
  const StudyHeading& heading = study->heading;
  study_fraction(
      study->request, job, [&](const StudyHeading& own) { study->heading = own; }, keep);
  const auto write = [study](Format format, bool /*expanded*/, const Job& own) {
    return study->text(format, own);
  };
  const auto draw = [study](const Text& file, bool /*expanded*/, const Job& /*job*/) {
    return study->picture(file);
  };
  return std::tuple(fraction.coefficients, fraction.limits, heading.limits,
                    Text(heading.finite_part ? finite_part_label : ""), heading.stand_in,
                    heading.predicted_rate, std::move(rows), writer_for(all_formats(), write),
                    Writer{draw});
}

auto regular_quotients(const Job& job, const Text& text, const Keywords& keywords) {
  const long terms = read_whole(keywords, "terms", 1, max_regular_terms, default_cf_terms);
  RegularFraction fraction = read_regular_fraction(text, terms, read_method(keywords), job);
  if (fraction.ending != RegularFraction::Ending::undecided) return std::move(fraction.quotients);
  throw ResourceError("quotient " + std::to_string(fraction.quotients.size()) +
                      " could not be proved; the number may be rational");
}

}  // namespace

void define_fractions(py::module_& module) {
  define_task(module, "convergents", first_convergents);
  define_task(module, "study", study_rows);
  define_task(module, "partial_quotients", regular_quotients);
}

}  // namespace kzero::detail
