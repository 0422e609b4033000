#include "jobs/telescope/telescope.hpp"

#include <algorithm>
#include <numeric>

#include "evaluate/operator_reader.hpp"
#include "jobs/telescope/problem.hpp"
#include "jobs/telescope/reader.hpp"
#include "jobs/telescope/reducer.hpp"
#include "runtime/lists.hpp"

namespace kzero::detail::telescope {
namespace {

class Search {
 public:
  /// With `folds`, the variable is u = cos t.
  Search(const Problem& problem, const std::optional<std::string>& ode,
         std::optional<HalfPeriods> folds, const Job& job)
      : problem_(problem),
        job_(job),
        folds_(folds),
        algebra_(folds ? "cos(" + problem.variable + ")" : problem.variable, problem.parameter),
        reader_(problem.variable, algebra_) {
    const RationalFunction t = RationalFunction::symbol(variable);
    algebra_.positive_base = folds ? 1 - t * t : problem.is_positive() ? t : 1;
    if (ode) algebra_.equation = in_derivatives(OperatorReader().read(*ode, job));
    const bool is_harmonic = problem.parameter.size() == 1 && 'j' <= problem.parameter[0] &&
                             problem.parameter[0] <= 'n' &&
                             is_only_a_frequency(problem, problem.integrand);
    if (is_harmonic) algebra_.whole_symbols.insert(parameter);
    images_.push_back(read(0));
    is_shift_ = is_harmonic || reader_.met_index();
  }

  Telescoper result(bool wants_certificate) {
    find_operator();
    Telescoper found{.kind = is_shift_ ? Telescoper::Kind::shift : Telescoper::Kind::derivative,
                     .parameter = problem_.parameter,
                     .variable = problem_.variable,
                     .integrand = problem_.typed.origin()->spelled({}),
                     .from = problem_.from.text(),
                     .to = problem_.to.text()};
    if (is_folded()) {
      const Expr mirrored(function_of(Primitive::negation),
                          {{Expr::Kind::variable, {}, {}, problem_.variable}});
      const auto times = [](long count, const std::string& f) {
        return (count == 1 ? "(" : std::to_string(count) + "*(") + f + ")";
      };
      found.integrand =
          times(folds_->upper, found.integrand) + " + " +
          times(folds_->lower, problem_.typed.origin()->spelled({{problem_.variable, mirrored}}));
      found.from = "0";
      found.to = "pi";
    }
    const bool is_plain = std::ranges::all_of(
        operator_, [](const Poly& c) { return c.univariate(parameter).has_value(); });
    for (const Poly& c : operator_) {
      is_plain ? found.coefficients.push_back(c.univariate(parameter).value())
               : found.symbolic_coefficients.push_back(RationalFunction(c).text(algebra_.names()));
    }
    job_.announce("the boundary terms");
    try {
      evaluate_boundary(found);
    } catch (const InputError& error) {
      found.obstacle = error.what();
    }
    if (wants_certificate || !found.right)
      found.certificate = algebra_.text(folds_ ? -certificate_ : certificate_);
    return found;
  }

 private:
  bool is_folded() const { return folds_ && (folds_->upper != 1 || folds_->lower != 0); }

  Element read(long shift) {
    if (!folds_) return reader_.read(problem_.integrand, shift);
    Element sum = read_half(shift, 1) * folds_->upper;
    if (folds_->lower > 0) sum += read_half(shift, -1) * folds_->lower;
    return sum;
  }

  /// The integrand in u, where sin t has the given sign.
  Element read_half(long shift, long sign) {
    return reader_.read_in_cosine(problem_.integrand, shift, sign) *
           algebra_.power(algebra_.positive_base, Rational(-1, 2));
  }

  /// In the algebra's variable. A cosine falls, and so swaps them.
  std::pair<RangeEnd, RangeEnd> ends() const {
    if (!folds_) return {problem_.from, problem_.to};
    return is_folded()
               ? std::pair(RangeEnd{-1}, RangeEnd{1})
               : std::pair(RangeEnd{cos(problem_.to.value)}, RangeEnd{cos(problem_.from.value)});
  }

  /// The integrand after i shifts or derivatives.
  const Element& image(long i) {
    if (i == std::ssize(images_))
      images_.push_back(is_shift_ ? read(i) : algebra_.derivative(images_.back(), parameter));
    return images_[i];
  }

  /// The work grows faster than the cube of the degree.
  void require_low_degree(long order) {
    const long most = order == 0 ? max_telescoped_degree : max_shifted_degree;
    for (const auto& [monomial, c] : image(order).terms()) {
      if (std::max(c.numerator().degree(variable), c.denominator().degree(variable)) <= most)
        continue;
      throw InputError("a rational factor may have a degree of at most " + std::to_string(most) +
                       (order == 0 ? "; lower the power, or make it the parameter"
                                   : " after the shifts of " + problem_.parameter +
                                         "; make the whole exponent the parameter, or lower it"));
    }
  }

