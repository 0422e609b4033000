#include "engines/weighted/segment.hpp"

#include <numeric>

#include "engines/path/point.hpp"
#include "engines/products/part.hpp"
#include "engines/weighted/product_system.hpp"
#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::weighted {
namespace {

using integral::Jet;
using integral::Majorant;

/// The μ(s) of a shape on a segment, where u = centre + step·z.
class SegmentDescent {
 public:
  SegmentDescent(const Shape& shape, const Segment& segment)
      : equations_(shape, segment.centre),
        system_(equations_),
        edge_(segment.edge),
        name_(shape.key() + "u^(" + shape.k.text() + ") from " + segment.centre.text() + " to " +
              edge_.text()) {
    for (const Form& form : equations_.forms()) {
      forms_.emplace_back(form, segment.centre, segment.edge - segment.centre);
      stride_ = std::max(stride_, integral::stride_for(std::ssize(forms_.back().p) - 1));
    }
  }

  /// μ(1 + j + ε) for each of the increasing j, to about e^log_error.
  std::map<long, Jet> at(const std::vector<long>& shifts, double log_error, const Job& job) const {
    const Majorant bound = majorant(job);
    if (!bound.rate.is_finite())
      throw ResourceError("the integrand could not be bounded beside a singular point");
    const integral::JetDescent descent(system_.recursion(forms_), stride_);
    std::vector<integral::Tolerance> tolerances{{1.0 + shifts.front(), 0, log_error}};
    if (shifts.size() > 1) tolerances.push_back({1.0 + shifts.back(), 0, log_error});
    const PrecisionSchedule precisions =
        integral::precisions_for(descent, bound, tolerances, 1, 1, HUGE_VAL, job);
    const Boundary boundary = integral::boundary_of(
        system_.values(factor_values(precisions.full() + bound_precision, job), precisions.full()),
        name_);

    std::map<long, std::vector<long>> progressions;
    for (auto j = shifts.rbegin(); j != shifts.rend(); ++j)
      progressions[*j % stride_].push_back(*j);
    std::map<long, Jet> jets;
    for (const auto& [remainder, progression] : progressions) {
      integral::JetDescent::Request request{1 + progression.front(), {}};
      for (const long j : progression)
        request.depths.push_back((progression.front() - j) / stride_);
      std::vector<Jet> own =
          descent.walk(request, boundary, bound, precisions, job.part(1.0 / progressions.size()));
      for (size_t i = 0; i < own.size(); ++i) jets[progression[i]] = std::move(own[i]);
    }
    return jets;
  }

 private:
  std::vector<std::vector<ComplexBall>> factor_values(Precision precision, const Job& job) const {
    return mapped(equations_.factors(), [&](const Equation& factor) {
      return factor.values(edge_, precision, job.part(0));
    });
  }

  Majorant majorant(const Job& job) const {
    std::vector<std::vector<ComplexBall>> sizes = factor_values(bound_precision, job);
    Majorant result{{}, Ball(0, bound_precision)};
    for (size_t f = 0; f < sizes.size(); ++f) {
      const Equation& factor = equations_.factors()[f];
      const Majorant own = segment_bound(factor, forms_, sizes[f]);
      result.rate += own.rate * factor.count;
      if (!result.rate.is_finite()) return result;
      std::transform(own.sizes.begin(), own.sizes.end(), sizes[f].begin(), ball_of_bound);
    }
    for (const ComplexBall& size : system_.values(sizes, bound_precision))
      result.sizes.push_back(size.magnitude());
    for (const SegmentForm& form : forms_) {
      const Bound factor = form_bound(form);
      for (long i = 0; i < system_.dimension(); ++i)
        result.sizes.push_back(result.sizes[i] * factor);
    }
    return result;
  }

  Equations equations_;
  ProductSystem system_;
  Constant edge_;
  std::string name_;
  std::vector<SegmentForm> forms_;
  long stride_ = 2;
};

}  // namespace

std::vector<ComplexBall> segment_moments(const Shape& shape, const Segment& segment,
                                         const std::vector<long>& powers,
                                         const SegmentEffort& effort, const Job& job) {
  const bool is_at_zero = segment.centre == 0;
  const std::vector<long> shifts = is_at_zero ? powers : consecutive(powers.back() + 1);
  // The binomial expansion of uⁿ may cancel a bit or two for each power.
  const Precision precision = effort.precision + 2 * powers.back();
  const Ball step = as_real((segment.edge - segment.centre).enclose(precision)).at(precision);
  const Ball length = abs(step);
  const std::map<long, Jet> jets =
      SegmentDescent(shape, segment)
          .at(shifts, effort.log_error - approximate_log(length.magnitude()), job);
  const bool has_pole =
      std::ranges::any_of(jets, [](const auto& x) { return x.second.lowest < 0; });
  const Ball log_length = has_pole ? log(length) : Ball();

  std::vector<ComplexBall> row;  // entry j is ∫ uⁿ (u − centre)ʲ ⋯, for n = 0, 1, … in turn
  row.reserve(shifts.size());
  for (const auto& [j, jet] : jets)
    row.push_back(jet.derivative(0, log_length) * ComplexBall(length * pow(step, j)));
  if (is_at_zero) return row;
  const ComplexBall centre = segment.centre.enclose(precision).at(precision);
  std::vector<ComplexBall> moments;
  for (long n = 0; !row.empty(); ++n, row.pop_back(), job.poll()) {
    if (std::binary_search(powers.begin(), powers.end(), n)) moments.push_back(row.front());
    for (size_t j = 0; j + 1 < row.size(); ++j) row[j] = row[j] * centre + row[j + 1];
  }
  return moments;
}

}  // namespace kzero::detail::weighted
