#include "special/cylinder.hpp"

#include "numbers/decisions.hpp"
#include "runtime/text.hpp"

namespace kzero::detail {
namespace {

/// The same function with Re c ≥ 0, by the formulas for Z(z·e^(±πi)).
Cylinder in_right_half_plane(Cylinder f) {
  if (real_sign(f.scale) >= 0) return f;
  const long turn = real_sign(imag_part(f.scale)) < 0 ? -1 : 1;
  const Constant spill = Constant::i() * turn *
                         (f.is_modified() ? -Constant::pi() : 2 * cos(Constant::pi() * f.order));
  return {f.kind, f.order, -f.scale, f.regular * half_turns(f.order * turn) + f.singular * spill,
          f.singular * half_turns(-f.order * turn)};
}

/// I(iz) as a multiple of J(z), and the other way round, so that real functions stay real.
Cylinder off_imaginary_axis(Cylinder f) {
  if (f.singular != 0 || real_sign(f.scale) != 0) return f;
  const Constant height = imag_part(f.scale);
  const long side = real_sign(height);
  return {f.is_modified() ? Cylinder::Kind::ordinary : Cylinder::Kind::modified, f.order,
          height * side, f.regular * half_turns(f.order * side / 2)};
}

/// The same function with the order −ν.
Cylinder reflected(const Cylinder& f) {
  const Constant order = -f.order;
  const Constant c = cos(Constant::pi() * order);
  const Constant s = sin(Constant::pi() * order);
  if (f.is_modified())
    return {f.kind, order, f.scale, f.regular, f.singular + f.regular * s * 2 / Constant::pi()};
  return {f.kind, order, f.scale, f.regular * c + f.singular * s, f.singular * c - f.regular * s};
}

Cylinder canonical(Cylinder f) {
  if (Bound::power_of_two(0) * make<Bound>(mag_set_ui, max_bessel_order + 1) <
      f.order.enclose(bound_precision).magnitude())
    throw InputError("the order may be at most " + std::to_string(max_bessel_order) +
                     " in size, not " + excerpt(f.order.text()));
  if (const auto twice = as_whole(f.order * 2)) f.order = Rational(*twice, 2);
  f.scale = with_plain_zeros(f.scale);
  f = off_imaginary_axis(in_right_half_plane(std::move(f)));
  // At the order −1/2 the two exponents are equal, which spares the descent most zero pivots.
  const Constant half = Rational(1, 2);
  if (f.order == half || (f.order != -half && real_sign(f.order) < 0)) f = reflected(f);
  if (is_zero(f.regular)) f.regular = 0;
  if (is_zero(f.singular)) f.singular = 0;
  return f;
}

Waves waves_of(const Cylinder& f) {
  // With μ² = ±c², the components are (Z ∓ y/μ)/2.
  const Constant mu = f.is_modified() ? f.scale : f.scale * Constant::i();
  const Constant half = Rational(1, 2);
  Waves waves{
      {"waves " + f.equation().key + " " + mu.text(), {-half, -half}, {{0, 0, mu}, {1, 1, -mu}}},
      {{half, -half / mu}, {half, half / mu}}};
  if (f.order != -half) {
    waves.equation.entries.push_back({0, 1, f.order + half, false});
    waves.equation.entries.push_back({1, 0, f.order + half, false});
  }
  return waves;
}

bool is_real_function(const Cylinder& f) {
  const bool is_even_in_order = f.is_modified() && f.regular == 0;
  return f.scale.is_real() && f.regular.is_real() && f.singular.is_real() &&
         (f.order.is_real() || (is_even_in_order && (f.order * f.order).is_real()));
}

/// The slack of Hankel's series for the branch e^(rate·x), after n terms.
Bound hankel_slack(const ComplexBall& order, const ComplexBall& rate, long n, const Ball& x) {
  if (n == 0) return Bound::infinite();
  const Ball size = Ball::of(acb_abs, bound_precision, rate) * x;
  const Ball variation = Ball::of(acb_abs, bound_precision, order * order * 4 - 1) / (4 * size);
  if (arb_is_nonpositive(rate.real().raw()) != 0) return (2 * exp(variation)).magnitude();
  const Ball half_pi = Ball::pi(bound_precision) / 2;
  return (2 * sqrt(half_pi * (n + 1)) * exp(half_pi * variation)).magnitude();
}

}  // namespace

Integrand Cylinder::at(const Rational& power) const {
  Cylinder f = canonical(*this);
  const Constant lead = f.regular != 0 ? f.regular : f.singular;
  if (lead == 0) return {};
  f.singular = f.regular == 0 ? 1 : f.singular / lead;
  f.regular = f.regular == 0 ? 0 : 1;
  return Integrand::of(f.solution(), power) * lead;
}

SolutionPointer Cylinder::solution() const {
  const std::string name = is_modified() ? "IK(" : "JY(";
  Solution f{
      .key = name + join({order.text(), scale.text(), regular.text(), singular.text()}, ",") + ")",
      .equation = equation(),
      .waves = waves_of(*this),
      .is_real = is_real_function(*this),
      .values = std::bind_front(&Cylinder::values, *this),
      .log_size = log_size(),
      .least_exponent = least_exponent(),
      .near_zero = std::bind_front(&Cylinder::near_zero, *this),
      .branches = {branches(), partner().branches()}};
  return std::make_shared<const Solution>(std::move(f));
}

FunctionSystem Cylinder::equation() const {
  const Constant kappa = is_modified() ? -scale * scale : scale * scale;
  return {"bessel(" + order.text() + "," + kappa.text() + ")",
          {order, -order - 1},
          {{0, 1, -1}, {1, 0, kappa}}};
}

std::vector<Branch> Cylinder::branches() const {
  const Constant i = Constant::i();
  const Constant half = Rational(1, 2);
  const Constant unit = pow(Constant::pi() * 2, -half) * pow(scale, -half);
  std::vector<Branch> result;
  const auto add = [&](const Constant& coefficient, const Constant& rate) {
    if (is_zero(coefficient)) return;
    const auto slack = std::bind_front(hankel_slack, order.enclose(bound_precision),
                                       rate.enclose(bound_precision));
    result.push_back(
        {coefficient * unit, -half, rate, {half + order, half - order}, half / rate, 1, slack});
  };
  if (is_modified()) {
    const long side = real_sign(imag_part(scale)) < 0 ? -1 : 1;
    add(regular, scale);
    add(singular * Constant::pi() + regular * i * side * half_turns(order * side), -scale);
  } else {
    const Constant phase = (order + half) / 2;
    add((regular - i * singular) * half_turns(-phase), i * scale);
    add((regular + i * singular) * half_turns(phase), -i * scale);
  }
  return result;
}

}  // namespace kzero::detail
