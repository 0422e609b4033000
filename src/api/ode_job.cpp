#include "api/ode_job.hpp"

#include "algebra/closure.hpp"
#include "algebra/recurrence_runner.hpp"
#include "algebra/second_order_power.hpp"
#include "algebra/transforms.hpp"
#include "evaluate/operator_reader.hpp"
#include "jobs/ode/options.hpp"

namespace kzero::detail {
namespace {

void check_ode_request(const OdeRequest& request, bool wants_operator, long order) {
  if (request.terms > 0 && !request.initial)
    throw InputError("--terms needs the first terms, as in --initial 1,0");
  if (request.initial && wants_operator) {
    throw InputError(
        "--initial needs a recurrence; add --to moments, taylor or chebyshev, or add --at for a "
        "value");
  }
  if (!request.steps) return;
  if (!wants_operator) throw InputError("--steps goes with --to ode or --to theta");
  if (order != 2)
    throw InputError("--steps needs an operator of order 2, not " + std::to_string(order));
}

void derive_operator(const OdeRequest& request, const Combination& combination, OdeResult& result,
                     const Job& job) {
  const bool theta = request.target == OdeTarget::theta;
  const double stages = (theta ? 1 : 2) + (request.steps ? 1 : 0);
  const Job stage = job.part(1 / stages);
  if (request.steps) result.steps = second_order_steps(combination.base, combination.power, stage);
  Operator op = annihilator_of(combination, stage);
  result.coefficients = theta ? std::move(op.coefficients) : in_derivatives(std::move(op), stage);
}

void derive_recurrence(const OdeRequest& request, const Combination& combination, OdeResult& result,
                       const Job& job) {
  const std::vector<Rational> initial = reading_option("--initial", [&] {
    return request.initial ? read_rational_list(*request.initial) : std::vector<Rational>();
  });
  Operator op = annihilator_of(combination, job.part(0.5));
  const bool moments = request.target == OdeTarget::moments;
  const bool taylor = request.target == OdeTarget::taylor;
  result.notation = moments  ? mellin_notation(op, result.variable)
                    : taylor ? taylor_notation(result.variable)
                             : chebyshev_notation(result.variable);
  const auto transform = moments  ? mellin_recurrence
                         : taylor ? taylor_recurrence
                                  : chebyshev_recurrence;
  result.recurrence = transform(std::move(op), job.part(initial.empty() ? 0.5 : 0.25));
  if (initial.empty()) return;
  result.sequence = reading_option("--initial", [&] {
    return unroll(result.recurrence, initial,
                  request.terms > 0 ? request.terms : default_unrolled_terms,
                  taylor ? SequenceStart::after_zeros : SequenceStart::at_zero, job.part(0.25));
  });
}

}  // namespace

std::vector<std::string> ode_target_names() {
  return {"ode", "theta", "moments", "taylor", "chebyshev"};
}

OdeResult derive_from_ode(const OdeRequest& request, const Job& job) {
  OperatorReader reader;
  const auto operators = [&](const std::string& option, const std::vector<std::string>& texts) {
    std::vector<Operator> list;
    list.reserve(texts.size());
    for (const std::string& text : texts)
      list.push_back(reading_option(option, [&] { return reader.read(text, job.part(0)); }));
    return list;
  };
  const Combination combination{reader.read(request.equation, job.part(0)), request.power,
                                operators("--times", request.times),
                                operators("--plus", request.plus)};
  OdeResult result{.target = request.target, .variable = reader.variable()};
  check_ode_request(request, result.is_operator(), combination.base.order());
  (result.is_operator() ? derive_operator : derive_recurrence)(request, combination, result, job);
  return result;
}

void OdeResult::write(Format format, bool expanded, const TextSink& sink, const Job& job) const {
  if (is_operator()) {
    const Derivation derivation = target == OdeTarget::theta ? Derivation::theta : Derivation::d_dt;
    OperatorWriter(variable, format, expanded).write(coefficients, derivation, steps, sink, job);
    return;
  }
  const RecurrenceWriter writer(notation, format, expanded);
  const std::vector<std::string> pieces = writer.entry(0, {}, recurrence, job);
  sink(writer.header());
  for (const std::string& piece : pieces) sink(piece);
  writer.finish(sequence, sink);
}

}  // namespace kzero::detail
