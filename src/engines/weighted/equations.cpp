#include "engines/weighted/equations.hpp"

namespace kzero::detail::weighted {

Equations::Equations(const Shape& shape, const Constant& centre) {
  for (const PolynomialWeight& weight : shape.weights) add_weight(weight, centre);
  for (const integral::Power& f : shape.named.factors) add_named(f);
  if (shape.k != 0) add_weight(PolynomialWeight::monomial(shape.k), centre);
}

long Equations::index_of(Form form) {
  const auto same = std::ranges::find_if(forms_, [&](const Form& other) {
    return other.is_logarithmic == form.is_logarithmic && other.p == form.p;
  });
  if (same != forms_.end()) return same - forms_.begin();
  forms_.push_back(std::move(form));
  return std::ssize(forms_) - 1;
}

Equations::FormSum Equations::logarithmic(const ExactPolynomial& p, const ExactPolynomial& q) {
  FormSum sum;
  for (const auto& [base, exponent] : monic_factors(p)) sum[index_of({base})] += exponent;
  for (const auto& [base, exponent] : monic_factors(q)) sum[index_of({base})] -= exponent;
  return sum;
}

void Equations::add_entries(long row, long column, const FormSum& sum, const Constant& weight) {
  for (const auto& [form, multiple] : sum) {
    if (multiple != 0 && weight != 0)
      factors_.back().entries.push_back({row, column, form, weight * multiple});
  }
}

void Equations::add_weight(const PolynomialWeight& weight, const Constant& centre) {
  const ExactPolynomial& N = weight.numerator;
  const ExactPolynomial& D = weight.denominator;
  // Where m = 0, the companion of an elliptic integral is K − E.
  const bool takes_difference = weight.is_elliptic() && LocalForm(moved(N, centre, 1)).order >
                                                            LocalForm(moved(D, centre, 1)).order;
  const bool is_k = weight.kind == WeightKind::ellipk;
  const auto values = [=](const Constant& u, Precision precision, const Job& /*job*/) {
    return accurately(precision, 0, [&](Precision working) {
      std::vector<ComplexBall> v = weight.values(u.enclose(working).at(working));
      if (takes_difference) v[1] = is_k ? v[0] - v[1] : v[1] - v[0];
      return v;
    });
  };
  factors_.push_back({weight.kind == WeightKind::power ? 1 : 2, weight.count(), {}, values});
  const FormSum a = logarithmic(N, D);
  if (weight.kind == WeightKind::power) return add_entries(0, 0, a, weight.exponent);
  if (weight.kind == WeightKind::log) return add_entries(0, 1, a, 1);

  const ExactPolynomial S = weight.complement();
  const FormSum b = logarithmic(S, D);
  const Rational half(1, 2);
  if (!takes_difference) {
    const long K = is_k ? 0 : 1;
    const long E = 1 - K;
    add_entries(K, K, a, -half);
    add_entries(K, E, logarithmic(N, S), half);
    add_entries(E, K, a, -half);
    add_entries(E, E, a, half);
    return;
  }
  add_entries(0, 1, is_k ? logarithmic(N, S) : a, -half);
  add_entries(1, 0, b, -half);
  if (is_k) add_entries(0, 0, b, -half);
  if (is_k) add_entries(1, 1, b, half);
}

void Equations::add_named(const integral::Power& f) {
  const FunctionSystem& system = f.function->equation;
  const auto values = [f](const Constant& u, Precision precision, const Job& job) {
    return f.function->values(pow(u, f.power), precision, job);
  };
  factors_.push_back({system.dimension(), f.exponent, {}, values});
  ExactPolynomial x(f.power + 1);
  x.back() = 1;
  // exp(cu) has no pole at 0, and must not get one.
  const auto over_x = [&] { return FormSum{{index_of({{0, 1}}), f.power}}; };
  for (long i = 0; i < system.dimension(); ++i) {
    if (system.exponents[i] != 0) add_entries(i, i, over_x(), system.exponents[i]);
  }
  for (const auto& [row, column, weight, times_x] : system.entries)
    add_entries(row, column, times_x ? FormSum{{index_of({x, false}), 1}} : over_x(), weight);
}

}  // namespace kzero::detail::weighted
