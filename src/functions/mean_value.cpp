#include "functions/mean_value.hpp"

#include <algorithm>

namespace kzero::detail {

bool may_meet(const BranchCut& cut, const ComplexBall& z) {
  const Ball along = cut.is_imaginary ? z.imag() : z.real();
  return (cut.is_imaginary ? z.real() : z.imag()).contains_zero() &&
         !(cut.from && (along - Ball(*cut.from, z.precision())).is_negative()) &&
         !(cut.to && (along - Ball(*cut.to, z.precision())).is_positive());
}

Function with_mean_value(SlopeBound slope, Function f) {
  f.enclose = [slope = std::move(slope), enclose = f.enclose, cuts = f.cuts.value()](
                  const Function::Balls& z, Precision precision, const Job& job) {
    const ComplexBall& last = z.back();
    const auto is_met = [&](const BranchCut& cut) { return may_meet(cut, last); };
    if (last.accurate_bits() > precision / 2 || std::ranges::any_of(cuts, is_met))
      return enclose(z, precision, job);
    Function::Balls middle = z;
    middle.back() = {last.real().midpoint(), last.imag().midpoint()};
    ComplexBall value = enclose(middle, precision, job);
    if (!value.is_finite()) return value;
    const Bound drift = slope(z, middle) * (last - middle.back()).magnitude();
    if (std::ranges::all_of(z, &ComplexBall::is_real)) {
      value = as_real(value).widen(drift);
    } else {
      value.widen(drift);
    }
    if (value.is_finite() && value.accurate_bits() > 0) return value;
    ComplexBall direct = enclose(z, precision, job);
    return direct.magnitude() < value.magnitude() ? direct : value;
  };
  return f;
}

}  // namespace kzero::detail