  void find_operator() {
    Reducer reducer(algebra_, slack_for(images_.front()), job_);
    // Where shifts lead to ever new functions, as those of exp(−kt)·tᵏ do, no relation will come.
    constexpr long longest_period = 12;
    long growing = 0;
    for (long order = 0; operator_.empty(); ++order) {
      if (order > max_telescoper_order)
        throw InputError("the result would have an order above " +
                         std::to_string(max_telescoper_order) +
                         ", which is the limit; use fewer factors");
      job_.announce("order " + std::to_string(order));
      if (is_shift_ || order == 0) require_low_degree(order);
      const long before = reducer.dimension();
      const long changed = reducer.add(image(order));
      growing = reducer.dimension() > before ? growing + 1 : 0;
      const Poly poles = image(order).denominator();
      const bool poles_move = (poles / fixed_part(poles)).degree(parameter) > 0;
      if (is_shift_ && order > 1 &&
          (poles_move || growing > longest_period ||
           (growing > 2 && 2 * reducer.dimension() - before > max_dimension)))
        throw InputError("no recurrence was found, as each shift of " + problem_.parameter +
                         " brings new functions; it should stand in exponents, degrees and orders, "
                         "or else in arguments alone");
      // The new relations may have made an earlier image dependent.
      for (long last = changed; last <= order && operator_.empty(); ++last) {
        operator_ = reducer.dependency(consecutive(last + 1)).value_or(std::vector<Poly>());
      }
    }
    if (is_shift_ && operator_.front().is_zero())
      throw InputError("a shift of the integrand is a derivative; add 1 to " + problem_.parameter +
                       " in it");
    const Poly sign((is_shift_ ? operator_.front() : operator_.back()).sign());
    Element sum;
    for (size_t i = 0; i < operator_.size(); ++i)
      sum += images_[i] * RationalFunction(operator_[i] = operator_[i] * sign);
    job_.announce("the certificate");
    certificate_ = reducer.antiderivative(sum);
  }

  /// Whether the integrand is tᵖ times a function of t alone.
  bool is_mellin_transform() {
    const Element rest = images_.front() * algebra_.power(RationalFunction::symbol(variable),
                                                          -RationalFunction::symbol(parameter));
    for (long symbol = parameter; symbol < std::ssize(algebra_.names()); ++symbol) {
      if (algebra_.is_unknown(symbol) && rest.has(symbol)) return false;
    }
    return !folds_;
  }

  void evaluate_boundary(Telescoper& found) {
    Domain domain(algebra_);
    const auto [from, to] = ends();
    RangeLimits boundary(algebra_, domain, images_.front(), from, to, job_);
    for (size_t i = 0; i < (is_shift_ ? operator_.size() : 1); ++i) {
      if (i > 0 && operator_[i].is_zero()) continue;
      boundary.require_convergence(images_[i]);
      if (!folds_ || folds_->upper == 0 || folds_->lower == 0) continue;
      // Poles may cancel in the sum of the halves. If the sum and one half converge, both do.
      const Element half = read_half(i, 1);
      RangeLimits(algebra_, domain, half, from, to, job_).require_convergence(half);
    }
    const Element right = boundary.term_of(certificate_);
    if (!is_expressible(right))
      throw InputError("its value needs values that the expression language lacks");
    boundary.require_finite(right, certificate_);
    domain.require_assumptions();
    if (domain.is_empty())
      throw InputError(
          "no value of " + problem_.parameter + " was found for which every integral converges" +
          (is_mellin_transform() ? "; for the integrals continued in " + problem_.parameter +
                                       " it is " + algebra_.text(right)
                                 : ""));
    found.conditions = domain.texts();
    found.right = algebra_.text(right);
  }

  const Problem& problem_;
  Job job_;
  std::optional<HalfPeriods> folds_;
  Algebra algebra_;
  Reader reader_;
  bool is_shift_ = false;
  std::vector<Element> images_;
  std::vector<Poly> operator_;
  Element certificate_;
};

}  // namespace
}  // namespace kzero::detail::telescope

namespace kzero::detail {

Telescoper find_telescoper(const TelescopeRequest& request, const Job& job) {
  const telescope::Problem problem(request);
  std::optional<telescope::Search> search;
  if (const auto folds = telescope::half_periods(problem);
      folds && telescope::has_circular_function(problem.integrand)) {
    try {
      search.emplace(problem, request.ode, folds, job);
    } catch (const InputError&) {
      // It is no function of cos t. The plain reading follows, and reports its own faults.
    }
  }
  if (!search) search.emplace(problem, request.ode, std::nullopt, job);
  return search->result(request.wants_certificate);
}

}  // namespace kzero::detail
